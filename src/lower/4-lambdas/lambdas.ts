// Lambda expressions and method references (JLS 15.27.4, 15.13.3): the body becomes a private method that takes the
// captured variables first, and the expression an `invokedynamic` that gives those to `LambdaMetafactory`.
//
//   void f(int n) { IntSupplier s = () -> n + 1; }
//   → void f(int n) { IntSupplier s = invokedynamic getAsInt[lambda$f$0](n); }
//     private static int lambda$f$0(int n) { return n + 1; }

import { eraseAll, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, MethodSymbol, Role, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { MethodType, NO_TYPES, type Type } from "../../model/types.ts";
import type { DynamicCall } from "../../syntax/lowered.ts";
import {
  type Block,
  type Case,
  type ClassDeclaration,
  type Expression,
  isWrittenExpression,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type MethodDeclaration,
  type MethodReference,
  ReferenceForm,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { newParameter, variableOf } from "../shared/builder.ts";
import { appendMembers, type Lowering, present } from "../shared/lowering.ts";
import { localOf } from "../shared/queries.ts";
import { Rewriter } from "../shared/rewriter.ts";
import { Sugar } from "../shared/sugar.ts";
import { shapeOf } from "./lambda-shapes.ts";
import { isSerializable, linkFunction } from "./metafactory.ts";
import { deserializer, HASHED_TYPES, type SerializableSite, siteHash } from "./serializable-lambdas.ts";

export function lowerLambdas(lowering: Lowering, tree: ClassDeclaration): void {
  const pass = new LambdaPass(lowering, present(tree.symbol));
  for (const member of tree.members) if (lowering.withLambdas.has(member)) pass.member(member);
  const methods = pass.methods.reverse();
  if (pass.serializable.length > 0 && lowering.undoes(Sugar.Linkage)) {
    methods.unshift(deserializer(lowering, tree, pass.serializable));
  }
  appendMembers(tree, methods);
}

/** Finds what a lambda's body takes from outside, and points its uses at new parameters. */
class Capturer extends Rewriter {
  /** From each captured variable to its parameter. */
  readonly captured: Map<VariableSymbol, VariableSymbol> = new Map();
  usesThis = false;
  private readonly declared: Set<VariableSymbol> = new Set();

  /** `erased` gives the stand-ins of the lambda's own generic parameters. */
  constructor(
    private readonly lowering: Lowering,
    private readonly erased: ReadonlyMap<VariableSymbol, VariableSymbol>,
  ) {
    super();
  }

  override variable(node: VariableDeclaration): void {
    const symbol = present(node.symbol);
    // `() -> { for (int x : a) … }`: in a lambda, the variables that lowering made (`arr$`) show in the debug table.
    if (symbol.flags & Flag.Synthetic) symbol.flags &= ~Flag.Synthetic;
    if (symbol.constant !== null) this.lowering.quirks.storedConstants.add(symbol);
    this.declared.add(symbol);
    super.variable(node);
  }

  protected override case(node: Case): void {
    for (const label of node.labels) if (isWrittenExpression(label)) this.expression(label as Expression);
    super.case(node);
  }

  /** A match handler captures nothing, and its variable stays hidden. */
  override block(node: Block): void {
    this.statements(node.statements);
  }

  override expression(node: Expression): Expression {
    // Constants are searched too: to javac, the name of a constant instance field needs `this`.
    if (node.kind === Kind.Identifier) {
      // A `val$x` field is captured by value, like the variable that it stands for.
      const field = variableOf(node);
      const local = localOf(node) ?? (field !== null && this.lowering.originals.has(field) ? field : null);
      if (local !== null && !this.declared.has(local)) node.symbol = this.erased.get(local) ?? this.parameterFor(local);
      const symbol = node.symbol;
      if (symbol?.kind === SymbolKind.Variable && symbol.role === Role.Field) this.noteMember(symbol.flags);
    } else if (node.kind === Kind.This || node.kind === Kind.Super) this.usesThis = true;
    else if (node.kind === Kind.Call && node.receiver === null) this.noteMember(present(node.method).flags);
    this.operands(node);
    return node;
  }

  private noteMember(flags: number): void {
    if (!(flags & Flag.Static)) this.usesThis = true;
  }

  private parameterFor(local: VariableSymbol): VariableSymbol {
    let parameter = this.captured.get(local);
    if (parameter === undefined) {
      const { name } = this.lowering.originals.get(local) ?? local;
      parameter = newParameter(name, erasure(local.type), local.declaringClass, Flag.Final);
      this.captured.set(local, parameter);
    }
    return parameter;
  }
}

class LambdaPass extends Rewriter {
  /** Inner lambdas come before the lambdas that hold them. */
  readonly methods: MethodDeclaration[] = [];
  readonly serializable: SerializableSite[] = [];
  private enclosing: MethodSymbol | null = null;
  private stem = "";
  /** The field in whose initializer the walk is, outside any lambda. */
  private field: VariableSymbol | null = null;
  /** For a parameter that stands for another variable: that one, whose name and generic type are hashed. */
  private readonly sources: Map<VariableSymbol, VariableSymbol> = new Map();
  /** The variable whose initializer is being lowered. */
  private assigned: VariableSymbol | null = null;
  private isInField = false;
  private readonly counts: Map<string, number> = new Map();
  private readonly byShape: Map<string, MethodSymbol> = new Map();
  /** Numbers the symbols in shapes. */
  private readonly identities: Map<object, number> = new Map();

  constructor(
    private readonly lowering: Lowering,
    private readonly cls: ClassSymbol,
  ) {
    super();
  }

  override member(node: MemberDeclaration): void {
    this.enclosing = node.kind === Kind.MethodDeclaration ? node.symbol : null;
    this.field = node.kind === Kind.VariableDeclaration ? node.symbol : null;
    this.isInField = this.field !== null;
    const isStatic = node.kind === Kind.Initializer ? node.isStatic : present(node.symbol).flags & Flag.Static;
    if (this.enclosing !== null && !this.enclosing.isConstructor) this.stem = `lambda$${this.enclosing.name}$`;
    else this.stem = isStatic ? "lambda$static$" : "lambda$new$";
    super.member(node);
  }

  override variable(node: VariableDeclaration): void {
    const outer = this.assigned;
    this.assigned = node.symbol;
    super.variable(node);
    this.assigned = outer;
  }

  override expression(node: Expression): Expression {
    if (node.kind === Kind.Lambda) return this.lambdaExpression(node);
    if (node.constant === null) this.operands(node);
    return node.kind === Kind.MethodReference ? this.reference(node) : node;
  }

  private reference(node: MethodReference): Expression {
    const build = this.lowering.build;
    const args = node.form === ReferenceForm.Bound ? [build.nullChecked(node.receiver)] : [];
    const call = this.link(node, present(node.method), args);
    call.origin = node;
    return call;
  }

  private lambdaExpression(node: Lambda): Expression {
    const { cls, lowering, field } = this;
    const capturer = new Capturer(lowering, this.eraseParameters(node));
    capturer.expression(node);
    const extra = [...capturer.captured.values()];
    const declared = node.parameters.map(({ symbol }: VariableDeclaration): VariableSymbol => present(symbol));
    for (const [original, parameter] of capturer.captured) this.sources.set(parameter, this.sourceOf(original));
    const parameters = extra.concat(declared);
    const { result, thrown } = present(node.functionType);
    const types = parameters.map(({ type }: VariableSymbol): Type => type);
    const isStrict = (cls.flags | (this.enclosing?.flags ?? 0)) & Flag.Strict;
    const flags = Flag.Private | Flag.Synthetic | (capturer.usesThis ? 0 : Flag.Static) | isStrict;
    const canSerialize = isSerializable(lowering, node.type);
    const name = this.nameFor(node, canSerialize ? [...capturer.captured.keys()] : null);
    let symbol = new MethodSymbol(flags, name, new MethodType(NO_TYPES, types, erasure(result), eraseAll(thrown)), cls);
    symbol.parameters = parameters;

    const body = this.bodyOf(node, symbol.type.result);
    this.field = null;
    this.block(body);
    this.field = field;
    const build = lowering.build.atStart(node);
    const method = build.method(symbol, []);
    method.parameters = [...build.declareAll(extra), ...node.parameters];
    method.body = body;
    method.lambda = node;
    if (this.isInField && this.assigned?.role !== Role.Field)
      lowering.quirks.of(lowering.treeOf(cls)).unannotatedLambdas.push(node);
    const twin = canSerialize ? symbol : this.twinOf(method, symbol);
    if (twin === symbol) this.methods.push(method);
    symbol = twin;
    lowering.note?.("lambda", node, { method: symbol.name, captures: extra.map(String), usesThis: capturer.usesThis });
    const args = build.variables([...capturer.captured.keys()]);
    const call = this.link(node, symbol, capturer.usesThis ? [build.this(cls), ...args] : args);
    call.origin = node.reference;
    return call;
  }

  /** `(List<String> x) -> …` declares a plain `List x`, with no signature in the debug table. */
  private eraseParameters(node: Lambda): Map<VariableSymbol, VariableSymbol> {
    const erased = new Map<VariableSymbol, VariableSymbol>();
    for (const parameter of node.parameters) {
      const symbol = present(parameter.symbol);
      const type = erasure(symbol.type);
      if (type === symbol.type) continue;
      parameter.symbol = newParameter(symbol.name, type, symbol.declaringClass, symbol.flags);
      parameter.symbol.pos = symbol.pos;
      this.sources.set(parameter.symbol, symbol);
      erased.set(symbol, parameter.symbol);
    }
    return erased;
  }

  private bodyOf(node: Lambda, result: Type): Block {
    if (node.body.kind === Kind.Block) return node.body;
    const build = this.lowering.build.atStart(node.body);
    return build.block([build.finish(node.body, result)]);
  }

  /** Without line and variable tables, equal lambdas share a method. */
  private twinOf(method: MethodDeclaration, symbol: MethodSymbol): MethodSymbol {
    const { settings } = this.lowering;
    if (settings.debugLines || settings.debugVariables) return symbol;
    const shape = shapeOf(method, this.identities, this.lowering.quirks);
    const twin = this.byShape.get(shape) ?? symbol;
    this.byShape.set(shape, twin);
    return twin;
  }

  private sourceOf(variable: VariableSymbol): VariableSymbol {
    return this.sources.get(variable) ?? variable;
  }

  /** `captured` is given for a serializable lambda. These count from 1, and others from 0. */
  private nameFor(node: Lambda, captured: readonly VariableSymbol[] | null): string {
    // `IntFunction<int[]> maker = int[]::new;` in a field → `lambda$maker$0`, where a lambda gets `lambda$new$0`.
    const field = node.reference === null ? null : this.field;
    let stem = field === null ? this.stem : `lambda$${field.name}$`;
    if (captured !== null) {
      const owner =
        field === null
          ? this.enclosing === null
            ? "()V"
            : HASHED_TYPES.method(this.enclosing.type)
          : HASHED_TYPES.type(field.type);
      const described = captured
        .map(this.sourceOf, this)
        .map(({ type, name }: VariableSymbol): string => `${HASHED_TYPES.type(type)} ${name},`);
      stem += `${siteHash(owner, node, this.assigned, described.join(""))}$`;
    }
    let number = this.counts.get(stem) ?? (captured === null ? 0 : 1);
    // If the class declares `lambda$f$0` itself, we take the next number; javac does not.
    while (this.cls.methodsNamed(stem + number).length > 0) number++;
    this.counts.set(stem, number + 1);
    return stem + number;
  }

  private link(node: Lambda | MethodReference, method: MethodSymbol, args: readonly Expression[]): DynamicCall {
    const call = linkFunction(this.lowering, node, method, args);
    if (isSerializable(this.lowering, node.type)) {
      this.serializable.push({ call, implementation: method, functionalMethod: present(node.functionalMethod) });
    }
    return call;
  }
}
