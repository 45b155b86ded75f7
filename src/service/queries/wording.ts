// Declarations as one line of Java, and their doc comments.

import { Flag } from "../../model/flags.ts";
import {
  type ClassSymbol,
  type MethodSymbol,
  Part,
  Role,
  SymbolKind,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { type Constant, type MethodType, type Type, TypeKind, TypeVariable } from "../../model/types.ts";
import { literalText } from "../../syntax/printer/lexical.ts";
import type { DeclarationKind } from "../types.ts";
import type { Meaning } from "./names.ts";

const MODIFIERS: readonly (readonly [Flag, string])[] = [
  [Flag.Public, "public"],
  [Flag.Protected, "protected"],
  [Flag.Private, "private"],
  [Flag.Static, "static"],
  [Flag.Final, "final"],
  [Flag.Sealed, "sealed"],
  [Flag.Default, "default"],
];

/** Without packages: `Map.Entry<String, T>`. */
export function shortType(type: Type): string {
  return String(type)
    .replace(/(?<![\w$.])(?:[a-z][\w$]*\.)+(?=[A-Z$_])/g, "")
    .replace(/,(?! )/g, ", ");
}

export function classKind(flags: number): DeclarationKind {
  if (flags & Flag.Annotation) return "annotation";
  return flags & Flag.Interface ? "interface" : flags & Flag.Enum ? "enum" : flags & Flag.Record ? "record" : "class";
}

export function kindOf(meaning: Meaning): DeclarationKind {
  if (meaning instanceof TypeVariable) return "typeParameter";
  if (meaning.kind === SymbolKind.Package) return "package";
  if (meaning.kind === SymbolKind.Class) return classKind(meaning.flags);
  if (meaning.kind === SymbolKind.Method) return meaning.isConstructor ? "constructor" : "method";
  if (meaning.role === Role.Field) return meaning.flags & Flag.Enum ? "enumConstant" : "field";
  return meaning.role === Role.Parameter ? "parameter" : "variable";
}

export function nameOf(meaning: Meaning): string {
  return !(meaning instanceof TypeVariable) && meaning.kind === SymbolKind.Method && meaning.isConstructor
    ? meaning.declaringClass.name
    : meaning.name;
}

export function ownerOf(meaning: Meaning): string | null {
  if (meaning instanceof TypeVariable || meaning.kind === SymbolKind.Package) return null;
  if (meaning.kind === SymbolKind.Class)
    return meaning.isLocal ? null : String(meaning.enclosingClass ?? meaning.package.name);
  return meaning.kind === SymbolKind.Variable && meaning.role !== Role.Field ? null : String(meaning.declaringClass);
}

export function parameterLabels(method: MethodSymbol, { parameters }: MethodType): string[] {
  // A compiled method's parameters are read with its annotations.
  if (method.declaringClass.sourceFile === null) method.need(Part.Annotations);
  return parameters.map((parameter: Type, index: number): string => {
    const isSpread = (method.flags & Flag.Varargs) !== 0 && index === parameters.length - 1;
    const name = method.parameters[index]?.name ?? "";
    const type = isSpread ? shortType(parameter).replace(/\[\]$/, "...") : shortType(parameter);
    return name === "" || name === `arg${index}` ? type : `${type} ${name}`;
  });
}

function typeParameterLabel({ name, upperBound }: TypeVariable): string {
  const bound = shortType(upperBound);
  return bound === "Object" ? name : `${name} extends ${bound}`;
}

function typeParameterList(variables: readonly TypeVariable[]): string {
  return variables.length === 0 ? "" : `<${variables.map(typeParameterLabel).join(", ")}>`;
}

export function methodLabel(method: MethodSymbol, type: MethodType): string {
  const head = [
    typeParameterList(type.typeParameters),
    method.isConstructor ? "" : shortType(type.result),
    nameOf(method),
  ];
  const thrown = type.thrown.length > 0 ? ` throws ${type.thrown.map(shortType).join(", ")}` : "";
  return `${head.filter(Boolean).join(" ")}(${parameterLabels(method, type).join(", ")})${thrown}`;
}

function classLabel(cls: ClassSymbol): string {
  const kind = classKind(cls.flags);
  return `${kind === "annotation" ? "@interface" : kind} ${cls.name}${typeParameterList(cls.typeParameters)}`;
}

export function valueLabel(constant: Constant | null, type: Type): string {
  return constant === null ? "" : ` = ${literalText(type.kind, constant)}`;
}

/** Without modifiers. `type` replaces the declared one. */
export function labelOf(meaning: Meaning, type: Type | MethodType | null = null): string {
  if (meaning instanceof TypeVariable) return typeParameterLabel(meaning);
  if (meaning.kind === SymbolKind.Package) return `package ${meaning.name}`;
  if (meaning.kind === SymbolKind.Class) return classLabel(meaning);
  if (meaning.kind === SymbolKind.Method)
    return methodLabel(meaning, type !== null && "parameters" in type ? type : meaning.type);
  return `${shortType(variableType(meaning, type))} ${meaning.name}`;
}

export function variableType(variable: VariableSymbol, type: Type | MethodType | null): Type {
  return type === null || "parameters" in type || type.kind === TypeKind.None || type.kind === TypeKind.Error
    ? variable.type
    : type;
}

export function declarationOf(meaning: Meaning): string {
  if (meaning instanceof TypeVariable || meaning.kind === SymbolKind.Package) return labelOf(meaning);
  const modifiers = MODIFIERS.map(([flag, word]: readonly [Flag, string]): string =>
    meaning.flags & flag ? `${word} ` : "",
  );
  return (
    modifiers.join("") +
    labelOf(meaning) +
    (meaning.kind === SymbolKind.Variable ? valueLabel(meaning.constant, meaning.type) : "")
  );
}

/** The doc comment that ends just before `start`, without its marks. */
export function docCommentBefore(text: string, start: number): string | null {
  let end = start;
  while (end > 0 && /\s/.test(text[end - 1])) end--;
  if (text.endsWith("*/", end)) {
    const open = text.lastIndexOf("/**", end - "/***/".length);
    if (open < 0 || text.indexOf("*/", open + 2) !== end - 2) return null;
    return text
      .slice(open + "/**".length, end - 2)
      .replace(/^[ \t]*\*+ ?/gm, "")
      .trim();
  }
  const lines: string[] = [];
  while (end > 0) {
    const lineStart = text.lastIndexOf("\n", end - 1) + 1;
    const line = /^\s*\/\/\/ ?(.*)/.exec(text.slice(lineStart, end));
    if (line === null) break;
    lines.unshift(line[1]);
    end = lineStart - 1;
  }
  return lines.length === 0 ? null : lines.join("\n").trim();
}
