// What the members that a method names come to, among the original classes or among those compiled again.

import type { Member } from "../../classfile/class-file.ts";
import type { Code } from "../../classfile/code.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import { type MemberReference, ReferenceKind } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import {
  type Instruction,
  type InvokeDynamicInstruction,
  InvokeInstruction,
  type InvokeOp,
  LocalInstruction,
} from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { capturedName, isPlainAccessor, isWithinLocalClass } from "../classes/added-members.ts";
import { enumConstantsOf, readSwitchMap } from "../classes/enum-tables.ts";
import { standInFor } from "../classes/hidden-calls.ts";
import { functionalTarget } from "../classes/link.ts";
import { isCaseChoice } from "../flow/case-choice.ts";
import { isConcatenation } from "../flow/concatenation.ts";
import { type Handler, type Operation, Operations } from "../flow/operations.ts";
import { releaseOf } from "../foreign/compilers.ts";
import { primitiveIn } from "../ir/boxing.ts";
import { ASSERTION_SWITCH, isSwitchMapName, LAMBDA_FACTORY, OBJECT, RETHROW } from "../ir/expressions.ts";
import { isSynthetic, type Program } from "../program.ts";
import { instructionKey, memberKey } from "./instruction-key.ts";

export interface Catch {
  /** Null if it catches everything. */
  readonly type: string | null;
  readonly entry: number;
}

export interface Step {
  readonly instruction: Instruction;
  /** In the method itself, also for the instructions of an accessor. */
  readonly offset: number;
  readonly targets: readonly number[];
  readonly catches: readonly Catch[];
  /** What is added to its slot. */
  readonly base: number;
  readonly isCaseChoice: boolean;
}

/** Methods whose names the compiler numbers. They are matched through the instructions that name them. */
export const NUMBERED: RegExp = /^(?:lambda\$(?:.*\$)?|access\$)\d+$/;

/** The start of the key of an instruction that makes a lambda or a method reference. */
export const FUNCTION: string = "function ";

/** The one call that a function makes. */
export interface ForwardedCall {
  readonly key: string;
  /** The class of the enclosing instance that is passed in place of the first value; null if that is passed itself. */
  readonly outer: string | null;
}

const MOST_COPIES: number = 4;
const EARLY_STORES_RELEASE: number = 4;

/** Before Java 22, a class in a constructor may capture that constructor's outer instance, as if it were a variable. */
function meaningOfCapture(variable: string, type: string): string {
  return /^this\$\d+$/.test(variable) ? `this ${type.slice(1, -1)}` : `val ${variable}`;
}

function constructorsOf(file: ClassFile): Member[] {
  return file.methods.filter(
    (it: Member): boolean => file.pool.utf8(it.nameIndex) === "<init>" && !isSynthetic(file, it),
  );
}

/** A later platform may have narrowed a method's result. */
function withoutResultClass(descriptor: string): string {
  return descriptor.replace(/\)L.*/, ")L");
}

export function isDynamicConcatenation(instruction: Instruction): boolean {
  return instruction.kind === "invokedynamic" && isConcatenation(instruction.site);
}

/** The method that holds the body, if the instruction makes a lambda. */
export function lambdaBodyOf(instruction: Instruction): MemberReference | null {
  const isLambda = instruction.kind === "invokedynamic" && instruction.site.bootstrap.member.owner === LAMBDA_FACTORY;
  const handle = isLambda ? instruction.site.args[1] : undefined;
  return handle?.kind === "methodHandle" && NUMBERED.test(handle.member.name) ? handle.member : null;
}

/** A cast, a widening, boxing or unboxing. */
function isConversion(instruction: Instruction): boolean {
  if (instruction.kind !== "invoke")
    return instruction.op === Op.checkcast || (instruction.op >= Op.i2l && instruction.op <= Op.f2d);
  return (
    primitiveIn(instruction.member.owner) !== null &&
    /^(?:valueOf\(.\)|\w+Value\(\))/.test(instruction.member.name + instruction.member.descriptor)
  );
}

const INVOKES: readonly InvokeOp[] = [
  Op.invokevirtual,
  Op.invokestatic,
  Op.invokespecial,
  Op.invokespecial,
  Op.invokeinterface,
];

