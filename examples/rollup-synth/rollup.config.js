import bindloom from '@bindloom/rollup'

export default {
  input: 'src/main.js',
  output: { dir: 'dist' },
  plugins: [
    bindloom({
      headers: 'native/synth.hpp',
      project: 'app/App.csproj',
      shim: true,
      native: { cmake: '.' },
      annotations: { 'synth::Voice::play.samples': { length: 'count' } },
    }),
  ],
}
