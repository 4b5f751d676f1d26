export { packFootprint } from './nuget/footprint.js'
export { main } from './shell/main.js'
