// The view of decompiled Java. Loaded when it is first opened.

import type { ClassFile } from "../../src/classfile/reader.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { type DecompiledFile, Decompiler, type MethodReport } from "../../src/decompile/index.ts";
import { counted, type Output, type Place, type TextAnchor } from "../protocol.ts";
import type { Builder, ShownClass } from "./builder.ts";

const NEIGHBOURS: string = "/classes";

/** `method` is such as `Main.f(I)V`. */
function sourceOf(classes: readonly ShownClass[], method: string, pc: number): Place | null {
  for (const shown of classes) {
    const index = shown.file.methods.findIndex((_, i) => `${shown.file.name}.${shown.keyOf(i)}` === method);
    if (index >= 0) return shown.anchorOf(index, pc).place;
  }
  return null;
}

/** `neighbours` are classes that the wanted ones may use, as they may those of every dropped jar. */
export function decompile(
  builder: Builder,
  wanted: readonly ShownClass[],
  neighbours: readonly ClassFile[],
): { output: Output; summary: string } {
  const contents = builder.jars((): boolean => true);
  const classPath = [NEIGHBOURS, ...contents.keys()];
  for (const { name, bytes } of neighbours) contents.set(`${NEIGHBOURS}/${name}.class`, bytes);
  const files: DecompiledFile[] = [];
  const host = new MemoryHost(contents, builder.openPack);
  const inputs = wanted.map(({ file }: ShownClass): ClassFile => file);
  const locates = wanted.some(({ source }: ShownClass): boolean => source !== null);
  new Decompiler(inputs, { host, classPath, jdk: null, locates }).run((file) => void files.push(file));
  let text = "";
  const anchors: TextAnchor[] = [];
  for (const file of files) {
    if (text !== "") text += "\n";
    for (const { start, end, method, pc } of file.statements ?? []) {
      const place = sourceOf(wanted, method, pc);
      if (place !== null) anchors.push({ from: text.length + start, to: text.length + end, place, instruction: null });
    }
    text += file.text ?? `// ${file.name}: ${file.problem}\n`;
  }
  const methods = files.flatMap((file: DecompiledFile): readonly MethodReport[] => file.methods);
  const confirmed = methods.filter(({ status }: MethodReport): boolean => status === "confirmed");
  return {
    output: { kind: "text", language: "java", text, anchors },
    summary: `${confirmed.length} of ${counted(methods.length, "method")} confirmed`,
  };
}
