// The options of a Java virtual machine, as plain data, from their spelling on `java`'s command line.

export interface AssertionRule {
  /** With dots. For a package, "" is the unnamed one. */
  readonly name: string;
  readonly isPackage: boolean;
  readonly isEnabled: boolean;
}

export interface VmOptions {
  /** `-D`, `java.class.path`, and the `jdk.module.*` properties by which the library learns the module options. */
  readonly properties: Map<string, string>;
  /** As `RuntimeMXBean.getInputArguments` gives them. */
  readonly inputArguments: string[];
  /** `-ea` and `-esa`, then the rules for single classes and packages in their order. */
  userAssertions: boolean;
  systemAssertions: boolean;
  readonly assertionRules: AssertionRule[];
  maxHeapBytes: number | null;
  stackBytes: number | null;
  enablesPreview: boolean;
  /** `--finalization` */
  finalizes: boolean;
  /** `-Xbootclasspath/a:` */
  readonly bootAppend: string[];
  /** `-verbose:class` */
  tracesClasses: boolean;
  /** `-Xmixed`, `-Xint` or `-Xcomp` */
  mode: "mixed" | "interpreted" | "compiled";
  compileThreshold: number | null;
  /** Each `-XX:CompileCommand`, and each line of a `-XX:CompileCommandFile`, such as "exclude,Main::fib". */
  readonly compileCommands: string[];
  /** Every `-XX` flag by its name: true for `-XX:+Name`, false for `-XX:-Name`, the text for `-XX:Name=text`. */
  readonly flags: Map<string, string | boolean>;
}

/** A command line that cannot be obeyed. */
export class LaunchError extends Error {}

/** The options whose value may also be the next argument, by each spelling. */
export const OPTIONS_WITH_VALUE: ReadonlyMap<string, string> = new Map(
  [
    "--class-path -cp -classpath",
    "--module-path -p",
    "--upgrade-module-path",
    "--add-modules",
    "--limit-modules",
    "--add-reads",
    "--add-exports",
    "--add-opens",
    "--patch-module",
    "--enable-native-access",
    "--module -m",
    "--describe-module -d",
    "--source",
  ].flatMap((entry: string): [string, string][] =>
    entry.split(" ").map((name: string): [string, string] => [name, entry.split(" ")[0]]),
  ),
);

/** A name that ends in a dot is numbered, once for each use. */
const PROPERTY_OPTIONS: Readonly<Record<string, string>> = {
  "--module-path": "jdk.module.path",
  "--upgrade-module-path": "jdk.module.upgrade.path",
  "--limit-modules": "jdk.module.limitmods",
  "--add-modules": "jdk.module.addmods.",
  "--add-reads": "jdk.module.addreads.",
  "--add-exports": "jdk.module.addexports.",
  "--add-opens": "jdk.module.addopens.",
  "--patch-module": "jdk.module.patch.",
  "--enable-native-access": "jdk.module.enable.native.access.",
  "--illegal-native-access": "jdk.module.illegal.native.access",
  "--sun-misc-unsafe-memory-access": "sun.misc.unsafe.memory.access",
};

/** They tune or watch parts that only HotSpot has. Verification cannot be turned off. */
const IGNORED: RegExp = new RegExp(
  `^(?:${[
    "-server|-client|-noverify|-splash:.*|--illegal-access=.*|-verbose:(?:gc|jni|module)",
    "-X(?:batch|rs|diag|debug|future|noclassgc|internalversion|startOnFirstThread|verify(?::\\w+)?)",
    "-X(?:share|check|dock|loggc):.*|-Xlog(?::.*)?",
  ].join("|")})$`,
);
const AGENT: RegExp = /^-(?:javaagent|agentlib|agentpath):|^-Xrun/;
const SIZE_OPTION: RegExp = /^-X(mx|ms|mn|ss)|^-XX:(MaxHeapSize)=/;
const MIN_HEAP_BYTES: number = 2 << 20;

export function defaultOptions(): VmOptions {
  return {
    properties: new Map(),
    inputArguments: [],
    userAssertions: false,
    systemAssertions: false,
    assertionRules: [],
    maxHeapBytes: null,
    stackBytes: null,
    enablesPreview: false,
    finalizes: true,
    bootAppend: [],
    tracesClasses: false,
    mode: "mixed",
    compileThreshold: null,
    compileCommands: [],
    flags: new Map(),
  };
}

