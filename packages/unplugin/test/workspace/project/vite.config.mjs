import bindloom from '@bindloom/vite'

export default {
  plugins: [bindloom(JSON.parse(process.env.OPTIONS) ?? undefined)],
  build: { lib: { entry: 'src/main.js', formats: ['es'], fileName: 'main' } },
  server: { host: '127.0.0.1', port: 0 },
}
