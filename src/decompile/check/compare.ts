// Compares the code of two methods, apart from pool indexes, offsets and slot numbers.

import type { Member } from "../../classfile/class-file.ts";
import type { Code, ExceptionHandler } from "../../classfile/code.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { parameterSlots } from "../../classfile/descriptors.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import { type Operation, Operations } from "../flow/operations.ts";
import { Webs } from "../flow/webs.ts";
import { Unstructured } from "../ir/expressions.ts";
import { instructionKey, memberKey } from "./instruction-key.ts";

export const enum Match {
  /** The class or method was not written again. */
  Absent,
  Different,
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
}

/** Methods whose names the compiler numbers. They are matched through the instructions that name them. */
const NUMBERED: RegExp = /^(?:lambda\$.*\$|access\$)\d+$/;
const SAME: Comparison = { match: Match.Same, at: -1, isInFlow: false };
const ABSENT: Comparison = { match: Match.Absent, at: -1, isInFlow: false };

export function methodKey(member: Pick<MemberReference, "owner" | "name" | "descriptor">): string {
  return `${member.owner}.${member.name}${member.descriptor}`;
}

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
      methods.set(
        methodKey({
          owner: file.name,
          name: file.pool.utf8(member.nameIndex),
          descriptor: file.pool.utf8(member.descriptorIndex),
        }),
        { constants, member },
      );
    }
  }
  return methods;
}

class Listing {
  readonly operations: Operations;
  readonly keys: string[];
  /** The numbered methods that it names, in order. */
  readonly named: string[] = [];

  constructor(code: Code, elements: Code["elements"] = code.elements) {
    this.operations = new Operations(code, elements);
    const keyOf = (member: MemberReference): string => {
      if (!NUMBERED.test(member.name)) return memberKey(member);
      this.named.push(methodKey(member));
      return `${member.owner} ${member.descriptor}`;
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
function withoutIdleJumps({ operations: { code, list } }: Listing): Listing | null {
  const idle = list.filter(({ op, targets }: Operation, i: number): boolean => op === Op.goto && targets[0] === i + 1);
  const dropped = new Set<unknown>(idle.map((operation: Operation): Instruction => operation.instruction));
  return idle.length === 0
    ? null
    : new Listing(
        code,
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

/** For each method of `originals` that has code, by `methodKey`: how its twin in `copies` compares. */
export function compareClasses(originals: readonly ClassFile[], copies: readonly ClassFile[]): Map<string, Comparison> {
  const before = methodsWithCode(originals);
  const after = methodsWithCode(copies);
  const results = new Map<string, Comparison>();
  const compare = (key: string, twinKey: string): void => {
    const [method, twin] = [before.get(key), after.get(twinKey)];
    if (method === undefined || results.has(key)) return;
    results.set(key, ABSENT);
    const [code, twinCode] =
      twin === undefined
        ? []
        : [method, twin].map((it: Method): Code | undefined => decodeMethod(it.constants, it.member));
    if (code === undefined || twinCode === undefined) return;
    const [a, b] = [new Listing(code), new Listing(twinCode)];
    const slots = parameterSlots(key.slice(key.lastIndexOf("("))) + (method.member.accessFlags & Flag.Static ? 0 : 1);
    results.set(key, compareCode(a, b, slots));
    for (const [i, named] of a.named.entries()) attempt(named, a.named.length === b.named.length ? b.named[i] : named);
  };
  const attempt = (key: string, twinKey: string): void => {
    try {
      compare(key, twinKey);
    } catch (error: unknown) {
      if (!(error instanceof Unstructured || error instanceof ClassFormatError)) throw error;
    }
  };
  const isNumbered = ({ constants, member }: Method): boolean =>
    NUMBERED.test(constants.file.pool.utf8(member.nameIndex));
  for (const [key, method] of before)
    if (!isNumbered(method) && !key.includes(".$deserializeLambda$")) attempt(key, key);
  for (const key of before.keys()) attempt(key, key);
  return results;
}
