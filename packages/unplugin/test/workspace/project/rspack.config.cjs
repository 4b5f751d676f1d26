const bindloom = require('@bindloom/rspack')

module.exports = {
  ...require('./webpack.config.cjs'),
  plugins: [bindloom(JSON.parse(process.env.OPTIONS) ?? undefined)],
}