/** Takes one option. One with a value is spelt `--name=value`. Throws `LaunchError`. */
export function applyOption(options: VmOptions, option: string): void {
  options.inputArguments.push(option);
  const equals = option.indexOf("=");
  const [name, value] = equals < 0 ? [option, ""] : [option.slice(0, equals), option.slice(equals + 1)];
  const assertions = /^-(ea|enableassertions|da|disableassertions)(?::(.*))?$/.exec(option);
  if (option.startsWith("-D") && name !== "-D") options.properties.set(name.slice(2), value);
  else if (equals >= 0 && Object.hasOwn(PROPERTY_OPTIONS, name)) setOptionProperty(options, name, value);
  else if (assertions !== null) setAssertions(options, assertions[2] ?? "", assertions[1].startsWith("e"));
  else if (/^-(?:[ed]sa|(?:en|dis)ablesystemassertions)$/.test(option)) options.systemAssertions = option[1] === "e";
  else if (SIZE_OPTION.test(option)) setSize(options, option);
  else if (option.startsWith("-XX:")) setFlag(options, option);
  else if (option === "--enable-preview") options.enablesPreview = true;
  else if (/^--finalization=(?:en|dis)abled$/.test(option)) options.finalizes = value === "enabled";
  else if (option === "--show-module-resolution") options.properties.set("jdk.module.showModuleResolution", "true");
  else if (option === "--validate-modules") options.properties.set("jdk.module.validation", "true");
  else if (option.startsWith("-Xbootclasspath/a:")) options.bootAppend.push(...option.split(":").slice(1));
  else if (/^-verbose(?::class)?$|^-Xlog:class\+load(?:=info)?$/.test(option)) options.tracesClasses = true;
  else if (option === "-Xint") options.mode = "interpreted";
  else if (option === "-Xcomp") options.mode = "compiled";
  else if (option === "-Xmixed") options.mode = "mixed";
  else if (AGENT.test(option)) throw new LaunchError(`${option}: cortado's virtual machine has no agents`);
  else if (!IGNORED.test(option)) throw new LaunchError(`unknown option: ${option} (--help lists the options)`);
}

function setOptionProperty({ properties }: VmOptions, option: string, value: string): void {
  const key = PROPERTY_OPTIONS[option];
  let number = 0;
  while (properties.has(key + number)) number++;
  properties.set(key.endsWith(".") ? key + number : key, value);
}

/** `-ea:a.b...` is the package a.b with those below it; `-ea:...` is the unnamed package. */
function setAssertions(options: VmOptions, target: string, isEnabled: boolean): void {
  const isPackage = target.endsWith("...");
  if (target === "") options.userAssertions = isEnabled;
  else options.assertionRules.push({ name: isPackage ? target.slice(0, -3) : target, isPackage, isEnabled });
}

function setSize(options: VmOptions, option: string): void {
  const size = /^(\d+)([kmgt]?)$/i.exec(option.replace(SIZE_OPTION, ""));
  if (size === null) throw new LaunchError(`${option}: a size is a number with k, m or g after it, such as 512m`);
  const bytes = Number(size[1]) * 1024 ** " kmgt".indexOf(size[2].toLowerCase() || " ");
  if (option.startsWith("-Xss")) options.stackBytes = bytes || null;
  else if (/^-Xm[sn]/.test(option)) return;
  else if (bytes < MIN_HEAP_BYTES) throw new LaunchError(`${option}: the heap needs at least 2m`);
  else options.maxHeapBytes = bytes;
}

function setFlag(options: VmOptions, option: string): void {
  const [, sign, switched, name, value] = /^-XX:(?:([+-])(\w+)|(\w+)=(.*))$/s.exec(option) ?? [];
  if (sign !== undefined) options.flags.set(switched, sign === "+");
  else if (name === undefined) throw new LaunchError(`${option}: a flag is -XX:+Name, -XX:-Name or -XX:Name=value`);
  else options.flags.set(name, value);
  const count = (): number => {
    if (!/^\d+$/.test(value)) throw new LaunchError(`${option}: ${name} takes a whole number`);
    return Number(value);
  };
  if (name === "CompileThreshold") options.compileThreshold = count();
  else if (name === "ThreadStackSize") options.stackBytes = count() * 1024 || null;
  else if (name === "CompileCommand") options.compileCommands.push(value);
}
