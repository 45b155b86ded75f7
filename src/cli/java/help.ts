// What `cortado java` says about itself.

import { VERSION } from "../../compiler/version.ts";
import type { ClassLibrary } from "../../vm/host/host.ts";
import type { VmOptions } from "../../vm/launcher/options.ts";

export const HELP: string = `Usage: cortado java [options] CLASS [arguments]
       cortado java [options] -jar FILE.jar [arguments]
       cortado java [options] -m MODULE[/CLASS] [arguments]
       cortado java [options] FILE.java [arguments]

Runs a Java program on cortado's own virtual machine. The options are those of java.

  -cp, -classpath PATH        folders and jars; lib/* is every jar in lib (default: CLASSPATH, or .)
  -p, --module-path PATH      also --add-modules, --add-opens, --add-exports, --add-reads, --patch-module
  -Dname=value                a system property
  -ea, -da, -esa, -dsa        assertions; -ea:CLASS, -ea:PACKAGE...
  -Xmx512m, -Xss8m            the size of the heap, and of a thread's stack
  --enable-preview            allow preview features
  --source N                  FILE is source of release N, whatever its name; it may start with #!
  @FILE                       more options; so do JDK_JAVA_OPTIONS and JAVA_TOOL_OPTIONS
  -version, -showversion      also --list-modules, -d MODULE, -XshowSettings, --dry-run

  -Xint, -Xcomp, -Xbatch      only interpret; compile each method at its first call; accepted
  -XX:CompileThreshold=N      compile a method after N calls
  -XX:CompileCommand=exclude,CLASS::METHOD      also -XX:CompileCommandFile=FILE
  -XX:+PrintCompilation       a line for each method that is compiled
  -XX:+PrintAssembly          its JavaScript
  -XX:AOTCacheOutput=FILE     record this run; -XX:AOTCache=FILE starts from it, and -XX:+PrintAOT shows that
  -verbose:class              a line for each class that is loaded

Other -XX flags only tune HotSpot, and are accepted.
`;

/** Build tools parse these lines, so they have the usual form. With two dashes the version has no quotes. */
export function versionText(library: ClassLibrary, { mode }: VmOptions, option: string): string {
  const build = library.version;
  const isQuoted = !option.startsWith("--");
  if (option.includes("full")) return isQuoted ? `openjdk full version "${build}"\n` : `openjdk ${build}\n`;
  const release = library.openFile("release");
  const date = /JAVA_VERSION_DATE="(.*)"/.exec(new TextDecoder().decode(release.read(0, release.size)))?.[1] ?? "";
  const number = build.split(/[+-]/)[0];
  return [
    `openjdk ${isQuoted ? `version "${number}"` : number} ${date}${build.endsWith("LTS") ? " LTS" : ""}`,
    `OpenJDK Runtime Environment (build ${build})`,
    `cortado 64-Bit VM (build ${VERSION}, ${mode} mode)\n`,
  ].join("\n");
}
