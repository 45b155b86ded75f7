// A class may not inherit one interface both raw and with type arguments (JLS 8.1.5). `Spliterator.OfInt` is a library's,
// and stays a `Spliterator<Integer>`, so here `Base` must keep its parameter although the program is erased:
//
//     class Base<T> implements Spliterator<T> { … }
//     class Ints extends Base<Integer> implements Spliterator.OfInt { … }

import { erasure } from "../model/erasure.ts";
import { isSubclass, supertypeTable } from "../model/supertypes.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import { ArrayType, type ClassType, classType, type Type, TypeKind, WildcardType } from "../model/types.ts";
import type { SourceFile } from "../text/source-file.ts";

function directSupertypes({ superclass, interfaces }: ClassSymbol): readonly ClassType[] {
  return superclass === null ? interfaces : [superclass, ...interfaces];
}

export class KeptArguments {
  /** For each class that keeps its type parameters: the direct supertypes that keep their arguments. */
  private readonly kept: Map<ClassSymbol, Set<ClassSymbol>> = new Map();

  constructor(
    classes: readonly ClassSymbol[],
    private readonly rewritten: ReadonlySet<SourceFile>,
  ) {
    for (const cls of classes) {
      for (const fixed of supertypeTable(cls).keys()) {
        if (this.isRewritten(fixed) || fixed.isGeneric || !fixed.isInterface) continue;
        for (const [shared, type] of supertypeTable(fixed))
          if (type !== shared.erasure) this.keepRoutes(cls, shared, true);
      }
    }
  }

  has(cls: ClassSymbol): boolean {
    return this.kept.has(cls);
  }

  keeps(cls: ClassSymbol, supertype: ClassSymbol): boolean {
    return this.kept.get(cls)?.has(supertype) ?? false;
  }

  /** The type without the arguments of the classes that lose their parameters. */
  written(type: Type): Type {
    if (type.kind === TypeKind.Array) return new ArrayType(this.written(type.element));
    if (type.kind === TypeKind.Wildcard) return new WildcardType(type.variance, this.written(type.bound));
    if (type.kind !== TypeKind.Class) return type;
    if (this.isRewritten(type.symbol) && !this.has(type.symbol)) return erasure(type);
    return classType(type.symbol, type.typeArguments.map(this.written, this), null);
  }

  private isRewritten({ sourceFile }: ClassSymbol): boolean {
    return sourceFile !== null && this.rewritten.has(sourceFile);
  }

  /** `isFirst`: the class has the library's interface already, so it can do without any other that leads to `shared`. */
  private keepRoutes(cls: ClassSymbol, shared: ClassSymbol, isFirst: boolean): void {
    for (const { symbol } of directSupertypes(cls)) {
      if (!isSubclass(symbol, shared) || (isFirst && symbol === shared)) continue;
      if (symbol.isGeneric) this.kept.set(cls, (this.kept.get(cls) ?? new Set<ClassSymbol>()).add(symbol));
      if (this.isRewritten(symbol))
        this.keepRoutes(symbol, shared, isFirst && !symbol.isGeneric && this.hasFixedRoute(symbol, shared));
      if (symbol.isGeneric && this.isRewritten(symbol) && !this.has(symbol)) this.kept.set(symbol, new Set());
    }
  }

  private hasFixedRoute(cls: ClassSymbol, shared: ClassSymbol): boolean {
    return [...supertypeTable(cls).keys()].some(
      (it: ClassSymbol): boolean => !this.isRewritten(it) && !it.isGeneric && isSubclass(it, shared),
    );
  }
}
