export { main } from './shell/main.js'
