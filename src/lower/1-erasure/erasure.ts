// Erases the types of expressions (JLS 4.6), and adds a cast wherever a context needs more than the erased type
// gives. This is the one walk over all code that comes first, so it also notes which members later passes must visit.
//
//   List<String> list; int n = list.get(0).length();
//   → List list; int n = ((String) list.get(0)).length();

import { erasedSignature, eraseMethodType, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isObject, isString, isSubtype } from "../../model/subtyping.ts";
import { upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import {
  BOOLEAN,
  INT,
  isPrimitive,
  isReference,
  MethodType,
  NO_TYPES,
  type Type,
  TypeKind,
  VOID,
} from "../../model/types.ts";
import {
  type Binary,
  type Call,
  type Cast,
  type ClassDeclaration,
  type ConstructorCall,
  type Expression,
  type ForEach,
  type InstanceOf,
  isPattern,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type MethodReference,
  type New,
  type NewArray,
  Operator,
  type Statement,
  type Switch,
  skipParentheses,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { implicitMethods, putConstructorsFirst } from "../shared/implicit-members.ts";
import { type Lowering, layoutOf, present } from "../shared/lowering.ts";
import {
  functionalInterfaceOf,
  hasLabel,
  isNullLiteral,
  isPatternSwitch,
  isTypeName,
  mapShared,
} from "../shared/queries.ts";
import { leftSpine, type Resource, Rewriter } from "../shared/rewriter.ts";
import { type MethodTrees, Sugar } from "../shared/sugar.ts";
import { addBridges } from "./bridges.ts";
import { isAccessible, needsLambda, referenceAsLambda } from "./method-references.ts";

export class Eraser extends Rewriter {
  /** With the types that their receivers had. */
  readonly arrayClones: Map<Call, Type> = new Map();
  private current: ClassDeclaration;
  private resultType: Type = VOID;
  private isInLambda = false;
  private sawPatterns = false;
  private sawLambdas = false;
  private readonly addsCasts: boolean;
  private readonly polymorphicCopies: Map<string, number> = new Map();

  constructor(
    private readonly lowering: Lowering,
    private readonly methodTrees: MethodTrees | null,
  ) {
    super();
    this.current = lowering.top;
    this.addsCasts = lowering.undoes(Sugar.Erasure);
  }

  override class(node: ClassDeclaration): void {
    const { current, resultType, lowering, isInLambda } = this;
    const layout = layoutOf(node);
    if (node.name !== "" && !isInLambda && node.symbol?.owner.kind === SymbolKind.Variable)
      lowering.quirks.of(node).omitsEnclosingMethod = true;
    this.isInLambda = false;
    this.current = node;
    lowering.trees.set(present(node.symbol), node);
    const implicit = implicitMethods(node);
    layout.members.push(...implicit.first);
    for (const component of node.components) layout.members.push(present(component.symbol));
    for (const member of node.members) {
      if (member.kind === Kind.ClassDeclaration) layout.memberClasses.push(present(member.symbol));
      else if (member.kind !== Kind.Initializer) layout.members.push(present(member.symbol));
      this.member(member);
    }
    if (present(node.symbol).flags & Flag.Record) putConstructorsFirst(layout.members);
    layout.members.push(...implicit.last);
    if (lowering.undoes(Sugar.Bridges)) addBridges(lowering, node, this.methodTrees);
    this.current = current;
    this.isInLambda = isInLambda;
    this.resultType = resultType;
  }

  override member(node: MemberDeclaration): void {
    const { sawPatterns, sawLambdas, lowering } = this;
    this.sawPatterns = false;
    this.sawLambdas = false;
    if (node.kind === Kind.MethodDeclaration) this.resultType = erasedSignature(present(node.symbol)).result;
    super.member(node);
    if (this.sawPatterns) lowering.withPatterns.add(node).add(this.current);
    if (this.sawLambdas) lowering.withLambdas.add(node).add(this.current);
    // The pattern pass finds a class through the code around it; the lambda pass gets flat classes.
    this.sawPatterns ||= sawPatterns;
    this.sawLambdas = sawLambdas;
  }

  override variable(node: VariableDeclaration): void {
    if (node.initializer !== null) node.initializer = this.erase(node.initializer, erasure(present(node.symbol).type));
  }

  /** An expression that is wanted as the type that it has. */
  override expression(node: Expression): Expression {
    return this.erase(node, erasure(node.type));
  }

  protected override primitive(node: Expression, wanted: Type): Expression {
    return this.erase(node, wanted);
  }

  override statement(node: Statement): Statement {
    switch (node.kind) {
      case Kind.ExpressionStatement:
        node.expression = this.erase(node.expression, null);
        break;
      case Kind.Return:
        if (node.value !== null) node.value = this.erase(node.value, this.resultType);
        break;
      case Kind.Yield:
        node.value = this.shownToBe(this.expression(node.value), erasure(present(node.target).type));
        break;
      case Kind.ForEach:
        this.forEach(node);
        break;
      case Kind.SwitchStatement:
        this.switch(node);
        break;
      default:
        this.parts(node);
    }
    return node;
  }

  protected override resource(node: Resource): Resource {
    if (node.kind === Kind.VariableDeclaration) return super.resource(node);
    return this.erase(node, this.lowering.known.type("java/lang/AutoCloseable"));
  }

  private switch(node: Switch): void {
    node.selector = this.expression(node.selector);
    node.hasPatterns = isPatternSwitch(node) || hasLabel(node, isNullLiteral);
    this.sawPatterns ||= node.hasPatterns;
    for (const clause of node.cases) this.case(clause);
  }

  private forEach(node: ForEach): void {
    const isIntersection = upperBoundOf(node.iterable.type).kind === TypeKind.Intersection;
    node.iterable = this.expression(node.iterable);
    if (isIntersection && node.iterable.type.kind !== TypeKind.Array) {
      const iterable = this.lowering.known.type("java/lang/Iterable");
      if (!isSubtype(node.iterable.type, iterable))
        node.iterable = this.lowering.build.atStart(node.iterable).cast(iterable, node.iterable);
    }
    node.body = this.statement(node.body);
  }

  /** `target` is erased; null means that any type will do. */
  private erase(node: Expression, target: Type | null): Expression {
    if (node.constant !== null) return node;
    switch (node.kind) {
      case Kind.Identifier:
        if (node.symbol?.kind !== SymbolKind.Variable) break;
        return this.place(node, erasure(node.symbol.type), target);
      case Kind.FieldAccess:
        if (node.symbol?.kind !== SymbolKind.Variable) break;
        node.receiver = this.receiver(node.receiver, node.symbol);
        return this.place(node, erasure(node.symbol.type), target);
      case Kind.Call:
        return this.call(node, target);
      case Kind.ConstructorCall:
        if (node.qualifier !== null) node.qualifier = this.expression(node.qualifier);
        this.arguments(node);
        break;
      case Kind.New:
        this.new(node);
        break;
      case Kind.NewArray:
        this.newArray(node);
        break;
      case Kind.ArrayAccess: {
        this.operands(node);
        const array = node.array.type;
        return this.place(node, erasure(array.kind === TypeKind.Array ? array.element : node.type), target);
      }
      case Kind.Parenthesized:
        node.expression = this.erase(node.expression, target);
        node.type = staticTypeOf(node.expression);
        return node;
      case Kind.Unary:
        node.operand = this.erase(node.operand, node.operandType);
        if (node.operator === Operator.PreIncrement || node.operator === Operator.PreDecrement) {
          const bare = skipParentheses(node.operand);
          this.noteUpdate(node, bare.kind === Kind.Cast ? bare.expression : bare, target);
        }
        break;
      case Kind.NullCheck:
      case Kind.Binary:
      case Kind.Sequence:
        this.operands(node);
        break;
      case Kind.Assignment:
        node.target = this.erase(node.target, null);
        node.value = this.erase(node.value, node.target.type);
        // `long n = (cell.value = 1)` on a `Cell<Integer>`: javac unboxes as `Long`, although that cast must fail.
        return this.place(node, node.target.type, target !== null && isReference(target) ? target : null);
      case Kind.CompoundAssignment:
        node.target = this.erase(node.target, null);
        node.value = this.operand(node.value, node.rightType);
        this.noteUpdate(node, node.target, target);
        break;
      case Kind.Conditional: {
        const type = erasure(node.type);
        node.condition = this.erase(node.condition, BOOLEAN);
        node.whenTrue = this.erase(node.whenTrue, type);
        node.whenFalse = this.erase(node.whenFalse, type);
        return this.place(node, type, target);
      }
      case Kind.Cast:
        return this.cast(node, target);
      case Kind.InstanceOf:
        this.instanceOf(node);
        break;
      case Kind.SwitchExpression:
        this.switch(node);
        return this.place(node, erasure(node.type), target);
      case Kind.Lambda:
        this.lambda(node);
        return node;
      case Kind.MethodReference:
        return this.reference(node);
      default:
    }
    node.type = erasure(node.type);
    return node;
  }

  private instanceOf(node: InstanceOf): void {
    const wanted = erasure(node.expression.type);
    const isPrimitiveTest = isPrimitive(node.test.type);
    const isLeftToPatterns = this.lowering.undoes(Sugar.Linkage);
    node.expression = this.erase(node.expression, isPrimitiveTest && !isLeftToPatterns ? INT : null);
    const isNarrowed = isPrimitiveTest && isReference(wanted) && !isSubtype(node.expression.type, wanted);
    if (isNarrowed) this.lowering.narrowedOperands.set(node, wanted);
    this.sawPatterns ||= isNarrowed || isPattern(node.test);
  }

  private noteUpdate(node: Expression, variable: Expression, target: Type | null): void {
    if (target === null || !isReference(variable.type)) return;
    const wanted = isReference(target) ? target : erasure(node.type);
    if (!isSubtype(variable.type, wanted)) this.lowering.narrowedUpdates.add(node);
  }

  /**
   * Puts an expression in a place that wants `target`. The JVM knows its value as a `known`, which may be less than the
   * type that was checked: `list.get(0)` is a `String`, known as an `Object`. test/codegen/rules/casts.txt has the rules.
   */
  private place(node: Expression, known: Type, target: Type | null): Expression {
    const checked = node.type;
    node.type = this.addsCasts && isReference(known) ? known : erasure(checked);
    // What is to be unboxed is wanted as its own box.
    return this.shownToBe(node, target !== null && isPrimitive(target) ? erasure(checked) : target);
  }

  /** `node` is erased already. It gets a cast unless the verifier can tell that it is a `wanted`. */
  private shownToBe(node: Expression, wanted: Type | null): Expression {
    const known = staticTypeOf(node);
    if (!this.addsCasts || wanted === null || !needsCast(known, wanted)) return node;
    if (wanted.kind === TypeKind.Class) this.checkCastAccess(node, wanted.symbol);
    this.lowering.note?.("erasure-cast", node, { from: `${known}`, to: `${wanted}` });
    return this.lowering.build.at(node).cast(wanted, node);
  }

  /** The source need not name the class, but its code must be allowed to. */
  private checkCastAccess(node: Expression, cls: ClassSymbol): void {
    if (isAccessible(cls, present(this.current.symbol))) return;
    const owner = cls.enclosingClass ?? `${cls.package}`;
    const log = this.lowering.context.log;
    if (cls.flags & (Flag.Private | Flag.Protected))
      log.error(node, "report.access", cls, cls.flags & Flag.Private ? "private" : "protected", owner);
    else log.error(node, "not.def.public.cant.access", cls, "", owner);
  }

  private receiver(node: Expression, member: MethodSymbol | VariableSymbol, isReferenced = false): Expression {
    const bound = upperBoundOf(node.type);
    if (isTypeName(node)) {
      node.type = erasure(bound);
      if (node.kind === Kind.Identifier && node.type.kind === TypeKind.Class) node.symbol ??= node.type.symbol;
      return node;
    }
    if (bound.kind !== TypeKind.Intersection) return this.erase(node, erasure(bound));
    const owner = member.declaringClass.erasure;
    const erased = this.shownToBe(this.erase(node, isReferenced ? owner : erasure(bound)), owner);
    // An intersection is no interface, so a method of `Object` is named as `Object`'s.
    return isObject(owner) && !isReferenced && this.addsCasts
      ? this.lowering.build.at(erased).cast(owner, erased)
      : erased;
  }

  private call(node: Call, target: Type | null): Expression {
    const method = present(node.method);
    if (node.receiver !== null) {
      const { type } = node.receiver;
      if (type.kind === TypeKind.Array && method.name === "clone") this.arrayClones.set(node, type);
      node.receiver = this.receiver(node.receiver, method);
    }
    if (method.flags & Flag.SignaturePolymorphic) {
      node.methodType = eraseMethodType(present(node.methodType));
      node.varargsElement = null;
      node.args = this.expressions(node.args);
      if (method.type.result === BOOLEAN) this.numberPolymorphicCall(node, target === null);
    } else this.arguments(node);
    return this.place(node, present(node.methodType).result, target);
  }

  /** javac makes a new constant where a statement drops the `boolean`, and uses the latest one elsewhere. */
  private numberPolymorphicCall(node: Call, isDropped: boolean): void {
    const key = `${node.name}${node.methodType}`;
    if (isDropped) this.polymorphicCopies.set(key, this.lowering.quirks.newPoolCopy());
    this.lowering.quirks.setPoolCopy(node, this.polymorphicCopies.get(key) ?? 0);
  }

  private arguments(node: Call | ConstructorCall | New): void {
    const parameters = present(node.methodType).parameters;
    const element = node.varargsElement === null ? null : erasure(node.varargsElement);
    const last = parameters.length - 1;
    node.args = mapShared(
      node.args,
      (argument: Expression, i: number): Expression =>
        this.erase(argument, element !== null && i >= last ? element : erasure(parameters[i])),
    );
    if (this.addsCasts) node.varargsElement = element;
    node.methodType = erasedSignature(present(node.method));
  }

  private new(node: New): void {
    if (node.outer !== null && node.body !== null) {
      // The anonymous class's own constructor takes `outer` first.
      const { parameters, result, thrown } = present(node.methodType);
      const declared = present(node.method).type.parameters;
      const all = parameters.length < declared.length ? [declared[0], ...parameters] : parameters;
      node.methodType = new MethodType(NO_TYPES, all, result, thrown);
    }
    if (node.outer !== null && node.body !== null && this.lowering.undoes(Sugar.InnerClasses)) {
      node.args = [this.lowering.build.nullChecked(node.outer), ...node.args];
      node.outer = null;
    }
    if (node.outer === null) this.arguments(node);
    else {
      node.outer = this.expression(node.outer);
      if (node.body === null) this.arguments(node);
      else {
        node.args = this.expressions(node.args);
        node.varargsElement = null;
        node.methodType = eraseMethodType({ ...present(node.methodType), parameters: node.args.map(typeOf) });
      }
    }
    if (node.body !== null) this.class(node.body);
  }

  private newArray(node: NewArray): void {
    node.dimensions = mapShared(node.dimensions, (length: Expression): Expression => this.erase(length, INT));
    const type = erasure(node.type);
    if (node.elements === null || type.kind !== TypeKind.Array) return;
    node.elements = mapShared(node.elements, (element: Expression): Expression => this.erase(element, type.element));
  }

  protected override chain(node: Binary): void {
    const links = leftSpine(node);
    const first = links[links.length - 1];
    first.left = this.operand(first.left, first.leftType);
    for (let i = links.length - 1; i >= 0; i--) links[i].right = this.operand(links[i].right, links[i].rightType);
  }

  /** In a concatenation only an operand that is a string is wanted as one. */
  private operand(node: Expression, operandType: Type): Expression {
    return this.erase(node, isReference(operandType) && !isString(upperBoundOf(node.type)) ? null : operandType);
  }

  private cast(node: Cast, target: Type | null): Expression {
    const type = erasure(node.type);
    // `(@A String) (list.get(0))`: the `checkcast` goes inside the parentheses, and the written cast has no instruction.
    const isDoubled = node.expression.kind === Kind.Parenthesized && this.lowering.undoes(Sugar.Linkage);
    node.expression = this.erase(node.expression, isReference(type) && !isDoubled ? null : type);
    // A method reference that became a lambda over its saved receiver keeps the whole intersection as its type.
    const isWhole = node.expression.kind === Kind.Sequence && this.lowering.undoes(Sugar.Linkage);
    if (node.type.kind === TypeKind.Intersection && !isWhole) {
      for (const component of node.type.components) {
        const erased = erasure(component);
        if (erased !== type && erased !== target) node.expression = this.shownToBe(node.expression, erased);
      }
    }
    return this.place(node, type, target);
  }

  /** A lambda keeps its generic type until it is linked, because marker interfaces are read from it. */
  protected override lambda(node: Lambda): void {
    const { resultType: outerResult, isInLambda } = this;
    this.isInLambda = true;
    this.sawLambdas = true;
    this.resultType = erasure(present(node.functionType).result);
    if (node.body.kind === Kind.Block) this.block(node.body);
    else node.body = this.erase(node.body, this.resultType === VOID ? null : this.resultType);
    this.resultType = outerResult;
    this.isInLambda = isInLambda;
  }

  private reference(node: MethodReference): Expression {
    const { lowering } = this;
    const cls = present(this.current.symbol);
    this.sawLambdas = true;
    if (needsLambda(lowering, cls, node)) return this.erase(referenceAsLambda(lowering, cls, node), null);
    if (upperBoundOf(node.receiver.type).kind === TypeKind.Intersection) lowering.referencesOnIntersections.add(node);
    if (node.method !== null) node.receiver = this.receiver(node.receiver, node.method, true);
    return node;
  }
}

/** Between erased types. Conversions to and from primitives are a later pass's. */
function needsCast(from: Type, to: Type): boolean {
  return from !== to && isReference(from) && isReference(to) && !isSubtype(from, to);
}

function staticTypeOf(node: Expression): Type {
  return node.kind === Kind.Lambda || node.kind === Kind.MethodReference ? functionalInterfaceOf(node) : node.type;
}

function typeOf(node: Expression): Type {
  return node.type;
}
