import { join } from 'node:path'
import { fixtureSuite } from '../../../../tools/harness/suite.js'

fixtureSuite(join(import.meta.dirname, 'fixtures'))
