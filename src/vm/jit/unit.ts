// One generated function in the making: what it refers to, its variables, and the places where it leaves.
//
// Its text holds only numbers and names of ours. All that comes from a class is passed in as a value.

import type { Method } from "../classes/members.ts";
import type { Link } from "../execution/linking.ts";
import { Kind } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { type Role, valueFor } from "./bindings.ts";

export const enum ExitKind {
  /** The method has not begun, for want of stack, fuel or its lock. */
  Entry,
  /** The interpreter runs the instruction: it throws, or has a slow way. */
  Trap,
  /** The same, for one that had never run. If that goes on, the method is compiled again. */
  Surprise,
  /** At the head of a loop, for the scheduler or for another function to take over. */
  Loop,
  /** A call has not returned. */
  Call,
}

/** How to build the interpreter's frame from the values that the function hands over. */
export interface Exit {
  readonly kind: ExitKind;
  readonly pc: number;
  /** The values are those of these locals, then `depth` slots of the stack. An interface call adds its receiver. */
  readonly locals: readonly number[];
  readonly depth: number;
  /** Of a call. */
  readonly result: Kind;
}

/** An instruction whose link the function counts on. */
export interface Site {
  /** The index of the site of the inlined call in which it lies, or -1. */
  readonly parent: number;
  readonly pc: number;
  readonly link: Link;
  /** Whether it takes a class to be initialized, or a call's method to be as it is. */
  isSettled: boolean;
  isInlined: boolean;
}

/** That the binding with this index is what that role gives for that site. */
export type Use = readonly [site: number, role: Role, binding: number];

export class Unit {
  readonly bindings: unknown[] = [];
  /** With these a cache can bind the same text in another run. */
  readonly sites: Site[] = [];
  readonly uses: Use[] = [];
  readonly exits: Exit[] = [];
  /** Whether it calls a method that may run for long, or recurse. */
  hasCalls: boolean = false;
  /** The fuel that it takes as it begins. */
  entryFuel: number = 0;
  /** The most slots that one of its calls passes. */
  widestCall: number = 0;
  /** The temporaries in use, and the most that have been. */
  temporaries: number = 0;
  mostTemporaries: number = 0;
  stackVariables: number = 0;
  /** Counts the calls that have been inlined, and their bytes. */
  inlineCount: number = 0;
  inlinedBytes: number = 0;
  /** Whether fuel must be taken exactly as the interpreter takes it. */
  readonly isMetered: boolean;
  private readonly indices: Map<unknown, number> = new Map();

  /** `loopOffset` is where a running frame enters, or -1. With `linksAll`, code that has not yet run is compiled too. */
  constructor(
    readonly vm: Vm,
    readonly method: Method,
    readonly loopOffset: number,
    readonly linksAll: boolean,
  ) {
    this.isMetered = vm.settings.fixedTime !== null || vm.settings.instructions !== Number.POSITIVE_INFINITY;
  }

  /** The name under which the function sees one of the `helpers`. */
  bind(helper: unknown): string {
    return `k${this.indexOf(helper)}`;
  }

  /** The same for a value that comes from a site's link. */
  bindLinked(site: number, role: Role): string {
    const index = this.indexOf(valueFor(this.vm, this.sites[site].link, role));
    this.uses.push([site, role, index]);
    return `k${index}`;
  }

  private indexOf(value: unknown): number {
    if (!this.indices.has(value)) this.indices.set(value, this.bindings.push(value) - 1);
    return this.indices.get(value) as number;
  }

  newTemporary(): string {
    this.mostTemporaries = Math.max(this.mostTemporaries, this.temporaries + 1);
    return `t${this.temporaries++}`;
  }

  /** The statement that leaves there. `values` ends with a comma unless it is empty. */
  exit(
    kind: ExitKind,
    pc: number,
    locals: readonly number[],
    depth: number,
    values: string,
    result: Kind = Kind.Void,
  ): string {
    const number = this.exits.push({ kind, pc, locals, depth, result }) - 1;
    // A function for a loop hands its frame back. That of a synchronized method hands over its lock.
    const holder = this.loopOffset >= 0 ? "frame," : this.method.isSynchronized ? "lock," : "";
    return `return exit(${number},d,${holder}${values});\n`;
  }
}
