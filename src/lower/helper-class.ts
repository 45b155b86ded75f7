// The synthetic class `Top$N`, which holds switch maps and the assertion flag of interfaces.

import { Flag } from "../model/flags.ts";
import { ClassSymbol, Nesting } from "../model/symbols.ts";
import { ClassDeclaration, NO_NODES } from "../syntax/tree.ts";
import { type Lowering, layoutOf, present } from "./lowering.ts";

export class HelperClass {
  private tree: ClassDeclaration | null = null;
  private assertions: ClassDeclaration | null = null;

  constructor(private readonly lowering: Lowering) {}

  /** For switch maps: the latest such class, or a new one at the builder's position. */
  get(): ClassDeclaration {
    return this.tree ?? this.newClass();
  }

  /** The assertion flag of interfaces always starts a class of its own. */
  forAssertions(): ClassDeclaration {
    this.assertions ??= this.newClass();
    return this.assertions;
  }

  private newClass(): ClassDeclaration {
    const { build, known, top, trees, output } = this.lowering;
    const owner = present(top.symbol);
    let number = 1;
    while (this.numbered(number) !== null) number++;
    const symbol = new ClassSymbol("", `${owner.binaryName}$${number}`, owner, owner.package);
    symbol.rawFlags = Flag.Static | Flag.Synthetic;
    symbol.rawNesting = Nesting.Anonymous;
    symbol.rawSuperclass = known.object;
    symbol.sourceFile = owner.sourceFile;
    const tree = new ClassDeclaration(build.pos, build.modifiers(symbol.flags), "", NO_NODES, null, NO_NODES, NO_NODES);
    tree.symbol = symbol;
    layoutOf(tree);
    layoutOf(top).memberClasses.push(symbol);
    trees.set(symbol, tree);
    output.push(tree);
    this.tree = tree;
    return tree;
  }

  /** The type of the extra parameter that tells an access constructor from the private one: any class `Top$1`. */
  tag(): ClassSymbol {
    for (let number = 1; ; number++) {
      const cls = this.numbered(number) ?? present(this.newClass().symbol);
      if (cls.nesting === Nesting.Anonymous) return cls;
    }
  }

  private numbered(number: number): ClassSymbol | null {
    const owner = present(this.lowering.top.symbol);
    const binaryName = `${owner.binaryName}$${number}`;
    for (const cls of this.lowering.trees.keys()) if (cls.binaryName === binaryName) return cls;
    const sibling = owner.package.classes.get(`${owner.name}$${number}`);
    return sibling?.sourceFile && sibling.nesting === Nesting.TopLevel ? sibling : null;
  }
}
