// Phrases and errors that several checks share.

import { type Argument, fragment } from "../diagnostics/diagnostic.ts";
import type { Context } from "../model/context.ts";
import { Flag } from "../model/flags.ts";
import { methodTypeIn } from "../model/members.ts";
import { type ClassSymbol, MethodSymbol } from "../model/symbols.ts";
import type { Type } from "../model/types.ts";
import type { Span } from "../text/source-file.ts";

export function describeKind(classFlags: number): string {
  if (classFlags & Flag.Annotation) return "annotation interface";
  if (classFlags & Flag.Interface) return "interface";
  return classFlags & Flag.Enum ? "enum" : classFlags & Flag.Record ? "record" : "class";
}

export function pointAt(pos: number): Span {
  return { pos, start: pos, end: pos };
}

export function reportDuplicate(
  { log }: Context,
  at: Span,
  kind: string,
  name: Argument,
  container: Argument,
  earlier: Span | null,
): void {
  const error = log.error(at, "already.defined", kind, name, container);
  if (earlier !== null && earlier.pos >= 0) error.withRelated(pointAt(earlier.pos), fragment("first.declaration"));
}

/** Prints as `m(int) in C`. */
export function withOwner(method: MethodSymbol): Argument {
  return fragment("member.in.class", method, method.declaringClass);
}

/** Prints as `put(String)`, for `put(T)` in a class that extends `Sink<String>`. */
export function seenIn(cls: ClassSymbol, method: MethodSymbol): Argument {
  return new MethodSymbol(method.flags, method.name, methodTypeIn(cls.type, method), method.declaringClass);
}

export function reportMismatch({ log }: Context, at: Span, found: Type, wanted: Type): void {
  log.error(at, "prob.found.req", fragment("inconvertible.types", found, wanted));
}
