// The methods or constructors that the call around a position may mean.

import { captureBound, denotesType } from "../../check/expressions/names.ts";
import { isMemberAccessible } from "../../check/lookup/access.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { CONSTRUCTOR_NAME, MethodSymbol } from "../../model/symbols.ts";
import { isReference, type MethodType, type Type, TypeKind } from "../../model/types.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import { type Call, type ConstructorCall, Kind, type New, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import { type Grammar, type Lexeme, lexemesOf } from "../repair/lexemes.ts";
import type { Signature, Signatures } from "../types.ts";
import { documentationOf } from "./definitions.ts";
import { isStaticOrClass, membersOf, type Offer, offersInScope } from "./members.ts";
import { attributedAround } from "./names.ts";
import { type Probe, probe } from "./probe.ts";
import { methodLabel, parameterLabels } from "./wording.ts";

type Invoking = Call | New | ConstructorCall;

function isInvoking(node: Node | undefined): node is Invoking {
  return (
    node?.kind === Kind.Call || node?.kind === Kind.New || (node?.kind === Kind.ConstructorCall && !node.isImplicit)
  );
}

/** The parentheses of the call and the commas between its arguments. */
function separatorsOf(declared: DeclaredFile, call: Invoking, grammar: Grammar): Lexeme[] {
  const { file } = declared.unit;
  const bounds = [
    call.kind === Kind.New ? call.typeTree.end : call.pos,
    ...call.args.flatMap(({ start, end }: Node): number[] => [start, end]),
  ];
  const separators: Lexeme[] = [];
  for (let i = 0; i < bounds.length; i += 2) {
    for (const lexeme of lexemesOf(file, grammar, bounds[i], bounds[i + 1] ?? call.end)) {
      if (lexeme.token === Token.LeftBrace) return separators;
      separators.push(lexeme);
    }
  }
  return separators;
}

function constructorsOf({ env }: Probe, site: Type | null | undefined, viaSuper: boolean): Offer[] {
  if (site?.kind !== TypeKind.Class) return [];
  // A raw name, or one with a diamond, shows the constructors as they are declared.
  const shown = site.typeArguments.length === 0 ? site.symbol.type : site;
  return site.symbol
    .methodsNamed(CONSTRUCTOR_NAME)
    .filter((method: MethodSymbol): boolean => isMemberAccessible(env, site, method, viaSuper))
    .map((method: MethodSymbol): Offer => ({ meaning: method, type: methodTypeIn(shown, method) }));
}

function candidatesFor(declarations: Declarations, declared: DeclaredFile, at: Probe, call: Invoking): Offer[] {
  const { env } = at;
  if (call.kind === Kind.New) return constructorsOf(at, call.typeTree.type, call.body !== null);
  if (call.kind === Kind.ConstructorCall)
    return constructorsOf(at, call.isSuper ? env.cls?.superclass : env.cls?.type, true);
  const isNamed = (name: string): boolean => name === call.name;
  const { receiver } = call;
  const unit = declarations.checker.declarations.units.get(declared.unit);
  if (receiver === null) return unit === undefined ? [] : offersInScope(env, unit, isNamed);
  if (!isReference(receiver.type) || receiver.type.kind === TypeKind.Null) return [];
  const members = membersOf(env, captureBound(receiver.type), receiver.kind === Kind.Super, isNamed);
  return denotesType(receiver) ? members.filter(isStaticOrClass) : members;
}

/** `offset` is in the file as it was given. */
export function signaturesAt(declarations: Declarations, declared: DeclaredFile, offset: number): Signatures | null {
  const { shadow } = declared.document;
  let found = null as { readonly call: Invoking; readonly open: number; readonly argument: number } | null;
  const position = shadow.fromOriginal(offset);
  // A repair closes the call right after its last token, but the cursor may stand after some spaces.
  let end = offset;
  while (end > 0 && /[ \t]/.test(declared.document.file.text[end - 1])) end--;
  const at = Math.min(position, shadow.fromOriginal(end));
  walkTree(attributedAround(declared, at), (node: Node): boolean => {
    if (at < node.start || at > node.end) return false;
    if (node.kind === Kind.Block) found = null;
    const separators = isInvoking(node) ? separatorsOf(declared, node, declarations.grammar) : [];
    const passed = separators.filter((lexeme: Lexeme): boolean => lexeme.end <= at);
    if (
      isInvoking(node) &&
      separators[0]?.token === Token.LeftParen &&
      passed.length > 0 &&
      passed.length < separators.length
    )
      found = { call: node, open: shadow.toOriginal(separators[0].end), argument: passed.length - 1 };
    return true;
  });
  if (found === null) return null;
  const { call, open, argument } = found;
  const probed = probe(declarations, declared, open, open, call.args.length > 0 ? "," : "");
  const copy = probed?.path.at(-2);
  if (probed === null || !isInvoking(copy)) return null;
  const methods = candidatesFor(declarations, declared, probed, copy).flatMap(
    ({ meaning, type }: Offer): [MethodSymbol, MethodType][] =>
      meaning instanceof MethodSymbol ? [[meaning, type !== null && "parameters" in type ? type : meaning.type]] : [],
  );
  if (methods.length === 0) return null;
  const chosen = methods.findIndex(([method]): boolean => method === call.method && takes(method, argument));
  const signatures = methods.map(
    ([method, type]): Signature => ({
      label: methodLabel(method, type),
      parameters: parameterLabels(method, type),
      documentation: documentationOf(method),
    }),
  );
  const activeSignature =
    chosen >= 0
      ? chosen
      : Math.max(
          methods.findIndex(([method]): boolean => takes(method, argument)),
          0,
        );
  const [active] = methods[activeSignature];
  const activeParameter =
    active.flags & Flag.Varargs ? Math.min(argument, active.type.parameters.length - 1) : argument;
  return { signatures, activeSignature, activeParameter };
}

function takes({ flags, type }: MethodSymbol, argument: number): boolean {
  return argument < Math.max(type.parameters.length, 1) || (flags & Flag.Varargs) !== 0;
}
