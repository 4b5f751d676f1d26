// Downloading the pinned libclang through `dotnet restore`, which knows the user's feeds and proxies.
import { execFile } from 'node:child_process'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { supportCode } from '../../base/assets.js'
import { notPinned } from '../../diagnostics/environment.js'
import type { LocateOptions } from './locate.js'
import { PINNED_VERSION, type PinnedPackage } from './pinned.js'

const OLDEST_GLIBC = '2.34'
const TIMEOUT = 15 * 60_000

function canRunPinned(): boolean {
  if (process.platform !== 'linux') return true
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } }
  // musl reports no version.
  return (header.glibcVersionRuntime ?? '0').localeCompare(OLDEST_GLIBC, 'en', { numeric: true }) >= 0
}

function describeFailure(error: unknown): string {
  const { code, message, stdout, stderr } = error as NodeJS.ErrnoException & {
    stdout?: string
    stderr?: string
  }
  const output = `${stdout ?? ''}\n${stderr ?? ''}`
  if (code === 'ENOENT' || /No \.NET SDKs were found/.test(output)) return notPinned.noDotnet()
  return notPinned.restoreFailed(/error (\w+: .*)/.exec(output)?.[1]?.trim() ?? message.replace(/\n.*/s, ''))
}

/** Returns why the package is still not there, or nothing if it is. */
export async function restorePinned(
  pinned: PinnedPackage,
  { root, onProgress, signal }: LocateOptions,
): Promise<string | undefined> {
  if (!canRunPinned()) return notPinned.unsupported()
  let folder: string | undefined
  try {
    folder = await mkdtemp(join(tmpdir(), 'bindloom-restore-'))
    const project = supportCode('restore/libclang.csproj', { PACKAGE: pinned.id, VERSION: PINNED_VERSION })
    await writeFile(join(folder, 'libclang.csproj'), project)
    // MSBuild reads properties from the environment, where a path needs no quoting.
    const env = {
      ...process.env,
      NUGET_PACKAGES: pinned.packages,
      RestoreRootConfigDirectory: root ?? process.cwd(),
      ImportDirectoryBuildProps: 'false',
      ImportDirectoryBuildTargets: 'false',
      ImportDirectoryPackagesProps: 'false',
      MSBUILDDISABLENODEREUSE: '1',
    }
    const restore = promisify(execFile)('dotnet', ['restore'], { cwd: folder, env, signal, timeout: TIMEOUT })
    restore.child.once('spawn', () => onProgress?.(`Downloading libclang ${PINNED_VERSION} from NuGet, once`))
    await restore
    return pinned.isRestored() ? undefined : notPinned.restoreFailed(`'${pinned.library}' is missing`)
  } catch (error) {
    return describeFailure(error)
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
