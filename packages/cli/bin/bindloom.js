#!/usr/bin/env node
// eslint-disable-next-line @typescript-eslint/no-require-imports -- CommonJS spares the start of the ES module loader
require('../dist/bin.cjs')
