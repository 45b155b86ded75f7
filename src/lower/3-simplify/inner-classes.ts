// Inner, local and anonymous classes (JLS 8.1.3, 15.9.2): the enclosing instance becomes `this$0`, and each captured
// variable `x` a field `val$x`. Constructors take them as extra parameters, and use those rather than the fields.
//
//   void f(int x) { class L { int g() { return x + y; } } new L(); }
//   → void f(int x) { new A$1L(this, x); }
//     class A$1L { A$1L(A this$0, int val$x) { … }  int g() { return val$x + this$0.y; } }

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, Nesting, Role, VariableSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import {
  type ClassDeclaration,
  type Expression,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  type Statement,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { newParameter } from "../shared/builder.ts";
import { type Lowering, prependMember, present } from "../shared/lowering.ts";
import { outerInstanceClass } from "../shared/member-table.ts";
import { isInLocalClass, localOf } from "../shared/queries.ts";
import { Rewriter } from "../shared/rewriter.ts";
import { Sugar } from "../shared/sugar.ts";

const NO_VARIABLES: readonly VariableSymbol[] = [];

/** Which variables each local class captures, in the order of its constructors' extra parameters. */
export class Captures {
  private readonly cache: Map<ClassSymbol, readonly VariableSymbol[]> = new Map();

  constructor(private readonly lowering: Lowering) {}

  of(cls: ClassSymbol): readonly VariableSymbol[] {
    const tree = this.lowering.trees.get(cls);
    if (tree === undefined || !isInLocalClass(cls)) return NO_VARIABLES;
    let captured = this.cache.get(cls);
    if (captured === undefined) {
      const search = new CaptureSearch(this.cache);
      search.class(tree);
      captured = [...search.free];
      this.cache.set(cls, captured);
      // `static class Sub extends Local {}` cannot pass on what `Local` captures, nor can it make one. javac's code
      // does not verify, or passes zeros.
      if (captured.length > 0 && cls.flags & Flag.Static)
        this.lowering.context.log.error(tree, "local.cant.be.inst.static", search.lender ?? cls);
      if (captured.length > 0) this.extendConstructors(tree, captured);
    }
    return captured;
  }

  private extendConstructors(tree: ClassDeclaration, captured: readonly VariableSymbol[]): void {
    const extra = captured.map((variable: VariableSymbol): Type => erasure(variable.type));
    for (const member of tree.members) {
      if (member.kind !== Kind.MethodDeclaration || !member.symbol?.isConstructor) continue;
      this.lowering.members.appendParameters(member.symbol, extra);
    }
    this.lowering.note?.("class-captures", tree, { variables: captured.map(String) });
  }
}

class CaptureSearch extends Rewriter {
  readonly free: Set<VariableSymbol> = new Set();
  /** The last class whose constructor needed a variable. */
  lender: ClassSymbol | null = null;
  private readonly declared: Set<VariableSymbol | null> = new Set();

  constructor(private readonly known: ReadonlyMap<ClassSymbol, readonly VariableSymbol[]>) {
    super();
  }

  override variable(node: VariableDeclaration): void {
    this.declared.add(node.symbol);
    super.variable(node);
  }

  override expression(node: Expression): Expression {
    if (node.constant !== null) return node;
    const local = localOf(node);
    if (local !== null) this.add(local);
    else if (node.kind === Kind.New || node.kind === Kind.ConstructorCall) {
      // `class L { … a, b … } class M { … new L() … }`: `M` captures `b` and then `a`.
      const created = present(node.method).declaringClass;
      const needed = this.known.get(created) ?? NO_VARIABLES;
      if (needed.length > 0) this.lender = created;
      for (let i = needed.length - 1; i >= 0; i--) this.add(needed[i]);
    }
    this.operands(node);
    return node;
  }

  private add(variable: VariableSymbol): void {
    if (!this.declared.has(variable)) this.free.add(variable);
  }
}

/** The extra parameters of the constructor that is being lowered. */
export interface ConstructorScope {
  readonly outerInstance: VariableSymbol | null;
  readonly captured: ReadonlyMap<VariableSymbol, VariableSymbol>;
}

/** A class that is being lowered. */
export class ClassScope {
  readonly symbol: ClassSymbol;
  readonly outerClass: ClassSymbol | null;
  readonly outerField: VariableSymbol | null = null;
  readonly capturedFields: Map<VariableSymbol, VariableSymbol> = new Map();
  /** The one that is being lowered. */
  member: MemberDeclaration | null = null;
  inConstructor: ConstructorScope | null = null;
  private isOuterFieldUsed = false;
  /** Each is told at the end whether `this$0` is kept. */
  private readonly pendingStores: ((isKept: boolean) => void)[] = [];

  /** `captured` is null if inner classes are left as they are. */
  constructor(
    private readonly lowering: Lowering,
    readonly tree: ClassDeclaration,
    readonly parent: ClassScope | null,
    captured: readonly VariableSymbol[] | null,
  ) {
    this.symbol = present(tree.symbol);
    this.outerClass = captured === null ? null : outerInstanceClass(this.symbol);
    if (this.outerClass !== null) {
      let depth = 0;
      for (let cls = this.outerClass; cls.hasEnclosingInstance; cls = present(cls.enclosingClass)) depth++;
      this.outerField = this.newField(`this$${depth}`, this.outerClass.erasure);
    }
    for (const [index, variable] of (captured ?? NO_VARIABLES).entries()) {
      // Of captured variables with one name, the last keeps the plain name.
      const later = present(captured)
        .slice(index + 1)
        .filter(({ name }: VariableSymbol): boolean => name === variable.name);
      const field = this.newField(
        `val$${variable.name}${later.length === 0 ? "" : `$${later.length}`}`,
        erasure(variable.type),
      );
      this.capturedFields.set(variable, field);
      lowering.originals.set(field, variable);
    }
  }

  private newField(wanted: string, type: Type): VariableSymbol {
    let name = wanted;
    // A clash with a `val$x` is reported instead, as javac does.
    const mayRename = wanted.startsWith("this") || !this.lowering.undoes(Sugar.Linkage);
    while (mayRename && this.symbol.field(name) !== null) name += "$";
    return new VariableSymbol(Flag.Final | Flag.Synthetic, name, type, Role.Field, this.symbol);
  }

  /** The innermost instance, from `this` outwards, whose class `fits`. */
  instance(fits: (cls: ClassSymbol) => boolean, skipsThis = false): Expression {
    const build = this.lowering.build;
    if (!skipsThis && fits(this.symbol)) return build.this(this.symbol);
    let scope: ClassScope = this;
    let value: Expression | null = null;
    do {
      const field = present(scope.outerField);
      const parameter: VariableSymbol | null = value === null ? (scope.inConstructor?.outerInstance ?? null) : null;
      if (parameter === null) scope.isOuterFieldUsed = true;
      value = value === null ? build.variable(parameter ?? field) : build.field(value, field);
      const outerClass = scope.outerClass;
      while (scope.symbol !== outerClass) scope = present(scope.parent);
    } while (!fits(scope.symbol));
    return value;
  }

  /** The enclosing instance for a new `created` (JLS 15.9.2), or for the superclass of this class (JLS 8.8.7.1). */
  enclosingInstanceFor(created: ClassSymbol, outerClass: ClassSymbol, isSuperCall: boolean): Expression {
    if (created.isLocal || (isInLocalClass(outerClass) && this.reaches(outerClass, isSuperCall)))
      return this.instance((cls: ClassSymbol): boolean => cls === outerClass, isSuperCall);
    return this.instance((cls: ClassSymbol): boolean => isSubclass(cls, outerClass), isSuperCall);
  }

  /** Whether an instance of that very class is at hand. For a member of a local class, javac passes over subclasses. */
  private reaches(cls: ClassSymbol, skipsThis: boolean): boolean {
    let around = skipsThis ? this.outerClass : this.symbol;
    while (around !== null && around !== cls) around = outerInstanceClass(around);
    return around !== null;
  }

  /** A local variable as this class sees it: itself, or the copy that was captured. */
  local(variable: VariableSymbol): Expression {
    const build = this.lowering.build;
    const copy = this.inConstructor?.captured.get(variable) ?? this.capturedFields.get(variable);
    if (copy !== undefined || variable.declaringClass === this.symbol) return build.variable(copy ?? variable);
    for (let scope = this.parent; scope !== null; scope = scope.parent) {
      const field = scope.capturedFields.get(variable);
      if (field === undefined) continue;
      return build.field(
        this.instance((cls: ClassSymbol): boolean => cls === field.declaringClass),
        field,
      );
    }
    return build.variable(variable);
  }

  /** Adds the extra parameters. */
  enterConstructor(method: MethodDeclaration): void {
    if (this.outerField === null && this.capturedFields.size === 0) return;
    const build = this.lowering.build.at(method);
    const cls = this.symbol;
    const asParameter = (field: VariableSymbol, flag: Flag): VariableSymbol =>
      newParameter(field.name, field.type, cls, Flag.Final | flag);
    const isMandated = cls.nesting === Nesting.Anonymous || !(cls.flags & Flag.Private);
    const outerInstance = this.outerField && asParameter(this.outerField, isMandated ? Flag.Mandated : Flag.Synthetic);
    if (outerInstance !== null) outerInstance.name = outerInstance.name.replace(/\$+$/, "");
    const captured = new Map<VariableSymbol, VariableSymbol>();
    for (const [variable, field] of this.capturedFields) captured.set(variable, asParameter(field, Flag.Synthetic));
    method.parameters = [
      ...build.declareAll(outerInstance === null ? [] : [outerInstance]),
      ...method.parameters,
      ...build.declareAll([...captured.values()]),
    ];
    this.inConstructor = { outerInstance, captured };
  }

  /** Stores the extra parameters, unless another constructor of this class does that. */
  leaveConstructor(method: MethodDeclaration): void {
    const scope = this.inConstructor;
    this.inConstructor = null;
    const body = present(method.body);
    const call = body.statements.find(isSuperCall);
    if (scope === null || call === undefined) return;
    const build = this.lowering.build.at(body);
    const store = (field: VariableSymbol, value: Expression): Statement =>
      build.statement(build.assign(build.field(build.this(this.symbol), field), value));
    const stores = Array.from(
      scope.captured,
      ([variable, parameter]: [VariableSymbol, VariableSymbol]): Statement =>
        store(present(this.capturedFields.get(variable)), build.variable(parameter)),
    );
    body.statements = body.statements.toSpliced(body.statements.indexOf(call), 0, ...stores);
    const outerInstance = scope.outerInstance;
    if (outerInstance === null) return;
    this.pendingStores.push((isKept: boolean): void => {
      const given = build.at(body).variable(outerInstance);
      const isChecked = this.lowering.settings.target >= 25;
      if (!isKept && !isChecked) return;
      const value = isChecked ? build.nullChecked(given) : given;
      const statement = isKept ? store(present(this.outerField), value) : build.statement(value);
      body.statements = body.statements.toSpliced(body.statements.indexOf(call), 0, statement);
    });
  }

  /** Declares the fields. From release 19 on, a `this$0` that nothing reads is left out. */
  finish(): void {
    const { known, settings, build } = this.lowering;
    build.at(this.tree);
    for (const field of this.capturedFields.values()) prependMember(this.tree, build.declare(field, null));
    if (this.outerField === null) return;
    const isKept = this.isOuterFieldUsed || settings.target < 19 || isSubclass(this.symbol, known.serializable.symbol);
    if (isKept) prependMember(this.tree, build.declare(this.outerField, null));
    for (const store of this.pendingStores) store(isKept);
    this.lowering.note?.("outer-instance", this.tree, { field: this.outerField.name, isKept });
  }
}

export function isSuperCall(statement: Statement): boolean {
  if (statement.kind !== Kind.ExpressionStatement) return false;
  return statement.expression.kind === Kind.ConstructorCall && statement.expression.isSuper;
}
