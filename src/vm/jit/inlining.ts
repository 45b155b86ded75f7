// Writes a small method out where it is called. V8 inlines too, but only in its top tier, and within a budget that the
// library's chains of tiny methods would use up.
//
// An inlined method has no frame. Where it would trap, the caller does, and the interpreter makes the whole call. So it
// must not have changed anything by then, and must not make a call itself.

import type { Method } from "../classes/members.ts";
import type { Body } from "../execution/body.ts";
import type { CallLink } from "../execution/linking.ts";
import { Kind, slotsOfKind } from "../heap/values.ts";
import { translateCall } from "./calls.ts";
import { atom, type Operand, variableBit, ZERO } from "./operands.ts";
import { profileOf } from "./profile.ts";
import { type Edge, writeStructured } from "./structure.ts";
import { flowOf, Translation } from "./translation.ts";
import { ExitKind } from "./unit.ts";

const LONGEST_INLINED: number = 64;
const DEEPEST_INLINING: number = 5;
/** For one function, beyond which only the shortest methods are inlined. */
const INLINING_BUDGET: number = 1200;
const SHORTEST: number = 12;

/** Thrown when the method turns out not to qualify. */
const REFUSAL: object = {};

class InlinedCall extends Translation {
  readonly depth: number;
  readonly callSite: number;
  /** Whether it may trap, and whether for an instruction that has not yet run. */
  trapKind: ExitKind.Trap | ExitKind.Surprise | null = null;
  private readonly label: string;
  private readonly locals: Operand[] = [];
  private readonly stackVariables: string[] = [];
  private results: readonly Operand[] = [];
  /** What holds at the returns so far. */
  private endsWithEffect: boolean = false;
  private endsNonNull: boolean = true;

  constructor(
    private readonly caller: Translation,
    method: Method,
  ) {
    super(caller.unit, method);
    this.depth = caller.depth + 1;
    this.callSite = caller.site;
    this.label = `I${this.unit.inlineCount++}`;
  }

  /** It gives the result, and leaves the caller's stack as it is. */
  write(args: readonly Operand[]): readonly Operand[] {
    const { caller, unit, method, flow, label } = this;
    const isStraight = flow.edgesInto.size === 0;
    const first = unit.temporaries;
    let code = "";
    this.nonNull = new Set(caller.nonNull);
    if (!isStraight) {
      this.results = Array.from({ length: slotsOfKind(method.result) }, (_, i) =>
        i === 1 && method.result === Kind.Double ? ZERO : this.newVariable(),
      );
      for (let i = 0; i < this.body.maxStack; i++) this.stackVariables.push(this.newVariable().text);
    }
    for (let local = 0; local < this.body.maxLocals; local++) {
      const isStored = flow.storedLocals.has(local);
      // An argument that the method leaves alone is used as it is. Only the caller could assign it.
      this.locals.push(
        isStored ? atom(this.newVariable().text, variableBit(local)) : { ...(args[local] ?? ZERO), reads: 0 },
      );
      if (isStored && local < args.length) code += `${this.locals[local].text}=${args[local].text};\n`;
    }
    this.firstTemporary = unit.temporaries;
    code += writeStructured(this.translateFrom(0, 0), label);
    const trap = this.trapKind === null ? null : caller.trap(this.trapKind);
    if (trap !== null) code = `${label}T:{\n${code}${isStraight ? `break ${label};\n` : ""}}\n${trap}`;
    // It only throws.
    if (this.results.length !== slotsOfKind(method.result)) throw REFUSAL;
    caller.emit(trap === null && isStraight ? code : `${label}:{\n${code}}\n`);
    caller.hasEffect ||= this.endsWithEffect;
    for (let i = first; i < unit.mostTemporaries; i++) caller.nonNull.delete(`t${i}`);
    if (!isStraight) unit.temporaries = this.firstTemporary;
    const reads = args.reduce((bits, arg) => bits | arg.reads, 0);
    if (this.endsNonNull && this.results[0]?.isAtom && method.result === Kind.Reference)
      caller.nonNull.add(this.results[0].text);
    return isStraight ? this.results.map((result) => ({ ...result, reads })) : this.results;
  }

  trap(kind: ExitKind.Trap | ExitKind.Surprise = ExitKind.Trap): string {
    if (this.hasEffect) throw REFUSAL;
    if (this.trapKind !== ExitKind.Surprise) this.trapKind = kind;
    return `break ${this.label}T;\n`;
  }

  leaveCall(): string {
    throw REFUSAL;
  }

  protected translateCall(): void {
    translateCall(this);
  }

  protected local(index: number): Operand {
    return this.locals[index];
  }

  protected stackVariable(index: number): string {
    return this.stackVariables[index];
  }

  protected returnWith(result: readonly Operand[]): string {
    this.endsWithEffect ||= this.hasEffect;
    this.endsNonNull &&= result.length === 1 && this.nonNull.has(result[0].text);
    if (this.flow.edgesInto.size === 0) {
      this.results = result;
      return "";
    }
    const assignments = this.results.map((variable, i) =>
      variable === ZERO ? "" : `${variable.text}=${result[i].text};\n`,
    );
    return `${assignments.join("")}break ${this.label};\n`;
  }

  protected loopEdge(): Edge {
    throw REFUSAL;
  }
}

function qualifies({ unit, depth }: Translation, method: Method): boolean {
  const { body } = method;
  if (body === null || method.isSynchronized || !profileOf(method).isInlinable || depth >= DEEPEST_INLINING)
    return false;
  if (body.code.length > (unit.inlinedBytes > INLINING_BUDGET ? SHORTEST : LONGEST_INLINED)) return false;
  if (body.maxLocals + body.maxStack + body.handlers.length > LONGEST_INLINED) return false;
  // One that has never run would only trap.
  if ((unit.isMetered && body.weight > 0) || (method.heat === 0 && body.code.length > 1)) return false;
  return !unit.vm.settings.jit.excludes?.(method) && !flowOf(method).hasLoops && !flowOf(method).hasSubroutines;
}

/** For a call that is not virtual, with `count` slots on the stack and `extra` after them. False if it must be made. */
export function tryInlining(
  to: Translation,
  { method, hasReceiver }: CallLink,
  count: number,
  extra: readonly Operand[],
): boolean {
  if (!qualifies(to, method)) return false;
  const { unit } = to;
  const args = to.peek(count);
  if (hasReceiver) to.guard(to.nullTest(args[0]));
  const { temporaries, mostTemporaries, inlinedBytes } = unit;
  const [siteCount, useCount] = [unit.sites.length, unit.uses.length];
  const call = new InlinedCall(to, method);
  unit.inlinedBytes += (method.body as Body).code.length;
  try {
    to.replace(count, ...call.write([...args, ...extra]));
    unit.sites[call.callSite].isInlined = true;
    return true;
  } catch (error) {
    if (error !== REFUSAL) throw error;
    // Deeper down, the cause may be the depth or the caller's own effects.
    if (to.depth === 0) profileOf(method).isInlinable = false;
    Object.assign(unit, { temporaries, mostTemporaries, inlinedBytes });
    unit.sites.length = siteCount;
    unit.uses.length = useCount;
    return false;
  }
}
