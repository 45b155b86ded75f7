// Brings concatenations into one form, however a compiler has split them into recipe, constants and nested parts.

import type { CallSite, Constant } from "../../classfile/constants.ts";
import { parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import { constantToString } from "../../model/constants.ts";
import { primitiveIn } from "../ir/boxing.ts";
import { isReferenceType, STRING, Unstructured } from "../ir/expressions.ts";
import { NUMERIC_TYPES, numberIn } from "./folding.ts";
import type { Knowledge } from "./knowledge.ts";
import { stringOf, type Value } from "./values.ts";

const CONCATENATION: string = "concatenation ";
/** `String.valueOf` of a value for which that runs no code of the program. */
export const TEXT_OF: string = "text";

/** Literal text, or the type as which the next operand is turned into text. */
type Piece = string | readonly [type: string];

export function hasPlainText(knowledge: Knowledge, value: Value): boolean {
  const isPlain = (type: string): boolean => type === STRING || primitiveIn(type.slice(1, -1)) !== null;
  return value === knowledge.values.null || knowledge.typesOf(value).some(isPlain);
}

export function textOf(constant: Constant | null, type: string): string | null {
  const number = numberIn(constant);
  if (number === null) return constant?.kind === "null" ? "null" : stringOf(constant);
  return type === "Z" ? `${number !== 0}` : constantToString(number, NUMERIC_TYPES[type]);
}

export class Concatenation {
  readonly operands: Value[] = [];
  /** It calls no `toString` of the program. */
  isPure = true;
  private readonly pieces: Piece[] = [];

  constructor(
    private readonly knowledge: Knowledge,
    site: CallSite,
    slots: readonly Value[],
  ) {
    const types = [...parseMethodDescriptor(site.descriptor).parameters];
    const [recipe, ...constants] = site.args;
    let slot = 0;
    for (const character of stringOf(recipe) ?? "\u0001".repeat(types.length)) {
      if (character !== "\u0001") {
        this.addText(character === "\u0002" ? stringOf(constants.shift()) : character);
        continue;
      }
      const type = types.shift();
      if (type === undefined) throw new Unstructured("a concatenation's recipe does not fit its arguments");
      this.add(slots[slot], isReferenceType(type) ? "L" : "BS".includes(type) ? "I" : type);
      slot += slotSize(type);
    }
  }

  get key(): string {
    return CONCATENATION + JSON.stringify(this.pieces);
  }

  private addText(text: string | null): void {
    if (text === null) throw new Unstructured("a concatenation's recipe does not fit its arguments");
    const last = this.pieces.at(-1);
    if (typeof last === "string") this.pieces[this.pieces.length - 1] = last + text;
    else if (text !== "") this.pieces.push(text);
  }

  private add(value: Value, type: string): void {
    const term = this.knowledge.producerOf(value);
    const text = textOf(value.constant, type);
    if (text !== null) {
      this.addText(text);
    } else if (term?.key === TEXT_OF) {
      this.add(term.operands[0], type);
    } else if (term?.key.startsWith(CONCATENATION)) {
      const pieces: Piece[] = JSON.parse(term.key.slice(CONCATENATION.length));
      let next = 0;
      for (const piece of pieces) {
        if (typeof piece === "string") this.addText(piece);
        else this.add(term.operands[next++], piece[0]);
      }
    } else {
      this.pieces.push([type]);
      this.operands.push(value);
      this.isPure &&= type !== "L" || hasPlainText(this.knowledge, value);
    }
  }
}
