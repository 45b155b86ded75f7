// The lint checks that walk the attributed bodies of a top-level class. None runs unless it can find something.

import { type ClassDeclaration, type If, Kind, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { Checker } from "../checker.ts";
import { lintExports } from "./exports.ts";
import { lintIdentityCall, lintLock } from "./identity.ts";
import { lintThisEscape } from "./this-escape.ts";
import { lintVarargsUses } from "./varargs.ts";

export function lintClass(checker: Checker, tree: ClassDeclaration): void {
  const { log, declarations } = checker;
  const file = tree.symbol?.sourceFile ?? null;
  if (file === null) return;
  const hasIdentity = log.isLintOn("identity") && declarations.identityUses.has(file);
  if (log.isLintOn("empty") || log.isLintOn("varargs") || hasIdentity) {
    walkTree(tree, (node: Node): boolean => lintNode(checker, node));
  }
  if (log.isLintOn("exports")) lintExports(checker, tree);
  if (log.isLintOn("this-escape")) lintThisEscape(checker, tree);
}

function lintNode(checker: Checker, node: Node): boolean {
  if (node.kind === Kind.If) lintEmptyIf(checker, node);
  else if (node.kind === Kind.Synchronized) lintLock(checker, node);
  else if (node.kind === Kind.MethodDeclaration) lintVarargsUses(checker, node);
  else if (node.kind === Kind.Call || node.kind === Kind.New || node.kind === Kind.ConstructorCall)
    lintIdentityCall(checker, node);
  return true;
}

function lintEmptyIf({ log }: Checker, tree: If): void {
  if (tree.whenTrue.kind === Kind.Empty && tree.whenFalse === null) log.lint("empty", tree.whenTrue, "empty.if");
}
