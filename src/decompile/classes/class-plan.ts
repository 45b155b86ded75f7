// Reads all the methods of a class, and decides which of its members the source declares.

import { ClassFormatError } from "../../classfile/errors.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Flag } from "../../model/flags.ts";
import { Nesting } from "../../model/symbols.ts";
import { isStackOverflow } from "../../text/stack-overflow.ts";
import { type Expr, isAssertionSwitch, isStore, Unstructured } from "../ir/expressions.ts";
import { forEachExpression } from "../ir/walk.ts";
import { typeLocals } from "../typing/locals.ts";
import type { Body } from "./bodies.ts";
import { constructorCallIn, type Initializer, instanceInitializers, staticInitializers } from "./initializers.ts";
import { Linker } from "./link.ts";
import type { ClassModel, MethodModel, Nest } from "./model.ts";
import { linkPassedCaptures } from "./passed-captures.ts";
import { movePrologues } from "./prologues.ts";
import { declareLocals, MisplacedBindings } from "./scopes.ts";

/** A method's statements; or why there are none; or null if it has no code. */
export type MethodPlan = Body | { readonly method: MethodModel; readonly failure: string | null };

export interface ClassPlan {
  readonly methods: MethodPlan[];
  initializers: Initializer[];
  /** An `assert` was not recognised, so the field that turns it off must be declared. */
  keepsAssertionSwitch: boolean;
}

export const TOO_DEEP: string = "it nests too deeply";

/** The reason to show for a method on which the decompiler has thrown. Odd code must never stop the rest. */
export function reasonOf(error: unknown): string {
  if (error instanceof Unstructured || error instanceof MisplacedBindings) return error.message;
  if (error instanceof ClassFormatError) return `its code is malformed: ${error.reason}`;
  if (isStackOverflow(error)) return TOO_DEEP;
  return `the decompiler failed on it (${error instanceof Error ? error.message : error})`;
}

function bootstrapsWith(method: MethodModel, owner: string): boolean {
  const code = method.code?.instructions ?? [];
  return (
    code.length <= 4 &&
    code.some((it: Instruction): boolean => it.kind === "invokedynamic" && it.site.bootstrap.member.owner === owner)
  );
}

/** Whether the compiler writes the method again without being told. */
export function isImplicit(method: MethodModel): boolean {
  const { owner, name, descriptor } = method;
  if (method.isSynthetic && name !== "<clinit>") return true;
  if (owner.isEnum && method.isStatic && name === "values") return descriptor === `()[${owner.descriptor}`;
  if (owner.isEnum && method.isStatic && name === "valueOf")
    return descriptor === `(Ljava/lang/String;)${owner.descriptor}`;
  return (owner.symbol.flags & Flag.Record) !== 0 && bootstrapsWith(method, "java/lang/runtime/ObjectMethods");
}

/** An anonymous class declares no constructor, so what has not become an initializer has no place. */
function unlessLeftOver(plan: MethodPlan): MethodPlan {
  const { method } = plan;
  const last =
    "statements" in plan && method.isConstructor && method.owner.isAnonymous ? plan.statements.at(-1) : undefined;
  if (last === undefined || constructorCallIn(last) !== null) return plan;
  return { method, failure: "an anonymous class's constructor is not as compilers write it" };
}

export class Planner {
  private readonly linker: Linker;
  private readonly plans: Map<ClassModel, ClassPlan> = new Map();

  constructor(readonly nest: Nest) {
    this.linker = new Linker(nest);
  }

  /** The class around a local class must be planned first: that links the variables that it captures. */
  planOf(cls: ClassModel): ClassPlan {
    let plan = this.plans.get(cls);
    if (plan === undefined) {
      plan = this.plan(cls);
      this.plans.set(cls, plan);
    }
    return plan;
  }

  /** Methods that the compiler made, and that some other method still calls by name. */
  keptMethods(cls: ClassModel): MethodPlan[] {
    const kept = cls.methods.filter((method: MethodModel): boolean => this.linker.keptMembers.has(method.key));
    const needed = kept.filter(
      (method: MethodModel): boolean => isImplicit(method) && !(cls.isEnum && method.name.startsWith("$values")),
    );
    return needed.map((method: MethodModel): MethodPlan => this.planMethod(method, new Set()));
  }

