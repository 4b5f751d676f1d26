// The CLI's part of the catalogue of diagnostics, BL7xx.
import type { Message } from '@bindloom/core'
import { listed } from './text.js'

function entry(number: number, message: string): Message {
  return { code: `BL${number}`, message }
}

const INSTALL_DOTNET: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'winget install Microsoft.DotNet.SDK.10',
  darwin: 'brew install dotnet-sdk',
  linux: 'apt-get install dotnet-sdk-10.0, or see https://dot.net/download',
}

export const messages = {
  usage: (problem: string, command?: string) =>
    entry(700, `${problem} See 'bindloom ${command ? `${command} ` : ''}--help'.`),
  system: (problem: string) => entry(701, `${problem}. Check the path, its permissions and the free space.`),
  internal: (stack: string) => entry(702, `Bindloom has a fault; please report it.\n${stack}`),
  notAReport: () =>
    entry(703, 'This file is not a Bindloom report, so it was left alone. Give --report another path.'),
  damagedManifest: (problem: string) => entry(704, `This package.json cannot be read: ${problem}. Mend it.`),
  noDotnet: () =>
    entry(
      705,
      `The .NET SDK was not found. Install it: ${INSTALL_DOTNET[process.platform] ?? INSTALL_DOTNET.linux}`,
    ),
  dotnetFailed: (verb: string, output: string) => entry(706, `'dotnet ${verb}' failed:\n${output}`),

  noHeaders: () => entry(710, 'No header was found here. Name the headers: bindloom init path/to/api.h'),
  severalHeaderFolders: (folders: string[]) =>
    entry(
      711,
      `Several folders hold headers: ${listed(folders)}. Name the ones to bind: bindloom init "${folders[0]}/*.h"`,
    ),
  noProject: (nearby: string[]) =>
    entry(
      712,
      nearby.length > 0
        ? `No .NET project was found in this folder. Name one with --project; nearby: ${listed(nearby)}.`
        : "No .NET project was found. Name one with --project, or make one with 'dotnet new console -o App'.",
    ),
  noSuchProject: () => entry(712, 'There is no C#, F# or VB.NET project here. Correct --project.'),
  severalProjects: (projects: string[]) =>
    entry(713, `There are several .NET projects: ${listed(projects)}. Choose one with --project.`),
  damagedProject: (problem: string) => entry(714, `This project cannot be read: ${problem}. Mend its XML.`),
  configKept: () =>
    entry(
      715,
      'This config exists and was left as it is, so the headers and flags given were not used. Edit it to change them.',
    ),
  folderTaken: () =>
    entry(
      716,
      'The bindings project would go here, but this folder has files. Pass another --namespace, or --in-project.',
    ),
  foreignTargets: () =>
    entry(717, 'Bindloom did not write this file and will not replace it. Give yours another name.'),
  notWired: () =>
    entry(
      718,
      'This project imports Bindloom.props in a way of its own, and was left alone. For a build to regenerate the bindings, put <Import Project="Bindloom.targets" /> in its place and run init again.',
    ),
  notInSolution: (project: string) =>
    entry(719, `The bindings project could not be added to this solution. Run: dotnet sln add ${project}`),

  unknownName: (name: string, hint: string) =>
    entry(
      720,
      `Nothing named '${name}' is bound, skipped or used by the bindings.${hint || " 'bindloom generate --report' lists the names."}`,
    ),

  noSnapshot: () =>
    entry(730, "There is no API snapshot. Run 'bindloom diff --update' and commit this file."),
  damagedSnapshot: (problem: string) =>
    entry(
      731,
      `This is not a sound API snapshot: ${problem}. Restore it from version control, or delete it and run 'bindloom diff --update'.`,
    ),
  newerSnapshot: (found: number, known: number) =>
    entry(
      732,
      `This snapshot has format version ${found}, and this Bindloom reads up to ${known}. Upgrade Bindloom.`,
    ),
  noPackageName: () =>
    entry(
      733,
      "A changeset names an npm package, and no package.json here has a 'name'. Add one, or use --update.",
    ),

  unreadableLibrary: (problem: string) =>
    entry(740, `This file ${problem}. Name a complete .so, .dll or .dylib.`),
  unknownLibrary: (names: string[]) =>
    entry(
      741,
      `This file's name matches none of the libraries in the config: ${listed(names)}. Rename it, or give its headers on the command line.`,
    ),
  notATarget: (rid: string) =>
    entry(742, `This library is for ${rid}, which the bindings are not generated for. Add it to 'targets'.`),

  noVersion: (id: string) =>
    entry(
      750,
      `The package '${id}' has no version. Set 'package.version' or a version in package.json, or pass --package-version.`,
    ),
  badPackageValue: (what: string, value: string, example: string) =>
    entry(751, `${JSON.stringify(value)} cannot be a package's ${what}. Use one like '${example}'.`),
  internalPackage: () =>
    entry(752, "A package of internal types is of no use to anyone. Set 'visibility' to 'public'."),
  wrongNativeTarget: (named: string, actual: string[]) =>
    entry(
      753,
      `This library is listed for ${named}, but was built for ${listed(actual)}. List it under its own target.`,
    ),
  nativeNameClash: (path: string) =>
    entry(754, `Two native libraries would both become ${path}. Rename or leave out one.`),
  nativeNotLoadable: (rid: string, name: string, expected: string) =>
    entry(
      755,
      `No native file for ${rid} has a name that .NET tries for '${name}'. Name it ${expected}, or change 'library'.`,
    ),
  nativeAbsent: (rids: string[]) =>
    entry(
      756,
      `The package has no native library for ${listed(rids)}, so users there need it installed. List files under 'package.native' to ship them.`,
    ),
  missingReadme: () => entry(757, "This file does not exist. Correct 'package.readme'."),
  sharedPackageId: (id: string) =>
    entry(758, `Two libraries would both be packed as '${id}'. Give each its own 'package.id'.`),

  noPackage: () => entry(760, "This package does not exist. Run 'bindloom pack' first."),
  noSource: () => entry(761, "There is no feed to push to. Pass --source, or set 'package.source'."),
  noKey: (variable: string) =>
    entry(762, `The feed needs an API key, and ${variable} is not set. Set it in the environment.`),
}
