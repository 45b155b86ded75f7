// What one incremental build leaves for the next. docs/incremental.md describes the file.

export const STATE_FILE: string = ".cortado-state.json";
const FORMAT: string = "cortado-incremental";
const VERSION: number = 1;

/** A class file, by its path within the output folder. */
export type OutputRecord = readonly [name: string, size: number, modified: number];

export interface SourceRecord {
  readonly path: string;
  readonly size: number;
  readonly modified: number;
  /** See `FileStatus`. Like every optional field, it may be absent from a file of version 1. */
  readonly version?: string;
  readonly hash: string;
  /** With dots. */
  readonly package?: string;
  readonly outputs: readonly OutputRecord[];
}

export interface BuildState {
  /** A digest of the compiler's version and the options. */
  readonly configuration: string;
  /** The files and folders that are searched for other classes, and a digest of the sizes and times of what is there. */
  readonly searched: readonly string[];
  readonly searchedDigest: string;
  /** When the build began, in milliseconds. */
  readonly started: number;
  readonly sources: readonly SourceRecord[];
  /** The classes of sources that were not given, but found on a search path. */
  readonly implicitOutputs: readonly OutputRecord[];
  /** The classes that libraries were seen to refer to, by binary name: through those, any file may reach them. */
  readonly referenced?: readonly string[];
}

/** The names of all its class files. */
export function outputsOf({ sources, implicitOutputs }: BuildState): string[] {
  const records = [
    ...sources.flatMap(({ outputs }: SourceRecord): readonly OutputRecord[] => outputs),
    ...implicitOutputs,
  ];
  return records.map(([name]: OutputRecord): string => name);
}

export function encodeState(state: BuildState): Uint8Array {
  return new TextEncoder().encode(JSON.stringify({ format: FORMAT, version: VERSION, ...state }));
}

function isListOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(test);
}

/** Recorded outputs get deleted, so a name must not lead out of the output folder. */
export function isOutputName(name: string): boolean {
  return name.endsWith(".class") && !/^\/|[\\:\0]|(^|\/)\.\.\//.test(name);
}

function isOutput(value: unknown): boolean {
  if (!Array.isArray(value) || typeof value[0] !== "string") return false;
  return isOutputName(value[0]) && typeof value[1] === "number" && typeof value[2] === "number";
}

function hasFields(value: unknown, type: "string" | "number", ...names: string[]): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return names.every((name: string): boolean => typeof (value as Record<string, unknown>)[name] === type);
}

function isSource(value: unknown): boolean {
  return (
    hasFields(value, "string", "path", "hash") &&
    hasFields(value, "number", "size", "modified") &&
    typeof (value.package ?? "") === "string" &&
    isListOf(value.outputs, isOutput)
  );
}

function isState(value: unknown): value is BuildState {
  return (
    hasFields(value, "string", "configuration", "searchedDigest") &&
    hasFields(value, "number", "started") &&
    value.format === FORMAT &&
    value.version === VERSION &&
    isListOf(value.searched, (path: unknown): boolean => typeof path === "string") &&
    isListOf(value.referenced ?? [], (name: unknown): boolean => typeof name === "string") &&
    isListOf(value.sources, isSource) &&
    isListOf(value.implicitOutputs, isOutput)
  );
}

/** Null if the file is corrupt, foreign or of another version. */
export function decodeState(bytes: Uint8Array): BuildState | null {
  try {
    const value: unknown = JSON.parse(new TextDecoder().decode(bytes));
    return isState(value) ? value : null;
  } catch {
    return null;
  }
}
