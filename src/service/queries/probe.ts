// Learns what holds at the cursor. A name that means nothing is put there, and a copy of that one member is attributed.
// The project's own trees and symbols stay as they are.

import { attributeFieldInitializer, attributeInitializer, attributeMethodBody } from "../../check/bodies.ts";
import { methodSymbolFor, NO_PARAMETERS } from "../../check/declarations/members.ts";
import { type SourceClass, sourceOf } from "../../check/declarations/source-class.ts";
import { fieldEnv, methodEnv } from "../../check/declarations/source-members.ts";
import { Env } from "../../check/env.ts";
import { attributeName, Meaning } from "../../check/expressions/names.ts";
import type { Scope } from "../../check/scope.ts";
import { resolveType } from "../../check/type-names.ts";
import { Flag } from "../../model/flags.ts";
import { INITIALIZER_NAME, MethodSymbol, Part, Role, VariableSymbol } from "../../model/symbols.ts";
import { TypeKind } from "../../model/types.ts";
import { parseBody, parseUnit } from "../../syntax/parser.ts";
import {
  Call,
  type ClassDeclaration,
  type CompilationUnit,
  type Expression,
  FieldAccess,
  Identifier,
  Kind,
  Literal,
  NO_NODES,
  type Node,
  Throw,
} from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import type { CodeMember } from "../project/parts.ts";
import { CURSOR_NAME, type Grammar, quietly } from "../repair/lexemes.ts";
import { mend } from "../repair/mend.ts";
import { checkSyntax } from "../repair/syntax-check.ts";

export interface Probe {
  /** The nodes around the cursor's name, from the compilation unit inwards. */
  readonly path: readonly Node[];
  readonly env: Env;
  /** The shadow that `path` is of. */
  readonly file: SourceFile;
}

const MAX_ADDED_ARGUMENTS: number = 3;

function pathTo(unit: CompilationUnit, offset: number, grammar: Grammar): Node[] {
  const path: Node[] = [unit];
  // The list grows while it is walked.
  for (const node of path) {
    if (node.kind === Kind.Block) parseBody(unit, node, quietly(grammar));
    forEachChild(node, (child: Node): void => {
      // The type of an enum constant is made up, at its name. The declarators of `int a, b;` overlap.
      const isMadeUp = child.kind === Kind.Identifier && child.name !== CURSOR_NAME;
      if (path.at(-1) === node && !isMadeUp && child.start <= offset && offset < child.end) path.push(child);
    });
  }
  return path;
}

/**
 * A lambda that is being typed seldom fits its target yet, and then its parameters would have no types. So
 * `x -> x.cursor` becomes `x -> x.cursor()`, and a block ends in `throw null;`: those fit with and without a result.
 */
function loosenLambdas(path: readonly Node[]): void {
  for (const node of path) {
    if (node.kind !== Kind.Lambda) continue;
    const { body } = node;
    if (body.kind === Kind.Block) {
      body.statements = [...body.statements, new Throw(body.end - 1, new Literal(body.end - 1, TypeKind.Null, null))];
    } else if (body === path.at(-1) && (body.kind === Kind.FieldAccess || body.kind === Kind.Identifier)) {
      node.body = new Call(
        body.end,
        body.kind === Kind.FieldAccess ? body.receiver : null,
        NO_NODES,
        body.name,
        body.pos,
        NO_NODES,
      );
    }
  }
}

/** `reduce(x -> x.` has lost the arguments after the lambda. False if no call is like that. */
function addArguments(path: readonly Node[], count: number): boolean {
  let isAdded = false;
  for (const [i, node] of path.entries()) {
    const isCall = node.kind === Kind.Call || node.kind === Kind.New || node.kind === Kind.ConstructorCall;
    if (!isCall || path[i + 1]?.kind !== Kind.Lambda || node.args.at(-1) !== path[i + 1]) continue;
    node.args = [
      ...node.args,
      ...Array.from({ length: count }, (): Expression => new Identifier(node.end, "<missing>")),
    ];
    isAdded = true;
  }
  return isAdded;
}

function attributeCopy(source: SourceClass, member: CodeMember): void {
  const cls = source.symbol;
  if (member.kind === Kind.MethodDeclaration) {
    const method = methodSymbolFor(source, member);
    method.need(Part.Header);
    method.need(Part.Annotations);
    attributeMethodBody(methodEnv(source, member, method), member);
  } else if (member.kind === Kind.Initializer) {
    const owner = new MethodSymbol(member.isStatic ? Flag.Static : 0, INITIALIZER_NAME, NO_PARAMETERS, cls);
    attributeInitializer(source.env.forMember(owner, member.isStatic), member);
  } else {
    const flags = member.modifiers.flags | (cls.isInterface ? Flag.Static : 0);
    const field = new VariableSymbol(flags, member.name, cls.erasure, Role.Field, cls);
    field.pos = member.pos;
    member.symbol = field;
    if (!(flags & Flag.Enum)) field.rawType = resolveType(fieldEnv(source, field), member.typeTree);
    attributeFieldInitializer(fieldEnv(source, field), member);
  }
}

