// Pattern matching (JLS 14.30): a pattern becomes type tests, casts and stores to variables that are declared ahead of
// the statement or expression that holds it.
//
//   if (o instanceof String s && s.isEmpty()) …
//   → String s; if (o instanceof String && (s = (String) o, true) && s.isEmpty()) …

import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSameType, isSubtype } from "../../model/subtyping.ts";
import { type ClassSymbol, Role, type VariableSymbol } from "../../model/symbols.ts";
import { type Constant, TypeKind } from "../../model/types.ts";
import {
  type Block,
  type ClassDeclaration,
  type Do,
  type Expression,
  type For,
  type If,
  type InstanceOf,
  isPattern,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type Statement,
  skipParentheses,
  type Try,
  type VariableDeclaration,
  type While,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { newLocal, variableOf } from "../shared/builder.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { isInLocalClass, localOf } from "../shared/queries.ts";
import { Rewriter } from "../shared/rewriter.ts";
import { lowerPatternSwitch } from "./pattern-switches.ts";
import { type Binding, type ComponentTest, flatten } from "./record-patterns.ts";

export class PatternPass extends Rewriter {
  owner: ClassSymbol;
  /** Variables that stand for others, because their cases were merged. */
  readonly aliases: Map<VariableSymbol, VariableSymbol> = new Map();

  /** `switch ("a") { case String s -> … }`: where a temporary holds a constant, each use loads the constant. */
  readonly constants: Map<VariableSymbol, Constant | null> = new Map();
  /** Numbers the temporaries of a member. */
  serial = 0;
  /** The variables that the outermost open construct will declare; null if none is open in this block. */
  private hoisted: VariableDeclaration[] | null = null;
  /** Declarations that must go before the current statement of the innermost block, because they outlive it. */
  private escaping: Statement[] | null = null;
  private readonly introduced: Set<VariableSymbol> = new Set();
  private callsAccessors = false;
  private isInLambda = false;
  private readonly lambdaLocals: Set<VariableSymbol> = new Set();

  constructor(readonly lowering: Lowering) {
    super();
    this.owner = present(lowering.top.symbol);
    // `switch (o) { case String _ -> … }`: until a pattern has a variable, added code is on the first line of the file.
    lowering.build.pos = 0;
  }

  override class(node: ClassDeclaration): void {
    const { owner, hoisted, escaping, serial, callsAccessors, isInLambda } = this;
    this.isInLambda = false;
    this.escaping = null;
    this.owner = present(node.symbol);
    this.hoisted = null;
    super.class(node);
    this.owner = owner;
    this.escaping = escaping;
    this.hoisted = hoisted;
    this.serial = serial;
    this.callsAccessors = callsAccessors;
    this.isInLambda = isInLambda;
  }

  override member(node: MemberDeclaration): void {
    // A local class may use the pattern variables around it.
    if (!this.lowering.withPatterns.has(node) && !isInLocalClass(this.owner)) return;
    this.serial = 0;
    if (node.kind === Kind.ClassDeclaration || node.kind === Kind.VariableDeclaration) super.member(node);
    else if (node.body !== null) this.guardedBlock(node.body);
  }

  override variable(node: VariableDeclaration): void {
    const { serial } = this;
    if (this.isInLambda) this.lambdaLocals.add(present(node.symbol));
    super.variable(node);
    this.serial = serial;
  }

  /** An exception from a record's accessor becomes a `MatchException` before any `catch` of the source can see it. */
  private guardedBlock(node: Block): void {
    const outer = this.callsAccessors;
    this.callsAccessors = false;
    this.block(node);
    if (this.callsAccessors) this.addHandler(node);
    this.callsAccessors = outer;
  }

  private addHandler(node: Block): void {
    const { build, known } = this.lowering;
    const cause = newLocal(`catch${this.serial++}$temp`, known.throwable, this.owner);
    const text = build.call(build.variable(cause), declaredMethod(known.throwable.symbol, "toString"));
    const args = [text, build.variable(cause)];
    node.matchHandler = build.catch(cause, [
      build.throwNew("java/lang/MatchException", [known.string, known.throwable], args),
    ]);
  }

  protected override try(node: Try): void {
    for (const resource of node.resources) this.resource(resource);
    this.guardedBlock(node.body);
    for (const handler of node.catches) this.block(handler.body);
    if (node.finalizer !== null) this.block(node.finalizer);
  }

  protected override lambda(node: Lambda): void {
    const { hoisted, escaping, callsAccessors, serial, isInLambda } = this;
    this.isInLambda = true;
    this.escaping = null;
    const build = this.lowering.build;
    this.hoisted = null;
    this.callsAccessors = false;
    this.serial = 0;
    super.lambda(node);
    if (this.callsAccessors) {
      if (node.body.kind !== Kind.Block) {
        node.body = build.block([build.finish(node.body, present(node.functionType).result)]);
      }
      this.addHandler(node.body);
    }
    this.hoisted = hoisted;
    this.escaping = escaping;
    this.callsAccessors = callsAccessors;
    this.serial = serial;
    this.isInLambda = isInLambda;
  }

  override block(node: Block): void {
    const { hoisted, escaping, serial } = this;
    const result: Statement[] = [];
    this.hoisted = null;
    this.escaping = result;
    for (const statement of node.statements) {
      const lowered = this.statement(statement);
      result.push(lowered);
    }
    this.hoisted = hoisted;
    this.escaping = escaping;
    this.serial = serial;
    node.statements = result;
  }

  /** Runs `lower`, and gives the variables that it met, unless a construct further out will declare them. */
  hoisting(lower: () => void): VariableDeclaration[] {
    if (this.hoisted !== null) {
      lower();
      return [];
    }
    const hoisted: VariableDeclaration[] = [];
    this.hoisted = hoisted;
    lower();
    this.hoisted = null;
    return hoisted;
  }

  override statement(node: Statement): Statement {
    switch (node.kind) {
      case Kind.If:
      case Kind.While:
      case Kind.Do:
      case Kind.For:
        return this.withBindings(node);
      case Kind.SwitchStatement:
        if (!node.hasPatterns) break;
        return this.lowering.build.block([...lowerPatternSwitch(this, node), node]);
      default:
    }
    this.parts(node);
    return node;
  }

  private withBindings(node: If | While | Do | For): Statement {
    for (let link: Statement | null = node; link !== null; link = link.kind === Kind.If ? link.whenFalse : null) {
      // The `if` of an `else if` is not visited as a statement.
      if (link === node || link.kind === Kind.If) for (const variable of link.introduced) this.introduced.add(variable);
    }
    const hoisted = this.hoisting((): void => this.parts(node));
    if (hoisted.length === 0) return node;
    const inner = this.declareAt(node.pos, hoisted);
    const build = this.lowering.build.at(node);
    return inner.length === 0 ? node : build.block([...inner, node]);
  }

  /** Gives the declarations to put in a statement. Those of variables that outlive theirs go to the block around it. */
  declareAt(pos: number, hoisted: readonly VariableDeclaration[]): Statement[] {
    const inner: Statement[] = [];
    for (const declaration of hoisted) {
      // Only in an expression does an unnamed variable take a slot.
      if (declaration.name === "") continue;
      declaration.pos = pos;
      ((this.introduced.has(present(declaration.symbol)) ? this.escaping : null) ?? inner).push(declaration);
    }
    return inner;
  }

  override expression(node: Expression): Expression {
    if (node.constant !== null) return node;
    switch (node.kind) {
      case Kind.Identifier: {
        const local = localOf(node);
        // The handler for accessors gets the line of whatever was rewritten last.
        if (local?.role === Role.Binding) this.lowering.build.at(node);
        if (local !== null && this.aliases.has(local)) node.symbol = this.resolve(local);
        return node;
      }
      case Kind.Binary:
      case Kind.Conditional:
      case Kind.InstanceOf:
        return this.expressionWithBindings(node);
      case Kind.SwitchExpression: {
        if (!node.hasPatterns) break;
        const sequence = this.lowering.build.sequence(lowerPatternSwitch(this, node), node);
        sequence.isCondition = true;
        return sequence;
      }
      default:
    }
    this.operands(node);
    return node;
  }

  read(temporary: VariableSymbol): Expression {
    const value = this.lowering.build.variable(temporary);
    value.constant = this.constants.get(temporary) ?? null;
    return value;
  }

  resolve(variable: VariableSymbol): VariableSymbol {
    const alias = this.aliases.get(variable);
    return alias === undefined ? variable : this.resolve(alias);
  }

  private expressionWithBindings(node: Expression): Expression {
    let result = node;
    const hoisted = this.hoisting((): void => {
      if (node.kind === Kind.InstanceOf) result = this.instanceOf(node);
      else this.operands(node);
    });
    for (const declaration of hoisted) {
      declaration.pos = result.pos;
      result = this.lowering.build.at(result).sequence([declaration], result);
    }
    return result;
  }

  private instanceOf(node: InstanceOf): Expression {
    const { build, narrowedOperands } = this.lowering;
    const type = narrowedOperands.get(node);
    if (type === undefined) return this.test(node);
    // `list.get(0) instanceof int`, on a `List<Integer>` → `list.get(0) instanceof Integer temp && temp instanceof int`
    const place = build.atStart(node).here();
    const narrowed = newLocal(`temp${this.serial++}$`, type, this.owner);
    const binding = { type, declaration: build.declare(narrowed, null), place };
    const isPresent = this.match(this.expression(node.expression), binding, false, place, []);
    node.expression = build.at(place).variable(narrowed);
    const both = build.and(isPresent, this.test(node));
    both.pos = place.pos;
    return both;
  }

  private test(node: InstanceOf): Expression {
    if (!isPattern(node.test)) {
      this.operands(node);
      return node;
    }
    const { binding, tests } = flatten(this, node.test);
    return this.match(this.expression(node.expression), binding, false, node, tests);
  }

  /** The component tests and then the guard, joined by `&&`; null if there are none. */
  conjunction(tests: readonly ComponentTest[], guard: Expression | null): Expression | null {
    let result: Expression | null = null;
    const build = this.lowering.build;
    for (const test of tests) {
      build.at(test.place);
      const next = this.match(this.component(test), test.binding, test.matchesNull, test.place, []);
      result = result === null ? next : build.at(test.place).and(result, next);
    }

    if (guard === null) return result;
    const condition = this.expression(guard);
    return result === null ? condition : build.and(result, condition);
  }

  component({ record, accessor, type, place }: ComponentTest): Expression {
    const build = this.lowering.build;
    const saved = build.here();
    const call = build.at(place).call(build.variable(this.resolve(record)), accessor);
    call.isComponentAccess = true;
    this.callsAccessors = true;
    const value = isSameType(call.type, type) ? call : build.cast(type, call);
    build.at(saved);
    return value;
  }

  /** `value instanceof T && (x = (T) value, true)`, with `value` evaluated once. */
  match(
    value: Expression,
    binding: Binding,
    matchesNull: boolean,
    place: Span,
    tests: readonly ComponentTest[],
  ): Expression {
    const { build, known } = this.lowering;
    const valueType = value.type.kind === TypeKind.Null ? known.object : value.type;
    const local = localOf(skipParentheses(value)) ?? this.constantLocal(value);
    const subject = local ?? newLocal(`patt${this.serial++}$temp`, valueType, this.owner, Flag.Synthetic | Flag.Final);
    if (local === null) this.constants.set(subject, value.constant);
    let result = this.bind(subject, binding);
    if (!matchesNull || !isSubtype(erasure(subject.type), binding.type)) {
      const test = build.instanceOf(this.read(subject), binding.type);
      result = build.and(matchesNull ? build.or(build.isNull(build.variable(subject)), test) : test, result);
    }
    const rest = this.conjunction(tests, null);
    if (rest !== null) result = build.at(tests[tests.length - 1].place).and(result, rest);
    return local !== null ? result : build.at(place).conditionAfter(build.declare(subject, value), result);
  }

  /** `final String c = "a"; c instanceof String s` reads the slot of `c`. Where it has none, we load the value. */
  private constantLocal(value: Expression): VariableSymbol | null {
    const symbol = skipParentheses(value).kind === Kind.Identifier ? variableOf(value) : null;
    if (symbol === null || symbol.role === Role.Field) return null;
    const hasSlot = this.lowering.settings.debugVariables || this.lambdaLocals.has(symbol);
    this.constants.set(symbol, hasSlot && symbol.declaringClass === this.owner ? null : value.constant);
    return symbol;
  }

  /** A condition that stores the variable, and is true. */
  bind(subject: VariableSymbol, { declaration, type, place }: Binding): Expression {
    const build = this.lowering.build;
    if (declaration !== null) present(this.hoisted).push(declaration);
    if (declaration === null || declaration.name === "") return build.boolean(true);
    build.at(place);
    const value = this.read(subject);
    const store = build.store(
      present(declaration.symbol),
      isSameType(value.type, type) ? value : build.cast(type, value),
    );
    return build.conditionAfter(store, build.boolean(true));
  }
}
