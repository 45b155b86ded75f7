// Compares the code of two methods, apart from pool indexes, offsets and slot numbers.

import type { Member } from "../../classfile/class-file.ts";
import type { Code, CodeElement, ExceptionHandler } from "../../classfile/code.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { parameterSlots } from "../../classfile/descriptors.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import { isWithinLocalClass } from "../classes/added-members.ts";
import { type Operation, Operations } from "../flow/operations.ts";
import { Webs } from "../flow/webs.ts";
import { Compiler, compilerOf } from "../foreign/compilers.ts";
import { approximated, modernized } from "../foreign/index.ts";
import { Unstructured } from "../ir/expressions.ts";
import type { Program } from "../program.ts";
import { adapterFor } from "./adapters.ts";
import { type Side, showEquivalent, type Verdict } from "./equivalence.ts";
import { instructionKey, memberKey, methodKey } from "./instruction-key.ts";
import { type Captures, Members, NUMBERED } from "./members.ts";
import { underOldNames } from "./origins.ts";
import { addedInputs, inputsOf, type Twins } from "./twins.ts";

export const enum Match {
  /** The class or method was not written again. */
  Absent,
  Different,
  /** It would be `Rearranged` but for what `approximated` replaces, and what `showEquivalent` roughly passes over. */
  Alike,
  /** Other instructions, which `showEquivalent` shows to do the same. */
  Rearranged,
  /** The same, but for a `goto` that a jump passes through or that goes nowhere, or the class named in a call of a method of `Object`. */
  Equivalent,
  Same,
}

export interface Comparison {
  readonly match: Match;
  /** The index of the first instruction that differs. */
  readonly at: number;
  /** That instruction, for the user. */
  readonly detail?: string;
  /** The difference is in the jumps. */
  readonly isInFlow: boolean;
  /** Where the calls, casts and other instructions that depend on types first differ, if they do. */
  readonly typedAt?: number;
  /** What `typedAt` was, where it now says where the methods part. */
  readonly firstTypedAt?: number;
  /** The offset from which the methods are not shown to do the same. */
  readonly partsAt?: number;
  /** What each of them does there. */
  readonly conflict?: string;
  /** The key of the method that it was compared with, if that has another. */
  readonly twin?: string;
}

/** What need not be found out. */
export interface Interest {
  readonly isWanted: (method: string) => boolean;
  /** If not, a method whose instructions differ counts as different. */
  readonly needsProof: (method: string, found: Comparison) => boolean;
}

const EVERYTHING: Interest = { isWanted: (): boolean => true, needsProof: (): boolean => true };
const DESERIALIZER: string = ".$deserializeLambda$";
const SAME: Comparison = { match: Match.Same, at: -1, isInFlow: false };
const ABSENT: Comparison = { match: Match.Absent, at: -1, isInFlow: false };

interface Method {
  readonly constants: ConstantResolver;
  readonly member: Member;
}

function methodsWithCode(files: readonly ClassFile[]): Map<string, Method> {
  const methods = new Map<string, Method>();
  for (const file of files) {
    const constants = new ConstantResolver(file);
    for (const member of file.methods) {
      if (file.attribute("Code", member.attributes) === undefined) continue;
      methods.set(methodKey(signatureOf({ constants, member })), { constants, member });
    }
  }
  return methods;
}

class Listing {
  readonly operations: Operations;
  readonly keys: string[];
  /** The numbered methods that it names, in order. */
  readonly named: string[] = [];

  /** An accessor is known by what `bodyOf` gives for its `methodKey`, as its number may differ. */
  constructor(
    code: Code,
    readonly bodyOf: (key: string) => string,
    elements: Code["elements"] = code.elements,
  ) {
    this.operations = new Operations(code, elements);
    const keyOf = (member: MemberReference): string => {
      if (!NUMBERED.test(member.name)) return memberKey(member);
      this.named.push(methodKey(member));
      return `${member.owner} ${member.descriptor} ${member.name.startsWith("access$") ? bodyOf(methodKey(member)) : ""}`;
    };
    this.keys = this.operations.list.map((operation: Operation): string =>
      instructionKey(operation.instruction, keyOf),
    );
  }

  get handlers(): string {
    const { operations } = this;
    const row = (it: ExceptionHandler): string =>
      `${[it.start, it.end, it.handler].map(operations.indexOf, operations)} ${it.catchType}`;
    return operations.code.handlers.map(row).join(";");
  }
}

