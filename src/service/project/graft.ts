// Brings a checked tree up to a later version of its file that declares the same: offsets move, and the code is replaced.

import type { Log } from "../../diagnostics/log.ts";
import { SymbolKind } from "../../model/symbols.ts";
import { type CompilationUnit, Kind, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { Alignment } from "./alignment.ts";
import { type CodeMember, classesOf, isWritten, mayBeConstant, type Part, partsOf } from "./parts.ts";

/** `fresh` is the unchecked tree of the later version. Its bodies and initializers go into `unit`. */
export function graft(
  unit: CompilationUnit,
  parts: readonly Part[],
  fresh: CompilationUnit,
  alignment: Alignment,
  log: Log,
): void {
  // Declarators share their modifiers, and a compact constructor shares the trees of the record's header.
  const placed = new Set<object>();
  const ends: [CodeMember, number][] = [];
  for (const [index, { owner, members }] of (parts.length === 0 ? [] : partsOf(fresh)).entries()) {
    for (const [i, member] of parts[index].members.filter(isWritten).entries()) {
      const next = members[i];
      if (member.kind !== Kind.VariableDeclaration && next.kind !== Kind.VariableDeclaration && next.body !== null) {
        member.body = next.body;
        placed.add(next.body);
      } else if (member.kind === Kind.VariableDeclaration && next.kind === Kind.VariableDeclaration) {
        if (next.initializer === null || mayBeConstant(owner, next)) continue;
        member.initializer = next.initializer;
        placed.add(next.initializer);
      }
      ends.push([member, next.end]);
    }
  }
  const isNew = (thing: object): boolean => placed.size < placed.add(thing).size;
  walkTree(unit, (node: Node): boolean => {
    if (!isNew(node)) return false;
    ({ pos: node.pos, start: node.start, end: node.end } = alignment.moveSpan(node));
    if (node.kind === Kind.ConstructorCall) node.namePos = alignment.move(node.namePos);
    if (node.kind === Kind.Initializer && node.symbol !== null) node.symbol.pos = node.pos;
    if (
      (node.kind === Kind.MethodDeclaration || node.kind === Kind.VariableDeclaration) &&
      node.symbol !== null &&
      isNew(node.symbol)
    )
      node.symbol.pos = node.pos;
    return true;
  });
  for (const [member, end] of ends) member.end = end;
  for (const { symbol, pos } of classesOf(unit)) {
    if (symbol === null) continue;
    symbol.pos = pos;
    symbol.sourceFile = fresh.file;
    // Implicit members and their parameters have no tree.
    for (const member of symbol.members)
      for (const one of member.kind === SymbolKind.Method ? [member, ...member.parameters] : [member])
        if (isNew(one)) one.pos = alignment.move(one.pos);
  }
  for (const { start, end, categories } of log.takeSuppressions(unit.file)) {
    const moved = alignment.moveSpan({ pos: start, start, end });
    log.suppress(fresh.file, moved.start, moved.end, categories);
  }
  Object.assign(unit, { file: fresh.file, start: fresh.start, end: fresh.end });
}
