// The help texts of `cortado javac`.

import { LINT_CATEGORIES } from "../../compiler/options/lint.ts";

export const HELP: string = `Usage: cortado javac [options] FILE.java... [@ARGFILE]

Output
  -d DIR                        write classes under DIR (default: beside each source)
  -d FILE.jar                   write them into a reproducible jar
  --api-jar FILE                also write a jar with only what other code compiles against
  -h DIR                        write C headers for native methods under DIR
  -g, -g:none, -g:lines,vars,source
                                debugging information (default: lines and source)
  -parameters                   keep parameter names for reflection
  -implicit:none|class          whether sources found by look-up get classes too

Language
  --release N                   language, API and class-file version of Java N (8 to 25)
  --source N, --target N        the language level and the class-file version alone
  --enable-preview              the preview features of Java 25
  -encoding NAME                the encoding of the sources (default: UTF-8)

Where classes are found
  -cp, --class-path PATH        folders, jars and DIR/* (default: CLASSPATH, or .)
  --source-path PATH            sources of classes that are not named
  -p, --module-path PATH        modules
  --module-source-path PATH     sources of several modules
  -m, --module NAME,...         compile what has changed in those modules
  --add-modules NAME,...        further root modules
  --limit-modules NAME,...      hide all other modules
  --upgrade-module-path PATH    replace system modules
  --module-version VERSION      record a version in module-info.class
  --system JDK|none             another JDK's modules (default: JAVA_HOME, PATH, or built in)
  --boot-class-path PATH, -extdirs DIRS, -endorseddirs DIRS
                                the platform's classes, for target 8

Annotation processors
  -processor NAME,...           run these (default: those that service files name)
  --processor-path PATH, --processor-module-path PATH
                                where they are (default: the class path)
  -proc:none|only|full          compile, process, or both
  -AKEY[=VALUE]                 an option for them; -JOPTION is one for their JVM
  -s DIR                        write generated sources under DIR (default: with the classes)

Diagnostics
  -nowarn, -Werror              hide warnings; fail on warnings
  -Xlint, -Xlint:KEY,...        more warnings (see --help-lint); -deprecation
  --diagnostics FORMAT          plain, rich, raw, json or sarif
  -verbose                      name each file that is compiled or written

Speed
  --server                      compile in a process that stays warm (also CORTADO_SERVER=1)
  --jobs N                      worker threads; 0 for none (default: by the size of the job)
  --incremental                 recompile only what a change affects
  --cache-dir DIR               the same, with its state in DIR, for a tool that empties -d each time
  --watch                       stay running, and rebuild on each change
  --timings                     print the time of each phase

  --handover auto|never         whether the JDK's javac gets the jobs that need it (also CORTADO_HANDOVER)
  --version, --help, --help-extra
`;

export const EXTRA_HELP: string = `  --add-exports MODULE/PACKAGE=MODULE,...
  --add-reads MODULE=MODULE,...
  --patch-module MODULE=PATH
  -Xbootclasspath:PATH, -Xbootclasspath/a:PATH, -Xbootclasspath/p:PATH
  -Xmaxerrs N, -Xmaxwarns N     how many errors and warnings are shown (default: 100)
  -Xpkginfo:always|legacy|nonempty
                                when package-info.class is written
  -Xprefer:source|newer         which of a source and a class file is used
  -Xprint                       print the declarations of the given files or classes
  -XprintRounds, -XprintProcessorInfo
  --default-module-for-created-files MODULE
  -Xstdout FILE                 write diagnostics to FILE
  -XDrawDiagnostics             keys in place of messages
  -XDstringConcat=inline|indy|indyWithConstants

Accepted and ignored: -Xdiags, and other -XD options.
Handed to the JDK's javac: -Xplugin, -Xdoclint, -profile, and processors that use javac's own classes.
`;

export function lintHelp(): string {
  return `-Xlint takes all, none, or these keys; -KEY turns one off:\n  ${LINT_CATEGORIES.join("\n  ")}\n`;
}
