import bindloom from '@bindloom/rolldown'

export default {
  cwd: import.meta.dirname,
  input: 'src/main.js',
  output: { dir: 'dist' },
  plugins: [bindloom(JSON.parse(process.env.OPTIONS) ?? undefined)],
}
