// Chooses the shortest name that means a class at a place, with the imports for it (JLS 6.4, 7.5), and names for variables.

import { memberTypesNamed } from "../../check/lookup/types.ts";
import { type ClassSymbol, Nesting } from "../../model/symbols.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import { isIdentifier } from "../../syntax/printer/lexical.ts";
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

const PRIMITIVE_NAMES: readonly string[] = ["flag", "b", "s", "c", "n", "l", "f", "d"];
const CLASS_NAMES: ReadonlyMap<string, string> = new Map([
  ["Class", "type"],
  ["String", "text"],
  ["StringBuilder", "builder"],
  ["Integer", "number"],
]);

/** `getFileName` gives `fileName`. */
export function nameFromGetter(method: string): string | null {
  const noun =
    /^(?:get|is|to|as|new|create|read|next)([A-Z]\w*)$/.exec(method)?.[1] ??
    (/^(?:size|length)$/.test(method) ? method : null);
  return noun === null ? null : decapitalized(noun);
}

function decapitalized(name: string): string | null {
  const lowered = name.replace(/^[A-Z]+(?=[A-Z][a-z]|\d|$)|^[A-Z]/, (head: string): string => head.toLowerCase());
  return isIdentifier(lowered) ? lowered : null;
}

export function nameFromType(type: Type): string {
  if (type.kind === TypeKind.Array)
    return type.element.kind <= TypeKind.Double
      ? `${type.element}s`
      : `${nameFromType(type.element).replace(/s$/, "se")}s`;
  if (type.kind <= TypeKind.Double) return PRIMITIVE_NAMES[type.kind];
  if (type.kind !== TypeKind.Class) return "value";
  const { name } = type.symbol;
  if (/(?:Exception|Error|Throwable)$/.test(name)) return "e";
  return CLASS_NAMES.get(name) ?? decapitalized(name) ?? "value";
}
