// Constructors that invoke themselves (JLS 8.8.7), and the constructors and accessors of records (JLS 8.10.3, 8.10.4).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { isSameType } from "../../model/subtyping.ts";
import type { MethodSymbol, RecordComponent, VariableSymbol } from "../../model/symbols.ts";
import {
  type ConstructorCall,
  Kind,
  type MethodDeclaration,
  type Node,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import type { Span } from "../../text/source-file.ts";
import { constructorCallIn } from "../bodies.ts";
import { isConstructorTree } from "./implicit-members.ts";
import { accessName, accessRank } from "./overriding.ts";
import type { SourceClass } from "./source-class.ts";

/** The `this(…)` or `super(…)` among the statements of a constructor's body. */
function constructorCallOf(tree: MethodDeclaration): ConstructorCall | null {
  for (const statement of tree.body?.statements ?? []) {
    const call = constructorCallIn(statement);
    if (call !== null) return call;
  }
  return null;
}

export function checkConstructorCycles({ checker, tree }: SourceClass): void {
  let calls: Map<MethodSymbol, ConstructorCall> | null = null;
  for (const member of tree.members) {
    if (!isConstructorTree(member) || member.symbol === null) continue;
    const call = constructorCallOf(member);
    if (call === null || call.isSuper) continue;
    calls ??= new Map();
    calls.set(member.symbol, call);
  }
  if (calls === null) return;
  const all = [...calls.values()];
  for (const start of calls.keys()) {
    const path = new Set<MethodSymbol>();
    let next: MethodSymbol | null = start;
    while (next !== null && !path.has(next)) {
      path.add(next);
      const call: ConstructorCall | undefined = calls.get(next);
      calls.delete(next);
      next = call?.method ?? null;
    }
    const closing = all.find((call: ConstructorCall): boolean => next !== null && call.method === next);
    if (closing !== undefined) checker.log.error(closing.namePos, "recursive.ctor.invocation");
  }
}

export function checkRecordMethod(source: SourceClass, tree: MethodDeclaration, method: MethodSymbol): void {
  const { log } = source.checker;
  if (method.flags & Flag.Canonical) {
    const report = (at: Span, fault: Fragment): void => {
      log.error(at, "invalid.canonical.constructor.in.record", "canonical", source.symbol.name, fault);
    };
    const fault = canonicalFault(source, tree, method);
    if (fault !== null) report(tree, fault);
    tree.parameters.forEach((parameter: VariableDeclaration, index: number): void => {
      const component = source.tree.components[index];
      const isSameArity = !((parameter.modifiers.flags ^ component.modifiers.flags) & Flag.Varargs);
      if (isSameArity && isSameType(parameter.typeTree.type, component.typeTree.type)) return;
      report(parameter, fragment("record.method.parameter.types"));
    });
  } else if (method.isConstructor) {
    if (constructorCallOf(tree)?.isSuper ?? true) {
      log.error(tree, "non.canonical.constructor.invoke.another.constructor", source.symbol.name);
    }
  } else {
    const component = source.symbol.components.find(({ accessor }: RecordComponent): boolean => accessor === method);
    const fault = component === undefined ? null : accessorFault(method, component);
    if (fault !== null) log.error(tree, "invalid.accessor.method.in.record", method.name, fault);
  }
}

function accessorFault({ flags, type }: MethodSymbol, component: RecordComponent): Fragment | null {
  if (!(flags & Flag.Public)) return fragment("record.method.not.public");
  if (!isSameType(type.result, component.type)) return fragment("record.method.result", component.type);
  if (type.thrown.length > 0) return fragment("record.method.throws");
  if (type.typeParameters.length > 0) return fragment("record.method.generic");
  return flags & Flag.Static ? fragment("record.method.static") : null;
}

function canonicalFault(source: SourceClass, tree: MethodDeclaration, method: MethodSymbol): Fragment | null {
  const { components, flags: classFlags } = source.symbol;
  const { flags, type, parameters } = method;
  if (accessRank(flags) < accessRank(classFlags)) return fragment("record.method.access", accessName(classFlags));
  if (constructorCallOf(tree) !== null) return fragment("record.method.invokes.constructor");
  if (type.typeParameters.length > 0) return fragment("record.method.generic");
  if (type.thrown.length > 0) return fragment("record.method.throws");
  if (parameters.some(({ name }: VariableSymbol, i: number): boolean => name !== components[i].name)) {
    return fragment("record.method.parameter.names");
  }
  const isCompact = (flags & Flag.CompactConstructor) !== 0;
  return isCompact && tree.body !== null && containsReturn(tree.body) ? fragment("record.method.returns") : null;
}

function containsReturn(node: Node): boolean {
  if (node.kind === Kind.Lambda || node.kind === Kind.ClassDeclaration) return false;
  let found = node.kind === Kind.Return;
  forEachChild(node, (child: Node): void => {
    found ||= containsReturn(child);
  });
  return found;
}