/** Where the `athrow` is, if the handler only throws its exception again; else -1. */
function rethrowAt(operations: Operations, entry: number): number {
  const { list } = operations;
  let at = entry;
  let stores = 0;
  for (; operations.matches(at, Op.astore) && stores < MOST_COPIES; stores++) {
    const load = operations.destination(at + 1);
    if (!operations.matches(load, Op.aload) || list[load].slot !== list[at].slot) return -1;
    at = load + 1;
  }
  if (operations.calls(at, RETHROW)) at++;
  // A handler further out may read a variable that has been given a copy.
  const isSeen = stores > 1 && operations.handlers.some((it: Handler): boolean => it.covers(at));
  return operations.matches(at, Op.athrow) && at > entry && !isSeen ? at : -1;
}

/** What the decompiler has found out about a local class, in the names of the source that it has written. */
export interface Captures {
  /** The variables that its constructors get last. */
  readonly parameters: readonly string[];
  /** They get the enclosing instance first, though there may be no field for it. */
  readonly hasOuter?: boolean;
  /** The variable in each `val$` field. */
  readonly fields: ReadonlyMap<string, string>;
}

export class Members {
  private readonly tables: Map<string, Map<number, number> | null> = new Map();
  private readonly accessors: Map<string, boolean> = new Map();
  private readonly captures: Map<string, Captures>;

  constructor(
    private readonly program: Program,
    /** The classes of one source file. */
    private readonly files: readonly ClassFile[],
    /** By class. The others are read as javac writes them. */
    captures: ReadonlyMap<string, Captures> = new Map(),
  ) {
    this.captures = new Map(captures);
  }

  /** The method's instructions, with those of each accessor in place of its call. */
  stepsOf(code: Code, parameterSlots: number): Step[] {
    const operations = new Operations(code);
    const base = operations.list.reduce(
      (most: number, { slot }: Operation): number => Math.max(most, slot + 2),
      parameterSlots,
    );
    const bodies = operations.list.map(({ instruction }: Operation): Instruction[] | null =>
      this.accessorBody(instruction),
    );
    const positions = [0];
    for (const [i, body] of bodies.entries()) positions.push(positions[i] + (body?.length ?? 1));
    return operations.list.flatMap(({ instruction, targets }: Operation, i: number): Step | Step[] => {
      const step = {
        instruction,
        offset: instruction.offset,
        targets: targets.map((target: number): number => positions[target]),
        catches: this.catchesAt(operations, i).map(
          ({ type, entry }: Catch): Catch => ({ type, entry: positions[entry] }),
        ),
        base: 0,
        isCaseChoice: instruction.kind === "invokedynamic" && isCaseChoice(instruction.site),
      };
      return bodies[i]?.map((inner: Instruction): Step => ({ ...step, instruction: inner, base })) ?? step;
    });
  }

  /** It names a member by the class that declares it, and a call by the method that it dispatches on. */
  keyOf(instruction: Instruction): string {
    const { program } = this;
    if (instruction.kind !== "invoke" && instruction.kind !== "field") return instructionKey(instruction);
    const { member, op } = instruction;
    const standIn = op === Op.invokestatic ? standInFor(program, member) : null;
    if (standIn !== null) return `invokestatic ${this.files[0].name}.${standIn}${member.descriptor}`;
    const symbol =
      instruction.kind === "field"
        ? program.field(program.classNamed(member.owner), member.name)
        : program.method(member);
    const flags = symbol?.flags ?? 0;
    const isVirtual = op === Op.invokevirtual || op === Op.invokeinterface;
    const name = member.name.replace(/^ENUM\$VALUES$/, "$VALUES");
    // The call of a method handle converts the result to the type that it names.
    if (isVirtual && flags & (Flag.Public | Flag.Protected) && !member.owner.startsWith("java/lang/invoke/"))
      return `virtual ${name}${withoutResultClass(member.descriptor)}`;
    if (isVirtual && symbol !== null && !(flags & Flag.Access))
      return `virtual ${name}${member.descriptor} of ${symbol.declaringClass.package.name}`;
    const kind = flags & Flag.Private && instruction.kind === "invoke" ? "private" : instruction.mnemonic;
    return `${kind} ${symbol?.declaringClass.binaryName ?? member.owner}.${name}${member.descriptor}`;
  }

