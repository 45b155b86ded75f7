// Method reference expressions (JLS 15.13).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { capture } from "../../model/capture.ts";
import { erasure, isRaw, isReifiable } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { methodsOfType } from "../../model/method-lookup.ts";
import { isObject, isSubtypeUncaptured } from "../../model/subtyping.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import { ERROR, INT, isPrimitive, MethodType, NO_TYPE, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import { Kind, type MethodReference, ReferenceForm, type TypeTree } from "../../syntax/tree.ts";
import { checkNoWildcards } from "../calls/creation.ts";
import { Conversion, type Demand, NestedDemand } from "../calls/demands.ts";
import { Invocation } from "../calls/invocations.ts";
import { adjustResult, checkSuperMethod } from "../calls/method-calls.ts";
import { Operand } from "../calls/operands.ts";
import { noteUse, validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { instantiate, type Variable } from "../infer/variables.ts";
import { checkMemberOfVariable } from "../lookup/access.ts";
import { checkObject, checkReference, resolveType } from "../type-names.ts";
import { addOwnInputs, constrainThrown, FunctionTarget, functionTarget, recordTarget } from "./function-targets.ts";
import { attributeReceiver, captureBound, denotesType } from "./names.ts";
import { ReferenceLookup, Referent } from "./reference-lookup.ts";
import { checkEnclosingInstance } from "./self.ts";

/** Null after an error. */
export function prepareReference(env: Env, tree: MethodReference): Operand | null {
  const { log, known } = env.checker;
  const isConstructor = tree.name === CONSTRUCTOR_NAME;
  const given = isConstructor ? resolveType(env, tree.receiver) : attributeReceiver(env, tree.receiver);
  const isType = denotesType(tree.receiver);
  tree.type = ERROR;
  const receiver = isConstructor ? checkObject(env, tree.receiver, given) : given;
  if (receiver.kind === TypeKind.Error || (isConstructor && !checkConstructible(env, tree, receiver))) return null;
  if (isType) validateType(env, tree.receiver, false);
  // javac does not check that they are well-formed.
  const typeArguments = tree.typeArguments.map(
    (argument: TypeTree): Type => checkReference(env, argument, resolveType(env, argument)),
  );
  if (isConstructor && typeArguments.length > 0 && isRaw(receiver)) {
    log.error(tree.receiver, "invalid.mref", fragment("mref.infer.and.explicit.params"));
    return null;
  }
  const constructors = receiver.kind === TypeKind.Class ? receiver.symbol.methodsNamed(CONSTRUCTOR_NAME) : NO_TYPES;
  const candidates = isConstructor ? constructors : methodsOfType(known, captureBound(receiver), tree.name);
  if (candidates.length === 0 && !isConstructor) {
    log.error(tree, "invalid.mref", fragment("no.such.method", tree.name, receiver));
    return null;
  }
  tree.type = NO_TYPE;
  return new ReferenceOperand(tree, new ReferenceLookup(env, tree, receiver, isType, typeArguments, candidates));
}

function checkConstructible(env: Env, tree: MethodReference, type: Type): boolean {
  const log = env.checker.log;
  const before = log.errorCount;
  if (type.kind === TypeKind.Array) {
    if (!isReifiable(type)) log.error(tree.receiver, "generic.array.creation");
  } else if (type.kind !== TypeKind.Class) log.error(tree.receiver, "type.found.req", type, "a class or array");
  else if (type.symbol.flags & (Flag.Abstract | Flag.Interface))
    log.error(tree.receiver, "abstract.cant.be.instantiated", type.symbol);
  else if (type.symbol.flags & Flag.Enum) log.error(tree.receiver, "enum.cant.be.instantiated");
  else checkNoWildcards(env, tree.receiver, type);
  return log.errorCount === before;
}

class ReferenceOperand extends Operand {
  constructor(
    private readonly reference: MethodReference,
    private readonly lookup: ReferenceLookup,
  ) {
    super(reference);
  }

  override get isFunctional(): boolean {
    return true;
  }

  override get isPertinent(): boolean {
    return this.isExact;
  }

  override addInputs(target: Type, found: Set<Variable>): void {
    addOwnInputs(target, !this.isExact, found);
  }

  override fitsShape(target: Type, demand: Demand): boolean {
    if (target.kind === TypeKind.Inference || target.kind === TypeKind.Error) return true;
    const found = functionTarget(target, null);
    if (!(found instanceof FunctionTarget)) return demand.fail(this.reference, found);
    const count = found.functionType.parameters.length;
    const fits = this.isArrayConstructor ? count === 1 : this.lookup.isPotentiallyCompatible(count);
    return fits || demand.fail(this.reference, fragment("incompatible.arg.types.in.mref"));
  }

  override toString(): string {
    return `${this.lookup.receiver}::${this.lookup.isConstructor ? "new" : this.reference.name}`;
  }

  private get isArrayConstructor(): boolean {
    return this.lookup.isConstructor && this.lookup.receiver.kind === TypeKind.Array;
  }

  private get isExact(): boolean {
    return this.lookup.exact !== null || this.isArrayConstructor;
  }

  protected override match(wanted: Type, demand: Demand): boolean {
    const { reference, lookup } = this;
    const target = instantiate(wanted);
    const at = reference;
    if (target.kind === TypeKind.Inference) return true;
    if (demand.isFinal) reference.type = ERROR;
    if (target.kind === TypeKind.None) demand.checker.log.error(at, "unexpected.mref");
    if (target.kind === TypeKind.None || target.kind === TypeKind.Error) return true;
    const found = functionTarget(target, null);
    if (!(found instanceof FunctionTarget)) return demand.fail(at, found);
    const type = found.functionType;
    if (demand.isFinal) recordTarget(lookup.env, reference, found, demand);
    const results = new NestedDemand(demand, "incompatible.ret.type.in.mref", Conversion.Assignment);
    const result = type.result.kind === TypeKind.Void ? NO_TYPE : type.result;
    if (this.isArrayConstructor) return this.matchArray(type, result, results);
    const referent = lookup.find(type.parameters.map(instantiate));
    if (!(referent instanceof Referent)) return demand.fail(at, fragment("invalid.mref", referent));
    if (demand.isFinal) this.checkUse(referent);
    return new ReferenceInvocation(reference, referent, lookup.receiver, type).constrain(result, results);
  }

  private matchArray(type: MethodType, result: Type, demand: Demand): boolean {
    const { reference, lookup } = this;
    const at = reference;
    if (type.parameters.length !== 1) return demand.fail(at, fragment("incompatible.arg.types.in.mref"));
    if (demand.isFinal) {
      reference.form = ReferenceForm.ArrayConstructor;
      reference.methodType = new MethodType(NO_TYPES, [INT], lookup.receiver, NO_TYPES);
    }
    return demand.accepts(at, type.parameters[0], null, INT) && demand.accepts(at, lookup.receiver, null, result);
  }

  private checkUse({ choice, form, query }: Referent): void {
    const { reference, lookup } = this;
    const { env, receiver } = lookup;
    const at = reference;
    reference.form = form;
    reference.method = choice.method;
    reference.hasMergedThrows = choice.hasMergedThrows;
    noteUse(env, at, choice.method);
    checkMemberOfVariable(env, at, receiver, choice.method);
    if (form === ReferenceForm.Unbound && query.site?.kind === TypeKind.Class && isRaw(query.site))
      env.checker.log.lint("rawtypes", reference.receiver, "raw.class.use", receiver, query.site.symbol.type);
    if (form === ReferenceForm.Super) checkSuperMethod(env, at, at, receiver, choice.method);
    if (form === ReferenceForm.Constructor) checkEnclosingInstance(env, at, choice.method.declaringClass, false);
    if (form === ReferenceForm.Static && reference.receiver.kind === Kind.ParameterizedTypeTree) {
      env.checker.log.error(reference.receiver, "invalid.mref", fragment("static.mref.with.targs"));
    }
  }

  override prefersFunction(a: MethodType, b: MethodType): boolean | null {
    if (!this.isExact) return null;
    if (b.result.kind === TypeKind.Void || a.result.kind === TypeKind.Void) return b.result.kind === TypeKind.Void;
    if (isPrimitive(a.result) === isPrimitive(b.result)) return isSubtypeUncaptured(a.result, b.result);
    const method = this.lookup.exact;
    return (method !== null && isPrimitive(method.type.result)) === isPrimitive(a.result);
  }
}

/** The call that the reference stands for. */
class ReferenceInvocation extends Invocation {
  constructor(
    private readonly reference: MethodReference,
    referent: Referent,
    private readonly receiver: Type,
    private readonly functionType: MethodType,
  ) {
    super(reference, referent.query, referent.choice);
  }

  protected override resultOf(type: MethodType): Type {
    const method = this.choice.method;
    if (method.isConstructor) return this.query.typeOf === null ? this.receiver : type.result;
    if (method.flags & Flag.SignaturePolymorphic && isObject(type.result)) return this.functionType.result;
    return adjustResult(this.query.env, this.query.site, method, type).result;
  }

  protected override recordProvisional(type: MethodType): void {
    this.checkThrown(type.thrown);
  }

  private checkThrown(thrown: readonly Type[]): void {
    const env = this.query.env;
    const [uncaught] = constrainThrown(env, thrown, this.functionType.thrown);
    if (uncaught !== undefined) env.checker.log.error(this.reference, "incompatible.thrown.types.in.mref", uncaught);
  }

  protected override record(type: MethodType, varargsElement: Type | null): Type {
    const { reference, query } = this;
    const result = this.resultOf(type);
    const isPolymorphic = (this.choice.method.flags & Flag.SignaturePolymorphic) !== 0;
    const parameters = isPolymorphic
      ? query.operands.map((operand: Operand): Type => erasure(operand.standaloneType ?? ERROR))
      : type.parameters;
    const thrown =
      query.site?.kind === TypeKind.Array
        ? adjustResult(query.env, query.site, this.choice.method, type).thrown
        : type.thrown;
    reference.methodType = new MethodType(NO_TYPES, parameters, result, thrown);
    reference.varargsElement = isPolymorphic ? null : varargsElement;
    this.checkThrown(thrown);
    return capture(result);
  }
}