  private plan(cls: ClassModel): ClassPlan {
    const localClasses = new Set(cls.nested.filter((it: ClassModel): boolean => it.symbol.nesting === Nesting.Local));
    const declared = cls.methods.filter((method: MethodModel): boolean => !isImplicit(method));
    const all = declared.map((method: MethodModel): MethodPlan => this.planMethod(method, localClasses));
    const bodies = all.filter((it: MethodPlan): it is Body => "statements" in it);
    let switches = 0;
    for (const { statements } of bodies) {
      forEachExpression(statements, (expr: Expr): void => {
        switches += isAssertionSwitch(expr) ? 1 : isStore(expr) && isAssertionSwitch(expr.operands[0]) ? -1 : 0;
      });
    }
    const keepsAssertionSwitch = switches > 0 && cls.mayHoldAssertionSwitch;
    const statics = bodies.find((body: Body): boolean => body.method.name === "<clinit>");
    const initializers = [
      ...(statics === undefined ? [] : staticInitializers(statics, keepsAssertionSwitch)),
      ...instanceInitializers(bodies.filter((body: Body): boolean => body.method.isConstructor)),
    ];
    const methods = all.filter((it: MethodPlan): boolean => it !== statics).map(unlessLeftOver);
    return { methods, initializers, keepsAssertionSwitch };
  }

  private planMethod(method: MethodModel, localClasses: ReadonlySet<ClassModel>): MethodPlan {
    if (!method.hasCode) return { method, failure: null };
    if (this.nest.resting.has(method.key)) return { method, failure: "it is not being checked" };
    const { symbol } = method;
    const isInitializer = method.isConstructor || method.name === "<clinit>";
    const own = [...localClasses].filter((cls: ClassModel): boolean => cls.symbol.owner === symbol);
    const candidates = [...localClasses].filter(
      (cls: ClassModel): boolean =>
        own.includes(cls) || (cls.symbol.owner === method.owner.symbol && (isInitializer || method.owner.release < 23)),
    );
    // The plainer readings fail for reasons that say less.
    let reason: string | null = null;
    for (;;) {
      try {
        const body = this.linker.link(method);
        if (candidates.length > 0)
          linkPassedCaptures(
            method.owner.nested.filter((it: ClassModel): boolean => it.symbol.isLocal),
            own,
          );
        movePrologues(body);
        typeLocals(this.nest.program, body);
        declareLocals(body, candidates, own);
        return body;
      } catch (error: unknown) {
        if (!this.linker.retreats.plain.has((this.linker.culprit ?? method).key)) reason = reasonOf(error);
        if (!this.retreat(error, method)) return { method, failure: reason ?? reasonOf(error) };
        for (const cls of method.owner.nested) this.forgetCaptures(cls, method);
      }
    }
  }

  /** Returns whether there is a plainer way to read the method. */
  private retreat(error: unknown, method: MethodModel): boolean {
    const { unbound, patternless, plain, stackless } = this.linker.retreats;
    const size = (): number => unbound.size + patternless.size + plain.size + stackless.size;
    const before = size();
    const misplaced = error instanceof MisplacedBindings ? error.variables : [];
    const culprit = misplaced[0]?.method ?? (this.linker.culprit ?? method).key;
    for (const it of misplaced) unbound.add(`${it.method}@${it.firstStore}`);
    if (size() === before) patternless.add(culprit);
    if (size() === before) plain.add(culprit);
    if (size() === before) stackless.add(culprit);
    this.linker.culprit = null;
    return size() > before;
  }

  private forgetCaptures(cls: ClassModel, method: MethodModel): void {
    const isOwn = cls.symbol.owner === method.symbol || cls.symbol.owner === method.owner.symbol;
    if (isOwn) for (const standIn of cls.addedParameters.captures.values()) standIn.alias = null;
  }
}
