// The enhanced `for` statement (JLS 14.14.2).
//
//   for (int x : a) S       → for (int[] arr$ = a, len$ = arr$.length, i$ = 0; i$ < len$; ++i$) { int x = arr$[i$]; S }
//   for (String s : list) S → for (Iterator i$ = list.iterator(); i$.hasNext(); ) { String s = (String) i$.next(); S }

import { erasure } from "../../model/erasure.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { INT, isPrimitive, TypeKind } from "../../model/types.ts";
import { type Block, type Expression, For, type ForEach, NO_NODES, Operator } from "../../syntax/tree.ts";
import { newLocal, type TreeBuilder } from "../shared/builder.ts";
import { declaredMethod, methodWithoutParameters } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { closingPosition } from "../shared/queries.ts";
import { retarget } from "./jumps.ts";

export function lowerForEach(lowering: Lowering, owner: ClassSymbol, node: ForEach): For {
  const type = node.iterable.type;
  const build = lowering.build.atStart(node.iterable);
  lowering.note?.("foreach", node, { over: type.kind === TypeKind.Array ? "array" : "iterable" });
  const loop =
    type.kind === TypeKind.Class ? overIterable(build, owner, node, type.symbol) : overArray(build, owner, node);
  loop.start = node.start;
  loop.end = node.end;
  retarget(node.body, node, loop);
  return loop;
}

function overArray(build: TreeBuilder, owner: ClassSymbol, node: ForEach): For {
  const array = newLocal("arr$", node.iterable.type, owner);
  const length = newLocal("len$", INT, owner);
  const index = newLocal("i$", INT, owner);
  return new For(
    build.pos,
    [
      build.declare(array, node.iterable),
      build.declare(length, build.arrayLength(build.variable(array))),
      build.declare(index, build.int(0)),
    ],
    build.binary(Operator.Less, build.variable(index), build.variable(length), INT),
    [build.statement(build.unary(Operator.PreIncrement, build.variable(index), INT))],
    bodyWith(build, node, build.element(build.variable(array), build.variable(index))),
  );
}

function overIterable(build: TreeBuilder, owner: ClassSymbol, node: ForEach, iterable: ClassSymbol): For {
  const iteratorClass = build.known.symbol("java/util/Iterator");
  const iterator = newLocal("i$", iteratorClass.erasure, owner);
  const variableType = erasure(present(node.variable.symbol).type);
  const next = build.call(build.variable(iterator), declaredMethod(iteratorClass, "next"));
  const body = bodyWith(
    build,
    node,
    build.cast(isPrimitive(variableType) ? erasure(node.elementType) : variableType, next),
  );
  body.end = closingPosition(node.body) + 1;
  return new For(
    build.pos,
    [build.declare(iterator, build.call(node.iterable, methodWithoutParameters(iterable, "iterator")))],
    build.call(build.variable(iterator), declaredMethod(iteratorClass, "hasNext")),
    NO_NODES,
    body,
  );
}

function bodyWith(build: TreeBuilder, node: ForEach, element: Expression): Block {
  node.variable.pos = build.pos;
  node.variable.initializer = element;
  return build.block([node.variable, node.body]);
}
