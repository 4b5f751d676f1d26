import bindloom from '@bindloom/esbuild'
import { build, context } from 'esbuild'

const options = {
  entryPoints: ['src/main.js'],
  bundle: true,
  outdir: 'dist',
  plugins: [bindloom()],
}

if (process.argv.includes('--watch')) await (await context(options)).watch()
// esbuild has already printed the errors.
else await build(options).catch(() => process.exit(1))
