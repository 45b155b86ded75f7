// What one run has verified and compiled, for a later run to use.
//
// A function from the cache is used only when each link that its text counts on can be made, and has the same facts. So
// a class that has changed costs only the code that depends on it, and nothing is ever loaded or initialized early.

import type { ClassFile } from "../../classfile/reader.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { mirrorOf } from "../classes/mirrors.ts";
import { CALL_HEAT } from "../execution/calls.ts";
import type { CallLink, Link } from "../execution/linking.ts";
import { factsOf, helpers, valueFor } from "../jit/bindings.ts";
import { bindFactory, type Factory, factoryText } from "../jit/jit.ts";
import { isSettled, tryLinking } from "../jit/links.ts";
import type { Unit } from "../jit/unit.ts";
import type { Vm } from "../vm.ts";
import { Fingerprints } from "./fingerprints.ts";
import type { Catalogue, StoredClass, StoredSite, StoredUnit } from "./format.ts";

export interface AotOptions {
  /** What an earlier run has left. */
  readonly input: { readonly catalogue: Catalogue; readonly factories: readonly Factory[] } | null;
  readonly isRecording: boolean;
  /** For `-XX:+PrintAOT`. */
  readonly print?: (line: string) => void;
}

/** The cached functions of a method that has been called. */
interface Candidates {
  /** Oldest first. One that has been used is dropped, with those before it. */
  units: StoredUnit[];
  /** How many calls to wait before the cache is asked again. */
  delay: number;
}

export class AotCache {
  private readonly keys: Fingerprints = new Fingerprints();
  private readonly stored: Map<string, StoredClass | null> = new Map();
  private readonly storedNames: ReadonlySet<string>;
  private readonly candidates: Map<Method, Candidates> = new Map();
  /** The selectors of the cache that no method of this run has yet, by the methods' keys; and all that there are. */
  private readonly freeSelectors: Map<string, number>;
  private readonly selectors: string[];
  private readonly recorded: Map<string, StoredClass> = new Map();
  private readonly factoryTexts: string[] = [];

  constructor(
    private readonly vm: Vm,
    private readonly options: AotOptions,
  ) {
    const catalogue = options.input?.catalogue;
    this.selectors = [...(catalogue?.selectors ?? [])];
    this.freeSelectors = new Map(this.selectors.map((key, index) => [key, index]));
    this.storedNames = new Set(
      options.print ? Object.keys(catalogue?.classes ?? {}).map((key) => key.split(" ")[0]) : [],
    );
  }

  /** Cached text calls a method by the name that it had in the recorded run. */
  selectorFor(method: Method): string {
    const key = this.keys.keyOfMethod(method);
    const index = this.freeSelectors.get(key) ?? this.selectors.push(key) - 1;
    this.freeSelectors.delete(key);
    return `a${index}`;
  }

  isWellFormed(file: ClassFile): boolean {
    const isKnown = this.storedClass(this.keys.keyOfFile(file)) !== null;
    if (!isKnown && this.storedNames.has(file.name)) {
      this.options.print?.(`${file.name.replaceAll("/", ".")} has changed, and is verified and compiled afresh`);
    }
    return isKnown;
  }

  /** `classNamed` gives a class as the verifier would get it, and may throw `Retry`. */
  wasVerified(type: JavaClass, classNamed: (name: string) => JavaClass): boolean {
    const against = this.storedClass(this.keys.keyOfClass(type))?.verifiedAgainst;
    const holds = against?.every(([name, key]) => this.keys.keyOfClass(classNamed(name)) === key) ?? false;
    if (holds) this.options.print?.(`${type.javaName} is already verified`);
    return holds;
  }

  noteVerified(type: JavaClass, consulted: ReadonlySet<JavaClass>): void {
    if (!this.options.isRecording) return;
    this.recordOf(type).verifiedAgainst = [...consulted].map((other) => [other.name, this.keys.keyOfClass(other)]);
  }

  /** A method with cached code is hot from its first call. */
  notePrepared(method: Method): void {
    const { jit, settings } = this.vm;
    const units = this.storedClass(this.keys.keyOfClass(method.owner))?.units.filter(
      (unit) => unit.method === method.index,
    );
    if (units === undefined || units.length === 0 || settings.jit.excludes?.(method)) return;
    this.candidates.set(method, { units, delay: 1 });
    method.heat = Math.max(jit.hot - CALL_HEAT, 1);
  }

  /** Whether a method whose cached code does not fit yet should be interpreted a while longer. */
  postpones(method: Method): boolean {
    const candidates = this.candidates.get(method);
    const { hot } = this.vm.jit;
    if (candidates === undefined || candidates.delay * CALL_HEAT >= hot) return false;
    method.heat = hot - candidates.delay * CALL_HEAT;
    candidates.delay *= 2;
    return true;
  }

