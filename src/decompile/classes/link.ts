// Undoes what spreads one piece of source over several methods and classes: enclosing instances, captured variables,
// the constructors of anonymous classes, accessor methods and lambdas.

import { type MemberReference, ReferenceKind } from "../../classfile/constant-pool.ts";
import type { CallSite, Constant } from "../../classfile/constants.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Flag } from "../../model/flags.ts";
import { functionalMethodOf } from "../../model/functional.ts";
import { caseChoice, isCaseChoice } from "../flow/case-choice.ts";
import { Compiler } from "../foreign/compilers.ts";
import {
  type CallExpr,
  type CreationExpr,
  type DynamicExpr,
  type Expr,
  type FieldExpr,
  type FunctionalTarget,
  isCallTo,
  isLocal,
  isStore,
  LAMBDA_FACTORY,
  localOf,
  OBJECT,
  plain,
  type ReferenceExpr,
  SERIALIZABLE,
  Unstructured,
  type Variable,
  withoutCasts,
} from "../ir/expressions.ts";
import { asLambda } from "../ir/references.ts";
import { localStore, type Stmt } from "../ir/statements.ts";
import { blocksOf, rewrite, rewriteExpression } from "../ir/walk.ts";
import { addSugar } from "../sugar/index.ts";
import { type Body, type Retreats, readBody } from "./bodies.ts";
import { standInFor } from "./hidden-calls.ts";
import type { AddedParameters, ClassModel, MethodModel, Nest } from "./model.ts";

const SERIALIZABLE_FLAG: number = 1;
const MARKERS_FLAG: number = 2;
const NO_CAPTURES: ReadonlyMap<string, Variable> = new Map();

/** What the parameters that the compiler added stand for. */
type Replacements = Map<Variable, Expr>;

export function functionalTarget(site: CallSite): FunctionalTarget {
  const [, , instantiated, flags, count] = site.args;
  if (instantiated?.kind !== "methodType") throw new Unstructured("a lambda's bootstrap arguments are malformed");
  const bits = flags?.kind === "int" ? flags.value : 0;
  const named = bits & MARKERS_FLAG && count?.kind === "int" ? site.args.slice(5, 5 + count.value) : [];
  const markers = named.flatMap((marker: Constant): string[] => (marker.kind === "class" ? [`L${marker.value};`] : []));
  return {
    instantiated: instantiated.value,
    markers: bits & SERIALIZABLE_FLAG ? [...markers, SERIALIZABLE] : markers,
  };
}

function receiverTypeOf(site: CallSite): string {
  return parseMethodDescriptor(site.descriptor).parameters.at(-1) ?? OBJECT;
}

/** Makes `standIn` another name for the variable that `value` reads. */
function capture(standIn: Variable, value: Expr): Variable {
  if (value.kind !== "local") throw new Unstructured("a captured value is not a variable");
  const source = value.variable.original;
  source.isCaptured = true;
  if (standIn.original === source || standIn.alias !== null) return value.variable;
  source.name ??= standIn.name;
  if (!source.isTyped) source.type = standIn.type;
  source.isTyped = true;
  standIn.alias = source;
  return value.variable;
}

/** Before Java 22, a class in a constructor may capture that constructor's outer instance, as if it were a variable. */
function isOuterInstance({ name }: Variable): boolean {
  return name !== null && /^this\$\d+$/.test(name);
}

function capturedValue(standIn: Variable): Expr {
  return isOuterInstance(standIn) ? plain("this", standIn.type) : localOf(standIn);
}

/** The one expression that a body evaluates. */
function soleExpression(statements: readonly Stmt[]): Expr | null {
  const [only] = statements;
  return statements.length === 1 && (only.kind === "return" || only.kind === "expression") ? only.value : null;
}

function substituted(template: Expr, parameters: readonly Variable[], args: readonly Expr[]): Expr {
  const expression = (expr: Expr): Expr =>
    expr.kind === "local" ? (args[parameters.indexOf(expr.variable)] ?? expr) : expr;
  return rewriteExpression(template, { expression });
}