  /** It leaves out what the function captures, and what it does. */
  functionKey({ site }: InvokeDynamicInstruction): string {
    const { instantiated, markers } = functionalTarget(site);
    const types = [...new Set([parseMethodDescriptor(site.descriptor).result, ...markers])];
    const isLowest = (type: string): boolean =>
      !types.some((it: string): boolean => it !== type && this.isBelow(it, type));
    return `${FUNCTION}${types.filter(isLowest).sort().join("&")} ${site.name}${withoutResultClass(instantiated)}`;
  }

  /** Null unless it makes a method reference, or a lambda that could be one. */
  forwardedCall(instruction: InvokeDynamicInstruction): ForwardedCall | null {
    const handle = instruction.site.args[1];
    if (handle?.kind !== "methodHandle" || handle.referenceKind < ReferenceKind.InvokeVirtual) return null;
    return this.targetOf(
      new InvokeInstruction(INVOKES[handle.referenceKind - ReferenceKind.InvokeVirtual], handle.member),
    );
  }

  private targetOf(given: InvokeInstruction, depth: number = 0): ForwardedCall | null {
    const code = given.member.name === "<init>" ? undefined : this.codeOf(given.member);
    if (code === undefined) return { key: this.keyOf(given), outer: null };
    const body = code.instructions.filter((it: Instruction): boolean => !isConversion(it));
    let at = body[0]?.op === Op.new ? 2 : 0;
    let outer: string | null = null;
    for (
      let read = body[at + 1];
      read?.op === Op.getfield && this.meaningOf(read.member)?.startsWith("this ");
      read = body[at + 1]
    ) {
      outer = read.member.descriptor.slice(1, -1);
      body.splice(at + 1, 1);
    }
    let slot = 0;
    for (let load = body[at]; load?.kind === "local" && !load.isStore && load.local === slot; load = body[++at])
      slot += load.pushes;
    const [call, ...rest] = body.slice(at);
    const onlyReturns = rest.every(
      ({ op }: Instruction): boolean => op === Op.pop || op === Op.pop2 || (op >= Op.ireturn && op <= Op.return),
    );
    const forwards = call?.kind === "invoke" && slot === given.pops && onlyReturns && depth < 2;
    const target = forwards ? this.targetOf(call, depth + 1) : null;
    return target && { key: target.key, outer: target.outer ?? outer };
  }

  isBelow(descriptor: string, wanted: string): boolean {
    if (descriptor === wanted || wanted === OBJECT) return true;
    if (descriptor.length <= 1 || wanted.length <= 1) return false;
    if (descriptor[0] === "[" && wanted[0] === "[")
      return descriptor.length > 2 && this.isBelow(descriptor.slice(1), wanted.slice(1));
    // A class that is missing would pass any test of subtyping.
    return this.supertypesOf(descriptor).some(({ binaryName }: ClassSymbol): boolean => `L${binaryName};` === wanted);
  }

  /** Whether no object has both types. */
  areApart(first: string, second: string): boolean {
    const [own, other] = [first, second].map(this.supertypesOf, this);
    const isMissing = (cls: ClassSymbol): boolean => this.program.fileOf(cls.binaryName) === null;
    if (own.length === 0 || other.length === 0 || own.includes(other[0]) || other.includes(own[0])) return false;
    const isClosed =
      ((own[0].flags | other[0].flags) & Flag.Final) !== 0 || !(own[0].isInterface || other[0].isInterface);
    return isClosed && first !== OBJECT && second !== OBJECT && ![...own, ...other].some(isMissing);
  }

  /** The lowest types that a value has if it has all of the first or all of the second. */
  commonTypes(first: readonly string[], second: readonly string[]): string[] {
    if (first.length === 1 && second.length === 1 && first[0] === second[0]) return [first[0]];
    const isAbove = (types: readonly string[], type: string): boolean =>
      types.some((own: string): boolean => this.isBelow(own, type));
    const common = new Set<string>();
    for (const type of first) {
      const supertypes = (): string[] =>
        this.supertypesOf(type).map(({ binaryName }: ClassSymbol): string => `L${binaryName};`);
      for (const it of isAbove(second, type) ? [type] : [...second, ...supertypes()])
        if (it === type || (this.isBelow(type, it) && isAbove(second, it))) common.add(it);
    }
    return [...common];
  }