/** Runs the checker on trees that are not the project's, and leaves no trace of them. */
function quietlyChecking(declarations: Declarations, declared: DeclaredFile, action: () => void): void {
  const { units, heldWarnings } = declarations.checker.declarations;
  const held = new Set(heldWarnings.keys());
  declared.inIsolation((): unknown => declarations.run(declared, null, action, true));
  for (const [node, warnings] of heldWarnings)
    if (!held.has(node) && warnings[0]?.file === declared.unit.file) heldWarnings.delete(node);
  const unit = units.get(declared.unit);
  if (unit !== undefined) unit.pendingTypeAnnotations = [];
}

/** A dotted name, resolved afresh: the parser may have taken `list.cursor` and a name on the next line for a declaration. */
export function resolveQualifier(
  declarations: Declarations,
  declared: DeclaredFile,
  env: Env,
  qualifier: Expression,
): Expression {
  const copyOf = (tree: Expression): Expression | null => {
    if (tree.kind === Kind.Identifier) return new Identifier(tree.pos, tree.name);
    const receiver = tree.kind === Kind.FieldAccess ? copyOf(tree.receiver) : null;
    return receiver !== null && tree.kind === Kind.FieldAccess ? new FieldAccess(tree.pos, receiver, tree.name) : null;
  };
  const copy = copyOf(qualifier);
  if (copy !== null) quietlyChecking(declarations, declared, (): unknown => attributeName(env, copy, Meaning.Anything));
  return copy ?? qualifier;
}

function hasUntypedLambda(path: readonly Node[]): boolean {
  return path.some(
    (node: Node): boolean =>
      node.kind === Kind.Lambda && node.parameters.some(({ symbol }): boolean => symbol?.type.kind === TypeKind.Error),
  );
}

/** Puts `CURSOR_NAME` and `suffix` in place of a range of the file as it was given. Null if that is no place for a name. */
export function probe(
  declarations: Declarations,
  declared: DeclaredFile,
  start: number,
  end: number,
  suffix: string = "",
): Probe | null {
  const { grammar, checker } = declarations;
  const { file, cleanBodies } = declared.document;
  declared.checkDeclarations();
  const unitEnv = checker.declarations.units.get(declared.unit)?.env;
  if (unitEnv === undefined) return null;
  const marked = new SourceFile(file.path, file.text.slice(0, start) + CURSOR_NAME + suffix + file.text.slice(end));
  const { shadow, parsed } = mend(marked, checkSyntax(marked, grammar, new Set(), cleanBodies), grammar);
  const offset = shadow.fromOriginal(start + 1) - 1;
  const attempt = (unit: CompilationUnit, addedArguments: number): Probe | null => {
    const path = pathTo(unit, offset, grammar);
    if (addedArguments > 0 && !addArguments(path, addedArguments)) return null;
    loosenLambdas(path);
    return { path, env: attributePath(declarations, declared, unitEnv, path), file: shadow.file };
  };
  const first = attempt(parsed.unit, 0);
  for (let count = 1; first !== null && hasUntypedLambda(first.path) && count <= MAX_ADDED_ARGUMENTS; count++) {
    const next = attempt(parseUnit(shadow.file, quietly(grammar), true), count);
    if (next === null) break;
    if (!hasUntypedLambda(next.path)) return next;
  }
  return first;
}

/** Gives the environment at the cursor, or else the nearest one around it. */
function attributePath(declarations: Declarations, declared: DeclaredFile, unitEnv: Env, path: readonly Node[]): Env {
  let source: SourceClass | null = null;
  let depth = 1;
  for (let node = path[depth]; node?.kind === Kind.ClassDeclaration; node = path[++depth]) {
    const { name } = node;
    const siblings: readonly Node[] = source?.tree.members ?? declared.unit.classes;
    const twin = siblings.find(
      (tree: Node): tree is ClassDeclaration => tree.kind === Kind.ClassDeclaration && tree.name === name,
    );
    if (twin?.symbol == null) return source?.env ?? unitEnv;
    source = sourceOf(twin.symbol);
  }
  const member = path[depth];
  if (source === null || member === undefined) return source?.env ?? unitEnv;
  const isCode =
    member.kind === Kind.MethodDeclaration ||
    member.kind === Kind.VariableDeclaration ||
    member.kind === Kind.Initializer;
  if (!isCode) return source.headerEnv();
  const owner = source;
  const { checker } = declarations;
  const permitted = owner.symbol.permitted;
  let env: Env | null = null;
  checker.onUnresolved = (scope: Scope, name: string): void => {
    if (name.includes(CURSOR_NAME) && scope instanceof Env) env ??= scope.copy();
  };
  try {
    quietlyChecking(declarations, declared, (): void => attributeCopy(owner, member));
  } finally {
    checker.onUnresolved = null;
    // The body of an enum constant has added its class.
    owner.symbol.rawPermitted = permitted;
  }
  return env ?? owner.env;
}