/** Refuses what has no form in Java, and has been left in the hope that a later pass would explain it. */
function refuseLeftovers(body: Body): void {
  rewrite(body.statements, {
    statement: (statement: Stmt): void => {
      if (statement.kind === "lock" || statement.kind === "restart")
        throw new Unstructured("it is not as a Java compiler writes it");
    },
    expression: (expr: Expr): Expr => {
      if (expr.kind === "local" && expr.variable.isComponent)
        throw new Unstructured("a record pattern is not as javac writes it");
      if (expr.kind === "dynamic")
        throw new Unstructured(`it calls through ${expr.site.bootstrap.member.name}, which Java has no form for`);
      if (expr.kind === "step" || expr.kind === "uninitialized" || expr.kind === "caught")
        throw new Unstructured("its use of the operand stack has no form in Java");
      return expr;
    },
  });
}

/** The accessor for `+=` on a string takes an object, so a primitive is turned into a string first. */
function appendedValue(argument: Expr): Expr {
  const type = isCallTo(argument, "java/lang/String", "valueOf")
    ? /^\((.)\)/.exec(argument.member.descriptor)?.[1]
    : undefined;
  return type === undefined ? argument : plain("part", type, [argument.operands[0]]);
}

/**
 * The method reference that the compiler made this lambda of, if that shows: it creates an array, its interface's
 * method is generic, or its parameters have other types than a written lambda's would.
 */
function referenceIn(
  { method, parameters, statements }: Body,
  { type }: DynamicExpr,
  target: FunctionalTarget,
): Expr | null {
  const action = soleExpression(statements);
  const passesOn = (operand: Expr, i: number): boolean => isLocal(withoutCasts(operand), parameters[i]);
  const last = action?.operands.at(-1);
  const passed =
    last?.kind === "arrayLiteral" ? [...(action?.operands.slice(0, -1) ?? []), ...last.operands] : action?.operands;
  if (action === null || passed?.length !== parameters.length || !passed.every(passesOn)) return null;
  const common = { kind: "reference", type, target, receiverType: OBJECT } as const;
  // A written lambda may cast its `Object[]` to `T[]`, which a reference cannot.
  const isMade = parameters[0]?.name === "x$0" || (parameters[0]?.name === null && !action.type.endsWith(OBJECT));
  if (action.kind === "newArray" && parameters.length === 1 && isMade) {
    const member = { owner: action.type, name: "<init>", descriptor: "(I)V", isInterface: false };
    return { ...common, operands: [], member, form: "new" };
  }
  const written = parseMethodDescriptor(target.instantiated).parameters;
  const isGeneric = functionalMethodOf(method.owner.nest.program.classNamed(type.slice(1, -1)))?.type.typeParameters
    .length;
  const isNamedByCompiler = /^(?:xva|rec)\$\d*$/.test(parameters.at(-1)?.name ?? "");
  if (
    !isGeneric &&
    !isNamedByCompiler &&
    parameters.every((parameter: Variable, i: number): boolean => parameter.type === written[i])
  )
    return null;
  if (action.kind === "new" && !action.hasOuter) return { ...common, operands: [], member: action.member, form: "new" };
  return action.kind === "call"
    ? { ...common, operands: [], member: action.member, form: action.hasReceiver ? "instance" : "static" }
    : null;
}

export class Linker {
  /** Members that the compiler made and that the statements still name. */
  readonly keptMembers: Set<string> = new Set();
  readonly retreats: Retreats = { unbound: new Set(), patternless: new Set(), plain: new Set(), stackless: new Set() };
  /** After an error: the method at fault, which may be a lambda's. */
  culprit: MethodModel | null = null;
  private readonly active: Set<MethodModel> = new Set();

  constructor(private readonly nest: Nest) {}

  /** Throws `Unstructured` or `ClassFormatError`. `bind` says what the parameters stand for. */
  link(method: MethodModel, bind: (body: Body, replacements: Replacements) => void = bindAddedParameters): Body {
    if (this.active.has(method)) throw new Unstructured("a method that the compiler made calls itself");
    this.active.add(method);
    try {
      const body = readBody(method, this.retreats);
      const replacements: Replacements = new Map();
      bind(body, replacements);
      rewrite(body.statements, {
        expression: (expr: Expr): Expr => this.linkExpression(expr, method, replacements),
      });
      addSugar(body);
      refuseLeftovers(body);
      return body;
    } catch (error: unknown) {
      this.culprit ??= method;
      throw error;
    } finally {
      this.active.delete(method);
    }
  }

