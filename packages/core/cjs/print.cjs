module.exports = require('../dist/print.js')
