// The view of decompiled Java. Loaded when it is first opened.

import type { ClassFile } from "../../src/classfile/reader.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { type DecompiledFile, Decompiler, type MethodReport } from "../../src/decompile/index.ts";
import { counted, type Output } from "../protocol.ts";
import type { Builder } from "./builder.ts";

const NEIGHBOURS: string = "/classes";

/** `neighbours` are classes that the wanted ones may use, as they may those of every dropped jar. */
export function decompile(
  builder: Builder,
  wanted: readonly ClassFile[],
  neighbours: readonly ClassFile[],
): { output: Output; summary: string } {
  const contents = builder.jars((): boolean => true);
  const classPath = [NEIGHBOURS, ...contents.keys()];
  for (const { name, bytes } of neighbours) contents.set(`${NEIGHBOURS}/${name}.class`, bytes);
  const files: DecompiledFile[] = [];
  const host = new MemoryHost(contents, builder.openPack);
  new Decompiler(wanted, { host, classPath, jdk: null }).run((file: DecompiledFile): void => void files.push(file));
  const texts = files.map(({ name, text, problem }: DecompiledFile): string => text ?? `// ${name}: ${problem}\n`);
  const methods = files.flatMap((file: DecompiledFile): readonly MethodReport[] => file.methods);
  const confirmed = methods.filter(({ status }: MethodReport): boolean => status === "confirmed");
  return {
    output: { kind: "text", language: "java", text: texts.join("\n"), anchors: [] },
    summary: `${confirmed.length} of ${counted(methods.length, "method")} confirmed`,
  };
}