  private linkExpression(expr: Expr, method: MethodModel, replacements: Replacements): Expr {
    switch (expr.kind) {
      case "local": {
        const replacement = replacements.get(expr.variable);
        return replacement === undefined ? expr : { ...replacement };
      }
      case "field":
        return this.linkField(expr);
      case "call":
        return this.linkCall(expr);
      case "new":
      case "construct":
        return this.linkCreation(expr);
      case "cast": {
        // The cast of a lambda to an intersection checks each of its types.
        const [source] = expr.operands;
        // Older versions of javac check an array twice.
        if (source.kind === "cast" && source.type === expr.type) return source;
        const markers = "target" in source ? source.target.markers : [];
        return markers.length > 0 && (markers.includes(expr.type) || expr.type === source.type) ? source : expr;
      }
      case "dynamic":
        return this.linkDynamic(expr, method);
      default:
        return expr;
    }
  }

  private linkField(field: FieldExpr): Expr {
    const { owner, name, descriptor } = field.member;
    const cls = name.includes("$") ? this.nest.classes.get(owner) : undefined;
    if (cls === undefined || field.operands[0]?.kind !== "this" || !cls.isSyntheticField(name)) return field;
    if (name.startsWith("this$")) return cls.addedParameters.hasOuter ? plain("this", descriptor) : field;
    const standIn = cls.addedParameters.captures.get(name);
    return standIn?.type === descriptor ? capturedValue(standIn) : field;
  }

  /** An accessor does one thing to a member that its caller may not touch. */
  private linkCall(call: CallExpr): Expr {
    const name = call.op === Op.invokestatic && !call.hasReceiver ? standInFor(this.nest.program, call.member) : null;
    if (name !== null) {
      this.nest.hiddenCalls.set(name + call.member.descriptor, call.member);
      return { ...call, member: { ...call.member, owner: this.nest.top.name, name } };
    }
    const method = this.nest.methodOf(call.member);
    if (method === undefined || !method.isSynthetic || method.member.accessFlags & Flag.Bridge) return call;
    const isAccessor = method.name.startsWith("access$") && method.owner.compiler !== Compiler.OtherLanguage;
    const body = call.op === Op.invokestatic && isAccessor ? this.link(method) : null;
    const action = body === null ? null : soleExpression(body.statements);
    if (body === null || action === null) {
      this.keptMembers.add(method.key);
      return call;
    }
    if (call.operands[0]?.kind === "this") this.nest.accessedReceivers.add(call.operands[0]);
    const access = substituted(action, body.parameters, call.operands.slice(call.hasReceiver ? 1 : 0));
    const appended = access.kind === "compound" ? access.operands[1] : null;
    if (appended?.kind === "concat") appended.operands = call.operands.slice(-1).map(appendedValue);
    if (!call.hasReceiver) return access.kind === "field" ? this.linkField(access) : access;
    // A static member was reached through a value.
    (isStore(access) ? access.operands[0] : access).operands.unshift(call.operands[0]);
    return access.kind === "call" ? { ...access, hasReceiver: true } : access;
  }

  private addedParametersOf(owner: string): AddedParameters {
    const known = this.nest.classes.get(owner)?.addedParameters;
    if (known !== undefined) return known;
    const hasOuter = this.nest.program.classNamed(owner).hasEnclosingInstance;
    return { hasOuter, leading: owner === "java/lang/Enum" ? 2 : hasOuter ? 1 : 0, captures: NO_CAPTURES };
  }

  /** Before nestmates, a private constructor was reached through one with an extra parameter. */
  private realConstructor(creation: CreationExpr): MemberReference {
    const method = this.nest.methodOf(creation.member);
    if (method === undefined || !method.isSynthetic || method.owner.compiler === Compiler.OtherLanguage)
      return creation.member;
    const call = method.code?.instructions.at(-2);
    const count = creation.operands.length - 1;
    if (call?.kind !== "invoke" || parseMethodDescriptor(call.member.descriptor).parameters.length !== count) {
      this.keptMembers.add(method.key);
      return creation.member;
    }
    creation.operands.pop();
    return call.member;
  }

