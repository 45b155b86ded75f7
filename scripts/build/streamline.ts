// Rewrites two idioms in a bundle that are slow in V8's lower tiers, where a process as short as ours spends most of
// its time. The sources stay idiomatic, and behave the same without this step.

import { type AnyNode, type ForOfStatement, parse } from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";
import { replaceDataClasses } from "./data-classes.ts";

export function streamline(source: string, sourceType: "script" | "module" = "script"): string {
  const program = parse(source, { ecmaVersion: "latest", sourceType });
  const code = new MagicString(source);
  replaceDataClasses(program, code);
  full(program, (node: AnyNode): void => {
    if (node.type === "ForOfStatement") indexLoop(node, code);
  });
  return code.toString();
}

/** An iterator costs a call and an allocation for each element, so an array is walked by index. */
function indexLoop({ start, left, right, body, await: isAsync }: ForOfStatement, code: MagicString): void {
  if (isAsync || left.type !== "VariableDeclaration") return;
  const variable = code.original.slice(left.start, left.end);
  const setup = ", $it = Array.isArray($of) ? null : $of[Symbol.iterator](), $at = 0";
  const test = "$it === null ? $at < $of.length : !($at = $it.next()).done";
  code.update(start, right.start, "for (let $of = ");
  code.update(right.end, body.start, `${setup}; ${test}; ) { ${variable} = $it === null ? $of[$at++] : $at.value; `);
  code.appendLeft(body.end, "}");
}
