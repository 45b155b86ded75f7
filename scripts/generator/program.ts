// A seeded generator of valid Java programs that nest rare constructs. Each ends soon, and always prints the same.

import { declaring, Generator, type JavaType, type Method, type Scope, type Variable } from "./context.ts";
import { expression } from "./expressions.ts";
import { IMPORTS, MEMBERS, shapes } from "./prelude.ts";
import { statements } from "./statements.ts";

export interface Program {
  /** The public class, which has `main`. */
  readonly className: string;
  readonly source: string;
  /** For javac. They are also in an `// options:` line of the source. */
  readonly options: readonly string[];
}

const RELEASES: readonly number[] = [8, 8, 9, 11, 14, 16, 17, 17, 21, 21, 22, 24, 25, 25, 25, 25];
/** The last needs release 9. */
const EXTRA_OPTIONS: readonly string[] = [
  "-parameters",
  "-g:none",
  "-g:lines,source",
  "-XDstringConcat=inline",
  "-XDstringConcat=indy",
];
const FIELDS: readonly (readonly [JavaType, string])[] = [
  ["int", "1"],
  ["long", "2"],
  ["double", "0.5"],
  ["byte", "3"],
  ["char", "'c'"],
  ["boolean", "true"],
  ["String", '"s"'],
  ["Integer", "4"],
  ["Long", "5L"],
];

/** With `variesOptions`, the seed also picks a release and other options; else the program is for `release`. */
export function generateProgram(
  seed: number,
  variesOptions: boolean = false,
  depth: number = 4,
  release: number = 25,
): Program {
  const g = new Generator(seed, release);
  const options: string[] = [];
  if (variesOptions) {
    g.release = g.pick(RELEASES);
    options.push("--release", String(g.release));
    if (g.oneIn(3)) options.push(g.pick(g.release > 8 ? EXTRA_OPTIONS : EXTRA_OPTIONS.slice(0, -1)));
    g.isPreview = g.release === 25 && g.oneIn(3);
    if (g.isPreview) options.push("--enable-preview");
  }
  g.tagOdds = g.pick([0, 0, 4, 12]);
  const className = `Program${seed}`;
  const header = options.length > 0 ? `// options: ${options.join(" ")}\n` : "";
  // The superclass is in another package, and has protected members.
  const body = `public class ${className} extends Vector<String> {\n${MEMBERS}${shapes(g.release)}`;
  const source = `${header}${IMPORTS}\n${indent(`${body}${breakLines(g, randomMembers(g, className, depth))}}\n`)}`;
  return { className, source, options };
}

function randomMembers(g: Generator, className: string, depth: number): string {
  const statics: Variable[] = [];
  const instance: Variable[] = ["", `${className}.this.`, `${className}.super.`].map(
    (receiver: string): Variable => ({ name: `${receiver}capacityIncrement`, type: "int", role: "field" }),
  );
  let text = "";
  for (const [type, value] of FIELDS) {
    const isStatic = g.oneIn(2);
    const name = g.fresh("f");
    text += `${g.pick(["private ", ""])}${isStatic ? "static " : ""}${type} ${name} = ${value};\n`;
    (isStatic ? statics : instance).push({ name, type, role: "field" });
  }
  const staticMethods: Method[] = [];
  const methods: Method[] = [];
  let calls = "";
  for (let i = 0; i < 4; i++) {
    const isStatic = g.oneIn(3);
    const method = { name: g.fresh("m"), parameters: g.times(0, 3, (): JavaType => g.anyType()), result: g.anyType() };
    const scope = isStatic
      ? topScope(statics, staticMethods, depth)
      : { ...topScope([...statics, ...instance], methods, depth), self: className };
    text += `${g.pick(["private ", ""])}${isStatic ? "static " : ""}${methodText(g, scope, method)}`;
    const args = method.parameters.map((type: JavaType): string => expression(g, topScope(statics, [], 0), type));
    calls += `try {\ncalls = 0;\nlog(program.${method.name}(${args.join(", ")}));\n`;
    calls += "} catch (RuntimeException e) {\nlog(e.getClass().getName());\n}\n";
    methods.push(method);
    if (isStatic) staticMethods.push(method);
  }
  const main = `${className} program = new ${className}();\nfor (int round = 0; round < 3; round++) {\n${calls}}\n`;
  return `${text}public static void main(String[] args) {\n${main}}\n`;
}

function topScope(variables: readonly Variable[], methods: readonly Method[], depth: number): Scope {
  return {
    variables,
    methods,
    classes: [],
    jumps: [],
    exit: null,
    depth,
    hasWideOperand: false,
    allowsTry: true,
    isInLambda: false,
    isInPatternSwitch: false,
    isInGuard: false,
    self: null,
  };
}

function methodText(g: Generator, outer: Scope, { name, parameters, result }: Method): string {
  let scope: Scope = { ...outer, exit: ["return", result] };
  const declared = parameters.map((type: JavaType): string => {
    const parameter = g.fresh("p");
    scope = declaring(scope, parameter, type, g.oneIn(2) ? "fixed" : "mutable");
    return `${g.tag()}${type} ${parameter}`;
  });
  const [body, after] = statements(g, scope, 5);
  // Methods call only earlier ones, but from loops: this bounds the work.
  const guard = "if (++calls > 20) throw new UnsupportedOperationException();\n";
  return `${result} ${name}(${declared.join(", ")}) {\n${guard}${body}return ${expression(g, after, result)};\n}\n`;
}

/** Ends some lines early, to exercise the line table. No literal holds a space or a parenthesis. */
function breakLines(g: Generator, text: string): string {
  const odds = g.pick([25, 25, 6, 2]);
  return text.replace(/(?<=\S) |(?<=\()|(?<=\))(?=\.)/g, (gap: string): string => (g.oneIn(odds) ? "\n" : gap));
}

function indent(text: string): string {
  let depth = 0;
  const lines = text.split("\n").map((line: string): string => {
    const level = depth - (line.startsWith("}") ? 1 : 0);
    depth += line.split("{").length - line.split("}").length;
    return line === "" ? line : "  ".repeat(level) + line;
  });
  return lines.join("\n");
}
