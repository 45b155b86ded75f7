// The examples in rules/, and the short listings that stand under them.

import { readFileSync } from "node:fs";
import { readCode, readLineNumbers, readLocalVariables } from "../../src/classfile/attributes.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { ItemTag, readStackMap } from "../../src/classfile/stack-map.ts";
import { javapText } from "../../src/javap/class-printer.ts";
import { listFiles, PROJECT_ROOT } from "../support/files.ts";

const HELPERS = `static void f() {} static void g() {} static boolean t() { return true; } record P(Object a) {}
  @java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE) @interface A {}`;

/** Each is `# RULE`, then members of a class `Test`, then lines of `> PART: WHAT JAVAC WRITES`. */
export const RULES = listFiles(`${PROJECT_ROOT}/test/codegen/rules`, ".txt").flatMap((file) =>
  readFileSync(`${PROJECT_ROOT}/test/codegen/rules/${file}`, "utf8")
    .split(/^# /m)
    .slice(1)
    .map((text, index) => {
      const [rule, ...lines] = text.trim().split("\n");
      const members = lines.filter((line) => !line.startsWith("> ")).join("\n");
      const folder = `${file.slice(0, -4)}${index}`;
      const source = `package ${folder}; class Test { ${members} ${HELPERS} }`;
      return { rule, folder, source, observed: lines.filter((line) => line.startsWith("> ")) };
    }),
);

/** Of the method `m`, or else the constructor. `throws` is of the constructors of the anonymous classes. */
export function listing(classes: Map<string, Uint8Array>, folder: string, part: string): string {
  const bytes = classes.get(`${folder}/Test`);
  const file = new ClassFile(bytes);
  const name = (index: number) => file.pool.utf8(index);
  const method = file.methods.find(({ nameIndex }) => name(nameIndex) === "m") ?? file.methods[0];
  const code = readCode(file.attribute("Code", method.attributes));
  const table = (title: string, read) =>
    code.attributes.filter(({ nameIndex }) => name(nameIndex) === title).flatMap(read);
  const simple = (index: number) => file.pool.className(index).replace(/.*\//, "");
  const text = () =>
    javapText(bytes, { verbose: true, visibility: "private" })
      .split(/ m\(.*\n/)[1]
      .split("\n\n")[0];
  const parts = {
    code: () =>
      Array.from(
        text().matchAll(/^ +(\d+|default): ([a-z]\w*(?: +\d+)?|\d+$)(?:.*Method (\w):)?/gm),
        ([, pc, op, called]) =>
          /^\d/.test(op) ? `(${pc} → ${op})` : `${pc} ${called === undefined ? op.replace(/ +/, " ") : `${called}()`}`,
      ),
    steps: () =>
      Array.from(text().matchAll(/^ +\d+: ([a-z]\w*(?: +\d+)?)(?:.*\/\/ [a-z]+ (.*))?/gim), ([, op, operand = ""]) =>
        `${op.replace(/ +/, " ")} ${operand.replace(/:.*|"|\w+\/|Test\$/g, "")}`.trim(),
      ),
    throws: () =>
      [...classes.keys()]
        .filter((it) => /\$\d+$/.test(it))
        .sort()
        .map((it) => /\$\d+\(.*\) throws (.*);/.exec(javapText(classes.get(it), {}))?.[1] ?? "nothing")
        .map((names) => names.replace(/[\w.]+[.$]/g, "")),
    annotations: () => text().match(/[A-Z]+, offset=\d+/g),
    handlers: () =>
      code.exceptionTable.map(
        (it) => `${it.startPc}-${it.endPc} → ${it.handlerPc} ${it.catchType === 0 ? "any" : simple(it.catchType)}`,
      ),
    lines: () => table("LineNumberTable", readLineNumbers).map((it) => `${it.startPc} line ${it.line}`),
    variables: () =>
      table("LocalVariableTable", readLocalVariables).map(
        (it) => `${name(it.nameIndex)} ${it.startPc}-${it.startPc + it.length}`,
      ),
    frames: () =>
      table("StackMapTable", readStackMap).map((it) =>
        [it.offset, ...it.stack.filter(({ tag }) => tag === ItemTag.Object).map(({ operand }) => simple(operand))].join(
          " ",
        ),
      ),
  };
  return `> ${part}: ${parts[part]().join("; ") || "none"}`;
}
