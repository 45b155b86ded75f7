// Remarks on code that looks dead, but that the compiler keeps.

import { Flag } from "../model/flags.ts";
import { type JavaSymbol, Role, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { isPrimitive } from "../model/types.ts";
import {
  type Expression,
  Kind,
  type Loop,
  type Node,
  Operator,
  skipParentheses,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { brief } from "./sentences.ts";
import type { TreeWalk } from "./tree-walk.ts";

export function remarkOnKeptCode(walk: TreeWalk, nodes: readonly Node[]): void {
  const used = new Set<JavaSymbol | null>();
  const declarations = new Map<VariableSymbol, VariableDeclaration>();
  for (const node of nodes) {
    if (node.kind === Kind.Identifier || node.kind === Kind.FieldAccess) used.add(node.symbol);
    else if (node.kind === Kind.Call || node.kind === Kind.MethodReference) used.add(node.method);
    else if (node.kind === Kind.VariableDeclaration && node.symbol !== null) declarations.set(node.symbol, node);
  }
  for (const node of nodes) {
    switch (node.kind) {
      case Kind.If:
      case Kind.Conditional:
        remarkOnCondition(walk, node.condition, declarations);
        break;
      case Kind.While:
      case Kind.For:
      case Kind.ForEach:
        if (hasEmptyBody(node)) walk.remark("kept", node, { text: "the loop stays, though its body is empty" });
        break;
      case Kind.VariableDeclaration: {
        const isUnused =
          node.symbol?.role === Role.Local && node.initializer !== null && node.name !== "" && !used.has(node.symbol);
        if (isUnused)
          walk.remark("kept", node, { text: `${node.name} is never used, but is still computed and stored` });
        break;
      }
      case Kind.MethodDeclaration:
        if (
          node.symbol !== null &&
          node.modifiers.flags & Flag.Private &&
          !node.symbol.isConstructor &&
          !used.has(node.symbol)
        ) {
          walk.remark("kept", node, { text: `nothing here calls ${node.name}, but it stays` });
        }
        break;
    }
  }
}

function hasEmptyBody({ body }: Loop): boolean {
  return body.kind === Kind.Empty || (body.kind === Kind.Block && body.statements.length === 0);
}

/** A flag that never changes is still no constant unless it is final, primitive, and initialized by a constant. */
function remarkOnCondition(
  walk: TreeWalk,
  condition: Expression,
  declarations: ReadonlyMap<VariableSymbol, VariableDeclaration>,
): void {
  let flag = skipParentheses(condition);
  while (flag.kind === Kind.Unary && flag.operator === Operator.Not) flag = skipParentheses(flag.operand);
  if ((flag.kind !== Kind.Identifier && flag.kind !== Kind.FieldAccess) || flag.constant !== null) return;
  const variable = flag.symbol;
  if (variable?.kind !== SymbolKind.Variable) return;
  const reason = whyNotConstant(variable, declarations.get(variable)?.initializer ?? null);
  if (reason !== null)
    walk.remark("kept", flag, { text: `both branches stay: ${variable.name} is not a constant, since ${reason}` });
}

function whyNotConstant(variable: VariableSymbol, initializer: Expression | null): string | null {
  const isFinal = (variable.flags & Flag.Final) !== 0;
  const hasFixedValue = initializer !== null && initializer.constant !== null;
  if (!isFinal) {
    const looksFixed =
      variable.role === Role.Field ? variable.flags & Flag.Static : variable.flags & Flag.EffectivelyFinal;
    return hasFixedValue && looksFixed ? "it is not declared final" : null;
  }
  if (!hasFixedValue) return variable.flags & Flag.Static ? "its value is computed at run time" : null;
  return isPrimitive(variable.type) ? "it is named through an instance" : `its type is ${brief(variable.type)}`;
}