/** The first load or store that means another variable in `b` than in `a`, or -1. */
function firstOtherVariable(a: Operations, b: Operations, slots: number): number {
  if (a.list.every((operation: Operation, i: number): boolean => operation.slot === b.list[i].slot)) return -1;
  const [first, second] = [a, b].map((operations: Operations): number[] => new Webs(operations).numbering(slots));
  return first.findIndex((number: number, i: number): boolean => number !== second[i]);
}

/** Older compilers call a method of `Object` through `Object`, and javac 25 through the receiver's interface. */
function withoutOwner(key: string): string {
  return key.replace(
    /^invoke(?:virtual java\/lang\/Object|interface \S+)(?=\.(?:toString:\(\)|hashCode:\(\)|getClass:\(\)|equals:\(Ljava\/lang\/Object;\)))/,
    "",
  );
}

function compareListings(a: Listing, b: Listing, slots: number): Comparison {
  const [first, second] = [a.operations, b.operations];
  const firstChange = a.keys.findIndex((key: string, i: number): boolean => key !== b.keys[i]);
  const differs = (key: string, i: number): boolean =>
    key !== b.keys[i] && withoutOwner(key) !== withoutOwner(b.keys[i] ?? "");
  const at = firstChange < 0 ? -1 : a.keys.findIndex(differs);
  if (at >= 0 || a.keys.length !== b.keys.length) {
    const isJump = (operation: Operation | undefined): boolean =>
      operation === undefined || operation.targets.length > 0;
    const isSwitch = first.list[at]?.op === Op.lookupswitch;
    return {
      match: Match.Different,
      at: at < 0 ? a.keys.length - 1 : at,
      detail:
        at < 0 ? undefined : `${first.list[at].instruction.mnemonic} at offset ${first.list[at].instruction.offset}`,
      isInFlow: !isSwitch && (isJump(first.list[at]) || isJump(second.list[at])),
    };
  }
  let threaded = -1;
  for (const [i, { targets }] of first.list.entries()) {
    for (const [n, target] of targets.entries()) {
      const other = second.list[i].targets[n];
      if (first.destination(target) !== second.destination(other))
        return { match: Match.Different, at: i, isInFlow: true };
      if (target !== other && threaded < 0) threaded = i;
    }
  }
  const variable = firstOtherVariable(first, second, slots);
  if (variable >= 0 || a.handlers !== b.handlers)
    return { match: Match.Different, at: Math.max(variable, 0), isInFlow: true };
  if (threaded < 0 && firstChange < 0) return SAME;
  return { match: Match.Equivalent, at: Math.max(threaded, firstChange), isInFlow: threaded >= 0 };
}

/** Null if it has no `goto` to the next instruction. javac leaves one for a `break` that ends a scope. */
function withoutIdleJumps({ operations: { code, list }, bodyOf }: Listing): Listing | null {
  const idle = list.filter(({ op, targets }: Operation, i: number): boolean => op === Op.goto && targets[0] === i + 1);
  const dropped = new Set<unknown>(idle.map((operation: Operation): Instruction => operation.instruction));
  return idle.length === 0
    ? null
    : new Listing(
        code,
        bodyOf,
        code.elements.filter((it: unknown): boolean => !dropped.has(it)),
      );
}

function dependsOnTypes({ op, instruction: { kind } }: Operation): boolean {
  const namesType = kind === "invoke" || kind === "invokedynamic" || kind === "type" || kind === "newarray";
  return namesType || kind === "field" || (op >= Op.iadd && op <= Op.i2s && op !== Op.iinc);
}

/** It looks past differences in jumps and variables, so that a harmless one does not hide a call of another method. */
function firstTypedDifference(a: Listing, b: Listing, firstDifference: number): number | undefined {
  const [own, other] = [a, b].map(({ operations: { list } }: Listing): number[] =>
    [...list.keys()].filter((i: number): boolean => dependsOnTypes(list[i])),
  );
  let n = 0;
  while (n < own.length && withoutOwner(a.keys[own[n]]) === withoutOwner(b.keys[other[n]] ?? "")) n++;
  if (n === own.length && n === other.length) return undefined;
  const afterLastSame = (own[n - 1] ?? -1) + 1;
  if (firstDifference >= afterLastSame) return firstDifference;
  return b.operations.list[other[n]]?.op === Op.checkcast ? afterLastSame : (own[n] ?? afterLastSame);
}

function compareCode(a: Listing, b: Listing, slots: number): Comparison {
  const found = compareListings(a, b, slots);
  if (found.match !== Match.Different) return found;
  const comparison = { ...found, typedAt: firstTypedDifference(a, b, found.at) };
  if (!comparison.isInFlow) return comparison;
  const [first, second] = [a, b].map(withoutIdleJumps);
  if (first === null && second === null) return comparison;
  const plain = compareListings(first ?? a, second ?? b, slots);
  return plain.match === Match.Different ? comparison : { match: Match.Equivalent, at: comparison.at, isInFlow: true };
}

