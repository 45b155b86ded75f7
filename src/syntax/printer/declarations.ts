// Prints declarations and compilation units (JLS 7 to 9).

import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  type Directive,
  type Import,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  type Modifiers,
  type ModuleDeclaration,
  type PackageDeclaration,
  type TypeParameter,
  type TypeTree,
  type VariableDeclaration,
} from "../tree.ts";
import { printAnnotations, printArguments, printArrayType, printExpression } from "./expressions.ts";
import type { Printer } from "./printer.ts";
import { printBlock } from "./statements.ts";

/** In the customary order. */
const MODIFIERS: readonly (readonly [Flag, string])[] = [
  [Flag.Public, "public "],
  [Flag.Protected, "protected "],
  [Flag.Private, "private "],
  [Flag.Abstract, "abstract "],
  [Flag.Default, "default "],
  [Flag.Static, "static "],
  [Flag.Final, "final "],
  [Flag.Sealed, "sealed "],
  [Flag.NonSealed, "non-sealed "],
  [Flag.Transient, "transient "],
  [Flag.Volatile, "volatile "],
  [Flag.Synchronized, "synchronized "],
  [Flag.Native, "native "],
  [Flag.Strict, "strictfp "],
];

/** `hidden` holds the bits that mean something else on this kind of declaration. */
export function printModifiers(out: Printer, modifiers: Modifiers, hidden: number, onOwnLines: boolean): void {
  if (onOwnLines) for (const annotation of modifiers.annotations) out.lines(annotation, printExpression);
  else printAnnotations(out, modifiers.annotations);
  const flags = modifiers.flags & ~hidden;
  if (flags !== 0) for (const [flag, text] of MODIFIERS) if (flags & flag) out.write(text);
}

export function printVariableName(out: Printer, tree: VariableDeclaration): void {
  const name = (tree.symbol === null ? undefined : out.options.nameVariable?.(tree.symbol)) ?? tree.name;
  if (name === "") out.write("_");
  else out.name(name);
}

export function printDeclarator(out: Printer, tree: VariableDeclaration): void {
  printVariableName(out, tree);
  if (tree.initializer === null) return;
  out.write(" = ");
  out.depth += 3;
  out.allowBreak();
  out.depth -= 3;
  printExpression(out, tree.initializer);
}

/** Any variable but a field, without a semicolon. */
export function printVariable(out: Printer, tree: VariableDeclaration): void {
  printModifiers(out, tree.modifiers, ~Flag.Final, false);
  if (tree.modifiers.flags & Flag.Varargs) printArrayType(out, tree.typeTree, "...");
  else printExpression(out, tree.typeTree);
  out.write(" ");
  printDeclarator(out, tree);
}

function printComponent(out: Printer, tree: VariableDeclaration): void {
  printAnnotations(out, tree.modifiers.annotations);
  printArrayType(out, tree.typeTree, tree.modifiers.flags & Flag.Varargs ? "..." : "[]");
  out.write(" ");
  printVariableName(out, tree);
}

export function printTypeParameter(out: Printer, tree: TypeParameter): void {
  printAnnotations(out, tree.annotations);
  out.name(tree.name);
  if (tree.bounds.length > 0) out.write(" extends ");
  out.list(tree.bounds, printExpression, " & ");
}

function printTypeParameters(out: Printer, parameters: readonly TypeParameter[], after: string): void {
  if (parameters.length === 0) return;
  out.write("<");
  out.tightList(parameters, printTypeParameter);
  out.write(`>${after}`);
}

function printClause(out: Printer, keyword: string, types: readonly TypeTree[]): void {
  if (types.length === 0) return;
  out.write(" ");
  out.allowBreak();
  out.write(`${keyword} `);
  out.list(types, printExpression);
}

function printMethod(out: Printer, tree: MethodDeclaration): void {
  printModifiers(out, tree.modifiers, Flag.Bridge | Flag.Varargs, true);
  printTypeParameters(out, tree.typeParameters, " ");
  const isConstructor = tree.name === CONSTRUCTOR_NAME;
  if (tree.resultType !== null && !isConstructor) {
    printExpression(out, tree.resultType);
    out.write(" ");
  }
  out.name(isConstructor ? out.className : tree.name);
  if ((tree.modifiers.flags & Flag.CompactConstructor) === 0) {
    out.write("(");
    out.depth += 2;
    if (tree.parameters.length > 0) out.allowBreak();
    out.depth -= 2;
    if (tree.receiver !== null) {
      printAnnotations(out, tree.receiver.declaration.modifiers.annotations);
      printExpression(out, tree.receiver.declaration.typeTree);
      out.write(" ");
      printExpression(out, tree.receiver.name);
      if (tree.parameters.length > 0) out.write(", ");
    }
    out.list(tree.parameters, printVariable);
    out.write(")");
  }
  printClause(out, "throws", tree.thrown);
  if (tree.defaultValue !== null) printClause(out, "default", [tree.defaultValue]);
  out.write(tree.body === null ? ";" : " ");
  if (tree.body !== null) printBlock(out, tree.body);
}

export function printMember(out: Printer, tree: MemberDeclaration): void {
  if (tree.kind === Kind.VariableDeclaration) {
    printModifiers(out, tree.modifiers, 0, true);
    printExpression(out, tree.typeTree);
    out.write(" ");
    printDeclarator(out, tree);
    out.write(";");
  } else if (tree.kind === Kind.MethodDeclaration) {
    printMethod(out, tree);
  } else if (tree.kind === Kind.Initializer) {
    if (tree.isStatic) out.write("static ");
    printBlock(out, tree.body);
  } else {
    printClass(out, tree);
  }
}

