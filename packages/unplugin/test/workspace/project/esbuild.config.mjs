import bindloom from '@bindloom/esbuild'

export default {
  absWorkingDir: import.meta.dirname,
  entryPoints: ['src/main.js'],
  outdir: 'dist',
  logLevel: 'info',
  plugins: [bindloom(JSON.parse(process.env.OPTIONS) ?? undefined)],
}
