// The JavaScript function for a method, or for the rest of a method from the head of one of its loops.
//
//   static int sum(int[] a) { int s = 0; for (int x : a) s += x; return s; }
//
//   function(l0,d){ … L1:for(;;){ if(l4>=l3)break B2; if((t0=l2[l4])===void 0)return exit(0,d,l1,l2,…); … } … }
//
// `l0`… are Java's locals, `s0`… carry the stack between blocks, `t0`… are temporaries, and `k0`… are bound values.
// `d` is the room left on JavaScript's stack, and `n` the fuel that loops have used and not yet reported.

import type { Method } from "../classes/members.ts";
import { mirrorOf } from "../classes/mirrors.ts";
import { SMALLEST_FRAME_WORDS } from "../execution/activation.ts";
import { weightOf } from "../execution/body.ts";
import { Kind } from "../heap/values.ts";
import { translateCall } from "./calls.ts";
import { atom, listOf, type Operand, variableBit } from "./operands.ts";
import { type Edge, writeStructured } from "./structure.ts";
import { Translation } from "./translation.ts";
import { ExitKind, type Unit } from "./unit.ts";

/** Loops count fuel in a variable, which V8 keeps in a register, and report it in portions of this size. */
const FUEL_PORTION: number = 8192;

class FunctionTranslation extends Translation {
  readonly depth: number = 0;
  readonly callSite: number = -1;
  private readonly countsInVariable: boolean = this.flow.hasLoops && !this.unit.isMetered;

  /** `depth` is that of the stack where the function is entered. */
  write(name: string, depth: number): string {
    const { unit, method, flow } = this;
    const isLoop = unit.loopOffset >= 0;
    if (!method.isStatic && !flow.storedLocals.has(0)) this.nonNull.add("l0");
    const body = writeStructured(this.translateFrom(Math.max(unit.loopOffset, 0), depth), "");
    const parameters = isLoop ? [] : numbered("l", 0, method.argumentSlots);
    const variables = [
      ...numbered("l", parameters.length, this.body.maxLocals),
      ...numbered("s", 0, unit.stackVariables),
      ...numbered("t", 0, unit.mostTemporaries),
      ...(this.countsInVariable ? ["n=0"] : []),
    ];
    const words = SMALLEST_FRAME_WORDS + parameters.length + variables.length + unit.widestCall;
    const prologue = isLoop ? this.loopPrologue(depth, words) : this.methodPrologue(words);
    const declarations = variables.length === 0 ? "" : `var ${variables.join(",")};\n`;
    return `function ${name}(${[...parameters, ...(isLoop ? ["frame"] : []), "d"].join(",")}){\n${declarations}${prologue}${body}}`;
  }

  private methodPrologue(words: number): string {
    const { unit, method, body } = this;
    const args = Array.from({ length: method.argumentSlots }, (_, local) => local);
    const conditions: string[] = [];
    let code = "";
    unit.entryFuel = unit.hasCalls || unit.isMetered ? body.weight : 0;
    if (unit.entryFuel > 0) conditions.push(`((d-=${words})|(vm.fuel-=${unit.entryFuel}))<0`);
    if (method.isSynchronized) {
      code = `var lock=${method.isStatic ? unit.bind(mirrorOf(unit.vm, method.owner)) : "l0"};\n`;
      conditions.push("!vm.monitors.tryEnter(lock)");
    }
    if (conditions.length > 0)
      code += `if(${conditions.join("||")})${unit.exit(ExitKind.Entry, 0, args, 0, this.valuesOf(args))}`;
    if (!this.flow.hasLoops) return code;
    for (const local of this.flow.liveLocals(0)) {
      const typed = this.typed(local, `l${local}`);
      if (typed !== `l${local}`) code += `l${local}=${typed};\n`;
    }
    return code;
  }

  private loopPrologue(depth: number, words: number): string {
    const { unit, flow, body } = this;
    let code = `var slots=frame.slots;\nd-=${words};\n`;
    for (const local of flow.liveLocals(unit.loopOffset))
      code += `l${local}=${this.typed(local, `slots[${local}]`)};\n`;
    for (let i = 0; i < depth; i++) code += `s${i}=slots[${body.maxLocals + i}];\n`;
    return code;
  }

  /** Tells V8 that a value is an int or a double, so that a loop can keep it in a register. */
  private typed(local: number, text: string): string {
    const type = this.flow.localTypes[local];
    return type === "I" ? `${text}|0` : type === "D" ? `+${text}` : text;
  }

  trap(kind: ExitKind.Trap | ExitKind.Surprise = ExitKind.Trap): string {
    return this.exit(kind, this.pc, null, Kind.Void);
  }

  leaveCall({ result }: Method, interfaceReceiver: Operand | null): string {
    return this.exit(ExitKind.Call, this.pc, interfaceReceiver, result);
  }

  private exit(kind: ExitKind, pc: number, extra: Operand | null, result: Kind): string {
    const locals = this.flow.liveLocals(pc);
    const values = this.valuesOf(locals) + listOf(this.stack) + (extra?.text ?? "");
    return this.unit.exit(kind, pc, locals, this.stack.length, values, result);
  }

  private valuesOf(locals: readonly number[]): string {
    let text = "";
    for (const local of locals) text += `l${local},`;
    return text;
  }

  protected translateCall(): void {
    translateCall(this);
  }

  protected local(index: number): Operand {
    return atom(`l${index}`, variableBit(index));
  }

  protected stackVariable(index: number): string {
    this.unit.stackVariables = Math.max(this.unit.stackVariables, index + 1);
    return `s${index}`;
  }

  protected returnWith([low, high]: readonly Operand[]): string {
    const { method, unit } = this;
    let code = this.countsInVariable ? "vm.fuel-=n;\n" : "";
    // The interpreter releases the lock of a frame that it has lent.
    if (method.isSynchronized && unit.loopOffset < 0) code += "vm.monitors.release(lock);\n";
    if (method.result === Kind.Long) code += `wide.high=${high.text};\n`;
    return `${code}return ${low?.text ?? 0};\n`;
  }

  protected loopEdge(target: number): Edge {
    const weight = weightOf(this.pc - target);
    const exit = this.exit(ExitKind.Loop, target, null, Kind.Void);
    // A loop around the one that was entered gets a function of its own, in which the two are properly nested.
    if (target < this.unit.loopOffset)
      return { code: `vm.fuel-=${weight}${this.countsInVariable ? "+n" : ""};\n${exit}`, target: null };
    const isOut = this.countsInVariable
      ? `(n=n+${weight}|0)>${FUEL_PORTION}&&(vm.fuel-=n,n=0,vm.fuel<0)`
      : `(vm.fuel-=${weight})<0`;
    return { code: `if(${isOut})${exit}`, target: this.edgeTo(target).target };
  }
}

function numbered(prefix: string, start: number, end: number): string[] {
  return Array.from({ length: Math.max(end - start, 0) }, (_, index) => `${prefix}${start + index}`);
}

/** `depth` is that of the operand stack at the head of the loop. */
export function writeFunction(unit: Unit, name: string, depth: number): string {
  return new FunctionTranslation(unit, unit.method).write(name, depth);
}
