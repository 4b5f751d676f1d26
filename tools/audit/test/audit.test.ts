import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scratch } from '../../harness/scratch.js'
import { surveyLibrary } from '../wrappers.js'

it('counts the functions with a pointer, and describes those that have a wrapper', async () => {
  const folder = scratch({
    'lib.h': `int twice(int value);
      /** Adds them up. */ int sum(const int *values, int count);
      void *token(void);
      char *copy(void);`,
  })
  const survey = await surveyLibrary({ name: 'lib', debianPackage: '', headers: [join(folder, 'lib.h')] })
  expect(survey).toMatchObject({
    withPointer: 3,
    wrappers: [
      {
        function: 'sum',
        csharp: ['int Sum(ReadOnlySpan<int> values)'],
        assumed: [`values: 'count' is its number of elements`],
        comment: expect.stringContaining('Adds them up.'),
        bareAddress: false,
      },
      { function: 'token', bareAddress: true },
    ],
  })
})