function isUnchanged({ captures }: Twins): boolean {
  return captures === null || captures[0].join() === captures[1].join();
}

/** The lambdas or accessors that two methods name, paired in order. */
function namedTwins(a: Listing, b: Listing, kind: string): Twins[] {
  const [own, twins] = [a, b].map(({ named }: Listing): string[] =>
    named.filter((it: string): boolean => it.includes(kind)),
  );
  return own.map(
    (key: string, i: number): Twins => ({
      key,
      twin: own.length === twins.length ? twins[i] : key,
      captures: null,
    }),
  );
}

function codeOf(method: Method | undefined): Code | undefined {
  return method && decodeMethod(method.constants, method.member);
}

function listingOf(code: Code, methods: ReadonlyMap<string, Method>): Listing {
  const bodyOf = (key: string): string =>
    codeOf(methods.get(key))
      ?.instructions.map((it: Instruction): string => instructionKey(it))
      .join() ?? key;
  return new Listing(code, bodyOf);
}

class Comparer {
  private readonly results: Map<string, Comparison> = new Map();
  /** The pairs that are compared, as JSON. */
  private readonly tried: Set<string> = new Set();
  private readonly before: Map<string, Method>;
  private readonly after: Map<string, Method>;
  private readonly members: readonly Members[] | undefined;
  /** Pairs from methods that differ. They count only for a method that has no other twin. */
  private readonly guesses: Twins[] = [];

  /** Lambdas that have no known twin: no path makes them, or the method that does has none. One of the same name may be any other. */
  private readonly spare: Set<string> = new Set();
  private readonly renumbered: readonly string[];

  constructor(
    originals: readonly ClassFile[],
    compiled: readonly ClassFile[],
    private readonly program: Program | undefined,
    captures: ReadonlyMap<string, Captures> | undefined,
    private readonly interest: Interest,
  ) {
    const { files: copies, renumbered } = underOldNames(compiled);
    this.renumbered = renumbered;
    this.before = methodsWithCode(originals);
    this.after = methodsWithCode(copies);
    this.members = program && [new Members(program, originals, captures), new Members(program, copies)];
  }

  run(): Map<string, Comparison> {
    for (const [key, { constants, member }] of this.before) {
      const { file } = constants;
      const name = file.pool.utf8(member.nameIndex);
      const isLocalConstructor =
        name === "<init>" && this.program && isWithinLocalClass(this.program.classNamed(file.name));
      if (!NUMBERED.test(name) && !isLocalConstructor && !key.includes(DESERIALIZER))
        this.guess({ key, twin: key, captures: null });
    }
    for (const twins of this.guesses) this.guess(twins);
    for (const key of this.before.keys()) {
      const known = this.guesses.length;
      this.guess({ key, twin: key, captures: null });
      for (let i = known; i < this.guesses.length; i++) this.guess(this.guesses[i]);
    }
    return this.results;
  }

  private guess(twins: Twins): void {
    if (this.results.has(twins.key)) return;
    this.attempt(twins);
    if (this.spare.has(twins.key) && this.results.get(twins.key)?.match === Match.Different)
      this.results.set(twins.key, ABSENT);
  }

  private addSpare(named: readonly string[]): void {
    for (const key of named) {
      const code = this.spare.has(key) || !key.includes(".lambda$") ? undefined : codeOf(this.before.get(key));
      if (code === undefined) continue;
      this.spare.add(key);
      this.addSpare(listingOf(code, this.before).named);
    }
  }

  /** A lambda's body may be used in several places, and is only as good as its worst twin. */
  private attempt(twins: Twins): void {
    const { key, twin } = twins;
    const [method, pair] = [this.before.get(key), JSON.stringify(twins)];
    if (method === undefined || this.tried.has(pair) || !this.interest.isWanted(key)) return;
    this.tried.add(pair);
    const lambdas: Twins[] = [];
    let found = ABSENT;
    try {
      found = this.compare(method, this.after.get(twin), twins, lambdas);
    } catch (error: unknown) {
      if (!isUnreadable(error)) throw error;
    }
    if (found.match <= (this.results.get(key) ?? SAME).match)
      this.results.set(key, twin === key ? found : { ...found, twin });
    // This one pairs lambdas by their names, whose numbers follow the order of the source.
    if (key.includes(DESERIALIZER)) this.guesses.push(...lambdas);
    else for (const lambda of lambdas) this.attempt(lambda);
  }