  private linkCreation(creation: CreationExpr): Expr {
    creation.member = this.realConstructor(creation);
    const { hasOuter, leading, captures } = this.addedParametersOf(creation.member.owner);
    const { operands } = creation;
    if (operands.length < leading + captures.size) throw new Unstructured("a constructor call lacks an added argument");
    const values = operands.splice(operands.length - captures.size);
    creation.captured = [...captures.values()].flatMap((standIn: Variable, i: number): Variable | [] =>
      isOuterInstance(standIn) ? [] : capture(standIn, values[i]),
    );
    const cls = this.nest.classes.get(creation.member.owner);
    if (cls?.isAnonymous && creation.kind === "new") return this.linkAnonymous(creation, cls);
    creation.hasOuter = hasOuter;
    if (!hasOuter) operands.splice(0, leading);
    // The source cannot give a local class any other enclosing instance, though the code may have kept it in a variable.
    else if (cls?.symbol.isLocal && operands[0].kind === "local")
      operands[0] = plain("this", parseMethodDescriptor(creation.member.descriptor).parameters[0]);
    return creation;
  }

  /** The arguments go to the superclass's constructor, so the creation takes the place of that call. */
  private linkAnonymous(creation: CreationExpr, cls: ClassModel): Expr {
    const method = this.nest.methodOf(creation.member);
    if (method === undefined) throw new Unstructured("an anonymous class lacks its constructor");
    const body = readBody(method, this.retreats);
    const replacements: Replacements = new Map();
    bindAddedParameters(body, replacements);
    const call = body.statements.find((it: Stmt): boolean => it.kind === "expression" && it.value.kind === "construct");
    if (call?.kind !== "expression")
      throw new Unstructured("an anonymous class's constructor is not as compilers write it");
    const linked = rewriteExpression(call.value, {
      expression: (expr: Expr): Expr => this.linkExpression(expr, method, replacements),
    });
    if (linked.kind !== "construct") return creation;
    const args = creation.operands.slice(cls.addedParameters.leading);
    creation.operands = linked.operands.map((operand: Expr): Expr => substituted(operand, body.parameters, args));
    creation.member = linked.member;
    creation.hasOuter = linked.hasOuter;
    return creation;
  }

  private linkDynamic(call: DynamicExpr, caller: MethodModel): Expr {
    const cls = caller.owner;
    const { site, type, operands } = call;
    if (isCaseChoice(site)) return caseChoice(site, operands);
    const handle = site.args[1];
    if (site.bootstrap.member.owner !== LAMBDA_FACTORY || handle?.kind !== "methodHandle") return call;
    const target = functionalTarget(site);
    const { member, referenceKind } = handle;
    // ECJ takes an accessor, which may be in another class, for the body of a method reference.
    const isNear = member.owner === cls.name || (cls.compiler === Compiler.Ecj && member.name.startsWith("access$"));
    const method = isNear ? this.nest.methodOf(member) : undefined;
    if (method?.isSynthetic && !method.isConstructor) return this.linkLambda(call, method, target);
    const isStatic = referenceKind === ReferenceKind.InvokeStatic;
    const form = referenceKind === ReferenceKind.NewInvokeSpecial ? "new" : isStatic ? "static" : "instance";
    const reference: ReferenceExpr = {
      kind: "reference",
      type,
      operands,
      target,
      member,
      form,
      receiverType: receiverTypeOf(site),
    };
    if (operands.length <= (form === "instance" ? 1 : 0)) return reference;
    // ECJ binds the enclosing instance of `Inner::new` as the constructor's first argument.
    const bindsOuter = form === "new" && operands.length === 1 && operands[0].kind === "this";
    if (bindsOuter && this.addedParametersOf(member.owner).hasOuter) return { ...reference, operands: [] };
    // Other languages keep a lambda's body in a method that is not marked as the compiler's.
    const lambda = asLambda(reference, caller.key, 0);
    if (lambda === null) throw new Unstructured("a captured value is not a variable");
    for (const operand of operands) if (operand.kind === "local") operand.variable.original.isCaptured = true;
    return lambda;
  }

