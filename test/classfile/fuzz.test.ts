// Seeded mutations of our own output: each reader gives a result or its own error, and nothing else.

import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { mutateByte, mutateInstruction, pick, type Random, seeded } from "../../scripts/class-tools/mutators.ts";
import { assemble } from "../../src/assembler/assembler.ts";
import { disassemble } from "../../src/assembler/disassembler.ts";
import { AssemblyError } from "../../src/assembler/tokens.ts";
import { readClass, writeClass } from "../../src/classfile/class-definition.ts";
import { BytecodeError, ClassFormatError } from "../../src/classfile/errors.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { InputError } from "../../src/classpath/host.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { byteStructure } from "../../src/javap/byte-structure.ts";
import { javapText } from "../../src/javap/class-printer.ts";
import { describeClass, graphsOf } from "../../src/javap/class-summary.ts";
import { expandInput } from "../../src/tools/shared/inputs.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { findClass, PLATFORM, SAMPLE, SAMPLES } from "./samples.ts";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 400);

/** The result, or undefined if `action` throws one of `allowed`. */
function outcome<T>(action: () => T, ...allowed: (new (...args: never[]) => Error)[]): T | undefined {
  try {
    return action();
  } catch (error) {
    if (allowed.some((type) => error instanceof type)) return undefined;
    throw error;
  }
}

function overwrite(original: Uint8Array, random: Random): Uint8Array {
  const bytes = original.slice();
  for (let count = 1 + random(3); count > 0; count--)
    bytes[random(bytes.length)] = pick([0, 1, 0x7f, 0xff, random(256)], random);
  return bytes;
}

it("reads or refuses corrupt classes, and keeps exactly those that it reads", () => {
  const random = seeded(1);
  let kept = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const original = random(2) === 0 ? SAMPLE : pick(SAMPLES, random).bytes;
    const bytes = pick([mutateByte, mutateInstruction, overwrite], random)(original, random) ?? original;
    verifyClass(bytes, PLATFORM);
    outcome(
      () => javapText(bytes, { verbose: true, constants: true, explain: true, visibility: "private" }),
      ClassFormatError,
    );
    outcome(() => describeClass(new ClassFile(bytes), { code: true }), ClassFormatError);
    outcome(() => graphsOf(new ClassFile(bytes), {}), ClassFormatError);
    outcome(() => byteStructure(bytes), ClassFormatError);
    outcome(() => assemble(disassemble(bytes), PLATFORM), ClassFormatError, AssemblyError);
    const rewrite = () => {
      const definition = readClass(bytes);
      for (const method of definition.methods) void method.code;
      return writeClass(definition, { findClass });
    };
    outcome(rewrite, ClassFormatError, BytecodeError);
    const text = outcome(() => disassemble(bytes, true), ClassFormatError);
    if (text === undefined) continue;
    expect(Buffer.compare(assemble(text)[0].bytes, bytes), `round ${round}`).toBe(0);
    kept++;
  }
  expect(kept).toBeGreaterThan(ROUNDS / 3);
});

it("assembles or refuses corrupt text", () => {
  const random = seeded(2);
  const texts = [true, false].flatMap((isExact) => SAMPLES.slice(0, 2).map(({ bytes }) => disassemble(bytes, isExact)));
  const odd = ["{", "}", '"', "#0", "#9999", "-1", "65536", "1e999", "L0", "L0:", "none", "\\", "null", "wide", ""];
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const words = pick(texts, random).split(/ +/);
    words[random(words.length)] = pick(random(2) === 0 ? odd : words, random);
    if (outcome(() => assemble(words.join(" "), PLATFORM), AssemblyError) === undefined) refused++;
  }
  expect(refused).toBeGreaterThan(ROUNDS / 3);
});

it("reads or refuses corrupt jars", () => {
  const random = seeded(3);
  const small = SAMPLES[3].bytes;
  const jar = zipSync({ "a/A.class": small, "B.class": [small, { level: 0 }] }, { mtime: "2020-01-01" });
  let refused = 0;
  for (let round = 0; round < ROUNDS * 3; round++) {
    const bytes = random(8) === 0 ? jar.subarray(0, random(jar.length)) : overwrite(jar, random);
    const host = new MemoryHost(new Map([["x.jar", bytes]]), () => expect.unreachable());
    if (outcome(() => expandInput(host, "x.jar", ".class").map((file) => file.read()), InputError) === undefined)
      refused++;
  }
  expect(refused).toBeGreaterThan(ROUNDS / 3);
});
