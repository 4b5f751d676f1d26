// The project that compiles the bindings depends on the one that has their config.
import type { CreateDependencies, DependencyType } from 'nx/src/devkit-exports'

export const createDependencies: CreateDependencies = (_, { projects }) => {
  const innermostFirst = Object.entries(projects).sort(([, a], [, b]) => b.root.length - a.root.length)
  const ownerOf = (path: string) =>
    innermostFirst.find(([, { root }]) => `${path}/`.startsWith(`${root}/`))?.[0]
  return innermostFirst.flatMap(([target, { metadata }]) => {
    const consumers: string[] = metadata?.bindloom?.consumers ?? []
    return [...new Set(consumers.flatMap((path) => ownerOf(path) ?? []))]
      .filter((source) => source !== target)
      .map((source) => ({ source, target, type: 'implicit' as DependencyType.implicit }))
  })
}