  private linkLambda(call: DynamicExpr, method: MethodModel, target: FunctionalTarget): Expr {
    const values = call.operands.slice(method.isStatic ? 0 : 1);
    const isBound = values.length === 1 && values[0].kind !== "local" && values[0].kind !== "this";
    let receiver: Variable | undefined;
    const body = this.link(method, (read: Body, replacements: Replacements): void => {
      const standIns = read.parameters.splice(0, values.length);
      if (isBound) receiver = standIns[0];
      for (const [i, standIn] of isBound ? [] : standIns.entries()) {
        if (values[i].kind === "this") replacements.set(standIn, values[i]);
        else capture(standIn, values[i]);
      }
    });
    const { type } = call;
    const { parameters, statements } = body;
    if (receiver === undefined) {
      const reference = values.length === 0 && method.isStatic ? referenceIn(body, call, target) : null;
      if (reference !== null) return reference;
      const { result } = parseMethodDescriptor(method.descriptor);
      return { kind: "lambda", type, operands: [], target, method: method.key, parameters, body: statements, result };
    }
    // The compiler made this lambda of a method reference, whose receiver is evaluated once.
    let action = soleExpression(statements);
    while (
      action !== null &&
      !(action.kind === "call" && action.hasReceiver && isReceiver(action.operands[0], receiver))
    ) {
      action = action.operands[0] ?? null;
    }
    if (action?.kind !== "call") throw new Unstructured("a captured value is not a variable");
    return {
      kind: "reference",
      type,
      operands: values,
      target,
      member: action.member,
      form: "instance",
      receiverType: receiverTypeOf(call.site),
    };
  }
}

function isReceiver(expr: Expr, variable: Variable): boolean {
  return isLocal(expr.kind === "cast" ? expr.operands[0] : expr, variable);
}

/** Whether the statement stores an added parameter in its field, or checks it for null. */
function handlesAddedParameter(statement: Stmt, added: ReadonlySet<Variable>, cls: ClassModel): boolean {
  if (statement.kind !== "expression") return false;
  const { value } = statement;
  const last = value.operands.at(-1);
  const source = last?.kind === "nullCheck" ? last.operands[0] : last;
  if (source?.kind !== "local" || !added.has(source.variable)) return false;
  if (isCallTo(value, "java/util/Objects", "requireNonNull")) return true;
  if (localStore(statement) !== null) return last?.kind === "nullCheck";
  const target = value.operands[0];
  return value.kind === "assign" && target.kind === "field" && cls.isSyntheticField(target.member.name);
}

function bindAddedParameters(body: Body, replacements: Replacements): void {
  if (!body.method.isConstructor) return;
  const cls = body.method.owner;
  const { hasOuter, leading, captures } = cls.addedParameters;
  const all = body.parameters;
  if (all.length < leading + captures.size) throw new Unstructured("a constructor lacks an added parameter");
  body.parameters = all.slice(leading, all.length - captures.size);
  const added = new Set(all.filter((parameter: Variable): boolean => !body.parameters.includes(parameter)));
  if (added.size === 0) return;
  for (const outer of hasOuter ? all.slice(0, leading) : []) replacements.set(outer, plain("this", outer.type));
  for (const [i, standIn] of [...captures.values()].entries())
    replacements.set(all[all.length - captures.size + i], capturedValue(standIn));
  const isDropped = (statement: Stmt): boolean => {
    if (!handlesAddedParameter(statement, added, cls)) return false;
    // In `super(Outer.this.new Inner(…))` the checked instance may wait in a variable.
    const store = localStore(statement);
    const source = store?.value.operands[0];
    const value = source?.kind === "local" ? replacements.get(source.variable) : undefined;
    if (store !== null && value !== undefined) replacements.set(store.variable, value);
    return true;
  };
  const block = (statements: Stmt[]): void => {
    const kept = statements.filter((it: Stmt): boolean => !isDropped(it));
    statements.splice(0, statements.length, ...kept);
  };
  let isBeforeSuper = true;
  body.statements = body.statements.filter((statement: Stmt): boolean => {
    isBeforeSuper &&= !(statement.kind === "expression" && statement.value.kind === "construct");
    // They follow the statements before the call, and may seem to be in the last of those.
    if (isBeforeSuper) for (const nested of blocksOf(statement)) rewrite(nested, { block });
    // Before Java 1.4 the fields are set after the call.
    const isDue = isBeforeSuper || (statement.kind === "expression" && statement.value.operands[0]?.kind === "field");
    return !isDue || !isDropped(statement);
  });
}
