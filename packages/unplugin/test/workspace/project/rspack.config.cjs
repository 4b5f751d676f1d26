const bindloom = require('@bindloom/rspack')

module.exports = {
  mode: 'none',
  context: __dirname,
  entry: './src/main.js',
  output: { path: `${__dirname}/dist` },
  plugins: [bindloom(JSON.parse(process.env.OPTIONS) ?? undefined)],
}
