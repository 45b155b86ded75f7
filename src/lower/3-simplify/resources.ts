// The `try`-with-resources statement (JLS 14.20.3). javac's shape is shorter than the specification's:
//
//   { R r = …; try { body } catch (Throwable t) { try { r.close(); } catch (Throwable x) { t.addSuppressed(x); }
//     throw t; } finally-for-the-body-only { r.close(); } }

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSubtype } from "../../model/subtyping.ts";
import type { ClassSymbol, VariableSymbol } from "../../model/symbols.ts";
import { TypeKind } from "../../model/types.ts";
import { type Block, Kind, NO_NODES, type Statement, skipParentheses, type Try } from "../../syntax/tree.ts";
import { newLocal, type TreeBuilder } from "../shared/builder.ts";
import { declaredMethod, mergesThrows, methodWithoutParameters } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";

/** `taken` holds the names of the temporaries of the statements around this one, and gets its own. */
export function lowerResources(lowering: Lowering, owner: ClassSymbol, node: Try, taken: string[]): Statement {
  lowering.note?.("resources", node, { count: node.resources.length });
  const block = guardedBlock(lowering.build, owner, node, taken, 0);
  if (node.catches.length === 0 && node.finalizer === null) return block;
  node.resources = NO_NODES;
  node.body = block;
  return node;
}

function guardedBlock(build: TreeBuilder, owner: ClassSymbol, node: Try, taken: string[], depth: number): Block {
  if (depth === node.resources.length) return node.body;
  const resource = node.resources[depth];
  build.atStart(node);
  const declaration =
    resource.kind === Kind.VariableDeclaration
      ? resource
      : build.declare(newLocal(newName(taken, depth), resource.type, owner, Flag.Synthetic | Flag.Final), resource);
  const variable = present(declaration.symbol);
  const mayBeNull = skipParentheses(present(declaration.initializer)).kind !== Kind.New;
  const ifOpen = (statement: Statement): Statement =>
    mayBeNull ? build.if(build.isNotNull(build.variable(variable)), statement) : statement;

  // javac places a closing that needs a cast at the `try`, and any other at the closing brace.
  if (isSubtype(erasure(variable.type), build.known.type("java/lang/AutoCloseable")))
    build.at(node.body, node.body.end - 1);
  const finalizer = build.block([ifOpen(close(build, variable))]);

  build.atStart(node);
  const throwable = build.known.throwable;
  const primary = newLocal("t$", throwable, owner, Flag.Synthetic | Flag.Final);
  const secondary = newLocal("x2", throwable, owner);
  const addSuppressed = declaredMethod(throwable.symbol, "addSuppressed");
  const suppress = build.statement(build.call(build.variable(primary), addSuppressed, [build.variable(secondary)]));
  const closeQuietly = build.try(build.block([close(build, variable)]), build.catch(secondary, [suppress]));
  const handler = build.catch(primary, [ifOpen(closeQuietly), build.throw(build.variable(primary))]);

  const guarded = build.try(guardedBlock(build, owner, node, taken, depth + 1), handler, finalizer);
  guarded.isFinallyForBodyOnly = true;
  return build.block([declaration, guarded]);
}

function newName(taken: string[], depth: number): string {
  let name = `twrVar${depth}$`;
  while (taken.includes(name)) name += "$";
  taken.push(name);
  return name;
}

function close(build: TreeBuilder, variable: VariableSymbol): Statement {
  const closeable = build.known.type("java/lang/AutoCloseable");
  const type = erasure(variable.type);
  const site = type.kind === TypeKind.Class && isSubtype(type, closeable) ? type : closeable;
  const receiver = site === type ? build.variable(variable) : build.cast(site, build.variable(variable));
  const method = methodWithoutParameters(site.symbol, "close");
  const call = build.call(receiver, method);
  call.hasMergedThrows = mergesThrows(site.symbol, method);
  return build.statement(call);
}
