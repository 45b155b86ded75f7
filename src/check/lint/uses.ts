// Warnings for the use of a class or member: deprecated (JLS 9.6.4.6), preview (JLS 1.5), restricted, internal, auxiliary.

import { findAnnotation } from "../../model/annotations.ts";
import type { Context } from "../../model/context.ts";
import { Flag } from "../../model/flags.ts";
import { declaringClassOf } from "../../model/members.ts";
import { type ClassSymbol, type JavaSymbol, type Member, Nesting, Role, SymbolKind } from "../../model/symbols.ts";
import type { Span } from "../../text/source-file.ts";
import { finderOf } from "../modules/index.ts";
import type { Scope } from "../scope.ts";

/** Called for every resolved name. */
export function noteUse(env: Scope, at: Span | number, symbol: JavaSymbol): void {
  if (symbol.kind === SymbolKind.Package || symbol.kind === SymbolKind.Module) return;
  const { checker } = env;
  const { flags } = symbol;
  if (flags & Flag.Deprecated) noteDeprecated(checker, at, symbol, env.cls);
  if (flags & Flag.PreviewApi) notePreview(env, at, symbol);
  if (symbol.kind === SymbolKind.Class) {
    if (symbol.package.module.name === "jdk.unsupported") noteInternal(env, at, symbol);
    if (!(flags & Flag.Public) && symbol.sourceFile !== env.unit.tree.file) noteAuxiliary(env, at, symbol);
  } else if (symbol.kind === SymbolKind.Method && symbol.declaringClass.sourceFile === null) {
    if (checker.log.isLintOn("restricted") && findAnnotation(symbol.annotations, "jdk/internal/javac/Restricted")) {
      checker.log.lint("restricted", at, "restricted.method", symbol.declaringClass, symbol);
    }
  }
}

/** A use within a deprecated declaration is dropped later, by position. */
export function noteDeprecated({ log }: Context, at: Span | number, symbol: Member, user: ClassSymbol | null): void {
  if (symbol.kind === SymbolKind.Variable && symbol.role !== Role.Field) return;
  const owner = declaringClassOf(symbol);
  if (user === null ? owner.sourceFile === log.file : owner.outermostClass === user.outermostClass) return;
  const place = owner === symbol ? owner.package : owner;
  if (symbol.flags & Flag.ForRemoval) log.lint("removal", at, "has.been.deprecated.for.removal", symbol, place);
  else log.lint("deprecation", at, "has.been.deprecated", symbol, place);
}

function notePreview(env: Scope, at: Span | number, symbol: Member): void {
  const { log, settings } = env.checker;
  if (declaringClassOf(symbol).package.module === env.unit.module || takesPartInPreviews(env)) return;
  const reflective = findAnnotation(symbol.annotations, "jdk/internal/javac/PreviewFeature")?.values.get("reflective");
  if (reflective?.kind === "constant" && reflective.value === true) {
    log.lint("preview", at, "is.preview.reflective", symbol.name);
  } else if (settings.enablePreview) {
    env.unit.tree.usesPreview = true;
    log.lint("preview", at, "is.preview", symbol.name);
  } else {
    log.error(at, "is.preview", symbol.name);
  }
}

/** The JDK's modules that java.base lets declare preview APIs may also use them. */
function takesPartInPreviews(env: Scope): boolean {
  const grant = finderOf(env.checker).table.find("java.base")?.exportOf("jdk.internal.javac");
  return grant?.targets.includes(env.unit.module.name) ?? false;
}

function noteInternal(env: Scope, at: Span | number, cls: ClassSymbol): void {
  const { checker } = env;
  if (cls.sourceFile === null && !checker.ignoresSymbolFile) checker.log.warning(at, "sun.proprietary", cls);
}

function noteAuxiliary(env: Scope, at: Span | number, cls: ClassSymbol): void {
  const { log } = env.checker;
  const file = cls.sourceFile;
  if (file === null || cls.nesting !== Nesting.TopLevel || !log.isLintOn("auxiliaryclass")) return;
  if (file.baseName === `${cls.name}.java`) return;
  log.lint("auxiliaryclass", at, "auxiliary.class.accessed.from.outside.of.its.source.file", cls, file);
}
