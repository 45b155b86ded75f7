// Reads `code`, the plain form of a method's body: the encodings, the limits and the frames are worked out.

import type { Attribute } from "../classfile/class-file.ts";
import { Code } from "../classfile/code.ts";
import { instructionOf } from "../classfile/code-decoder.ts";
import { type CodeTarget, encodeCode } from "../classfile/code-encoder.ts";
import { classNameToDescriptor } from "../classfile/descriptors.ts";
import { BytecodeError } from "../classfile/errors.ts";
import { TypeRuleError } from "../classfile/frames/frame.ts";
import {
  ConstantInstruction,
  FieldInstruction,
  type FieldOp,
  IncrementInstruction,
  type Instruction,
  InvokeDynamicInstruction,
  InvokeInstruction,
  type InvokeOp,
  JumpInstruction,
  type JumpOp,
  Label,
  LocalInstruction,
  type LocalOp,
  NewArrayInstruction,
  type SwitchCase,
  SwitchInstruction,
  TypeInstruction,
  type TypeOp,
} from "../classfile/instructions.ts";
import { ARRAY_TYPES, OPCODES, Op, Operands } from "../classfile/opcodes.ts";
import { AttributeParser } from "./attribute-parser.ts";
import { ARRAY_KEYWORDS, LabelTable, type LabelUse, OPS_BY_MNEMONIC } from "./code-syntax.ts";
import { INT_MAX, INT_MIN, type OperandParser } from "./operand-parser.ts";
import type { Tokens } from "./tokens.ts";

class CodeParser {
  private readonly operands: OperandParser;
  private readonly tokens: Tokens;
  private readonly code: Code = new Code();
  private readonly defined: LabelTable<Label>;
  private readonly labels: Map<string, Label> = new Map();
  private readonly uses: LabelUse[] = [];
  /** Where each instruction is in the text. */
  private readonly positions: Map<object | undefined, number> = new Map();
  /** Where the type annotations are; they are read when the labels have offsets. */
  private readonly annotations: number[] = [];
  private line: number | undefined = undefined;

  constructor(operands: OperandParser) {
    this.operands = operands;
    this.tokens = operands.tokens;
    this.defined = new LabelTable(operands.tokens);
  }

  parse(target: CodeTarget): Attribute {
    const tokens = this.tokens;
    const start = tokens.position;
    tokens.block((): void => this.statement());
    for (const use of this.uses) this.defined.resolve(use);
    try {
      return encodeCode(this.code, { ...target, moreAttributes: this.parseAnnotations.bind(this) });
    } catch (error) {
      if (!(error instanceof BytecodeError && error.cause instanceof BytecodeError)) throw error;
      const reason = error.cause instanceof TypeRuleError ? error.cause.detail : error.cause.message;
      throw tokens.error(reason, this.positions.get(error.instruction) ?? start);
    }
  }

  private parseAnnotations(offsetOf: (label: Label) => number): Attribute[] {
    const { tokens, defined } = this;
    const resume = tokens.position;
    const parser = new AttributeParser(this.operands, (): number => offsetOf(defined.resolve(defined.use())));
    const attributes = this.annotations.map((position: number): Attribute => {
      tokens.seek(position);
      return parser.attribute();
    });
    tokens.seek(resume);
    return attributes;
  }

  private labelNamed(name: string): Label {
    const label = this.labels.get(name) ?? new Label();
    this.labels.set(name, label);
    return label;
  }

  private label(use: LabelUse = this.defined.use()): Label {
    this.uses.push(use);
    return this.labelNamed(use.name);
  }

