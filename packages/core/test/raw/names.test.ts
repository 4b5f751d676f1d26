import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { buildProject, LANGUAGES, scratch, writeFiles } from '../../../../tools/harness/index.js'
import { AWKWARD_NAMES } from './awkward-names.js'
import { bind } from './headers.js'

const each = (declare) => AWKWARD_NAMES.map(declare).join('\n')

// Uses every kind of generated code, so that a name has something to clash with.
const SURROUNDINGS = `
enum z_mode { Z_ON };
struct z_all { unsigned z_bit:1; enum z_mode z_mode:2; long z_long; char z_bytes[2]; int *z_pointers[2]; char z_rest[]; };
#ifdef _WIN32
typedef short z_unit;
#else
typedef long z_unit;
#endif
struct z_varies { z_unit z_member; };
extern int z_variable;
__attribute__((deprecated)) z_unit z_call(char z_char, const char *z_text, struct z_varies *z_pointer, int (*z_callback)(int));
`

const ROLES = {
  Structs: each(
    (name, n) =>
      `struct ${name} { char a[2]; }; void use${n}(struct ${name} value, struct ${name} *pointer);`,
  ),
  Enums: each((name, n) => `enum ${name} { MEMBER${n} }; void use${n}(enum ${name} value);`),
  Callbacks: each((name, n) => `typedef int (*${name})(int); void use${n}(${name});`),
  Fields: `struct fields { ${each((name) => `int ${name};`)} char rest[]; };\nstruct bits { ${each((name) => `int ${name}:3;`)} };`,
  Members: `enum members { ${each((name) => `${name},`)} };`,
  Functions: each((name) => `int ${name}(char letter, const char *text);`),
  Parameters: each(
    (name, n) =>
      `long direct${n}(int ${name}); int wrapped${n}(char ${name}, const char *text, void (*back)(int ${name}));`,
  ),
  Literals: each((name) => `enum { ${name} = 1 };`),
  Pointers: each((name) => `static int *const ${name} = (int *)1;`),
  Variables: each((name) => `extern int ${name};`),
}

const root = scratch()
const bindings = []

beforeAll(async () => {
  for (const [namespace, header] of Object.entries(ROLES)) {
    const { texts, report } = await bind(`${header}\n${SURROUNDINGS}`, {
      namespace,
      headerLanguage: 'c',
      layoutChecks: namespace === 'Fields' || namespace === 'Enums',
      targets: ['win-x64', 'linux-x64'],
    })
    expect(report.skipped, namespace).toEqual([])
    writeFiles(join(root, namespace), texts)
    bindings.push(join(root, namespace))
  }
})

it.each(LANGUAGES)('compiles in %s with any awkward name in any role', async (language) => {
  await buildProject({
    folder: scratch(),
    language,
    bindings,
    sources: [],
    properties: { OutputType: 'Library' },
  })
})
