// The synthetic class `Top$N`, which holds switch maps and the assertion flag of interfaces.
//
//   interface I { default void f() { assert g(); } }
//   → class I$1 { static final boolean $assertionsDisabled = !I.class.desiredAssertionStatus(); }

import { Flag } from "../../model/flags.ts";
import { ClassSymbol, Nesting } from "../../model/symbols.ts";
import { ClassDeclaration, NO_NODES } from "../../syntax/tree.ts";
import { type Lowering, layoutOf, present } from "../shared/lowering.ts";

export class HelperClass {
  private tree: ClassDeclaration | null = null;
  private tagNumber = 0;
  private tagUses = 0;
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

  /** An anonymous class in dead code is not written. If it serves as the tag, an empty class takes its name. */
  finish(): void {
    const { trees, output } = this.lowering;
    if (this.tagUses === 0) return;
    const tag = present(trees.get(present(this.numbered(this.tagNumber))));
    if (output.includes(tag)) return;
    this.newClass(this.tagNumber);
    // With two access constructors, `InnerClasses` lists `A$1` twice.
    for (let use = 1; use < this.tagUses; use++) this.newSymbol(this.tagNumber);
  }

  private freeNumber(): number {
    let number = 1;
    while (this.numbered(number) !== null) number++;
    return number;
  }

  private newClass(number: number = this.freeNumber()): ClassDeclaration {
    const { build, trees, output } = this.lowering;
    const symbol = this.newSymbol(number);
    const tree = new ClassDeclaration(build.pos, build.modifiers(symbol.flags), "", NO_NODES, null, NO_NODES, NO_NODES);
    tree.symbol = symbol;
    layoutOf(tree);
    trees.set(symbol, tree);
    output.push(tree);
    this.tree = tree;
    return tree;
  }

  private newSymbol(number: number): ClassSymbol {
    const { known, top } = this.lowering;
    const owner = present(top.symbol);
    const symbol = new ClassSymbol("", `${owner.binaryName}$${number}`, owner, owner.package);
    symbol.rawFlags = Flag.Static | Flag.Synthetic;
    symbol.rawNesting = Nesting.Anonymous;
    symbol.rawSuperclass = known.object;
    symbol.sourceFile = owner.sourceFile;
    layoutOf(top).memberClasses.push(symbol);
    return symbol;
  }

  /** The type of the extra parameter that tells an access constructor from the private one: any class `Top$1`. */
  tag(): ClassSymbol {
    for (let number = 1; ; number++) {
      const cls = this.numbered(number) ?? present(this.newClass().symbol);
      if (cls.nesting !== Nesting.Anonymous) continue;
      this.tagNumber = number;
      this.tagUses++;
      return cls;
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
