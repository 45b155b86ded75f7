// Sorts out the errors that only a repair has caused: a syntax error costs its own statement, and no other.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import { isMemberDeclaration, isStatementPart, Kind, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { MISSING_NAME } from "../repair/lexemes.ts";
import type { Patch, Shadow } from "../repair/shadow.ts";

export function isDamaged({ patches }: Shadow, { start, end }: Node): boolean {
  return patches.some((patch: Patch): boolean => start <= patch.start && patch.start < end);
}

/** Expressions are not among them, nor blocks: a statement that was blanked out of a block leaves the others whole. */
function isStatementOrMember(node: Node): boolean {
  const { kind } = node;
  return (
    (isStatementPart(node) && kind !== Kind.Block) ||
    isMemberDeclaration(node) ||
    kind === Kind.Import ||
    kind === Kind.PackageDeclaration ||
    kind === Kind.Directive
  );
}

/** The innermost statement, member or block around an offset. */
function holderOf(root: Node, offset: number): Node {
  let holder = root;
  walkTree(root, (node: Node): boolean => {
    const isAround = node.start <= offset && offset < node.end;
    if (isAround && (isStatementOrMember(node) || node.kind === Kind.Block)) holder = node;
    return isAround;
  });
  return holder;
}

/** `entries` were reported about `root`, a tree of the shadow. */
export function withoutEchoes(shadow: Shadow, root: Node, entries: readonly Diagnostic[]): readonly Diagnostic[] {
  if (shadow.patches.length === 0 || entries.length === 0) return entries;
  const patches = shadow.patches.filter(({ start }: Patch): boolean => root.start <= start && start < root.end);
  const holders = patches.map(({ start }: Patch): Node => holderOf(root, start + 1));
  // `for (Map.Entry<K, ` has lost the variable that its block uses, and `run(a.` the lambda whose body the block was.
  const opened = holders.filter(
    (_: Node, i: number): boolean => patches[i].isInserted && patches[i].token === Token.LeftBrace,
  );
  const isContainer = ({ kind }: Node): boolean =>
    kind === Kind.Block || kind === Kind.ClassDeclaration || kind === Kind.CompilationUnit;
  const broken = new Set(holders.filter((node: Node): boolean => !isContainer(node)));
  return entries.filter(({ key, span, args }: Diagnostic): boolean => {
    if (span === null) return true;
    if (broken.has(holderOf(root, span.pos)) || args.join().includes(MISSING_NAME)) return false;
    const isUnresolved = key.startsWith("cant.resolve") || key === "doesnt.exist";
    if (isUnresolved && shadow.lostNames.has(String(args[key === "doesnt.exist" ? 0 : 1]))) return false;
    const isInOpened = opened.some(({ start, end }: Node): boolean => start <= span.pos && span.pos < end);
    return !(isInOpened && (isUnresolved || root.kind === Kind.CompilationUnit || /^ret|^prob|outside/.test(key)));
  });
}