function isEnumConstant(member: MemberDeclaration): member is VariableDeclaration {
  return member.kind === Kind.VariableDeclaration && (member.modifiers.flags & Flag.Enum) !== 0;
}

function printEnumConstant(out: Printer, tree: VariableDeclaration, after: string): void {
  printModifiers(out, tree.modifiers, -1, true);
  printVariableName(out, tree);
  const creation = tree.initializer;
  if (creation?.kind === Kind.New) {
    if (creation.args.length > 0) printArguments(out, creation.args);
    if (creation.body !== null) {
      out.write(" ");
      printClassBody(out, creation.body);
    }
  }
  out.write(after);
}

function printEnumConstants(out: Printer, constants: readonly VariableDeclaration[], hasMore: boolean): void {
  for (const constant of constants) {
    const after = constant !== constants.at(-1) ? "," : hasMore ? ";" : "";
    out.lines(constant, (): void => printEnumConstant(out, constant, after));
  }
  if (constants.length > 0 || !hasMore) return;
  out.write(";");
  out.newLine();
}

export function printClassBody(out: Printer, tree: ClassDeclaration): void {
  if (tree.members.length === 0 && out.options.comments?.get(tree)?.inside === undefined) {
    out.write("{}");
    return;
  }
  const outerName = out.className;
  out.className = tree.name;
  out.openBrace(tree, tree.name === "");
  const isEnum = (tree.modifiers.flags & Flag.Enum) !== 0 && tree.name !== "";
  // Attribution gives an anonymous class a constructor, which has no syntax.
  const isWritten = (member: MemberDeclaration): boolean =>
    tree.name !== "" || member.kind !== Kind.MethodDeclaration || member.name !== CONSTRUCTOR_NAME;
  const members = tree.members.filter(
    (member: MemberDeclaration): boolean => isWritten(member) && !(isEnum && isEnumConstant(member)),
  );
  if (isEnum) printEnumConstants(out, tree.members.filter(isEnumConstant), members.length > 0);
  let previous: Kind | null = isEnum ? Kind.ClassDeclaration : null;
  for (const member of members) {
    if (previous !== null && !(previous === Kind.VariableDeclaration && member.kind === previous)) out.newLine();
    out.lines(member, printMember);
    previous = member.kind;
  }
  out.closeBrace();
  out.className = outerName;
}

function classKeyword(flags: number): string {
  if (flags & Flag.Annotation) return "@interface ";
  if (flags & Flag.Interface) return "interface ";
  return flags & Flag.Enum ? "enum " : flags & Flag.Record ? "record " : "class ";
}

export function printClass(out: Printer, tree: ClassDeclaration): void {
  const flags = tree.modifiers.flags;
  const implied =
    flags & Flag.Enum ? Flag.Abstract | Flag.Final | Flag.Sealed : flags & Flag.Interface ? Flag.Abstract : 0;
  printModifiers(out, tree.modifiers, Flag.Synchronized | implied, true);
  out.write(classKeyword(flags));
  out.name(tree.name);
  printTypeParameters(out, tree.typeParameters, "");
  if (flags & Flag.Record) {
    out.write("(");
    out.list(tree.components, printComponent);
    out.write(")");
  }
  if (tree.superclass !== null) printClause(out, "extends", [tree.superclass]);
  printClause(out, flags & Flag.Interface ? "extends" : "implements", tree.interfaces);
  printClause(out, "permits", tree.permitted);
  out.write(" ");
  printClassBody(out, tree);
}

export function printImport(out: Printer, tree: Import): void {
  out.write(tree.form === "type" ? "import " : `import ${tree.form} `);
  const prefix = tree.name.kind === Kind.FieldAccess && tree.name.name === "*" ? tree.name.receiver : null;
  printExpression(out, prefix ?? tree.name);
  out.write(prefix === null ? ";" : ".*;");
}

export function printPackage(out: Printer, tree: PackageDeclaration): void {
  for (const annotation of tree.annotations) out.lines(annotation, printExpression);
  out.write("package ");
  printExpression(out, tree.name);
  out.write(";");
}

export function printDirective(out: Printer, tree: Directive): void {
  out.write(`${tree.form} ${tree.isStatic ? "static " : ""}${tree.isTransitive ? "transitive " : ""}`);
  printExpression(out, tree.name);
  printClause(out, tree.form === "provides" ? "with" : "to", tree.targets);
  out.write(";");
}

export function printModule(out: Printer, tree: ModuleDeclaration): void {
  printModifiers(out, tree.modifiers, -1, true);
  out.write(tree.isOpen ? "open module " : "module ");
  printExpression(out, tree.name);
  out.write(" ");
  out.openBrace(tree);
  for (const directive of tree.directives) out.lines(directive, printDirective);
  out.closeBrace();
}

export function printUnit(out: Printer, unit: CompilationUnit): void {
  out.commentLines(out.options.comments?.get(unit)?.before);
  let isFirst = true;
  const separate = (): void => {
    if (!isFirst) out.newLine();
    isFirst = false;
  };
  if (unit.packageDeclaration !== null) {
    separate();
    out.lines(unit.packageDeclaration, printPackage);
  }
  if (unit.imports.length > 0) separate();
  for (const declaration of unit.imports) out.lines(declaration, printImport);
  for (const declaration of unit.classes) {
    const isImplicit = (declaration.modifiers.flags & Flag.ImplicitClass) !== 0;
    for (const member of isImplicit ? declaration.members : [declaration]) {
      separate();
      out.lines(member, printMember);
    }
  }
  if (unit.moduleDeclaration === null) return;
  separate();
  out.lines(unit.moduleDeclaration, printModule);
}
