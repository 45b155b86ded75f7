// The shortest safe name for a class in one compilation unit (JLS 6.4, 6.5.5).

import { present } from "../lower/shared/lowering.ts";
import { Rewriter } from "../lower/shared/rewriter.ts";
import { Flag } from "../model/flags.ts";
import type { PackageSymbol } from "../model/packages.ts";
import { supertypeTable } from "../model/supertypes.ts";
import { type ClassSymbol, Nesting } from "../model/symbols.ts";
import type { VariableDeclaration } from "../syntax/tree.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  type Expression,
  Kind,
  type MemberDeclaration,
} from "../syntax/tree.ts";

/** Collects the simple names that mean something other than a top-level class somewhere in the unit. */
class NameSurvey extends Rewriter {
  readonly meanings: Map<string, Set<object>> = new Map();

  private add(name: string, meaning: object): void {
    this.meanings.set(name, (this.meanings.get(name) ?? new Set()).add(meaning));
  }

  override class(node: ClassDeclaration): void {
    const cls = present(node.symbol);
    if (cls.nesting === Nesting.Local) this.add(cls.name, cls);
    for (const owner of supertypeTable(cls).keys())
      for (const member of owner.memberClasses) this.add(member.name, member);
    for (const parameter of node.typeParameters) this.add(parameter.name, parameter);
    super.class(node);
  }

  /** A variable obscures a class of its name (JLS 6.4.2). */
  override variable(node: VariableDeclaration): void {
    this.add(node.name, node);
    super.variable(node);
  }

  override member(node: MemberDeclaration): void {
    if (node.kind === Kind.MethodDeclaration) for (const each of node.typeParameters) this.add(each.name, each);
    super.member(node);
  }
}

export class TypeNames {
  private readonly meanings: ReadonlyMap<string, Set<object>>;
  /** From a simple name to the qualified name that is imported. */
  private readonly imported: Map<string, string> = new Map();
  private readonly onDemand: string[] = ["java.lang"];
  private readonly home: PackageSymbol;
  private readonly soleClass: ClassSymbol | null;

  constructor(
    unit: CompilationUnit,
    classes: readonly ClassDeclaration[],
    private readonly isFlattened: boolean,
    private readonly showsBinaryNames: boolean,
  ) {
    const survey = new NameSurvey();
    for (const tree of classes) survey.class(tree);
    this.meanings = survey.meanings;
    this.home = present(unit.package);
    this.soleClass = unit.classes.length === 1 ? unit.classes[0].symbol : null;
    for (const { name, form } of unit.imports) {
      if (form === "module" || name.kind !== Kind.FieldAccess) continue;
      if (name.name !== "*") this.imported.set(name.name, dotted(name));
      else if (form === "type") this.onDemand.push(dotted(name.receiver));
    }
  }

  /** The name that a class is declared with. */
  declared(cls: ClassSymbol): string {
    const isRenamed = this.showsBinaryNames || (cls.isLocal && (this.isFlattened || cls.flags & Flag.Synthetic));
    return isRenamed || cls.flags & Flag.ImplicitClass
      ? cls.binaryName.slice(cls.binaryName.lastIndexOf("/") + 1)
      : cls.name;
  }

  /** Whether it keeps its own name, inside a class that has the declared one. */
  hasHolder(cls: ClassSymbol): boolean {
    return this.isFlattened && !this.showsBinaryNames && cls.isLocal && (cls.flags & Flag.Record) !== 0;
  }

  of(cls: ClassSymbol): string {
    if (this.showsBinaryNames && cls.sourceFile !== null) return this.declared(cls);
    if (cls.nesting === Nesting.Anonymous && !(cls.flags & Flag.Synthetic)) {
      if (!this.isFlattened || cls.flags & Flag.Enum)
        return this.of(present(cls.interfaces[0] ?? cls.superclass).symbol);
    }
    if (cls.isLocal) return this.hasHolder(cls) ? `${this.declared(cls)}.${cls.name}` : this.declared(cls);
    const name = this.declared(cls);
    const meanings = this.meanings.get(name);
    const isPlain = meanings === undefined || (meanings.size === 1 && meanings.has(cls));
    if (isPlain && this.imported.get(name) === cls.toString()) return name;
    const outer = cls.enclosingClass;
    if (outer !== null) return isPlain && outer === this.soleClass ? name : `${this.of(outer)}.${name}`;
    const isInScope = meanings === undefined && !this.imported.has(name) && this.findTopLevel(name) === cls;
    return isInScope || cls.package.name === "" ? name : cls.toString();
  }

  private findTopLevel(name: string): ClassSymbol | null {
    const own = this.home.findClass(name);
    if (own !== null) return own;
    const { module } = this.home;
    const found = new Set<ClassSymbol>();
    for (const container of this.onDemand) {
      const cls = module.finder.visiblePackage(module, container).findClass(name);
      if (cls !== null && cls.flags & Flag.Public) found.add(cls);
    }
    return found.size === 1 ? [...found][0] : null;
  }
}

function dotted(name: Expression): string {
  if (name.kind === Kind.FieldAccess) return `${dotted(name.receiver)}.${name.name}`;
  return name.kind === Kind.Identifier ? name.name : "";
}
