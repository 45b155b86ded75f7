// Definitions in a library's classes, as places in their decompiled source. Loaded on first use, with the decompiler.

import { readInnerClasses } from "../../classfile/attributes.ts";
import { ClassFile } from "../../classfile/reader.ts";
import type { Finder } from "../../classpath/finder.ts";
import type { Location } from "../../compiler/library/types.ts";
import { type DecompiledFile, Decompiler } from "../../decompile/index.ts";
import { locationIn } from "../../diagnostics/format/structured.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, type Member, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import { parseUnit } from "../../syntax/parser.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  Kind,
  type MemberDeclaration,
  type TypeTree,
} from "../../syntax/tree.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import { type Grammar, quietly } from "../repair/lexemes.ts";
import { classOf } from "./definitions.ts";
import { nameAfter } from "./names.ts";
import { nameOf } from "./wording.ts";

/** The class, and all that is nested in it, anonymous classes too. */
function nestOf(finder: Finder, top: ClassSymbol): ClassFile[] {
  const names = new Set([top.binaryName]);
  const files: ClassFile[] = [];
  // The set grows while it is walked.
  for (const name of names) {
    const found = finder.definitionOf(finder.classSymbol(top.package, name));
    if (found === null || found.isSource) continue;
    const file = new ClassFile(found.file.read());
    files.push(file);
    const attribute = file.attribute("InnerClasses");
    for (const { innerClass } of attribute === undefined ? [] : readInnerClasses(attribute)) {
      const inner = file.pool.className(innerClass);
      if (inner.startsWith(`${top.binaryName}$`)) names.add(inner);
    }
  }
  return files;
}

function decompile(finder: Finder, top: ClassSymbol, path: string): SourceFile | null {
  const { host, search } = finder.setup;
  const setup = { host, classPath: [...search.classPath, ...search.modulePath], jdk: null, check: false };
  const texts: string[] = [];
  new Decompiler(nestOf(finder, top), setup).run(({ text }: DecompiledFile): void => void texts.push(text ?? ""));
  return texts[0] ? new SourceFile(path, texts[0]) : null;
}

/** The simple name of a type, with its brackets. */
function spellingOfTree(tree: TypeTree, text: string): string {
  if (tree.kind === Kind.ArrayTypeTree) return `${spellingOfTree(tree.element, text)}[]`;
  if (tree.kind === Kind.ParameterizedTypeTree) return spellingOfTree(tree.base, text);
  if (tree.kind === Kind.AnnotatedTypeTree) return spellingOfTree(tree.underlying, text);
  return tree.kind === Kind.Identifier || tree.kind === Kind.FieldAccess ? tree.name : text.slice(tree.start, tree.end);
}

function spellingOfType(type: Type): string {
  if (type.kind === TypeKind.Array) return `${spellingOfType(type.element)}[]`;
  return type.kind === TypeKind.Class ? type.symbol.name : String(type);
}

function declaresMethod(tree: MemberDeclaration, method: MethodSymbol, text: string): boolean {
  const { parameters, typeParameters } = method.type;
  if (tree.kind !== Kind.MethodDeclaration || tree.name !== method.name || tree.parameters.length !== parameters.length)
    return false;
  // `<T> f(T)` and `<T extends Comparable<T>> f(T)` are overloads.
  const haveSameBounds = tree.typeParameters.every(({ bounds }, i: number): boolean => {
    const bound = bounds.length === 0 ? "Object" : spellingOfTree(bounds[0], text);
    const declared = typeParameters[i]?.upperBound;
    return (
      declared !== undefined && (bound === spellingOfType(declared) || bound === spellingOfType(erasure(declared)))
    );
  });
  return (
    haveSameBounds &&
    tree.parameters.every(
      ({ typeTree }, i: number): boolean => spellingOfTree(typeTree, text) === spellingOfType(parameters[i]),
    )
  );
}

function treeOf(unit: CompilationUnit, cls: ClassSymbol): ClassDeclaration | undefined {
  const outer = cls.enclosingClass;
  const around = outer === null ? undefined : treeOf(unit, outer);
  const isIt = (tree: MemberDeclaration): tree is ClassDeclaration =>
    tree.kind === Kind.ClassDeclaration && tree.name === cls.name;
  return (around?.members ?? unit.classes).find(isIt) ?? around ?? unit.classes[0];
}

/** An implicit member, such as an enum's `values`, is found at its class. */
function locate(file: SourceFile, member: Member, grammar: Grammar): Location | null {
  const owner = treeOf(parseUnit(file, quietly(grammar), true), classOf(member));
  if (owner === undefined) return null;
  const isField = (tree: MemberDeclaration): boolean =>
    tree.kind === Kind.VariableDeclaration && tree.name === member.name;
  let tree: MemberDeclaration | undefined;
  if (member.kind === SymbolKind.Variable) tree = [...owner.components, ...owner.members].find(isField);
  if (member.kind === SymbolKind.Method) {
    tree = owner.members.find((candidate: MemberDeclaration): boolean => declaresMethod(candidate, member, file.text));
    if (owner.modifiers.flags & Flag.Record) tree ??= owner.components.find(isField);
  }
  return locationIn(
    file,
    tree === undefined
      ? nameAfter(file, owner.pos, owner.name, grammar)
      : nameAfter(file, tree.pos, nameOf(member), grammar),
  );
}

/** `known` holds the sources made so far, by path. That is the class file's with `.java`: `lib/a.jar!/p/A.java`. */
export function definitionInLibrary(
  { finder, grammar }: Declarations,
  member: Member,
  known: Map<string, SourceFile>,
): Location | null {
  const top = classOf(member).outermostClass;
  const found = finder.definitionOf(top);
  if (found === null || found.isSource) return null;
  const path = found.file.path.replace(/\.class$/, ".java");
  const file = known.get(path) ?? decompile(finder, top, path);
  if (file === null) return null;
  known.set(path, file);
  return locate(file, member, grammar);
}
