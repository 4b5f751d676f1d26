import type * as core from '../dist/index.js' with { 'resolution-mode': 'import' }

declare const api: typeof core
declare namespace api {
  type BindloomOptions = core.BindloomOptions
  type Diagnostic = core.Diagnostic
  type RunOptions = core.RunOptions
  type RunResult = core.RunResult
  type Session = core.Session
}
export = api
