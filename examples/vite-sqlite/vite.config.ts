import bindloom from '@bindloom/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    bindloom({
      headers: '/usr/include/sqlite3.h',
      project: 'app/App.csproj',
      namespace: 'Sqlite',
      library: { linux: 'libsqlite3.so.0', macos: 'libsqlite3.dylib', windows: 'sqlite3.dll' },
    }),
  ],
})
