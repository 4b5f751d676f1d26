import type plugin from './dist/index.js' with { 'resolution-mode': 'import' }

declare const bindloom: typeof plugin
export = bindloom
