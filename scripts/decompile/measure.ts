// Measures the decompiler against javac 25 and the JVM.

import { parseArgs } from "node:util";
import { loadCorpora, type Programs } from "../conformance/corpora.ts";
import { measureCommonsLang } from "./commons-lang.ts";
import { measureFloats } from "./floats.ts";
import { measureLibrary, withoutDebugData } from "./libraries.ts";
import { GENERATE_USAGE, generatedCorpus } from "./originals.ts";
import { measurePrograms } from "./programs.ts";
import { measurePublished } from "./published.ts";

const USAGE: string = `usage: npm run measure-decompile -- [OPTIONS] CORPUS...
  A corpus is a JDK module, a library or a folder of programs, as for npm run conformance.
  --no-check       decompile without the self-check
  --no-debug       compile with -g:none, not with -g
  --commons-lang   run Commons Lang's tests on its decompiled jar
  --floats         check the printers of numbers on every float
  --jar JAR,LIBRARY...  a published jar and its libraries, each as group:artifact:version; may be repeated
For programs:
${GENERATE_USAGE}
  --release N      compile for that release; programs that need a later one are left out
  --mutants N      make no round trip, but try the self-check on N changes to each program
  --compiler COMMAND  make the classes that are decompiled with that compiler; "ecj" fetches ECJ 3.43
  --quick          compile with cortado, not with javac
  --only REGEX     only the programs whose path matches
  --sample N       only every Nth program`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    help: { type: "boolean", default: false },
    jar: { type: "string", multiple: true, default: [] },
    mutants: { type: "string", default: "0" },
    compiler: { type: "string" },
    generate: { type: "string" },
    vary: { type: "boolean", default: false },
    "no-check": { type: "boolean", default: false },
    "commons-lang": { type: "boolean", default: false },
    floats: { type: "boolean", default: false },
    "no-debug": { type: "boolean", default: false },
    release: { type: "string" },
    quick: { type: "boolean", default: false },
    only: { type: "string", default: "" },
    sample: { type: "string", default: "1" },
  },
});
const hasWork: boolean =
  positionals.length + values.jar.length > 0 ||
  values.generate !== undefined ||
  values["commons-lang"] ||
  values.floats;
if (values.help || !hasWork) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}
const generated: Programs[] =
  values.generate === undefined
    ? []
    : [generatedCorpus(values.generate, values.vary ? null : Number(values.release ?? 25))];
const check: boolean = !values["no-check"];
const select = (path: string, index: number): boolean =>
  index % Number(values.sample) === 0 && new RegExp(values.only).test(path);
for (const corpus of [...loadCorpora(positionals), ...generated]) {
  if (corpus.kind === "project") measureLibrary(values["no-debug"] ? withoutDebugData(corpus) : corpus, { check });
  else
    measurePrograms(corpus, {
      check,
      debug: values.vary ? null : values["no-debug"] ? "-g:none" : "-g",
      release: values.release,
      quick: values.quick,
      mutants: Number(values.mutants),
      compiler: values.compiler,
      select,
    });
}
for (const jar of values.jar) measurePublished(jar.split(","), { check });
if (values["commons-lang"]) measureCommonsLang();
if (values.floats) measureFloats();
