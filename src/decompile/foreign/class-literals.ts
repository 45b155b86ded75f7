// Before Java 5, `X.class` is a call of `Class.forName` whose result is kept in a field.

import { ConstantInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { type CodeEditor, constantIn, lineLike, memberOf } from "./editor.ts";

const LOAD: readonly Op[] = [Op.ldc, Op.invokestatic, Op.dup, Op.putstatic];
const RETHROW: readonly Op[] = [Op.new, Op.dup_x1, Op.swap, Op.invokevirtual, Op.invokespecial, Op.athrow];
/** javac's two forms, and ECJ's. */
const FORMS: readonly (readonly Op[])[] = [
  [Op.getstatic, Op.ifnonnull, ...LOAD, Op.goto, Op.getstatic],
  [Op.getstatic, Op.ifnull, Op.getstatic, Op.goto, ...LOAD],
  [Op.getstatic, Op.dup, Op.ifnonnull, Op.pop, ...LOAD, Op.goto, ...RETHROW],
];

export function isClassCache(name: string): boolean {
  return /^(?:class|array)\$/.test(name);
}

export function restoreClassLiterals(editor: CodeEditor): void {
  const { lines } = editor;
  for (let i = 0; i < lines.length; i++) {
    const cache = memberOf(lines[i])?.name ?? "";
    const form = isClassCache(cache)
      ? FORMS.find((ops: readonly Op[]): boolean => editor.matches(i, ...ops))
      : undefined;
    if (form === undefined) continue;
    const load = i + form.indexOf(Op.ldc);
    const name = constantIn(lines[load]);
    const loadsClass = /^(?:class\$|forName)$/.test(memberOf(lines[load + 1])?.name ?? "");
    if (name?.kind !== "string" || !loadsClass || memberOf(lines[load + 3])?.name !== cache) continue;
    if (!editor.isClosed(i, i + form.length)) continue;
    const literal = new ConstantInstruction({ kind: "class", value: name.value.replaceAll(".", "/") });
    editor.replace(i, i + form.length, [lineLike(lines[i], literal)]);
  }
}
