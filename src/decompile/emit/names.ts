// Chooses the shortest name that means a class at a place, with the imports for it (JLS 6.4, 7.5).

import { memberTypesNamed } from "../../check/lookup/types.ts";
import { type ClassSymbol, Nesting } from "../../model/symbols.ts";
import { type Expression, FieldAccess, Identifier, Import } from "../../syntax/tree.ts";

/** What a simple name may mean, other than a top-level class. */
export interface NameScope {
  /** The classes whose bodies are around the place, innermost last. */
  readonly classes: readonly ClassSymbol[];
  /** Whether a type variable or a local class has that name. */
  hasLocalType(name: string): boolean;
  hasVariable(name: string): boolean;
}

export function dottedName(name: string): Expression {
  const [first, ...rest] = name.split(/[./]/);
  return rest.reduce(
    (qualifier: Expression, part: string): Expression => new FieldAccess(0, qualifier, part),
    new Identifier(0, first),
  );
}

export class ClassNames {
  /** What each simple name has been used for. */
  private readonly taken: Map<string, ClassSymbol> = new Map();

  constructor(private readonly top: ClassSymbol) {
    this.taken.set(top.name, top);
  }

  get imports(): Import[] {
    const needed = [...this.taken.values()].filter(
      (cls: ClassSymbol): boolean =>
        cls.package !== this.top.package && cls.package.name !== "java.lang" && cls.package.name !== "",
    );
    const names = needed.map((cls: ClassSymbol): string => cls.binaryName.replaceAll("/", ".")).sort();
    return names.map((name: string): Import => new Import(0, "type", dottedName(name)));
  }

  /** `inExpression`: a variable of the same name would be meant instead. */
  nameOf(cls: ClassSymbol, scope: NameScope, inExpression: boolean): Expression {
    const { name } = cls;
    if (cls.isLocal) return new Identifier(0, name);
    const isHidden = scope.hasLocalType(name) || (inExpression && scope.hasVariable(name));
    let members: readonly ClassSymbol[] = [];
    for (let i = scope.classes.length - 1; i >= 0 && members.length === 0; i--)
      members = memberTypesNamed(scope.classes[i], name);
    const outer = cls.enclosingClass;
    if (outer !== null && cls.nesting === Nesting.Member) {
      const isInScope = !isHidden && members.length === 1 && members[0] === cls;
      return isInScope || outer.nesting === Nesting.Anonymous
        ? new Identifier(0, name)
        : new FieldAccess(0, this.nameOf(outer, scope, inExpression), name);
    }
    return !isHidden && members.length === 0 && this.claim(cls) ? new Identifier(0, name) : dottedName(cls.binaryName);
  }

  private claim(cls: ClassSymbol): boolean {
    const holder = this.taken.get(cls.name);
    if (holder !== undefined) return holder === cls;
    const isShadowed = cls.package !== this.top.package && this.top.package.findClass(cls.name) !== null;
    if (!isShadowed) this.taken.set(cls.name, cls);
    return !isShadowed;
  }
}
