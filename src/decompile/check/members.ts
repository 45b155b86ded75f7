// What the members that a method names come to, among the original classes or among those compiled again.

import type { Member } from "../../classfile/class-file.ts";
import type { Code } from "../../classfile/code.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { type Constant, ConstantResolver } from "../../classfile/constants.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { type Instruction, type InvokeDynamicInstruction, LocalInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import { TypeKind } from "../../model/types.ts";
import { enumConstantsOf, readSwitchMap } from "../classes/enum-tables.ts";
import { isConcatenation } from "../flow/concatenation.ts";
import { type Operation, Operations } from "../flow/operations.ts";
import { isSwitchMapName, LAMBDA_FACTORY, OBJECT } from "../ir/expressions.ts";
import { isSynthetic, type Program } from "../program.ts";
import { constantKey, instructionKey, memberKey } from "./instruction-key.ts";
import type { Value } from "./machine.ts";

export interface Catch {
  /** Null if it catches everything. */
  readonly type: string | null;
  readonly entry: number;
}

export interface Step {
  readonly instruction: Instruction;
  readonly targets: readonly number[];
  readonly catches: readonly Catch[];
  /** What is added to its slot. */
  readonly base: number;
}

/** Methods whose names the compiler numbers. They are matched through the instructions that name them. */
export const NUMBERED: RegExp = /^(?:lambda\$(?:.*\$)?|access\$)\d+$/;

/** A concatenation takes either. */
function withoutBuffers(text: string): string {
  return text.replaceAll("java/lang/StringBuffer", "java/lang/StringBuilder");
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

/** It leaves out what a lambda captures and where its body is. */
function functionKey(instruction: InvokeDynamicInstruction): string {
  const { name, descriptor, args } = instruction.site;
  const keys = args.map((argument: Constant, i: number): string => {
    if (argument.kind === "methodHandle") return lambdaBodyOf(instruction) === null ? memberKey(argument.member) : "";
    return i === 2 ? withoutResultClass(constantKey(argument)) : constantKey(argument);
  });
  return `function ${parseMethodDescriptor(descriptor).result} ${name} ${keys.join()}`;
}

function catchesAt(operations: Operations, index: number, positionOf: (index: number) => number): Catch[] {
  const catches: Catch[] = [];
  for (const { start, end, handler, catchType } of operations.code.handlers) {
    if (index < operations.indexOf(start) || index >= operations.indexOf(end)) continue;
    const type = catchType === undefined || catchType === "java/lang/Throwable" ? null : catchType;
    if (!catches.some((it: Catch): boolean => it.type === type))
      catches.push({ type, entry: positionOf(operations.indexOf(handler)) });
    if (type === null) break;
  }
  return catches;
}

export class Members {
  private readonly tables: Map<string, Value> = new Map();

  constructor(
    private readonly program: Program,
    /** The classes of one source file. */
    private readonly files: readonly ClassFile[],
  ) {}

  /** The method's instructions, with those of each accessor in place of its call. See `Side` for `isRough`. */
  stepsOf(code: Code, parameterSlots: number, isRough: boolean): Step[] {
    const operations = new Operations(code);
    const base = operations.list.reduce(
      (most: number, { slot }: Operation): number => Math.max(most, slot + 2),
      parameterSlots,
    );
    const bodies = operations.list.map(({ instruction }: Operation): Instruction[] | null =>
      this.accessorBody(instruction),
    );
    const stores = this.addedFieldStores(operations, isRough);
    for (const at of stores) bodies.splice(at, 3, [], [], []);
    const prologue = stores
      .flatMap((at: number): Operation[] => operations.list.slice(at, at + 3))
      .map(({ instruction }: Operation): Step => ({ instruction, targets: [], catches: [], base: 0 }));
    const positions = [prologue.length];
    for (const [i, body] of bodies.entries()) positions.push(positions[i] + (body?.length ?? 1));
    const positionOf = (index: number): number => positions[index];
    const steps = operations.list.flatMap(({ instruction, targets }: Operation, i: number): Step | Step[] => {
      const step = {
        instruction,
        targets: targets.map(positionOf),
        catches: catchesAt(operations, i, positionOf),
        base: 0,
      };
      return bodies[i]?.map((inner: Instruction): Step => ({ ...step, instruction: inner, base })) ?? step;
    });
    return [...prologue, ...steps];
  }

  /** It names a member by the class that declares it, and a call by the method that it dispatches on. */
  keyOf(instruction: Instruction): string {
    const { program } = this;
    if (instruction.op === Op.new) return `new ${withoutBuffers(instruction.type)}`;
    // A concatenation gives a string, whatever type the variable has that it is for.
    if (isDynamicConcatenation(instruction)) return instructionKey(instruction).replace(/\)\S+/, "");
    if (instruction.kind === "invokedynamic" && instruction.site.bootstrap.member.owner === LAMBDA_FACTORY)
      return functionKey(instruction);
    if (instruction.kind !== "invoke" && instruction.kind !== "field") return instructionKey(instruction);
    const { member, op } = instruction;
    const symbol =
      instruction.kind === "field"
        ? program.field(program.classNamed(member.owner), member.name)
        : program.method(member);
    const flags = symbol?.flags ?? 0;
    const isVirtual = op === Op.invokevirtual || op === Op.invokeinterface;
    const name = member.name.replace(/^this\$.*/, "this$").replace(/^ENUM\$VALUES$/, "$VALUES");
    // The call of a method handle converts the result to the type that it names.
    if (isVirtual && flags & (Flag.Public | Flag.Protected) && !member.owner.startsWith("java/lang/invoke/"))
      return `virtual ${name}${withoutResultClass(member.descriptor)}`;
    const kind = flags & Flag.Private && instruction.kind === "invoke" ? "private" : instruction.mnemonic;
    return `${kind} ${symbol?.declaringClass.binaryName ?? member.owner}.${name}${member.descriptor}`;
  }

  isBelow(descriptor: string, wanted: string): boolean {
    if (descriptor === wanted || wanted === OBJECT) return true;
    if (descriptor.length <= 1) return false;
    const [own, other] = [this.program.typeOf(descriptor), this.program.typeOf(wanted)];
    // A class that is missing would pass any test of subtyping.
    return own.kind === TypeKind.Class && other.kind === TypeKind.Class && supertypeTable(own.symbol).has(other.symbol);
  }

  /** Null if the field is not the table of a switch on an enum. */
  switchTable(field: MemberReference): Value | null {
    const file = isSwitchMapName(field.name) ? this.fileNamed(field.owner) : undefined;
    if (file === undefined) return null;
    let table = this.tables.get(memberKey(field));
    if (table === undefined) {
      const ordinals = new Map<number, number>();
      for (const [number, { owner, name }] of readSwitchMap(file, field.name)) {
        const ordinal = enumConstantsOf(this.program.classNamed(owner)).indexOf(name);
        if (ordinal < 0) return null;
        ordinals.set(number, ordinal);
      }
      table = { constant: null, isPresent: true, type: "[I", ordinals };
      this.tables.set(memberKey(field), table);
    }
    return table;
  }

  /** Where a constructor stores the parameters that the compiler added, by field. Compilers differ in when they do, which no code can see before the first call. */
  private addedFieldStores(operations: Operations, isRough: boolean): number[] {
    const { list } = operations;
    const stores: [string, number][] = [];
    for (let i = 0; i < list.length && list[i].targets.length === 0 && !list[i].isStore; i++) {
      const { instruction } = list[i];
      if (
        !isRough &&
        instruction.kind === "invoke" &&
        !/^java\/(?:lang\/Object|util\/Objects)$/.test(instruction.member.owner)
      )
        break;
      const name = list[i + 2]?.op === Op.putfield ? (list[i + 2].member?.name ?? "") : "";
      if (/^(?:this|val)\$/.test(name) && list[i].slot === 0 && list[i + 1].isLoad) stores.push([name, i]);
    }
    return stores.sort().map(([, at]: [string, number]): number => at);
  }

  private fileNamed(name: string): ClassFile | undefined {
    return this.files.find((file: ClassFile): boolean => file.name === name);
  }

  /** Null unless it calls a method that the compiler made to reach a private member or to list an enum's constants, with no jump in it. */
  private accessorBody(call: Instruction): Instruction[] | null {
    if (call.kind !== "invoke" || !/^(?:access\$\d+|\$values|<init>)$/.test(call.member.name)) return null;
    const { owner, name, descriptor } = call.member;
    const file = this.fileNamed(owner);
    const method = file?.methods.find(
      (it: Member): boolean =>
        file.pool.utf8(it.nameIndex) === name && file.pool.utf8(it.descriptorIndex) === descriptor,
    );
    if (file === undefined || method === undefined || !isSynthetic(file, method)) return null;
    const code = decodeMethod(new ConstantResolver(file), method);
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
