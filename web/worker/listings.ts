// The views that are listings of a class file: its bytecode, and `javap -v`.

import { ByteBuffer } from "../../src/classfile/byte-buffer.ts";
import type { Member } from "../../src/classfile/class-file.ts";
import { ConstantResolver } from "../../src/classfile/constants.ts";
import { formatConstant } from "../../src/classfile/instruction-text.ts";
import { writeListing } from "../../src/javap/class-printer.ts";
import type { JavapOptions } from "../../src/javap/options.ts";
import type { Anchor, InstructionAddress, TextAnchor, TextOutput } from "../protocol.ts";
import type { ShownClass } from "./builder.ts";

export interface Line {
  readonly text: string;
  readonly anchor?: Anchor;
}

const SWITCH_ROW: RegExp = /^ +(-?\d+|default): (\d+)$/;
const POOL_OPERAND: RegExp = /#(\d+)(?:, +\d+)? +\/\/ (\w+) (?:#\d+:)?/;

export function joinLines(language: TextOutput["language"], classes: readonly (readonly Line[])[]): TextOutput {
  const anchors: TextAnchor[] = [];
  let text = "";
  for (const lines of classes) {
    if (text !== "") text += "\n";
    for (const line of lines) {
      if (line.anchor !== undefined)
        anchors.push({ ...line.anchor, from: text.length, to: text.length + line.text.length });
      text += `${line.text}\n`;
    }
  }
  return { kind: "text", language, text, anchors };
}

/** Anchors the rows of each switch's table to their labels. */
function withSwitchRows(shown: ShownClass, lines: readonly Line[]): Line[] {
  let table: { at: InstructionAddress; targets: string[] } | null = null;
  return lines.map((line: Line): Line => {
    const at = line.anchor?.instruction;
    const [, key, target] = (at ? null : SWITCH_ROW.exec(line.text)) ?? [];
    if (table === null || key === undefined) {
      table = at && line.text.includes("switch ") ? { at, targets: [] } : null;
      return line;
    }
    const rank = table.targets.filter((earlier: string): boolean => earlier === target).length;
    table.targets.push(target);
    return { ...line, anchor: shown.anchorOfRow(table.at.method, table.at.pc, { key, target: Number(target), rank }) };
  });
}

function listingLines(shown: ShownClass, options: JavapOptions): Line[] {
  const buffer = new ByteBuffer(shown.file.bytes.length * 8);
  const anchors = new Map<number, Anchor>();
  const onInstruction = (method: Member, pc: number): void =>
    void anchors.set(buffer.length, shown.anchorOf(shown.file.methods.indexOf(method), pc));
  const problems = writeListing(shown.file, { ...options, visibility: "private", onInstruction }, buffer);
  const texts = new TextDecoder().decode(buffer.bytes.subarray(0, buffer.length)).split("\n").slice(0, -1);
  let start = 0;
  const lines = texts.map((text: string): Line => {
    const anchor = anchors.get(start);
    start = buffer.bytes.indexOf(0x0a, start) + 1;
    return { text, anchor };
  });
  return [
    ...withSwitchRows(shown, lines),
    ...problems.map(({ message }: Error): Line => ({ text: `// Error: ${message}` })),
  ];
}

export function verboseLines(shown: ShownClass): Line[] {
  return listingLines(shown, { verbose: true, code: true, lines: true, descriptors: true });
}

/** `javap -c`, with each constant in the place of its index, and the arguments of a call site beside it. */
export function bytecodeLines(shown: ShownClass): Line[] {
  const constants = new ConstantResolver(shown.file);
  const shorten = (line: Line): Line => {
    const match = line.anchor === undefined ? null : POOL_OPERAND.exec(line.text);
    if (match === null) return line;
    const [whole, index, kind] = match;
    const isString = kind === "String";
    const operand = isString
      ? formatConstant(constants.constant(Number(index)))
      : line.text.slice(match.index + whole.length);
    const args = kind === "InvokeDynamic" ? constants.callSite(Number(index)).args.map(formatConstant) : [];
    return {
      ...line,
      text: line.text.slice(0, match.index) + operand + (args.length > 0 ? `  // ${args.join(", ")}` : ""),
    };
  };
  return listingLines(shown, { code: true, constants: true })
    .filter(
      ({ text }: Line, index: number): boolean =>
        text !== "    Code:" && !(index === 0 && text.startsWith("Compiled from")),
    )
    .map(shorten);
}
