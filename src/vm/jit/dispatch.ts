// How compiled code reaches other methods. Both ways let V8 see a constant function, which it can inline.
//
//   entry.f(a, b, d)       a static, private or final method: see `Entry`
//   a.m7(a, b, d)          a virtual or interface call: each class's prototype has what that method means for it
//
// A prototype first gets a function that looks the method up, and that puts the compiled code in its own place. V8 guards
// what it has assumed, so a class that is loaded later invalidates nothing here.

import type { JavaClass } from "../classes/java-class.ts";
import type { Code, Method } from "../classes/members.ts";
import { selectMethod } from "../classes/selection.ts";
import { invoke, prepare } from "../execution/calls.ts";
import type { JavaObject, Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { type Entry, profileOf } from "./profile.ts";

type Prototype = Record<string, Code>;

type Receiver = readonly [JavaClass, Prototype];

interface Selector {
  readonly name: string;
  readonly lookUp: Code;
}

/** What a stub's own frames take of JavaScript's stack. */
const STUB_WORDS: number = 40;

export class Dispatch {
  /** By each of their supertypes: the classes that have objects. */
  private readonly receivers: Map<JavaClass, Receiver[]> = new Map();
  /** Those that are not yet in there, which is only needed once something is compiled. */
  private readonly newReceivers: Receiver[] = [];
  /** By the class that declares the method. */
  private readonly selectors: Map<JavaClass, Selector[]> = new Map();
  private selectorCount: number = 0;

  constructor(private readonly vm: Vm) {}

  addReceiver(type: JavaClass, prototype: object): void {
    this.newReceivers.push([type, prototype as Prototype]);
    if (this.selectors.size > 0) this.enrolReceivers();
  }

  private enrolReceivers(): void {
    for (const receiver of this.newReceivers.splice(0)) {
      const [type, prototype] = receiver;
      for (const supertype of [...type.ancestors, ...type.allInterfaces]) {
        append(this.receivers, supertype, receiver);
        for (const { name, lookUp } of this.selectors.get(supertype) ?? []) prototype[name] = lookUp;
      }
    }
  }

  /** Only subtypes of the method's class have this property. */
  selectorOf(method: Method): string {
    const profile = profileOf(method);
    if (profile.selector !== null) return profile.selector;
    const { owner } = method;
    const name = this.vm.aot?.selectorFor(method) ?? `m${this.selectorCount++}`;
    const lookUp = this.lookUpFor(method, name);
    profile.selector = name;
    this.enrolReceivers();
    append(this.selectors, owner, { name, lookUp });
    for (const [type, prototype] of this.receivers.get(owner) ?? []) {
      const selected = type.selected?.get(method);
      if (selected === undefined || !this.install(prototype, name, selected, lookUp)) prototype[name] = lookUp;
    }
    return name;
  }

  entryOf(method: Method): Entry {
    const profile = profileOf(method);
    profile.entry ??= Object.create({ f: this.codeOf(method) }) as Entry;
    return profile.entry;
  }

  /** The best way to call the method now. */
  codeOf(method: Method): Code {
    if (method.code !== null && method.fastPath === null) return method.code;
    const profile = profileOf(method);
    profile.stub ??= this.stubFor(method);
    return profile.stub;
  }

  /** After the method's `code` has changed. */
  update(method: Method): void {
    const { entry, withdrawals } = profileOf(method);
    if (entry !== null) Object.setPrototypeOf(entry, { f: this.codeOf(method) });
    for (const withdraw of withdrawals.splice(0)) withdraw();
  }

  private stubFor(method: Method): Code {
    const { vm } = this;
    if (!method.isPrepared) prepare(vm, method);
    const { argumentSlots, fastPath } = method;
    const general = (...slots: Value[]): Value | undefined =>
      invoke(vm, method, slots, 0, (slots[argumentSlots] as number) - STUB_WORDS - argumentSlots);
    if (fastPath === null || argumentSlots > 3) return general;
    return (a: Value, b: Value, c: Value, d: Value): Value | undefined => {
      const result = (fastPath as Code)(a, b, c);
      return result === undefined ? general(a, b, c, d) : result;
    };
  }

  private lookUpFor(method: Method, name: string): Code {
    const { vm } = this;
    const count = method.argumentSlots;
    const lookUp = (...slots: Value[]): Value | undefined => {
      const receiver = slots[0] as JavaObject;
      const selected = selectMethod(receiver.c, method);
      if (selected.isPrepared) this.install(Object.getPrototypeOf(receiver), name, selected, lookUp);
      return invoke(vm, selected, slots, 0, (slots[count] as number) - STUB_WORDS - count);
    };
    return lookUp;
  }

  /** False for a method that is still interpreted. */
  private install(prototype: Prototype, name: string, method: Method, lookUp: Code): boolean {
    const isLasting = method.isPrepared && (method.body === null || method.fastPath !== null);
    if (method.code === null && !isLasting) return false;
    replace(prototype, name, this.codeOf(method));
    if (!isLasting) profileOf(method).withdrawals.push((): void => replace(prototype, name, lookUp));
    return true;
  }
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** V8 would take a property that is overwritten to be variable from then on. */
function replace(prototype: Prototype, name: string, code: Code): void {
  if (prototype[name] !== undefined) delete prototype[name];
  prototype[name] = code;
}
