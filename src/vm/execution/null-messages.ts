// The helpful message of a `NullPointerException` (JEP 358): what could not be done, and where the null came from.
//
//   a.b[i].c = 1   →   Cannot assign field "c" because "a.b[i]" is null

import { readLocalVariables } from "../../classfile/attributes.ts";
import { s2At, u2At } from "../../classfile/byte-reader.ts";
import { descriptorToJava, parameterSlots, parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import { OPCODES, Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { Method } from "../classes/members.ts";
import { type Body, isCall } from "./body.ts";
import { localAccessAt } from "./instruction-facts.ts";
import { UNKNOWN, WaysHere } from "./ways-here.ts";

/** How many steps of an expression are shown. */
const MAX_DETAIL: number = 5;
const ELEMENT_TYPES: readonly string[] = ["int", "long", "float", "double", "object", "byte/boolean", "char", "short"];

function shorten(name: string): string {
  return name.replace(/^java\.lang\.(?=(?:Object|String))/, "");
}

class NullExplainer {
  private readonly body: Body;
  private readonly file: ClassFile;
  private readonly ways: WaysHere;

  constructor(
    private readonly method: Method,
    private readonly failedAt: number,
  ) {
    this.ways = new WaysHere(method, failedAt);
    this.body = method.body as Body;
    this.file = method.owner.file as ClassFile;
  }

  explain(): string | null {
    const pc = this.failedAt;
    const [action, depth] = this.action(pc) ?? [];
    if (action === undefined || depth === undefined) return null;
    const source = this.ways.producerOf(pc, depth);
    const text = this.describe(source, MAX_DETAIL);
    if (text === null) return action;
    return `${action} because ${isCall(this.body.code[source]) ? "the return value of " : ""}"${text}" is null`;
  }

  /** What failed, and how many slots lie above the null. */
  private action(pc: number): [string, number] | null {
    const { code } = this.body;
    const opcode = code[pc];
    if (opcode >= Op.iaload && opcode <= Op.saload)
      return [`Cannot load from ${ELEMENT_TYPES[opcode - Op.iaload]} array`, 1];
    if (opcode >= Op.iastore && opcode <= Op.sastore) {
      return [`Cannot store to ${ELEMENT_TYPES[opcode - Op.iastore]} array`, -OPCODES[opcode].stackChange - 1];
    }
    if (opcode === Op.arraylength) return ["Cannot read the array length", 0];
    if (opcode === Op.athrow) return ["Cannot throw exception", 0];
    if (opcode === Op.monitorenter) return ["Cannot enter synchronized block", 0];
    if (opcode === Op.monitorexit) return ["Cannot exit synchronized block", 0];
    if (opcode < Op.getfield || opcode > Op.invokeinterface || opcode === Op.invokestatic) return null;
    const { name, descriptor } = this.file.pool.member(u2At(code, pc + 1));
    if (opcode === Op.getfield) return [`Cannot read field "${name}"`, 0];
    if (opcode === Op.putfield) return [`Cannot assign field "${name}"`, slotSize(descriptor)];
    // The program has made this exception itself.
    return name === "<init>" ? null : [`Cannot invoke "${this.methodText(pc)}"`, parameterSlots(descriptor)];
  }

  /** The expression whose last instruction is at `pc`. */
  private describe(pc: number, detail: number): string | null {
    if (pc === UNKNOWN || detail === 0) return null;
    const { code } = this.body;
    const opcode = code[pc];
    const operand = (depth: number, rest: number): string | null =>
      this.describe(this.ways.producerOf(pc, depth), rest);
    const access = localAccessAt(code, pc);
    if (access !== null) return this.localName(access.local, pc);
    if (opcode === Op.aconst_null) return "null";
    if (opcode >= Op.iconst_m1 && opcode <= Op.iconst_5) return String(opcode - Op.iconst_0);
    if (opcode === Op.bipush) return String((code[pc + 1] << 24) >> 24);
    if (opcode === Op.sipush) return String(s2At(code, pc + 1));
    if (opcode === Op.iaload || opcode === Op.aaload)
      return `${operand(1, detail - 1) ?? "<array>"}[${operand(0, detail) ?? "..."}]`;
    if (isCall(opcode) && opcode !== Op.invokedynamic) return this.methodText(pc);
    if (opcode !== Op.getstatic && opcode !== Op.getfield) return null;
    const { owner, name } = this.file.pool.member(u2At(code, pc + 1));
    const target = opcode === Op.getstatic ? shorten(owner.replaceAll("/", ".")) : operand(0, detail - 1);
    return target === null ? name : `${target}.${name}`;
  }

  private methodText(pc: number): string {
    const { owner, name, descriptor } = this.file.pool.member(u2At(this.body.code, pc + 1));
    const parameters = parseMethodDescriptor(descriptor).parameters.map((type) => shorten(descriptorToJava(type)));
    const className = owner.replaceAll("/", ".");
    return `${/^java\.lang\.(?:Object|String)$/.test(className) ? shorten(className) : className}.${name}(${parameters.join(", ")})`;
  }

  private localName(local: number, pc: number): string {
    const { method, file } = this;
    const table = file.attribute("LocalVariableTable", this.body.attribute.attributes);
    const entry = (table === undefined ? [] : readLocalVariables(table)).find(
      ({ slot, startPc, length }) => slot === local && pc >= startPc && pc <= startPc + length,
    );
    if (entry !== undefined) return file.pool.utf8(entry.nameIndex);
    if (this.ways.passStoreTo(local, pc)) return `<local${local}>`;
    if (local === 0 && !method.isStatic) return "this";
    let slot = method.isStatic ? 0 : 1;
    for (const [index, type] of parseMethodDescriptor(method.descriptor).parameters.entries()) {
      if (slot === local) return `<parameter${index + 1}>`;
      slot += slotSize(type);
    }
    return `<local${local}>`;
  }
}

/** Null if the instruction there is not one that fails on a null. */
export function describeNullAt(method: Method, pc: number): string | null {
  return method.body === null ? null : new NullExplainer(method, pc).explain();
}
