// A plan names its own types plainly, and those of a used library in full: `Geom.point`.

/** Emitters also pass names that they have spelt already, which start at the root. */
export const isFullName = (name: string): boolean => name.includes('.') && !/^global(?:::|\.)/.test(name)

export const fullName = (namespace: string, name: string): string =>
  isFullName(name) ? name : `${namespace}.${name}`

export const simpleName = (name: string): string => name.slice(name.lastIndexOf('.') + 1)

export const namespaceIn = (name: string): string => name.slice(0, name.lastIndexOf('.'))
