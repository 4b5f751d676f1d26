import type * as print from '../dist/print.js' with { 'resolution-mode': 'import' }

declare const api: typeof print
export = api