  /** The latest function for the method, or for one of its loops, that fits; or null. */
  codeFor(method: Method, loopOffset: number): unknown {
    const candidates = this.candidates.get(method);
    if (candidates === undefined) return null;
    const { vm } = this;
    for (const unit of candidates.units.toReversed()) {
      const links = unit.loopOffset === loopOffset ? this.relink(method, unit.sites) : null;
      const bindings = links === null ? null : this.rebind(method, unit, links);
      if (bindings === null) continue;
      candidates.units = candidates.units.filter(
        (other) => other.loopOffset !== loopOffset || other.factory > unit.factory,
      );
      if (loopOffset < 0) candidates.delay = Number.POSITIVE_INFINITY;
      const factory = this.options.input?.factories[unit.factory] as Factory;
      this.options.print?.(
        `${method.owner.javaName}::${method.name}${loopOffset < 0 ? "" : ` @ ${loopOffset}`} is already compiled`,
      );
      vm.jit.report(method, loopOffset, vm.settings.jit.annotates ? String(factory) : "", true);
      return bindFactory(factory, { vm, method, loopOffset, exits: unit.exits, entryFuel: unit.entryFuel }, bindings);
    }
    return null;
  }

  noteCompiled(unit: Unit, source: string): void {
    if (!this.options.isRecording) return;
    const { method, loopOffset, entryFuel, exits, uses } = unit;
    const sites = unit.sites.map(({ parent, pc, link, isSettled, isInlined }): StoredSite => {
      const callee = isInlined ? this.keys.keyOfMethod((link as CallLink).method) : "";
      return [parent, pc, isSettled, factsOf(this.vm, link, isSettled), callee];
    });
    const known = helpers(this.vm, method);
    const factory = this.factoryTexts.push(factoryText(unit, source)) - 1;
    const indices = unit.bindings.map((value) => known.indexOf(value));
    this.recordOf(method.owner).units.push({
      method: method.index,
      loopOffset,
      factory,
      entryFuel,
      exits,
      sites,
      uses,
      helpers: indices,
    });
  }

  /** What has been recorded. */
  finish(origin: string): { catalogue: Catalogue; script: string } {
    const classes = Object.fromEntries([...this.recorded].map(([key, stored]) => [key, JSON.stringify(stored)]));
    return { catalogue: { origin, classes, selectors: this.selectors }, script: `[${this.factoryTexts.join(",\n")}]` };
  }

  private relink(method: Method, sites: readonly StoredSite[]): Link[] | null {
    const { vm } = this;
    const links: Link[] = [];
    for (const [parent, pc, needsSettled, facts, callee] of sites) {
      const holder = parent < 0 ? method : (links[parent] as CallLink).method;
      const link = holder.body?.links[pc] ?? tryLinking(vm, holder, pc);
      if (link === null || (needsSettled && !isSettled(vm, link)) || factsOf(vm, link, needsSettled) !== facts)
        return null;
      if (callee !== "" && !this.mayInline((link as CallLink).method, callee)) return null;
      links.push(link);
    }
    return links;
  }

  private mayInline(method: Method, key: string): boolean {
    return this.keys.keyOfMethod(method) === key && !this.vm.settings.jit.excludes?.(method);
  }

  /** Null if two uses of one binding no longer agree. */
  private rebind(method: Method, unit: StoredUnit, links: readonly Link[]): unknown[] | null {
    const { vm } = this;
    if (method.isSynchronized) mirrorOf(vm, method.owner);
    const known = helpers(vm, method);
    const bindings: unknown[] = unit.helpers.map((index) => (index < 0 ? undefined : (known[index] ?? undefined)));
    for (const [site, role, index] of unit.uses) {
      const value = valueFor(vm, links[site], role);
      bindings[index] ??= value;
      if (bindings[index] !== value) return null;
    }
    return bindings;
  }

  private storedClass(key: string): StoredClass | null {
    if (!this.stored.has(key)) {
      const classes = this.options.input?.catalogue.classes ?? {};
      this.stored.set(key, Object.hasOwn(classes, key) ? JSON.parse(classes[key]) : null);
    }
    return this.stored.get(key) as StoredClass | null;
  }

  private recordOf(type: JavaClass): StoredClass {
    const key = this.keys.keyOfClass(type);
    const record = this.recorded.get(key) ?? { verifiedAgainst: null, units: [] };
    this.recorded.set(key, record);
    return record;
  }
}