  /** Adds to `callees` the pairs that must match too, if the methods are to do the same. */
  private compare(method: Method, copy: Method | undefined, twins: Twins, callees: Twins[]): Comparison {
    const [code, twinCode] = [method, copy].map(codeOf);
    if (code !== undefined && copy === undefined) this.addSpare(listingOf(code, this.before).named);
    if (code === undefined || copy === undefined || twinCode === undefined) return ABSENT;
    const compiler = compilerOf(method.constants.file);
    const hasSubroutines = code.elements.some((it: CodeElement): boolean => it.kind === "jump" && it.op === Op.jsr);
    const inlined = hasSubroutines ? modernized(code, compiler, this.program) : null;
    const a = listingOf(inlined ?? code, this.before);
    const b = listingOf(twinCode, this.after);
    const found = compareCode(a, b, parameterSlots(signatureOf(method).descriptor) + Number(hasThis(method)));
    this.guesses.push(...namedTwins(a, b, ".access$"));
    const isRenumbered = (name: string): boolean => a.keys.some((key: string): boolean => key.includes(`${name}.`));
    if (
      found.match !== Match.Different &&
      !hasSubroutines &&
      isUnchanged(twins) &&
      !this.renumbered.some(isRenumbered)
    ) {
      callees.push(...namedTwins(a, b, ".lambda$"));
      return found;
    }
    const exact = inlined ?? modernized(code, compiler, this.program);
    let last: Verdict | null = null;
    // The plain layout keeps ECJ's handlers for resources as they are.
    const mayKeepResources =
      compiler === Compiler.Ecj && a.keys.some((key: string): boolean => key.includes(".addSuppressed:"));
    const attempts = mayKeepResources ? ["exact", "approximated", "rough"] : ["exact", "approximated"];
    const isProved = this.members !== undefined && this.interest.needsProof(twins.key, found);
    for (const attempt of isProved ? attempts : []) {
      const isRough = attempt !== "exact";
      try {
        const codes = [attempt === "approximated" ? approximated(exact, compiler) : exact, twinCode];
        const verdict = showEquivalent(this.sidesOf([method, copy], codes, twins), isRough);
        callees.push(...(verdict.callees ?? []));
        const isMade = (key: string): boolean => callees.some((it: Twins): boolean => it.key === key);
        if (verdict.callees !== null && !twins.key.includes(DESERIALIZER))
          this.addSpare(a.named.filter((key: string): boolean => !isMade(key)));
        if (verdict.callees !== null)
          return {
            ...found,
            match: isRough ? Match.Alike : Match.Rearranged,
            partsAt: last?.offset,
            conflict: last?.conflict,
          };
        if (last === null || verdict.offset > last.offset) last = verdict;
      } catch (error: unknown) {
        if (!isUnreadable(error)) throw error;
      }
    }
    this.guesses.push(...namedTwins(a, b, ".lambda$"));
    if (last === null) return { ...found, match: Match.Different };
    const { offset, conflict } = last;
    return { ...found, match: Match.Different, detail: `offset ${offset}`, partsAt: offset, conflict };
  }

  private sidesOf(methods: readonly Method[], codes: readonly Code[], { captures }: Twins): Side[] {
    const members = this.members ?? [];
    const given = captures ?? addedInputs(signatureOf(methods[0]), members);
    return methods.map((method: Method, side: number): Side => {
      const own = signatureOf(method);
      const isAdapted = side === 0 && captures !== null && own.name.startsWith("access$");
      const { signature, code } = isAdapted
        ? adapterFor(own, captures[0].length, signatureOf(methods[1]))
        : { signature: own, code: codes[side] };
      const inputs = inputsOf(signature, hasThis(method), given[side]);
      return { owner: signature.owner, code, isInitializer: signature.name[0] === "<", members: members[side], inputs };
    });
  }
}

function signatureOf({ constants: { file }, member }: Method): Pick<MemberReference, "owner" | "name" | "descriptor"> {
  return {
    owner: file.name,
    name: file.pool.utf8(member.nameIndex),
    descriptor: file.pool.utf8(member.descriptorIndex),
  };
}

function hasThis({ member }: Method): boolean {
  return (member.accessFlags & Flag.Static) === 0;
}

function isUnreadable(error: unknown): boolean {
  return error instanceof Unstructured || error instanceof ClassFormatError;
}

/** For each method of `originals` that has code, by `methodKey`: how its twin in `copies` compares. `Rearranged` needs a `program`. */
export function compareClasses(
  originals: readonly ClassFile[],
  copies: readonly ClassFile[],
  program?: Program,
  captures?: ReadonlyMap<string, Captures>,
  interest: Interest = EVERYTHING,
): Map<string, Comparison> {
  return new Comparer(originals, copies, program, captures, interest).run();
}
