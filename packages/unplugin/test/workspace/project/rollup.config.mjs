import bindloom from '@bindloom/rollup'

export default {
  input: 'src/main.js',
  output: { dir: 'dist' },
  plugins: [bindloom(JSON.parse(process.env.OPTIONS) ?? undefined)],
}
