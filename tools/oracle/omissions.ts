import type { Inquiry } from './facts.js'

/** Notes each declaration that the compiler sees and the report does not mention. */
export function findOmissions({ subject, rid, survey, omissions }: Inquiry): void {
  const { report, plan, models } = subject
  const accounted = new Set([...report.bound, ...report.skipped].map(({ name }) => name))
  for (const { variants } of plan.enums) {
    const members = variants.find(({ targets }) => targets.includes(rid))?.members ?? []
    for (const { nativeName } of members) accounted.add(nativeName)
  }
  // A type is reported under one name, while the compiler lists its tag.
  const types = models.flatMap(({ declarations }) => declarations).filter((each) => 'aliases' in each)
  const tags = new Set(types.flatMap(({ name, aliases }) => (accounted.has(name) ? aliases : [])))
  const missing = survey.declarations.filter(
    ({ name, kind }) => !accounted.has(name) && !((kind === 'record' || kind === 'enum') && tags.has(name)),
  )
  omissions.push(...new Set(missing.map(({ name, kind }) => `${kind} ${name} is neither bound nor skipped`)))
}