  /** The ordinal for each number, if the field is the table of a switch on an enum. */
  switchTable(field: MemberReference): ReadonlyMap<number, number> | null {
    const file = isSwitchMapName(field.name) ? this.fileNamed(field.owner) : undefined;
    if (file === undefined) return null;
    if (!this.tables.has(memberKey(field))) {
      const constants = [...readSwitchMap(file, field.name)];
      const table = new Map(
        constants.map(([number, it]: [number, MemberReference]): [number, number] => [number, this.ordinalOf(it)]),
      );
      this.tables.set(memberKey(field), [...table.values()].includes(-1) ? null : table);
    }
    return this.tables.get(memberKey(field)) ?? null;
  }

  isEnum(name: string): boolean {
    return name[0] !== "[" && this.program.classNamed(name).superclass?.symbol.binaryName === "java/lang/Enum";
  }

  /** -1 if the field is no enum constant. */
  ordinalOf({ owner, name }: Pick<MemberReference, "owner" | "name">): number {
    return this.isEnum(owner) ? enumConstantsOf(this.program.classNamed(owner)).indexOf(name) : -1;
  }

  isPlainAccessor(member: MemberReference): boolean {
    const key = memberKey(member);
    if (!this.accessors.has(key)) this.accessors.set(key, isPlainAccessor(this.program, member));
    return this.accessors.get(key) === true;
  }

  /** Whether creating an object of that class, in the code of `user`, may run a static initializer of the program's. */
  mayInitialize(name: string, user: string): boolean {
    const initialized = this.supertypesOf(`L${user};`);
    const hasInitializer = ({ binaryName }: ClassSymbol): boolean => {
      const file = binaryName.startsWith("java/") ? null : this.program.fileOf(binaryName);
      const isOwn = (field: Member): boolean =>
        file !== null && (field.accessFlags & Flag.Static) !== 0 && !isSynthetic(file, field);
      const isForAssertions =
        file?.fields.some((it: Member): boolean => file.pool.utf8(it.nameIndex) === ASSERTION_SWITCH) &&
        !file.fields.some(isOwn);
      return (
        !isForAssertions &&
        (file?.methods.some((it: Member): boolean => file.pool.utf8(it.nameIndex) === "<clinit>") ?? false)
      );
    };
    return this.supertypesOf(`L${name};`).some(
      (cls: ClassSymbol): boolean => !initialized.includes(cls) && hasInitializer(cls),
    );
  }

  /** `this Outer` or `val x`, if the compiler has added the field for that. */
  meaningOf({ owner, name, descriptor }: MemberReference): string | null {
    const file = /^(?:this|val)\$/.test(name) ? this.nestedFile(owner) : undefined;
    if (!file?.fields.some((it: Member): boolean => file.pool.utf8(it.nameIndex) === name && isSynthetic(file, it)))
      return null;
    const variable = this.capturesOf(file).fields.get(name);
    return name.startsWith("this$")
      ? `this ${descriptor.slice(1, -1)}`
      : variable === undefined
        ? null
        : meaningOfCapture(variable, descriptor);
  }

  /** Before Java 1.4 those fields are set after `super(…)`, which may have read them. */
  storesLate(owner: string): boolean {
    const file = this.fileNamed(owner);
    return (
      file !== undefined &&
      releaseOf(file) < EARLY_STORES_RELEASE &&
      file.pool.className(file.superClass) !== "java/lang/Object"
    );
  }

  /** For each slot of a constructor's parameters: its meaning as `meaningOf` gives it, or null if the source declares it. */
  addedParameters({ owner, descriptor }: Pick<MemberReference, "owner" | "descriptor">): (string | null)[] {
    const file = this.nestedFile(owner);
    const types = parseMethodDescriptor(descriptor).parameters;
    const captured = file === undefined ? [] : this.capturesOf(file).parameters;
    const holdsFirst = (field: Member): boolean =>
      file?.pool.utf8(field.nameIndex).startsWith("this$") === true &&
      file.pool.utf8(field.descriptorIndex) === types[0];
    const cls = this.program.classNamed(owner);
    const hasOuter =
      this.captures.get(owner)?.hasOuter || file?.fields.some(holdsFirst) || (!cls.isLocal && cls.hasEnclosingInstance);
    return types.flatMap((type: string, i: number): (string | null)[] => {
      const variable = captured[i - types.length + captured.length];
      const meaning =
        i === 0 && hasOuter
          ? `this ${type.slice(1, -1)}`
          : variable === undefined
            ? null
            : meaningOfCapture(variable, type);
      return new Array<string | null>(slotSize(type)).fill(meaning);
    });
  }

