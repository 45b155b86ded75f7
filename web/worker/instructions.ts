// What an instruction does, and the types around it: the tooltip. Loaded on first use.

import type { ClassFile } from "../../src/classfile/reader.ts";
import { ClassExplainer, type Step, type StepEntry } from "../../src/javap/method-steps.ts";
import type { InstructionAddress, InstructionFacts } from "../protocol.ts";

export function describeInstruction(
  files: readonly ClassFile[],
  { className, method, pc }: InstructionAddress,
): InstructionFacts | null {
  const file = files.find(({ name }: ClassFile): boolean => name === className);
  if (file?.methods[method] === undefined) return null;
  const entries = new Map<number, StepEntry>();
  const steps = new ClassExplainer(file).steps(file.methods[method], entries.set.bind(entries));
  const step = steps.find(({ offset }: Step): boolean => offset === pc);
  return step === undefined ? null : { ...step, stackBefore: entries.get(pc)?.stack };
}
