// The walk that undoes most sugar. It is one walk, in javac's order, because that order numbers the synthetic members;
// each desugaring is in a file of its own, and can be switched off.

import { erasedSignature, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isString } from "../../model/subtyping.ts";
import { Role, type VariableSymbol } from "../../model/symbols.ts";
import { BOOLEAN, INT, isPrimitive, isReference, type Type, TypeKind, VOID } from "../../model/types.ts";
import {
  type Binary,
  type Block,
  type ClassDeclaration,
  type CompoundAssignment,
  type Expression,
  type InstanceOf,
  isPattern,
  isShortCircuitOperator,
  isStepOperator,
  isWrittenExpression,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type MethodDeclaration,
  type NewArray,
  NO_NODES,
  Operator,
  ReferenceForm,
  type Statement,
  type Switch,
  skipParentheses,
  type Try,
  type Unary,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { variableOf } from "../shared/builder.ts";
import { isEnumClass } from "../shared/implicit-members.ts";
import { type Lowering, layoutOf, present } from "../shared/lowering.ts";
import { mapShared } from "../shared/queries.ts";
import { leftSpine, Rewriter } from "../shared/rewriter.ts";
import { Sugar } from "../shared/sugar.ts";
import { Accessors } from "./accessors.ts";
import { Assertions } from "./assertions.ts";
import { box, unbox } from "./boxing.ts";
import { knownTruth } from "./dead-code.ts";
import { EnumSwitches } from "./enum-switches.ts";
import { addEnumMembers, enumParameters, isEnumConstant } from "./enums.ts";
import { discard, dropLambdas, lowerConditional, lowerConstant, lowerIf, truthOf } from "./folding.ts";
import { lowerForEach } from "./foreach.ts";
import { HelperClass } from "./helper-class.ts";
import { Captures, ClassScope } from "./inner-classes.ts";
import {
  isForeignField,
  isHidden,
  lowerCall,
  lowerClassLiteral,
  lowerConstructorCall,
  lowerHiddenUpdate,
  lowerNew,
  lowerThis,
  lowerVariable,
} from "./member-uses.ts";
import { lowerPrimitiveTest } from "./primitive-tests.ts";
import { addRecordMembers } from "./records.ts";
import { lowerResources } from "./resources.ts";
import { indexStrings } from "./string-switches.ts";
import { simplifyCases } from "./switches.ts";
import { expandCompound, expandIncrement, touchesOwnTarget } from "./updates.ts";

export class Simplifier extends Rewriter {
  scope: ClassScope;
  /** The enum constant whose initializer is being lowered. */
  enumConstant: VariableSymbol | null = null;
  /** In an enum's constructor: its name and ordinal. */
  enumParameters: readonly VariableSymbol[] = [];
  readonly captures: Captures;
  readonly accessors: Accessors;
  private readonly helper: HelperClass;
  private readonly assertions: Assertions;
  private readonly enumSwitches: EnumSwitches;
  private readonly resourceNames: string[] = [];
  private resultType: Type = VOID;
  /** Numbers the temporaries of a block. */
  private serial = 0;

  constructor(readonly lowering: Lowering) {
    super();
    const helper = new HelperClass(lowering);
    this.helper = helper;
    this.scope = new ClassScope(lowering, lowering.top, null, null);
    this.captures = new Captures(lowering);
    this.accessors = new Accessors(lowering, helper);
    this.assertions = new Assertions(lowering, helper);
    this.enumSwitches = new EnumSwitches(lowering, helper);
  }

  run(): void {
    this.class(this.lowering.top);
    this.accessors.finish();
    this.enumSwitches.finish();
    this.helper.finish();
  }

  override class(node: ClassDeclaration): void {
    const { lowering, scope, enumConstant, enumParameters, resultType } = this;
    const cls = present(node.symbol);
    const isFlattened = lowering.undoes(Sugar.InnerClasses);
    if (cls.isLocal) layoutOf(scope.tree).localClasses.push(cls);
    this.scope = new ClassScope(
      lowering,
      node,
      node === lowering.top ? null : scope,
      isFlattened ? this.captures.of(cls) : null,
    );
    if (isEnumClass(cls) && lowering.undoes(Sugar.Enums)) addEnumMembers(lowering, node);
    if (cls.flags & Flag.Record && lowering.undoes(Sugar.Records)) addRecordMembers(lowering, node);
    for (const member of node.members) this.member(member);
    if (isFlattened) {
      node.members = node.members.filter((member: MemberDeclaration): boolean => member.kind !== Kind.ClassDeclaration);
    }
    this.scope.finish();
    if (isFlattened || node === lowering.top) lowering.output.push(node);
    this.scope = scope;
    this.enumConstant = enumConstant;
    this.enumParameters = enumParameters;
    this.resultType = resultType;
  }

  override member(node: MemberDeclaration): void {
    this.scope.member = node;
    this.enumConstant = isEnumConstant(node) && this.lowering.undoes(Sugar.Enums) ? node.symbol : null;
    if (node.kind === Kind.MethodDeclaration) this.method(node);
    else super.member(node);
  }

  private method(node: MethodDeclaration): void {
    if (node.body === null) return;
    const { lowering, scope } = this;
    const symbol = present(node.symbol);
    this.resultType = erasedSignature(symbol).result;
    if (symbol.isConstructor) {
      const isEnum = scope.symbol.flags & Flag.Enum && lowering.undoes(Sugar.Enums);
      this.enumParameters = isEnum ? enumParameters(lowering, scope.symbol) : [];
      if (isEnum) node.parameters = [...lowering.build.at(node).declareAll(this.enumParameters), ...node.parameters];
      scope.enterConstructor(node);
    }
    this.block(node.body);
    if (symbol.isConstructor) scope.leaveConstructor(node);
  }

  override block(node: Block): void {
    const { serial } = this;
    this.serial = 0;
    super.block(node);
    this.serial = serial;
  }

  override variable(node: VariableDeclaration): void {
    const { serial } = this;
    if (node.initializer !== null) node.initializer = this.convert(node.initializer, present(node.symbol).type);
    this.serial = serial;
  }

  /** Lowers an expression, and boxes or unboxes it if its context, of type `target`, needs that. */
  convert(node: Expression, target: Type | null): Expression {
    const value = this.expression(node);
    return target === null ? value : this.adapt(value, target);
  }

  private adapt(value: Expression, target: Type): Expression {
    const type = value.type;
    if (isPrimitive(type)) {
      return isReference(target) && this.lowering.undoes(Sugar.Boxing)
        ? box(this.lowering, value, type, target)
        : value;
    }
    return isPrimitive(target) && this.lowering.undoes(Sugar.Boxing) ? unbox(this.lowering, value, target) : value;
  }

  /** A concatenation takes its operands as they are. */
  private operand(value: Expression, operandType: Type): Expression {
    return isString(operandType) ? value : this.adapt(value, operandType);
  }

  override expression(node: Expression): Expression {
    if (node.constant !== null) return lowerConstant(this, node, true);
    this.lowering.build.latest = node.start;
    switch (node.kind) {
      case Kind.Identifier:
      case Kind.FieldAccess:
        return lowerVariable(this, node, null);
      case Kind.Call:
        return lowerCall(this, node);
      case Kind.This:
        return lowerThis(this, node);
      case Kind.ConstructorCall:
        return lowerConstructorCall(this, node);
      case Kind.New:
        return lowerNew(this, node);
      case Kind.ClassLiteral:
        return lowerClassLiteral(this, node);
      case Kind.Parenthesized: {
        const inner = this.expression(node.expression);
        // `c ? (outerField) : …`: like all that is rewritten, these lose their parentheses, and so the line of `(`.
        const isRebuilt =
          inner.kind === Kind.SwitchExpression
            ? this.lowering.quirks.switchesEndingAtKeyword.has(inner)
            : isForeignField(this, inner);
        return inner === node.expression && !isRebuilt ? node : inner;
      }
      case Kind.Binary:
        return this.binary(node);
      case Kind.Unary:
        return this.checkingAccessor(node, node.operand, this.unary);
      case Kind.Assignment:
        if (isHidden(this, node.target)) return lowerHiddenUpdate(this, node);
        node.target = this.expression(node.target);
        node.value = this.convert(node.value, node.target.type);
        return node;
      case Kind.CompoundAssignment:
        return this.checkingAccessor(node, node.target, this.compound);
      case Kind.Conditional:
        return lowerConditional(this, node);
      case Kind.Cast:
        node.expression = this.convert(node.expression, node.type);
        return node;
      case Kind.ArrayAccess:
        node.array = this.expression(node.array);
        node.index = this.convert(node.index, INT);
        return node;
      case Kind.NewArray:
        return this.newArray(node);
      case Kind.InstanceOf:
        return this.instanceOf(node);
      case Kind.MethodReference:
        if (node.form === ReferenceForm.Bound) break;
        // After `String::length`, code that is placed at the latest position goes to the start of the file.
        if (node.form === ReferenceForm.Unbound) this.lowering.build.latest = 0;
        return node;
      case Kind.SwitchExpression: {
        const before = this.switch(node);
        if (before.length === 0) return node;
        const sequence = this.lowering.build.atStart(node).sequence(before, node);
        sequence.isCondition = true;
        return sequence;
      }
      default:
    }
    this.operands(node);
    return node;
  }

  private newArray(node: NewArray): Expression {
    const element = node.type.kind === TypeKind.Array ? node.type.element : null;
    node.dimensions = mapShared(node.dimensions, (length: Expression): Expression => this.convert(length, INT));
    node.elements &&= mapShared(node.elements, (value: Expression): Expression => this.convert(value, element));
    return node;
  }

  private instanceOf(node: InstanceOf): Expression {
    const { lowering } = this;
    const hasPrimitive = isPrimitive(node.test.type) || isPrimitive(node.expression.type);
    const isLowered = hasPrimitive && !isPattern(node.test) && lowering.undoes(Sugar.Patterns);
    const written = node.expression;
    const { constant } = written;
    node.expression = this.expression(written);
    lowering.build.latest = node.test.start;
    if (!isLowered) return node;
    // `outer.hidden() instanceof byte`: the test is placed where the call starts after it became an accessor's.
    lowering.build.atStart(written.kind === Kind.Call ? node : written);
    const lower = (test: Expression): Expression => this.expression(test);
    return lowerPrimitiveTest(lowering, this.scope.symbol, node, constant, node.test.type, this.serial++, lower);
  }

  private binary(node: Binary): Expression {
    if (node.left.kind !== Kind.Binary) return this.link(node, this.expression(node.left));
    const links = leftSpine(node);
    let result = this.expression(links[links.length - 1].left);
    for (let i = links.length - 1; i >= 0; i--) result = this.link(links[i], result);
    return result;
  }

  private link(node: Binary, left: Expression): Expression {
    node.left = this.operand(left, node.leftType);
    if (isShortCircuitOperator(node.operator)) {
      const truth = truthOf(this, node.left);
      if (truth === (node.operator === Operator.Or)) {
        discard(this, node.right, truth);
        return node.left;
      }
      if (truth !== null) return this.convert(node.right, BOOLEAN);
    }
    node.right = this.operand(this.expression(node.right), node.rightType);
    return node;
  }

  /** `Integer n = ++cell.value` through an accessor needs a cast. javac omits it, and its code does not verify. */
  private checkingAccessor<E extends Expression>(
    node: E,
    variable: Expression,
    lower: (node: E) => Expression,
  ): Expression {
    if (!this.lowering.narrowedUpdates.has(node)) return lower.call(this, node);
    const bare = skipParentheses(variable);
    const needsCast = isHidden(this, bare.kind === Kind.Cast ? bare.expression : bare);
    const { type } = node;
    const result = lower.call(this, node);
    if (!needsCast) return result;
    result.type = this.lowering.known.object;
    return this.lowering.build.at(node).cast(type, result);
  }

  private unary(node: Unary): Expression {
    if (!isStepOperator(node.operator)) {
      node.operand = this.convert(node.operand, node.operandType);
      if (node.operator === Operator.Not && node.operand.constant !== null) node.constant = !node.operand.constant;
      return node;
    }
    if (isReference(node.operand.type) && this.lowering.undoes(Sugar.Boxing)) {
      return this.expression(expandIncrement(this.lowering, this.scope.symbol, node));
    }
    if (isHidden(this, node.operand)) return lowerHiddenUpdate(this, node);
    node.operand = this.expression(node.operand);
    return node;
  }

  private compound(node: CompoundAssignment): Expression {
    const { lowering } = this;
    const isBoxed = isReference(node.target.type) && isPrimitive(node.leftType);
    // An accessor would read the variable only after the operand has changed it.
    const keepsOrder =
      lowering.undoes(Sugar.Linkage) ||
      (lowering.undoes(Sugar.InnerClasses) && variableOf(node.target)?.role === Role.Field);
    if (isBoxed ? lowering.undoes(Sugar.Boxing) : keepsOrder && touchesOwnTarget(node)) {
      return this.expression(expandCompound(lowering, this.scope.symbol, node));
    }
    if (isHidden(this, node.target)) return lowerHiddenUpdate(this, node);
    node.target = this.expression(node.target);
    node.value = this.operand(this.expression(node.value), node.rightType);
    return node;
  }

  protected override lambda(node: Lambda): void {
    const outerResult = this.resultType;
    this.resultType = erasure(present(node.functionType).result);
    if (node.body.kind === Kind.Block) this.block(node.body);
    else node.body = this.convert(node.body, this.resultType);
    this.resultType = outerResult;
  }

  override statement(node: Statement): Statement {
    const { lowering } = this;
    switch (node.kind) {
      case Kind.Return:
        if (node.value !== null) node.value = this.convert(node.value, this.resultType);
        return node;
      case Kind.Yield:
        node.value = this.convert(node.value, present(node.target).type);
        return node;
      case Kind.If:
        return lowerIf(this, node);
      case Kind.While:
      case Kind.Do:
      case Kind.For:
        this.parts(node);
        if (node.condition !== null) node.condition = this.adapt(node.condition, BOOLEAN);
        return node;
      case Kind.ForEach:
        if (!lowering.undoes(Sugar.ForEach)) break;
        return this.statement(lowerForEach(lowering, this.scope.symbol, node));
      case Kind.Try:
        return this.tryStatement(node);
      case Kind.Assert:
        if (!lowering.undoes(Sugar.Assert)) break;
        node.condition = this.convert(node.condition, BOOLEAN);
        if (node.detail !== null && knownTruth(node.condition) === true) dropLambdas(this, node.detail);
        return this.assertions.lower(
          this.scope.tree,
          node,
          (detail: Expression): Expression => this.expression(detail),
        );
      case Kind.SwitchStatement: {
        const isOnNothing = node.cases.length === 0 && isString(node.selector.type) && lowering.undoes(Sugar.Switches);
        if (isOnNothing)
          return this.statement(lowering.build.atStart(node).statement(lowering.build.nullChecked(node.selector)));
        const before = this.switch(node);
        if (before.length === 0) return node;
        const block = lowering.build.atStart(node).block([...before, node]);
        block.end = node.end;
        return block;
      }
      case Kind.ClassDeclaration:
        this.class(node);
        return lowering.undoes(Sugar.InnerClasses) ? lowering.build.atStart(node).block([]) : node;
      default:
    }
    this.parts(node);
    return node;
  }

  private tryStatement(node: Try): Statement {
    const { lowering } = this;
    if (node.resources.length > 0) {
      if (lowering.undoes(Sugar.Resources)) return this.resources(node);
    } else if (lowering.undoes(Sugar.Constants)) {
      const finalizer = node.finalizer?.statements.length ? node.finalizer : null;
      if (node.catches.length === 0 && finalizer === null) return this.statement(node.body);
      if (node.body.statements.length === 0) {
        for (const handler of node.catches) dropLambdas(this, handler.body);
        return this.statement(finalizer ?? node.body);
      }
    }
    this.try(node);
    return node;
  }

  private resources(node: Try): Statement {
    const { resourceNames } = this;
    const outerCount = resourceNames.length;
    const result = this.statement(lowerResources(this.lowering, this.scope.symbol, node, resourceNames));
    resourceNames.length = outerCount;
    return result;
  }

  /** Gives the statements that must run first. */
  private switch(node: Switch): readonly Statement[] {
    const { lowering } = this;
    const type = node.selector.type;
    const isOnPatterns = node.hasPatterns && !lowering.undoes(Sugar.Patterns);
    const isEnum = type.kind === TypeKind.Class && (type.symbol.flags & Flag.Enum) !== 0;
    const isSimplified = !isOnPatterns && (lowering.undoes(Sugar.Switches) || node.hasPatterns);
    if (isSimplified) {
      simplifyCases(lowering, node);
      if (node.kind === Kind.SwitchExpression && (isEnum || isString(type)))
        lowering.quirks.switchesEndingAtKeyword.add(node);
    }
    const isUnboxed = !isOnPatterns && !isEnum && !isString(type);
    node.selector = this.convert(node.selector, isUnboxed ? INT : null);
    for (const clause of node.cases) {
      const label = clause.labels[0];
      if (isWrittenExpression(label) && (label as Expression).constant !== null && clause.labels.length === 1) {
        const lowered = this.expression(label as Expression);
        if (lowered !== label) clause.labels = [lowered];
      }
      this.case(clause);
    }
    // Switches inside this one number their variables and constants first.
    if (isSimplified && isEnum) this.enumSwitches.lower(node, type.symbol, this.scope.symbol);
    if (!isSimplified || !isString(type)) return NO_NODES;
    this.serial += 2;
    return indexStrings(lowering, this.scope.symbol, node, this.serial - 2);
  }
}