  /** Which of its class's constructors it is, if the class is local; else -1. */
  localConstructorNumber({ owner, descriptor }: MemberReference): number {
    const file = this.fileNamed(owner);
    if (file === undefined || !isWithinLocalClass(this.program.classNamed(owner))) return -1;
    return constructorsOf(file).findIndex((it: Member): boolean => file.pool.utf8(it.descriptorIndex) === descriptor);
  }

  private supertypesOf(descriptor: string): ClassSymbol[] {
    return descriptor[0] === "L" ? [...supertypeTable(this.program.classNamed(descriptor.slice(1, -1))).keys()] : [];
  }

  private catchesAt(operations: Operations, index: number): Catch[] {
    const catches: Catch[] = [];
    const add = (type: string | null, entry: number): void => {
      const isHidden = (it: Catch): boolean =>
        it.type === null || (type !== null && this.isBelow(`L${type};`, `L${it.type};`));
      if (catches.some(isHidden)) return;
      const rethrow = type === null ? rethrowAt(operations, entry) : -1;
      if (rethrow <= index) catches.push({ type, entry });
      else for (const outer of this.catchesAt(operations, rethrow)) add(outer.type, outer.entry);
    };
    for (const { start, end, handler, catchType } of operations.code.handlers) {
      if (index < operations.indexOf(start) || index >= operations.indexOf(end)) continue;
      const type = catchType === undefined || catchType === "java/lang/Throwable" ? null : catchType;
      add(type, operations.indexOf(handler));
      if (type === null) break;
    }
    return catches;
  }

  /** A constructor stores its last parameters in the fields. */
  private capturesOf(file: ClassFile): Captures {
    let captures = this.captures.get(file.name);
    if (captures !== undefined) return captures;
    const slots = new Map<string, number>();
    const hasFields = file.fields.some((it: Member): boolean => file.pool.utf8(it.nameIndex).startsWith("val$"));
    for (const method of hasFields ? constructorsOf(file) : []) {
      const code = slots.size > 0 ? [] : (decodeMethod(new ConstantResolver(file), method)?.instructions ?? []);
      for (const [i, store] of code.entries()) {
        const load = code[i - 1];
        if (store.op === Op.putfield && load?.kind === "local" && store.member.name.startsWith("val$"))
          slots.set(store.member.name, load.local);
      }
    }
    const names = [...slots.keys()].sort((a: string, b: string): number => (slots.get(a) ?? 0) - (slots.get(b) ?? 0));
    const fields = new Map(names.map((name: string): [string, string] => [name, capturedName(name)]));
    captures = { parameters: [...fields.values()], fields };
    this.captures.set(file.name, captures);
    return captures;
  }

  /** Undefined unless the compiler has made the method. */
  private codeOf({ owner, name, descriptor }: MemberReference): Code | undefined {
    const file = this.fileNamed(owner);
    const method = file?.methods.find(
      (it: Member): boolean =>
        file.pool.utf8(it.nameIndex) === name && file.pool.utf8(it.descriptorIndex) === descriptor,
    );
    return file && method && isSynthetic(file, method) ? decodeMethod(new ConstantResolver(file), method) : undefined;
  }

  /** A class that is written at the top level declares all its fields. */
  private nestedFile(name: string): ClassFile | undefined {
    return this.program.classNamed(name).enclosingClass === null ? undefined : this.fileNamed(name);
  }

  private fileNamed(name: string): ClassFile | undefined {
    return this.files.find((file: ClassFile): boolean => file.name === name);
  }

  /** Null unless it calls a method that the compiler made to reach a private member or to list an enum's constants, with no jump in it. */
  private accessorBody(call: Instruction): Instruction[] | null {
    if (call.kind !== "invoke" || !/^(?:access\$\d+|\$values|<init>)$/.test(call.member.name)) return null;
    const code = this.codeOf(call.member);
    const body = code?.instructions.slice(0, -1) ?? [];
    const isPlain = !body.some((it: Instruction): boolean => it.alwaysJumps || it.kind === "jump");
    if (code === undefined || !isPlain || code.handlers.length > 0 || code.instructions.at(-1)?.op === Op.athrow)
      return null;
    const stores = Array.from(
      { length: call.pops },
      (_: unknown, slot: number): Instruction => new LocalInstruction(Op.astore, slot),
    );
    return [...stores.reverse(), ...body];
  }
}
