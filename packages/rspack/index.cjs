module.exports = require('./dist/index.js').default
