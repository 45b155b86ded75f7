// Renames the variables that lowering added or moved, so that no name clashes with or hides another (JLS 6.4).

import { present } from "../lower/shared/lowering.ts";
import { Rewriter } from "../lower/shared/rewriter.ts";
import { Role, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { type Expression, Kind, type MemberDeclaration, type VariableDeclaration } from "../syntax/tree.ts";
import { NO_POSITION } from "../text/source-file.ts";

class VariableSurvey extends Rewriter {
  readonly declared: Set<VariableSymbol> = new Set();
  readonly used: Set<VariableSymbol> = new Set();

  override variable(node: VariableDeclaration): void {
    const symbol = present(node.symbol);
    (symbol.role === Role.Field ? this.used : this.declared).add(symbol);
    super.variable(node);
  }

  override expression(node: Expression): Expression {
    if (node.kind === Kind.Identifier && node.symbol?.kind === SymbolKind.Variable) this.used.add(node.symbol);
    return super.expression(node);
  }
}

/** `moved` holds variables of the source that now stand in another scope. */
export function nameVariables(
  member: MemberDeclaration,
  moved: ReadonlySet<VariableSymbol>,
  names: Map<VariableSymbol, string>,
): void {
  const survey = new VariableSurvey();
  survey.member(member);
  const mayChange = (symbol: VariableSymbol): boolean =>
    survey.declared.has(symbol) && (symbol.pos === NO_POSITION || symbol.role === Role.Binding || moved.has(symbol));
  const all = [...survey.declared, ...survey.used];
  const parameters =
    member.kind === Kind.MethodDeclaration
      ? member.parameters.map((it: VariableDeclaration): VariableSymbol | null => it.symbol)
      : [];
  const taken = new Set<string>();
  for (const symbol of all) if (!mayChange(symbol)) taken.add(symbol.name);
  for (const symbol of survey.declared) {
    // `_` has no name, but a resource is now closed by one, and a lambda's parameter has become a method's.
    const isUnnamed = symbol.name === "";
    if (isUnnamed ? !survey.used.has(symbol) && !parameters.includes(symbol) : !mayChange(symbol)) continue;
    // Moved code is in each constructor, so a name that was chosen for one must hold in the next.
    const stem = (names.get(symbol) ?? (isUnnamed ? "unnamed$" : symbol.name)).replace(/^\$(\d)/, "tmp$$$1");
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = stem.endsWith("$") ? stem + count : `${stem}$${count}`;
    taken.add(name);
    names.set(symbol, name);
  }
}

export function variablesDeclaredIn(member: MemberDeclaration): ReadonlySet<VariableSymbol> {
  const survey = new VariableSurvey();
  survey.member(member);
  return survey.declared;
}
