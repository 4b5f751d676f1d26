const bindloom = require('@bindloom/webpack')

module.exports = {
  mode: 'development',
  entry: './src/main.js',
  stats: 'minimal',
  plugins: [
    bindloom({ headers: 'native/hull.h', project: 'app/App.fsproj', native: { sources: 'native/*.c' } }),
  ],
}
