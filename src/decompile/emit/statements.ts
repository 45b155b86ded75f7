// Writes statements as trees (JLS 14).

import { lub } from "../../model/bounds.ts";
import { capture } from "../../model/capture.ts";
import { isAssignable } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import { supertypeTable, supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { ArrayType, BOOLEAN, classType, ERROR, isReference, type Type, TypeKind } from "../../model/types.ts";
import * as Tree from "../../syntax/tree.ts";
import { negate } from "../ir/conditions.ts";
import { type Expr, isStatementExpression, typeOf, Unstructured, Variable } from "../ir/expressions.ts";
import {
  type CatchClause,
  type IfStmt,
  isTemporary,
  type JumpStmt,
  type LoopStmt,
  localStore,
  type Stmt,
  type TryStmt,
} from "../ir/statements.ts";
import { completes, isJumpedTo } from "../ir/walk.ts";
import { Typing } from "../readings.ts";
import { variableAnnotations } from "./annotations.ts";
import { classDeclaration } from "./classes.ts";
import { cast, castExpression, isSameErasure, operand } from "./conversions.ts";
import { value } from "./expressions.ts";
import { pretendedThrows, rethrown } from "./helpers.ts";
import { numberLiteral } from "./literals.ts";
import { condition, part } from "./operators.ts";
import { switchStatement } from "./switches.ts";
import { isWritable, typeTree, writable } from "./types.ts";
import { declaration, declaredType, localDeclaration, mayBeGeneric, refinedType, varTree } from "./variables.ts";
import type { Writer } from "./writer.ts";

function block(out: Writer, body: readonly Stmt[]): Tree.Block {
  return new Tree.Block(
    0,
    out.scoped((): Tree.Statement[] => statements(out, body)),
  );
}

function ifStatement(out: Writer, { value: test, body, otherwise }: IfStmt): Tree.Statement {
  if (body.length === 0 && otherwise.length > 0 && out.currentModel.isForeign)
    return new Tree.If(0, condition(out, negate(test)), block(out, otherwise), null);
  const [conditionTree, whenTrue] = [condition(out, test), block(out, body)];
  const rest = otherwise.length === 0 ? null : block(out, otherwise);
  const isChain = rest?.statements.length === 1 && rest.statements[0].kind === Tree.Kind.If;
  return new Tree.If(0, conditionTree, whenTrue, isChain ? rest.statements[0] : rest);
}

/** What an enhanced `for` goes through, such that its elements suit a variable of that type. */
function iterableFor(out: Writer, tree: Tree.Expression, variable: Type, element: Type | null): Tree.Expression {
  const erased = erasure(tree.type);
  if (erased.kind === TypeKind.Array) {
    // Boxing and widening happen to each element, never to the array.
    const isConverted = !isReference(erased.element) || !isReference(variable);
    return isConverted ? tree : cast(out, tree, new ArrayType(variable));
  }
  const wanted = isReference(variable) ? variable : (element ?? out.known.object);
  const isSimple =
    erased.kind === TypeKind.Class &&
    erased.symbol.typeParameters.length === 1 &&
    isSubtype(wanted, erasure(erased.symbol.typeParameters[0]));
  const iterable = out.known.symbol("java/lang/Iterable");
  const own = isSimple ? classType(erased.symbol, [wanted], null) : null;
  return cast(
    out,
    tree,
    own !== null && elementTypeOf(out, own) === wanted ? own : classType(iterable, [wanted], null),
  );
}

function elementTypeOf(out: Writer, type: Type): Type {
  const bound = upperBoundOf(type);
  if (bound.kind === TypeKind.Array) return bound.element;
  return type === ERROR
    ? ERROR
    : (supertypeWithClass(capture(bound), out.known.symbol("java/lang/Iterable"))?.typeArguments[0] ??
        out.known.object);
}

function enhancedFor(out: Writer, loop: LoopStmt, source: Expr, each: NonNullable<LoopStmt["each"]>): Tree.Statement {
  const { variable, owner } = each;
  let type = declaredType(out, variable);
  const erased = owner === null ? out.program.typeOf(typeOf(source)) : out.program.typeNamed(owner);
  const hint =
    owner === null ? null : classType(out.known.symbol("java/lang/Iterable"), [isReference(type) ? type : ERROR], null);
  let tree = operand(out, source, erased, mayBeGeneric(variable) ? null : hint);
  const element = elementTypeOf(out, tree.type);
  if (hint !== null && each.element !== null) out.localTypes.noteTarget(source, classType(hint.symbol, [type], null));
  if (mayBeGeneric(variable)) type = refinedType(out, type, element);
  const checked = each.element === null ? null : out.program.typeOf(each.element);
  if (!isAssignable(out.known, element, type) || out.place.typing === Typing.Raw)
    tree = iterableFor(out, tree, type, checked);
  const isWritten = isWritable(out, type);
  const name = out.declare(variable, isWritten ? type : element);
  const body = out.at({ breakable: loop, loop }, (): Tree.Block => block(out, loop.body));
  const written = isWritten ? typeTree(out, type, variableAnnotations(out, variable)) : varTree();
  return new Tree.ForEach(0, declaration(written, name, null), tree, body);
}

function loopStatement(out: Writer, loop: LoopStmt): Tree.Statement {
  const { form, value: test, initializers, updates, each } = loop;
  if (each !== null && test !== null) return enhancedFor(out, loop, test, each);
  const body = (): Tree.Block => out.at({ breakable: loop, loop }, (): Tree.Block => block(out, loop.body));
  if (form === "do" && test !== null) return new Tree.Do(0, body(), condition(out, test));
  // Only line numbers can show that a `for` without variables was no `while`.
  const isPlain = initializers.length === 0 && !out.currentModel.hasLines && !isJumpedTo(loop, "continue");
  if (
    isPlain &&
    updates.length > 0 &&
    completes(loop.body) &&
    !loop.body.some(({ kind }: Stmt): boolean => kind === "declare")
  ) {
    const head = test === null ? numberLiteral(out, BOOLEAN, 1) : condition(out, test);
    return new Tree.While(
      0,
      head,
      out.at({ breakable: loop, loop }, (): Tree.Block => block(out, [...loop.body, ...updates])),
    );
  }
  const declarations = initializers.map((it: Stmt): Tree.Statement => statement(out, it, "i"));
  const testTree = test === null ? null : condition(out, test);
  if (initializers.length + updates.length === 0)
    return new Tree.While(0, testTree ?? numberLiteral(out, BOOLEAN, 1), body());
  const bodyTree = body();
  const steps = statements(out, updates).filter(
    (it: Tree.Statement): it is Tree.ExpressionStatement => it.kind === Tree.Kind.ExpressionStatement,
  );
  if (steps.length !== updates.length) throw new Unstructured("the update of a loop is not an expression");
  return new Tree.For(0, declarations, testTree, steps, bodyTree);
}

function resource(out: Writer, opening: Stmt): Tree.VariableDeclaration | Tree.Expression {
  const store = localStore(opening);
  if (store === null) throw new Unstructured("a resource is not opened where its block starts");
  const source = store.value;
  const isExisting =
    source.kind === "this" ||
    (source.kind === "local" && source.variable.original.stores <= (source.variable.original.isParameter ? 0 : 1));
  if (isExisting && isTemporary(store.variable, 0) && out.currentModel.release > 8)
    return value(out, source, null, false);
  return localDeclaration(out, store.variable, source, null);
}

function catchClause(out: Writer, { types, variable, body }: CatchClause): Tree.Catch {
  const caught = types.map((name: string): Type => out.program.typeNamed(name));
  const trees = caught.map((type: Type): Tree.TypeTree => typeTree(out, type));
  const name = out.declare(variable, caught.length === 1 ? caught[0] : lub(out.known, caught), "e");
  return new Tree.Catch(
    0,
    declaration(trees.length === 1 ? trees[0] : new Tree.UnionTypeTree(0, trees), name, null),
    block(out, body),
  );
}

/** The JVM passes over a handler for a subclass of what an earlier one takes, and Java refuses it (JLS 11.2.3). */
function reachableClauses(out: Writer, clauses: readonly CatchClause[]): CatchClause[] {
  const taken: ClassSymbol[] = [];
  return clauses.flatMap((clause: CatchClause): CatchClause | [] => {
    const isOpen = (name: string): boolean =>
      !taken.some((it: ClassSymbol): boolean => supertypeTable(out.program.classNamed(name)).has(it));
    const types = clause.types.filter(isOpen);
    taken.push(...types.map(out.program.classNamed, out.program));
    return types.length === 0 ? [] : { ...clause, types };
  });
}

function tryStatement(out: Writer, { resources, body, catches: all, finalizer }: TryStmt): Tree.Statement {
  const catches = reachableClauses(out, all);
  const caught = catches.flatMap((clause: CatchClause): Type[] =>
    clause.types.map((name: string): Type => out.program.typeNamed(name)),
  );
  const tree = out.scoped((): Tree.Try => {
    const opened = resources.map((it: Stmt): Tree.VariableDeclaration | Tree.Expression => resource(out, it));
    return new Tree.Try(
      0,
      opened,
      out.at({ thrown: [...caught, ...out.place.thrown] }, (): Tree.Block => block(out, body)),
      [],
      null,
    );
  });
  if (out.excusesExceptions) tree.body.statements = [...pretendedThrows(out, caught), ...tree.body.statements];
  tree.catches = catches.map(
    (clause: CatchClause): Tree.Catch => out.scoped((): Tree.Catch => catchClause(out, clause)),
  );
  tree.finalizer = finalizer === null ? null : block(out, finalizer);
  return tree;
}

/** A checked exception that nothing accounts for was cast to a type variable of the `throws` clause. */
function thrownValue(out: Writer, expr: Expr): Tree.Expression {
  const { thrown } = out.place;
  const erased = out.program.typeOf(typeOf(expr));
  const variable = thrown.find((it: Type): boolean => it.kind === TypeKind.Variable && isSubtype(erased, erasure(it)));
  const hint = variable !== undefined && isSameErasure(variable, erased) ? variable : ERROR;
  const tree = expr.kind === "cast" ? castExpression(out, expr, hint, false) : value(out, expr, null, false);
  if (!isSubtype(tree.type, out.known.throwable)) return cast(out, tree, out.known.throwable);
  const isCovered =
    isUncheckedException(out.known, tree.type) || thrown.some((it: Type): boolean => isSubtype(tree.type, it));
  if (!isCovered && out.excusesExceptions) return rethrown(out, tree);
  return variable === undefined || isCovered ? tree : cast(out, tree, variable);
}

function jump(out: Writer, { kind, target }: JumpStmt): Tree.Statement {
  if (target === null) throw new Unstructured("a jump goes into the middle of a statement");
  let label: string | null = null;
  if (target !== (kind === "break" ? out.place.breakable : out.place.loop)) {
    const base = target.kind === "loop" ? "outer" : "block";
    const count = [...out.labels.values()].filter((it: string): boolean => it.startsWith(base)).length;
    label = out.labels.get(target) ?? (count === 0 ? base : `${base}${count + 1}`);
    out.labels.set(target, label);
  }
  return kind === "break" ? new Tree.Break(0, label) : new Tree.Continue(0, label);
}

function expressionStatement(out: Writer, expr: Expr): Tree.Statement {
  const tree = value(out, expr, null, false);
  if (isStatementExpression(expr) && tree.kind !== Tree.Kind.Cast) return new Tree.ExpressionStatement(0, tree);
  const type = writable(out, tree.type);
  return declaration(typeTree(out, type), out.declare(new Variable(typeOf(expr), -1), type, "unused"), tree);
}

function bareStatement(out: Writer, source: Stmt, suggestion: string | null): Tree.Statement {
  switch (source.kind) {
    case "expression":
      return expressionStatement(out, source.value);
    case "declare":
      return localDeclaration(out, source.variable, source.value, source.variable.type === "I" ? suggestion : null);
    case "if":
      return ifStatement(out, source);
    case "loop":
      return loopStatement(out, source);
    case "switch":
      return switchStatement(out, source);
    case "try":
      return tryStatement(out, source);
    case "synchronized":
      return new Tree.Synchronized(0, part(out, source.value), block(out, source.body));
    case "block":
      return block(out, source.body);
    case "assert":
      return new Tree.Assert(0, condition(out, source.value), source.detail === null ? null : part(out, source.detail));
    case "throw":
      return new Tree.Throw(0, thrownValue(out, source.value));
    case "return":
      return new Tree.Return(0, source.value === null ? null : (out.place.writeResult?.(source.value) ?? null));
    case "yield":
      return new Tree.Yield(0, out.place.writeYield?.(source.value) ?? value(out, source.value, null, false), false);
    case "break":
    case "continue":
      return jump(out, source);
    case "class": {
      const cls = out.nest.classes.get(source.name);
      if (cls === undefined) break;
      out.names.push(` ${cls.symbol.name}`);
      return classDeclaration(out, cls);
    }
  }
  throw new Unstructured("it is not as a Java compiler writes it");
}

/** Runs `write` with the typing that the method's reading gives to the statement at `at`. */
export function inStatement<T extends Tree.Node>(out: Writer, at: number, write: () => T): T {
  const { method } = out.place;
  const typing = out.reading.typing.get(at) ?? Typing.Inferred;
  const tree =
    typing === Typing.Inferred && typing === out.place.typing ? write() : out.at({ typing, statement: at }, write);
  out.origins.set(tree, { method, at });
  return tree;
}

function statement(out: Writer, source: Stmt, suggestion: string | null): Tree.Statement {
  const count = out.names.length;
  const tree = inStatement(out, source.at, (): Tree.Statement => bareStatement(out, source, suggestion));
  if (
    source.kind !== "declare" &&
    source.kind !== "class" &&
    tree.kind !== Tree.Kind.VariableDeclaration &&
    out.names.length > count
  ) {
    out.names.push(...out.names.splice(count).filter((name: string): boolean => out.lastingBindings.has(name)));
  }
  const label = out.labels.get(source);
  return label === undefined ? tree : new Tree.Labeled(0, label, tree);
}

export function statements(out: Writer, body: readonly Stmt[]): Tree.Statement[] {
  return body.map((source: Stmt): Tree.Statement => statement(out, source, null));
}
