// What a name in the source means, read from the attributed tree: the editor's hover.

import { constantToString } from "../../src/model/constants.ts";
import { Flag } from "../../src/model/flags.ts";
import {
  type ClassSymbol,
  type Member,
  type MethodSymbol,
  Role,
  SymbolKind,
  type VariableSymbol,
} from "../../src/model/symbols.ts";
import { type MethodType, type Type, TypeKind } from "../../src/model/types.ts";
import { type CompilationUnit, Kind, type Node } from "../../src/syntax/tree.ts";
import { walkTree } from "../../src/syntax/walk.ts";
import type { NameFacts } from "../protocol.ts";
import { placeIn } from "./builder.ts";

/** A symbol, and its type where it is used. */
interface Use {
  readonly symbol: Member;
  readonly type: Type | MethodType | null;
}

const WORD_START: RegExp = /[\p{ID_Continue}$]*$/u;
const WORD_END: RegExp = /^[\p{ID_Continue}$]*/u;
const LONGEST_NAME: number = 200;

const MODIFIERS: readonly (readonly [Flag, string])[] = [
  [Flag.Public, "public"],
  [Flag.Protected, "protected"],
  [Flag.Private, "private"],
  [Flag.Static, "static"],
  [Flag.Final, "final"],
  [Flag.Sealed, "sealed"],
  [Flag.Default, "default"],
];

const ROLES: Readonly<Record<Role, string>> = {
  [Role.Field]: "field",
  [Role.Parameter]: "parameter",
  [Role.Local]: "local variable",
  [Role.Resource]: "resource",
  [Role.CatchParameter]: "exception parameter",
  [Role.MultiCatchParameter]: "exception parameter",
  [Role.Binding]: "pattern variable",
};

function withoutPackages(text: string): string {
  return text.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, "").replace(/,(?! )/g, ", ");
}

function useAt(node: Node, word: string, start: number): Use | null {
  const use = (symbol: Member | null, type: Use["type"] = null): Use | null => symbol && { symbol, type };
  switch (node.kind) {
    case Kind.Identifier:
    case Kind.FieldAccess: {
      const { symbol } = node;
      const isMember = symbol !== null && symbol.kind !== SymbolKind.Package && symbol.kind !== SymbolKind.Module;
      return node.name === word && isMember ? use(symbol, symbol.kind === SymbolKind.Class ? null : node.type) : null;
    }
    case Kind.Call:
    case Kind.MethodReference:
      return node.name === word || (word === "new" && node.name === "<init>")
        ? use(node.method, node.methodType)
        : null;
    case Kind.New:
      return word === "new" ? use(node.method, node.methodType) : null;
    case Kind.ConstructorCall:
      return word === "this" || word === "super" ? use(node.method, node.methodType) : null;
    case Kind.This:
      return word === "this" ? use(node.symbol) : null;
    case Kind.VariableDeclaration:
      return node.pos === start || word === "var" ? use(node.symbol) : null;
    case Kind.MethodDeclaration:
      return node.pos === start ? use(node.symbol) : null;
    case Kind.ClassDeclaration:
      return node.name === word ? use(node.symbol) : null;
    default:
      return null;
  }
}

function signature(method: MethodSymbol, type: MethodType): string {
  const parameters = type.parameters.map((parameter: Type, index: number): string => {
    const isSpread = (method.flags & Flag.Varargs) !== 0 && index === type.parameters.length - 1;
    const name = method.declaringClass.sourceFile === null ? "" : (method.parameters[index]?.name ?? "");
    return `${isSpread ? String(parameter).replace(/\[\]$/, "...") : parameter} ${name}`.trimEnd();
  });
  const head = method.isConstructor ? method.declaringClass.name : `${type.result} ${method.name}`;
  return `${head}(${parameters.join(", ")})${type.thrown.length > 0 ? ` throws ${type.thrown.join(", ")}` : ""}`;
}

function classKeyword({ flags }: ClassSymbol): string {
  if (flags & Flag.Annotation) return "@interface";
  if (flags & Flag.Interface) return "interface";
  return flags & Flag.Enum ? "enum" : flags & Flag.Record ? "record" : "class";
}

function constantValue({ constant, type }: VariableSymbol): string {
  if (constant === null) return "";
  return ` = ${typeof constant === "string" ? JSON.stringify(constant) : constantToString(constant, type)}`;
}

function describe({ symbol, type }: Use): Pick<NameFacts, "declaration" | "origin" | "here"> {
  const modifiers = MODIFIERS.map(([flag, word]: readonly [Flag, string]): string =>
    symbol.flags & flag ? `${word} ` : "",
  );
  const facts = (declared: string, here: string, origin: string, value: string = ""): ReturnType<typeof describe> => ({
    declaration: modifiers.join("") + withoutPackages(declared) + value,
    origin,
    here: type === null || here === declared ? null : withoutPackages(here),
  });
  if (symbol.kind === SymbolKind.Class) return facts(`${classKeyword(symbol)} ${symbol.type}`, "", String(symbol));
  if (symbol.kind === SymbolKind.Method) {
    const origin = `${symbol.isConstructor ? "constructor" : "method"} of ${symbol.declaringClass}`;
    const here = type !== null && "parameters" in type ? type : symbol.type;
    return facts(signature(symbol, symbol.type), signature(symbol, here), origin);
  }
  const isTyped = type !== null && !("parameters" in type) && type.kind !== TypeKind.None;
  const origin = symbol.role === Role.Field ? `field of ${symbol.declaringClass}` : ROLES[symbol.role];
  return facts(
    `${symbol.type} ${symbol.name}`,
    `${isTyped ? type : symbol.type} ${symbol.name}`,
    origin,
    constantValue(symbol),
  );
}

export function describeName(unit: CompilationUnit, offset: number): NameFacts | null {
  const { text } = unit.file;
  const start = offset - (WORD_START.exec(text.slice(Math.max(0, offset - LONGEST_NAME), offset))?.[0].length ?? 0);
  const end = offset + (WORD_END.exec(text.slice(offset, offset + LONGEST_NAME))?.[0].length ?? 0);
  const uses: Use[] = [];
  walkTree(unit, (node: Node): boolean => {
    const isAround = node.start <= start && end <= node.end;
    const use = isAround && start < end ? useAt(node, text.slice(start, end), start) : null;
    if (use !== null) uses.push(use);
    return true;
  });
  const innermost = uses.at(-1);
  if (innermost === undefined) return null;
  const { symbol } = innermost;
  const source = (symbol.kind === SymbolKind.Class ? symbol : symbol.declaringClass).sourceFile;
  const declaredAt = source === null || symbol.pos < 0 ? null : placeIn(source, symbol.pos, symbol.pos);
  return { start, end, ...describe(innermost), declaredAt };
}
