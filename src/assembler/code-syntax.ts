// What the two forms of code have in common: mnemonics, labels and switch tables.

import { PRIMITIVE_NAMES } from "../classfile/descriptors.ts";
import { ARRAY_TYPES, OPCODES, type Op, type OpcodeInfo } from "../classfile/opcodes.ts";
import { INT_MAX, INT_MIN } from "./operand-parser.ts";
import type { Tokens } from "./tokens.ts";

export const OPS_BY_MNEMONIC: ReadonlyMap<string, Op> = new Map(
  OPCODES.map((info: OpcodeInfo, op: Op): [string, Op] => [info.mnemonic, op]),
);

/** The keywords of `newarray`, in the order of `ARRAY_TYPES`. */
export const ARRAY_KEYWORDS: readonly (string | undefined)[] = [...ARRAY_TYPES].map(
  (letter: string): string | undefined => PRIMITIVE_NAMES[letter],
);

/** A use of a label. */
export interface LabelUse {
  readonly name: string;
  readonly position: number;
}

export interface SwitchTable {
  /** In the order written. */
  readonly values: number[];
  readonly labels: LabelUse[];
  readonly defaultLabel: LabelUse;
}

export interface CatchClause<Type> {
  readonly type: Type | undefined;
  /** The start, the end and the handler. */
  readonly labels: LabelUse[];
}

/** The labels of one method, each with what it stands for. */
export class LabelTable<Place> {
  private readonly tokens: Tokens;
  private readonly places: Map<string, Place> = new Map();

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  get isAtDefinition(): boolean {
    return this.tokens.word.endsWith(":");
  }

  /** Passes over `name:`. */
  define(placeOf: (name: string) => Place): Place {
    const name = this.tokens.word.slice(0, -1);
    if (!isLabelName(name))
      throw this.tokens.error("a label is made of letters, digits, _ and $, and does not start with a digit");
    if (this.places.has(name)) throw this.tokens.error(`the label ${name} is defined twice`);
    const place = placeOf(name);
    this.places.set(name, place);
    this.tokens.next();
    return place;
  }

  use(): LabelUse {
    if (!isLabelName(this.tokens.word)) throw this.tokens.expected("a label");
    return { position: this.tokens.position, name: this.tokens.next() };
  }

  resolve({ name, position }: LabelUse): Place {
    const place = this.places.get(name);
    if (place === undefined) throw this.tokens.error(`the label ${name} is not defined`, position);
    return place;
  }

  /** `{ VALUE LABEL … default LABEL }` */
  switchTable(): SwitchTable {
    const tokens = this.tokens;
    const values: number[] = [];
    const labels: LabelUse[] = [];
    tokens.expect("{");
    while (!tokens.accept("default")) {
      values.push(tokens.integer("a case value or default", INT_MIN, INT_MAX));
      labels.push(this.use());
    }
    const defaultLabel = this.use();
    tokens.expect("}");
    return { values, labels, defaultLabel };
  }

  /** What follows `catch`. */
  catchClause<Type>(type: () => Type): CatchClause<Type> {
    return { type: this.tokens.accept("any") ? undefined : type(), labels: [this.use(), this.use(), this.use()] };
  }
}

function isLabelName(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}
