// Habits of javac that no rule of the language explains, and that need something remembered between two passes. They
// decide lines, the order of the pool and debug tables, never what a program does. Each was learnt by running javac.

import type { VariableSymbol } from "../../model/symbols.ts";
import {
  type Call,
  type ClassDeclaration,
  type Expression,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type Node,
  type SwitchExpression,
} from "../../syntax/tree.ts";

/** Those of one class. */
export class ClassQuirks {
  /** `if (Debug.ON) …` leaves no code, but `Debug` is named in the pool, ahead of all that the code needs. */
  readonly droppedConstants: Expression[] = [];
  /** `if (false) use((@A int x) -> x);` leaves no lambda, and `@A` moves to the method around it. */
  readonly droppedLambdas: { readonly member: MemberDeclaration; readonly lambda: Lambda }[] = [];
  /** `F f = () -> { F g = () -> (@A T) x; };` in a field: the inner lambda's `@A` is not written. */
  readonly unannotatedLambdas: Lambda[] = [];
  /** `int f = switch (x) { default -> { class L {} … } };` in a field: `L` gets no `EnclosingMethod`. */
  omitsEnclosingMethod = false;
}

/** Those of one top-level class. */
export class Quirks {
  /** `class A {` / `int x = 1;` / `}`: the default constructor returns on the line of the latest initializer or null check. */
  defaultReturnPosition = 0;
  /** `() -> { final int n = 1; }`: in a lambda a constant variable is stored, even without `-g`. */
  readonly storedConstants: Set<VariableSymbol> = new Set();
  /** `use(switch (text) {…})`: after a switch on a string or an enum comes the line of `switch`, not that of `}`. */
  readonly switchesEndingAtKeyword: Set<SwitchExpression> = new Set();
  /** `a -> { for (int x : a) f(x); }` twice, with `-g:none`: a length or `this` that lowering made keeps them apart. */
  readonly unshared: Set<Node> = new Set();
  private readonly classes: Map<ClassDeclaration, ClassQuirks> = new Map();
  private readonly poolCopies: Map<Call, number> = new Map();
  private latestPoolCopy = 0;

  of(tree: ClassDeclaration): ClassQuirks {
    let quirks = this.classes.get(tree);
    if (quirks === undefined) {
      quirks = new ClassQuirks();
      this.classes.set(tree, quirks);
    }
    return quirks;
  }

  /**
   * `runnable.hashCode(); runnable.hashCode();` puts two equal references in the pool. Uses with different numbers do
   * not share a constant; all others have the number 0.
   */
  newPoolCopy(): number {
    return ++this.latestPoolCopy;
  }

  setPoolCopy(call: Call, copy: number): void {
    if (copy !== 0) this.poolCopies.set(call, copy);
  }

  poolCopyOf(call: Call): number {
    return this.latestPoolCopy === 0 ? 0 : (this.poolCopies.get(call) ?? 0);
  }

  /** Code that lowering repeats uses the same constants. */
  noteCopy(original: Node, copy: Node): void {
    if (original.kind === Kind.Call && copy.kind === Kind.Call) this.setPoolCopy(copy, this.poolCopyOf(original));
  }
}
