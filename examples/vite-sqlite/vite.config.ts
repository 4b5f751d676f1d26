import bindloom from '@bindloom/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    bindloom({
      headers: '/usr/include/sqlite3.h',
      project: 'app/App.csproj',
      lang: ['csharp', 'fsharp'],
      namespace: 'Sqlite',
      library: { linux: 'libsqlite3.so.0', macos: 'libsqlite3.dylib', windows: 'sqlite3.dll' },
      api: {
        errors: {
          SqliteException: { message: ['sqlite3_errmsg', 'sqlite3_errstr'], through: 'sqlite3_db_handle' },
        },
      },
      annotations: {
        sqlite3: { name: 'Database', release: ['sqlite3_close_v2', 'sqlite3_close'] },
        sqlite3_stmt: { name: 'Statement', release: 'sqlite3_finalize' },
        'sqlite3_{open,exec,prepare_v2,reset,bind_int,bind_text}': { error: 'SqliteException' },
        sqlite3_step: { error: 'SqliteException', success: ['SQLITE_ROW', 'SQLITE_DONE'] },
        sqlite3_prepare_v2: { name: 'Prepare' },
        'sqlite3_{open,prepare_v2}.{ppDb,ppStmt}': { owned: true },
        'sqlite3_prepare_v2.pzTail': { value: 0 },
        'sqlite3_bind_text.#3': { length: '#4' },
        'sqlite3_bind_text.#5': { value: 'SQLITE_TRANSIENT' },
        'sqlite3_column_text.return': { text: true },
        'sqlite3_exec.callback': { lifetime: 'call', optional: true, abort: 1 },
        'sqlite3_exec.callback.#3': { name: 'values', length: '#2' },
        'sqlite3_exec.callback.#4': { name: 'columns', length: '#2', optional: false },
        'sqlite3_exec.errmsg': { message: true, free: 'sqlite3_free' },
      },
    }),
  ],
})
