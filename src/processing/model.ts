// Answers the Java side's questions about the declarations of one round.

import { sourceOf } from "../check/declarations/source-class.ts";
import type { Module } from "../classpath/modules/module.ts";
import type { Compilation } from "../compiler/compilation.ts";
import { functionalMethodOf } from "../model/functional.ts";
import { type ClassSymbol, Part } from "../model/symbols.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import type { SourceFile } from "../text/source-file.ts";
import { type Declared, describeClass, describeMembers } from "./declarations.ts";
import { classAt, classKey, packageAt, packageKey } from "./keys.ts";
import { isPackageInfo, Namespaces } from "./namespaces.ts";
import { SourceDeclarations } from "./source-declarations.ts";
import { StoredDeclarations } from "./stored-declarations.ts";
import type { Wire } from "./wire.ts";

export class Model {
  readonly namespaces: Namespaces;

  /** Its declarations are complete. */
  constructor(readonly compilation: Compilation) {
    this.namespaces = new Namespaces(compilation);
  }

  /** The keys of what the files declare: classes, then packages, then modules. */
  rootsOf(units: readonly CompilationUnit[]): string[] {
    const classes = units.flatMap((unit: CompilationUnit): CompilationUnit["classes"] => unit.classes);
    return [
      ...classes.flatMap(({ symbol }: { symbol: ClassSymbol | null }): string | [] =>
        symbol === null ? [] : classKey(symbol),
      ),
      ...units.flatMap((unit: CompilationUnit): string | [] =>
        isPackageInfo(unit) && unit.package ? packageKey(unit.package) : [],
      ),
      ...units.flatMap((unit: CompilationUnit): string | [] => unit.moduleDeclaration?.symbol?.name ?? []),
    ];
  }

  /** For an operand: a canonical or binary name, perhaps after a module's name and a slash. */
  classNamed(operand: string): ClassSymbol | null {
    const [name, module = null] = operand.split("/").reverse();
    const [found] = this.namespaces.findClasses(module, name);
    if (found !== undefined || !name.includes("$")) return found ?? null;
    const [outermost] = this.namespaces.findClasses(module, name.slice(0, name.indexOf("$")));
    const nested = outermost && this.compilation.finder.classSymbol(outermost.package, name.replaceAll(".", "/"));
    nested?.need(Part.Outline);
    return nested === undefined || nested.isMissing ? null : nested;
  }

  sourceAt(path: string): SourceFile | null {
    for (const { file } of this.compilation.checker.declarations.units.keys()) if (file.path === path) return file;
    return null;
  }

  /** Undefined if the request is not about the model. */
  answer(request: string, first: string, second: string): Wire | undefined {
    const { finder } = this.compilation;
    const { namespaces } = this;
    switch (request) {
      case "class":
        return describeClass(classAt(finder, first), this.declared(first));
      case "members":
        return describeMembers(classAt(finder, first), this.declared(first));
      case "permitted":
        return classAt(finder, first).permitted.map(classKey);
      case "isFunctional":
        return functionalMethodOf(classAt(finder, first)) !== null;
      case "classFile":
        return this.classFileOf(first);
      case "package":
        return namespaces.describePackage(packageAt(finder, first));
      case "module":
        return namespaces.describeModule(this.moduleAt(first));
      case "modules":
        return namespaces.allModules().map((module: Module): string => module.name);
      case "content":
        return first.includes(" ")
          ? namespaces.classesIn(packageAt(finder, first)).map(classKey)
          : namespaces.packagesIn(this.moduleAt(first)).map(packageKey);
      case "findClasses":
        return namespaces.findClasses(first, second).map(classKey);
      case "findPackages":
        return namespaces.findPackages(first, second).map(packageKey);
      default:
        return undefined;
    }
  }

  private moduleAt(name: string): Module {
    const { table } = this.compilation.finder;
    return table.find(name) ?? table.unnamed;
  }

  private declared(key: string): Declared {
    const cls = classAt(this.compilation.finder, key);
    cls.need(Part.Outline);
    const source = sourceOf(cls);
    if (source === null) return new StoredDeclarations(cls, this.compilation.finder);
    // A file that a look-up found has its type annotations resolved only now.
    this.compilation.completeUnit(source.unit.tree);
    return new SourceDeclarations(source);
  }

  private classFileOf(key: string): string | null {
    const { finder } = this.compilation;
    if (!key.includes(" ")) return this.moduleAt(key).find("", "module-info", false)?.file.path ?? null;
    const cls = key.includes("/") ? classAt(finder, key) : this.namespaces.packageInfoOf(packageAt(finder, key));
    return finder.definitionOf(cls)?.file.path ?? null;
  }
}
