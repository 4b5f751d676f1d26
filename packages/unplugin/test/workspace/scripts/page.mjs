// Stands for a browser page: prints each message that Vite's dev server sends it, one a line.
const socket = new WebSocket(process.argv[2], 'vite-hmr')
socket.addEventListener('message', ({ data }) => console.log(data))
