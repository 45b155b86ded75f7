// Access and property flags of classes, members, parameters and modules (JVMS 4.1, 4.5, 4.6, 4.7.24, 4.7.25).

export const enum Access {
  Public = 0x0001,
  Private = 0x0002,
  Protected = 0x0004,
  Static = 0x0008,
  Final = 0x0010,
  Super = 0x0020,
  Synchronized = Super,
  Open = Super,
  Transitive = Super,
  Volatile = 0x0040,
  Bridge = Volatile,
  StaticPhase = Volatile,
  Transient = 0x0080,
  Varargs = Transient,
  Native = 0x0100,
  Interface = 0x0200,
  Abstract = 0x0400,
  Strict = 0x0800,
  Synthetic = 0x1000,
  Annotation = 0x2000,
  Enum = 0x4000,
  Module = 0x8000,
  Mandated = Module,
}

/** Where flags stand; the same bit has different names in different places. */
export type FlagSite = "class" | "inner" | "field" | "method" | "parameter" | "module" | "requires" | "exports";

/** The name of each bit, lowest first; `-` where the site has none. */
const BIT_NAMES: Readonly<Record<FlagSite, readonly string[]>> = {
  class: "public - - - final super - - - interface abstract - synthetic annotation enum module".split(" "),
  inner: "public private protected static final - - - - interface abstract - synthetic annotation enum -".split(" "),
  field: "public private protected static final - volatile transient - - - - synthetic - enum -".split(" "),
  method:
    "public private protected static final synchronized bridge varargs native - abstract strict synthetic - - -".split(
      " ",
    ),
  parameter: "- - - - final - - - - - - - synthetic - - mandated".split(" "),
  module: "- - - - - open - - - - - - synthetic - - mandated".split(" "),
  requires: "- - - - - transitive static_phase - - - - - synthetic - - mandated".split(" "),
  exports: "- - - - - - - - - - - - synthetic - - mandated".split(" "),
};

/** The lower-case JVMS names of the bits in `flags`, lowest first. A bit without a name is given in hexadecimal. */
export function flagNames(flags: number, site: FlagSite): string[] {
  const names: string[] = [];
  if (flags === 0) return names;
  const table = BIT_NAMES[site];
  for (let bit = 0; bit < 16; bit++) {
    if (flags & (1 << bit)) names.push(table[bit] === "-" ? `0x${(1 << bit).toString(16)}` : table[bit]);
  }
  return names;
}

/** The bit that `name` stands for, or 0. */
export function flagByName(name: string, site: FlagSite): number {
  const bit = name === "-" ? -1 : BIT_NAMES[site].indexOf(name);
  return bit < 0 ? 0 : 1 << bit;
}