  private statement(): void {
    const { tokens, code, defined } = this;
    if (defined.isAtDefinition) {
      code.elements.push(defined.define((name: string): Label => this.labelNamed(name)));
    } else if (tokens.accept("line")) {
      this.line = tokens.integer("a line number", 0, 0xffff);
    } else if (tokens.accept("catch")) {
      const clause = defined.catchClause((): string => tokens.name("a class name"));
      const [start, end, handler] = clause.labels.map((use: LabelUse): Label => this.label(use));
      code.handlers.push({ start, end, handler, catchType: clause.type });
    } else if (tokens.accept("var")) {
      code.variables.push({
        local: this.local(),
        name: tokens.name("a variable name"),
        descriptor: this.operands.descriptor(true),
        start: this.label(),
        end: this.label(),
        signature: tokens.accept("signature") ? tokens.name("a signature") : undefined,
      });
    } else if (/^Runtime(?:Visible|Invisible)TypeAnnotations$/.test(tokens.word)) {
      this.annotations.push(tokens.position);
      const skipLabel = (): number => {
        this.label();
        return 0;
      };
      new AttributeParser(this.operands, skipLabel).attribute();
    } else {
      this.addInstruction();
    }
  }

  private addInstruction(): void {
    const tokens = this.tokens;
    const start = tokens.position;
    // Any encoding may be named; the shortest is written.
    tokens.accept("wide");
    const op = tokens.word === "switch" ? Op.lookupswitch : OPS_BY_MNEMONIC.get(tokens.word);
    if (op === undefined || op === Op.wide) throw tokens.expected("an instruction");
    tokens.next();
    try {
      const instruction = this.instruction(op);
      instruction.line = this.line;
      this.positions.set(instruction, start);
      this.code.elements.push(instruction);
    } catch (error) {
      throw error instanceof BytecodeError ? tokens.error(error.message, start) : error;
    }
  }

  private local(): number {
    return this.tokens.integer("a local variable's number", 0, 0xffff);
  }

  private instruction(op: Op): Instruction {
    const { tokens, operands } = this;
    switch (OPCODES[op].operands) {
      case Operands.Byte:
      case Operands.Short:
        return new ConstantInstruction({ kind: "int", value: tokens.integer("an int", INT_MIN, INT_MAX) });
      case Operands.NarrowConstant:
      case Operands.Constant:
        return new ConstantInstruction(operands.constant());
      case Operands.Local:
        return new LocalInstruction(op as LocalOp, this.local());
      case Operands.Increment:
        return new IncrementInstruction(this.local(), tokens.integer("the increment", -0x8000, 0x7fff));
      case Operands.Field:
        return new FieldInstruction(op as FieldOp, operands.member(true, false));
      case Operands.Method:
      case Operands.InterfaceMethod:
        return new InvokeInstruction(op as InvokeOp, operands.member(false, op === Op.invokeinterface));
      case Operands.CallSite:
        return new InvokeDynamicInstruction(operands.callSite(false));
      case Operands.Class: {
        const name = tokens.name("a class name");
        return op === Op.anewarray
          ? new NewArrayInstruction(`[${classNameToDescriptor(name)}`)
          : new TypeInstruction(op as TypeOp, name);
      }
      case Operands.PrimitiveArray:
      case Operands.MultiArray: {
        const type = tokens.name("an array descriptor");
        const dimensions = /^\d/.test(tokens.word) ? tokens.integer("the number of dimensions", 1, 0xff) : 1;
        const element = ARRAY_TYPES[ARRAY_KEYWORDS.indexOf(type)];
        return new NewArrayInstruction(element === undefined ? type : `[${element}`, dimensions);
      }
      case Operands.Jump:
        return new JumpInstruction(op as JumpOp, this.label());
      case Operands.WideJump:
        return new JumpInstruction(op === Op.goto_w ? Op.goto : Op.jsr, this.label());
      case Operands.TableSwitch:
      case Operands.LookupSwitch: {
        const { values, labels, defaultLabel } = this.defined.switchTable();
        const cases = values.map((value: number, i: number): SwitchCase => ({ value, target: this.label(labels[i]) }));
        return new SwitchInstruction(cases, this.label(defaultLabel));
      }
      default:
        return instructionOf(op);
    }
  }
}

/** Reads what follows `code`. */
export function parseCode(operands: OperandParser, target: CodeTarget): Attribute {
  return new CodeParser(operands).parse(target);
}
