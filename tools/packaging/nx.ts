// What keeps a scratch Nx workspace to itself.

export const NX_JSON = {
  neverConnectToCloud: true,
  analytics: false,
  useDaemonProcess: false,
  tui: { enabled: false },
}

/** The tests themselves run under Nx, whose variables would point a second one at the repository. */
export const NX_ALONE = {
  ...Object.fromEntries(
    Object.keys(process.env).flatMap((name) => (name.startsWith('NX_') ? [[name, undefined]] : [])),
  ),
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  NO_COLOR: '1',
}
