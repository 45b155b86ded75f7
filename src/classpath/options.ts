// Where classes are looked for. These are plain data, so that they can be sent to a worker.

/** An installed JDK. */
export interface Jdk {
  readonly home: string;
  /** Its feature release, such as 21. */
  readonly version: number;
}

export interface PlatformOptions {
  /** The JDK that was found, or that `--system` names. Null for the embedded pack. */
  readonly jdk: Jdk | null;
  /** `--release` */
  readonly release: number | null;
  /** `--system none` */
  readonly noSystem: boolean;
}

/** `--add-exports module/package=targets`. A target is a module's name or `ALL-UNNAMED`. */
export interface AddedExport {
  readonly module: string;
  readonly package: string;
  readonly targets: readonly string[];
}

/** `--add-reads module=targets` */
export interface AddedReads {
  readonly module: string;
  readonly targets: readonly string[];
}

/** `--patch-module module=paths`, or `--module-source-path module=paths` */
export interface ModulePaths {
  readonly module: string;
  readonly paths: readonly string[];
}

/** A source file of an incremental build that need not be compiled again, but whose declarations others may use. */
export interface SettledSource {
  readonly path: string;
  /** Its class files, by their paths within the output folder. */
  readonly outputs: readonly string[];
}

export interface EarlierBuild {
  readonly sources: readonly SettledSource[];
  /** Every class file that it wrote. Look-ups pass over them, since they may be stale. */
  readonly outputs: readonly string[];
}

/** Paths are already split, and `lib/*` is already expanded. */
export interface SearchOptions {
  readonly classPath: readonly string[];
  /** If null, sources are looked for on the class path. */
  readonly sourcePath: readonly string[] | null;
  /** `-bootclasspath`, which replaces the platform, and `-Xbootclasspath/p:` and `/a:`. Only for source level 8. */
  readonly bootClassPath: readonly string[] | null;
  readonly bootPrepend: readonly string[];
  readonly bootAppend: readonly string[];
  readonly modulePath: readonly string[];
  readonly upgradeModulePath: readonly string[];
  /** The pattern form of `--module-source-path`, with its `*` and braces. */
  readonly moduleSourcePatterns: readonly string[];
  readonly moduleSourcePaths: readonly ModulePaths[];
  readonly patches: readonly ModulePaths[];
  readonly addModules: readonly string[];
  readonly limitModules: readonly string[];
  readonly addExports: readonly AddedExport[];
  readonly addReads: readonly AddedReads[];
  /** `--module-version` */
  readonly moduleVersion: string | null;
  /** `-d`. A module's earlier output is found there. */
  readonly outputFolder: string | null;
  /** `-Xprefer:source` */
  readonly preferSource: boolean;
  /** Only in an incremental build. */
  readonly earlierBuild?: EarlierBuild;
}

export const NO_SEARCH_PATHS: SearchOptions = {
  classPath: [],
  sourcePath: null,
  bootClassPath: null,
  bootPrepend: [],
  bootAppend: [],
  modulePath: [],
  upgradeModulePath: [],
  moduleSourcePatterns: [],
  moduleSourcePaths: [],
  patches: [],
  addModules: [],
  limitModules: [],
  addExports: [],
  addReads: [],
  moduleVersion: null,
  outputFolder: null,
  preferSource: false,
};

/** In a list of binary names, it stands for all. */
export const ANY_CLASS: string = "*";
