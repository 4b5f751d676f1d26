import bindloom from '@bindloom/rollup'

export default {
  input: 'src/main.js',
  output: { dir: 'dist' },
  // With no options, the plugin reads bindloom.config.json, as the CLI does.
  plugins: [bindloom()],
}
