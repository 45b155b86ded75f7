// Rewrites two idioms in a bundle that are slow in V8's lower tiers, where a process as short as ours spends most of
// its time. The sources stay idiomatic, and behave the same without this step. The build can leave each out, to measure it.

import { type AnyNode, type ForOfStatement, parse } from "acorn";
import { ancestor } from "acorn-walk";
import MagicString from "magic-string";
import { replaceDataClasses } from "./data-classes.ts";

export const REWRITES = ["loops", "literals"] as const;
export type Rewrite = (typeof REWRITES)[number];

export function streamline(
  source: string,
  sourceType: "script" | "module" = "script",
  rewrites: readonly Rewrite[] = REWRITES,
): string {
  const program = parse(source, { ecmaVersion: "latest", sourceType });
  const code = new MagicString(source);
  if (rewrites.includes("literals")) replaceDataClasses(program, code);
  if (!rewrites.includes("loops")) return code.toString();
  ancestor(program, {
    Identifier({ name }: AnyNode & { name: string }): void {
      if (/^\$(of|it|at)$/.test(name)) throw new Error(`the name ${name} is kept for rewritten loops`);
    },
    ForOfStatement(loop: ForOfStatement, _: unknown, path: AnyNode[]): void {
      let outermost = path.length - 1;
      while (path[outermost - 1].type === "LabeledStatement") outermost--;
      indexLoop(loop, path[outermost].start, code);
    },
  });
  return code.toString();
}

/**
 * An iterator costs a call and an allocation for each element, so an array is walked by index. Any other iterator is
 * closed if the loop is left early, so a generator's `finally` runs. `labelsStart` is where the loop's labels begin.
 */
function indexLoop(loop: ForOfStatement, labelsStart: number, code: MagicString): void {
  const { start, left, right, body } = loop;
  if (loop.await || left.type !== "VariableDeclaration") return;
  const labels = code.original.slice(labelsStart, start);
  const variable = code.original.slice(left.start, left.end);
  const setup = "), $at = ($it = Array.isArray($of) ? null : $of[Symbol.iterator](), 0)";
  const test = "$it === null ? $at < $of.length : !($at = $it.next()).done || ($it = null)";
  code.update(labelsStart, right.start, `{ let $it = null; try { ${labels}for (let $of = (`);
  code.update(right.end, body.start, `${setup}; ${test}; ) { ${variable} = $it === null ? $of[$at++] : $at.value; `);
  code.appendLeft(body.end, "} } finally { if ($it !== null) $it.return?.(); } }");
}
