// What the VM needs from its surroundings. It does no I/O of its own, so a host decides all that a program can reach.

import type { RandomAccessFile } from "../../archives/input.ts";
import type { FileSystem } from "./file-system.ts";

/** OpenJDK's classes and the files beside them. Reading is synchronous. */
export interface ClassLibrary {
  /** The same for two libraries only if their content is the same. Snapshots and caches are keyed by it. */
  readonly id: string;
  /** As in the JDK's `release` file: "25.0.3+9-LTS". */
  readonly version: string;
  /** The modules that can be read. */
  readonly modules: readonly string[];
  /** Whether `modules` are all those of the JDK that the library came from. */
  readonly isComplete: boolean;
  /** Whether reading may throw `NotYetLoaded`. */
  readonly isFetched?: boolean;
  /** The module of a package such as "java/lang", or null. It knows the packages of absent modules too. */
  moduleOf(packageName: string): string | null;
  /** A class or resource, such as ("java.base", "java/lang/Object.class"), or null. */
  read(module: string, path: string): Uint8Array | null;
  /** The files of `JAVA_HOME`, such as "lib/tzdb.dat". "lib/modules" is a runtime image of `modules`. */
  fileNames(): readonly string[];
  /** One of `fileNames`. */
  openFile(name: string): RandomAccessFile;
  /** What the VM stored under that name when the pack was made, such as its snapshot, or null. */
  extra(name: string): Uint8Array | null;
}

/**
 * Thrown by a library whose bytes must first be fetched. Nothing has changed: the VM waits for `arrival`, and then
 * asks again.
 */
export class NotYetLoaded extends Error {
  constructor(readonly arrival: Promise<void>) {
    super("a part of the class library is still being fetched");
  }
}

export interface StandardInput {
  /** Up to `length` bytes; an empty array at the end of the input; null if nothing has come yet. It never blocks. */
  read(length: number): Uint8Array | null;
  /** How many bytes `read` is known to have. */
  available(): number;
  /** Settles when `read` would not give null. */
  ready(): Promise<void>;
}

export interface Clock {
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
  /** Milliseconds since some fixed moment, with a fraction. It never goes back. */
  elapsed(): number;
}

export interface VmHost {
  readonly library: ClassLibrary;
  /** It holds the library's files, read-only, under `JAVA_HOME`. */
  readonly files: FileSystem;
  readonly stdin: StandardInput;
  /** Standard output (1) or standard error (2). The bytes are the caller's, and may change after the call. */
  write(stream: 1 | 2, bytes: Uint8Array): void;
  isTerminal(stream: 0 | 1 | 2): boolean;
  readonly clock: Clock;
  fillRandom(bytes: Uint8Array): void;
  readonly environment: ReadonlyMap<string, string>;
  /** What Java learns from the system: `user.dir`, `user.home`, `user.name`, `java.io.tmpdir`, the locale, the zone. */
  readonly user: UserSettings;
}

export interface UserSettings {
  /** Absolute, with `/` between the names. */
  readonly workingFolder: string;
  readonly homeFolder: string;
  readonly temporaryFolder: string;
  readonly name: string;
  /** As "en"; the country, as "US", may be empty. */
  readonly language: string;
  readonly country: string;
  /** As "Europe/Paris". */
  readonly timeZone: string;
  readonly processId?: number;
}

/** The program's `java.home` on every host, so that one snapshot serves them all. */
export const JAVA_HOME: string = "/opt/cortado/java";

/** The runtime image, from `JAVA_HOME`. */
export const IMAGE_FILE: string = "lib/modules";
