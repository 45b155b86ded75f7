// A class file lists fields, methods and classes apart. Line numbers, or else the numbers of the anonymous classes
// in them, tell how the source mixed them.

import { readCode, readLineNumbers } from "../../classfile/attributes.ts";
import type { Expr } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { forEachExpression } from "../ir/walk.ts";
import type { ClassModel, MethodModel } from "./model.ts";

/** 0 stands for unknown. */
export interface Rank {
  readonly line: number;
  readonly anonymous: number;
}

export interface Ranked<T> extends Rank {
  readonly item: T;
}

function firstLine({ owner: { file }, member }: MethodModel): number {
  const code = file.attribute("Code", member.attributes);
  const table = code === undefined ? undefined : file.attribute("LineNumberTable", readCode(code).attributes);
  return table === undefined ? 0 : (readLineNumbers(table)[0]?.line ?? 0);
}

export function rankOfCode(
  method: MethodModel,
  code: { readonly statements: Stmt[]; readonly line?: number } | null,
): Rank {
  const line = code?.line ?? firstLine(method);
  const prefix = `L${method.owner.name}$`;
  let anonymous = 0;
  if (line === 0 && method.owner.nested.length > 0) {
    forEachExpression(code?.statements ?? [], (expr: Expr): void => {
      if (expr.kind === "new" && expr.type.startsWith(prefix))
        anonymous ||= Number(expr.type.slice(prefix.length, -1)) || 0;
    });
  }
  return { line, anonymous };
}

export function rankOfClass(cls: ClassModel): Rank {
  const own = cls.methods.filter((method: MethodModel): boolean => !method.isSynthetic).map(firstLine);
  return { line: own.find((line: number): boolean => line > 0) ?? Number.MAX_SAFE_INTEGER, anonymous: 0 };
}

function isKnown(rank: Rank): boolean {
  return rank.line > 0 || rank.anonymous > 0;
}

function isBefore(a: Rank, b: Rank): boolean {
  return a.line > 0 && b.line > 0 ? a.line < b.line : a.anonymous > 0 && a.anonymous < b.anonymous;
}

/** Merges two lists, each of which keeps its order. The first goes first unless the ranks say otherwise. */
export function interleave<T>(first: readonly Ranked<T>[], second: readonly Ranked<T>[]): Ranked<T>[] {
  const merged: Ranked<T>[] = [];
  let next = 0;
  for (const entry of first) {
    for (let ahead = next; isKnown(entry) && ahead < second.length; ahead++) {
      if (!isKnown(second[ahead])) continue;
      if (!isBefore(second[ahead], entry)) break;
      merged.push(...second.slice(next, ahead + 1));
      next = ahead + 1;
    }
    merged.push(entry);
  }
  return [...merged, ...second.slice(next)];
}
