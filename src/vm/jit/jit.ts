// Decides what is compiled and when, and turns the text into a function.
//
// The first version of a method holds only the code that has run. If it keeps meeting other code, it is thrown away, and
// the next holds all that can be linked.

import { isStackOverflow } from "../../text/stack-overflow.ts";
import type { Code, Method } from "../classes/members.ts";
import type { Body } from "../execution/body.ts";
import { CALL_HEAT } from "../execution/calls.ts";
import type { Frame } from "../execution/frame.ts";
import { wide } from "../heap/longs.ts";
import { DEFAULT_THRESHOLD } from "../settings.ts";
import type { Vm } from "../vm.ts";
import { exitHandler, type Leavings } from "./exits.ts";
import { writeFunction } from "./function.ts";
import { listingOf } from "./listing.ts";
import { type LoopCode, profileOf } from "./profile.ts";
import { flowOf } from "./translation.ts";
import { Unit } from "./unit.ts";

/** The heat of a method that must stay in the interpreter. It stays a small integer as it grows. */
const COLD: number = -(2 ** 30);
const NEVER_HOT: number = 2 ** 30 - 1;
/** How many surprises the first version of a method may meet. Each later one may meet twice as many. */
const TOLERATED_SURPRISES: number = 24;
/** A program that does less than this ends sooner than the JIT itself has warmed up. */
const FIRST_WORK: number = 400_000;
/** Beyond this, V8 would take longer to read the function than the interpreter to run it. */
const LONGEST_SOURCE: number = 2_000_000;
/** A function's frame is on JavaScript's stack before it can ask whether there is room. */
const MOST_SLOTS: number = 4096;
const LARGEST_PRODUCT: number = 8_000_000;

export class Jit {
  /** The heat at which a method is compiled. */
  readonly hot: number;
  private count: number = 0;

  constructor(private readonly vm: Vm) {
    this.hot = vm.canGenerateCode ? Math.min(vm.settings.jit.threshold * CALL_HEAT, NEVER_HOT) : NEVER_HOT;
  }

  /** For a method that is hot. Null if it must be interpreted. */
  compileMethod(method: Method): Code | null {
    // It runs once; its loops are compiled by themselves.
    if (method.name === "<clinit>") return null;
    const cached = this.vm.aot?.codeFor(method, -1) ?? null;
    if (cached === null && (this.isTooEarly() || this.vm.aot?.postpones(method))) return null;
    method.code = (cached ?? this.compile(method, -1, 0)) as Code | null;
    if (method.code !== null) this.vm.dispatch.update(method);
    return method.code;
  }

  /** For a frame at the head of a loop. Null if it should go on in the interpreter. */
  loopCode(frame: Frame): LoopCode | null {
    const method = frame.method as Method;
    if (method.heat < this.hot) return null;
    method.heat = this.hot || 1;
    const profile = profileOf(method);
    profile.loops ??= new Map();
    let loop = profile.loops.get(frame.pc);
    if (loop === undefined) {
      loop = { rounds: 0, code: null };
      profile.loops.set(frame.pc, loop);
    }
    if (loop.code !== null) return loop.code;
    // The cache is asked after 4, 8, 16… rounds.
    const rounds = ++loop.rounds;
    if (rounds > 2 && (rounds & (rounds - 1)) === 0)
      loop.code = (this.vm.aot?.codeFor(method, frame.pc) ?? null) as LoopCode | null;
    if (loop.code === null && rounds > this.hot / 2 && !this.isTooEarly()) {
      loop.code = this.compile(method, frame.pc, frame.sp - (method.body as Body).maxLocals) as LoopCode | null;
    }
    return loop.code;
  }

  /** Code of that version has met an instruction that it left out. */
  noteSurprise(method: Method, version: number): void {
    const profile = profileOf(method);
    if (version !== profile.version || ++profile.surprises <= TOLERATED_SURPRISES * 2 ** version) return;
    profile.version++;
    profile.surprises = 0;
    for (const loop of profile.loops?.values() ?? []) loop.code = null;
    if (method.code === null) return;
    method.code = null;
    method.heat = this.hot || 1;
    if (this.compileMethod(method) === null) this.vm.dispatch.update(method);
  }

  /** A threshold that the user has chosen holds from the start. */
  private isTooEarly(): boolean {
    const { settings, scheduler } = this.vm;
    return this.count === 0 && settings.jit.threshold === DEFAULT_THRESHOLD && scheduler.work < FIRST_WORK;
  }

  private compile(method: Method, loopOffset: number, depth: number): unknown {
    const { vm } = this;
    const { excludes, threshold, annotates } = vm.settings.jit;
    const profile = profileOf(method);
    profile.isCompilable &&=
      this.hot !== NEVER_HOT &&
      !excludes?.(method) &&
      !isTooLarge(method.body as Body) &&
      !flowOf(method).hasSubroutines;
    const unit = new Unit(vm, method, loopOffset, profile.version > 0 || threshold <= 2);
    let source = "";
    let code: unknown = null;
    try {
      if (profile.isCompilable) source = writeFunction(unit, `java${this.count + 1}`, depth);
      if (source !== "" && source.length <= LONGEST_SOURCE) code = this.instantiate(unit, source);
    } catch (error) {
      // Its blocks nest deeper than JavaScript's stack allows.
      if (!isStackOverflow(error)) throw error;
    }
    if (code === null) {
      profile.isCompilable = false;
      method.heat = COLD;
      return null;
    }
    vm.aot?.noteCompiled(unit, source);
    this.report(method, loopOffset, annotates ? listingOf(method, source) : source, false);
    return code;
  }

  report(method: Method, loopOffset: number, source: string, isFromCache: boolean): void {
    const number = ++this.count;
    this.vm.settings.jit.onCompiled?.({
      number,
      method,
      loopOffset,
      isRepeated: profileOf(method).version > 0,
      isFromCache,
      source,
    });
  }

  private instantiate(unit: Unit, source: string): unknown {
    // V8 shares what it has learnt among functions of the same text, which would mix up two VMs.
    const factory: Factory = new Function(`return${factoryText(unit, source)}//${this.vm.serial}`)();
    return bindFactory(factory, unit, unit.bindings);
  }
}

/** Each instruction may hand over all the frame's slots, so the work grows with the product. */
function isTooLarge({ code, maxLocals, maxStack, handlers }: Body): boolean {
  const slots = maxLocals + maxStack;
  return slots > MOST_SLOTS || code.length * (slots + handlers.length) > LARGEST_PRODUCT;
}

/** Makes a generated function from what that refers to. */
export type Factory = (...values: unknown[]) => unknown;

/** The parentheses make V8 compile each function at once, where it would first skim it. */
export function factoryText({ bindings }: Unit, source: string): string {
  const names = bindings.map((_, index) => `,k${index}`).join("");
  return `(function(vm,exit,wide,imul,fround${names}){"use strict";return(${source})})`;
}

export function bindFactory(factory: Factory, leavings: Leavings, bindings: readonly unknown[]): unknown {
  return factory(leavings.vm, exitHandler(leavings), wide, Math.imul, Math.fround, ...bindings);
}
