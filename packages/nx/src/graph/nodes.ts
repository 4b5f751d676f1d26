// A project's targets from its config file.
import { existsSync } from 'node:fs'
import { basename, dirname, join, parse } from 'node:path'
import { findConfigFile, type Footprint, footprintOf } from '@bindloom/core'
import type { CreateNodesResult } from 'nx/src/devkit-exports'
import { COMMANDS, type Command } from '../tasks/task.js'
import { type PluginOptions, targetNames } from './options.js'
import { inWorkspace, portable } from './paths.js'
import { targetOf } from './targets.js'

/** For a folder that Nx has no name for. Beside a .NET project it is the name that Nx's own .NET plugin gives. */
function nameOf(folder: string, { configs }: Footprint, workspaceRoot: string): string | undefined {
  if (['project.json', 'package.json'].some((name) => existsSync(join(folder, name)))) return undefined
  const project = configs.find((each) => each.project && dirname(each.project) === folder)?.project
  return project
    ? parse(project).name
    : portable(workspaceRoot, folder).replaceAll('/', '-') || basename(folder)
}

async function nodeOf(
  file: string,
  names: Record<Command, string>,
  workspaceRoot: string,
): Promise<CreateNodesResult> {
  const folder = dirname(file)
  const footprint = await footprintOf(file)
  const name = nameOf(folder, footprint, workspaceRoot)
  // `pack` then writes to the output folder too, and must not meet a restore from the cache.
  const order = footprint.configs.some(({ buildsNative }) => buildsNative) && { dependsOn: [names.generate] }
  const targets = COMMANDS.map((command) => [
    names[command],
    { ...targetOf(command, file, footprint, workspaceRoot), ...(command === 'pack' && order) },
  ])
  const consumers = footprint.configs.flatMap(
    ({ project, out }) => inWorkspace(workspaceRoot, project ?? out) ?? [],
  )
  const project = {
    ...(name && { name }),
    targets: Object.fromEntries(targets),
    metadata: { bindloom: { consumers } },
  }
  return { projects: { [portable(workspaceRoot, folder) || '.']: project } }
}

export async function nodesOf(
  files: readonly string[],
  options: PluginOptions | undefined,
  workspaceRoot: string,
) {
  const names = targetNames(options)
  const nodes: [string, CreateNodesResult][] = []
  // One at a time: each may start a libclang process, which has threads of its own.
  for (const file of files) {
    const path = join(workspaceRoot, file)
    if (findConfigFile(dirname(path)) === path) nodes.push([file, await nodeOf(path, names, workspaceRoot)])
  }
  return nodes
}
