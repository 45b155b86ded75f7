// Reads `Code`, the exact form of a method's body: every encoding, limit and table is as written.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { type Attribute, attributeOf } from "../classfile/class-file.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { fitsShort, writeSwitch } from "../classfile/instruction-encoder.ts";
import { FIRST_ARRAY_TYPE, OPCODES, Op, Operands } from "../classfile/opcodes.ts";
import { writeAttributes, writeCount } from "../classfile/writer.ts";
import { AttributeParser } from "./attribute-parser.ts";
import { ARRAY_KEYWORDS, type CatchClause, LabelTable, type LabelUse, OPS_BY_MNEMONIC } from "./code-syntax.ts";
import type { OperandParser } from "./operand-parser.ts";
import type { Tokens } from "./tokens.ts";

/** The tag of the constant that each format of operand indexes; `PoolTag.None` is any loadable constant. */
export const OPERAND_TAGS: Readonly<Partial<Record<Operands, PoolTag>>> = {
  [Operands.Constant]: PoolTag.None,
  [Operands.Field]: PoolTag.Fieldref,
  [Operands.Method]: PoolTag.Methodref,
  [Operands.InterfaceMethod]: PoolTag.InterfaceMethodref,
  [Operands.CallSite]: PoolTag.InvokeDynamic,
  [Operands.Class]: PoolTag.Class,
  [Operands.MultiArray]: PoolTag.Class,
};

class ExactCodeParser {
  private readonly operands: OperandParser;
  private readonly tokens: Tokens;
  private readonly labels: LabelTable<number>;
  private readonly code: ByteBuffer = new ByteBuffer(256);
  /** What has to be written again once all labels are known. */
  private readonly patches: (() => void)[] = [];

  constructor(operands: OperandParser) {
    this.operands = operands;
    this.tokens = operands.tokens;
    this.labels = new LabelTable(operands.tokens);
  }

  parse(): Attribute {
    const { tokens, labels, code, operands } = this;
    const out = new ByteBuffer(256);
    out.u2(tokens.integer("max_stack", 0, 0xffff));
    out.u2(tokens.integer("max_locals", 0, 0xffff));
    const tables = new AttributeParser(operands, (): number => labels.resolve(labels.use()));
    const clauses: CatchClause<number>[] = [];
    const attributes: Attribute[] = [];
    tokens.block((): void => {
      if (labels.isAtDefinition) labels.define((): number => code.length);
      else if (tokens.accept("catch"))
        clauses.push(labels.catchClause((): number => operands.index(PoolTag.Class, "a class name")));
      else if (tables.isAtAttribute) attributes.push(tables.attribute());
      else this.instruction();
    });
    if (code.length > 0xffff) throw tokens.error(`the code that ends here takes ${code.length} bytes; 65535 fit`);
    for (const patch of this.patches) patch();
    out.u4(code.length);
    out.appendBuffer(code);
    writeCount(out, clauses.length, "exception handlers");
    for (const clause of clauses) {
      for (const use of clause.labels) out.u2(labels.resolve(use));
      out.u2(clause.type ?? 0);
    }
    writeAttributes(out, attributes);
    return attributeOf(operands.pool.utf8("Code"), out);
  }

  private instruction(): void {
    const { tokens, code } = this;
    const op = OPS_BY_MNEMONIC.get(tokens.word);
    if (op === undefined) throw tokens.expected("an instruction");
    tokens.next();
    const format = OPCODES[op].operands;
    if (op === Op.tableswitch || op === Op.lookupswitch) {
      this.switch(op);
      return;
    }
    code.u1(op);
    const tag = OPERAND_TAGS[format];
    if (tag !== undefined) code.u2(this.operands.index(tag, "a class name"));
    this.otherOperands(format);
  }

  private otherOperands(format: Operands): void {
    const { tokens, code } = this;
    const start = tokens.position;
    switch (format) {
      case Operands.Byte:
        code.u1(tokens.integer("the value", -0x80, 0x7f));
        break;
      case Operands.Short:
        code.u2(tokens.integer("the value", -0x8000, 0x7fff));
        break;
      case Operands.Local:
      case Operands.Increment:
        code.u1(tokens.integer("the local", 0, 0xff));
        if (format === Operands.Increment) code.u1(tokens.integer("the increment", -0x80, 0x7f));
        break;
      case Operands.Wide:
        this.wide();
        break;
      case Operands.NarrowConstant: {
        const index = this.operands.index(PoolTag.None, "a constant");
        if (index > 0xff) throw tokens.error(`the constant is #${index}, beyond the reach of ldc: use ldc_w`, start);
        code.u1(index);
        break;
      }
      case Operands.InterfaceMethod:
        code.u2(tokens.integer("the count of argument slots", 0, 0xff) << 8);
        break;
      case Operands.CallSite:
        code.u2(0);
        break;
      case Operands.MultiArray:
        code.u1(tokens.integer("the number of dimensions", 0, 0xff));
        break;
      case Operands.PrimitiveArray:
        if (!ARRAY_KEYWORDS.includes(tokens.word)) throw tokens.expected("a primitive type, such as int");
        code.u1(FIRST_ARRAY_TYPE + ARRAY_KEYWORDS.indexOf(tokens.next()));
        break;
      case Operands.Jump:
      case Operands.WideJump:
        this.jump(format === Operands.WideJump);
    }
  }

  private wide(): void {
    const { tokens, code } = this;
    const op = OPS_BY_MNEMONIC.get(tokens.word) ?? Op.nop;
    if (op !== Op.iinc && OPCODES[op].operands !== Operands.Local)
      throw tokens.expected("a load, a store, iinc or ret");
    tokens.next();
    code.u1(op);
    code.u2(tokens.integer("the local", 0, 0xffff));
    if (op === Op.iinc) code.u2(tokens.integer("the increment", -0x8000, 0x7fff));
  }

  private jump(isWide: boolean): void {
    const code = this.code;
    const pc = code.length - 1;
    const use = this.labels.use();
    if (isWide) code.u4(0);
    else code.u2(0);
    this.patches.push((): void => {
      const distance = this.labels.resolve(use) - pc;
      if (isWide) code.setU4(pc + 1, distance);
      else if (fitsShort(distance)) code.setU2(pc + 1, distance);
      else throw this.tokens.error(`the label is ${distance} bytes away, too far for this jump`, use.position);
    });
  }

  private switch(op: Op): void {
    const code = this.code;
    const pc = code.length;
    const start = this.tokens.position;
    const { values, labels, defaultLabel } = this.labels.switchTable();
    const isConsecutive =
      values.length > 0 && values.every((value: number, i: number): boolean => value === values[0] + i);
    if (op === Op.tableswitch && !isConsecutive)
      throw this.tokens.error("a tableswitch needs consecutive values", start);
    writeSwitch(code, op, { values, targets: values, defaultTarget: 0 });
    this.patches.push((): void => {
      const end = code.length;
      const targets = labels.map((use: LabelUse): number => this.labels.resolve(use));
      code.length = pc;
      writeSwitch(code, op, { values, targets, defaultTarget: this.labels.resolve(defaultLabel) });
      code.length = end;
    });
  }
}

/** Reads what follows `Code`. */
export function parseExactCode(operands: OperandParser): Attribute {
  return new ExactCodeParser(operands).parse();
}
