// A build as a program to run, and the way back from its instructions to the page.

import { mainClassesOf } from "../../src/compiler/main-classes.ts";
import type { InputOf, Library, Location, Program } from "../protocol.ts";
import type { Builder, ShownClass } from "./builder.ts";

export function makeProgram(builder: Builder, { job, subject }: InputOf<"makeProgram">): Program {
  const { succeeded, classes: shown } = builder.build(job);
  if (!succeeded) throw new Error("the source has errors");
  const classes = new Map(shown.map(({ file }: ShownClass) => [file.name, file.bytes]));
  const sources = new Map(shown.map(({ file, source }: ShownClass) => [file.name, source?.path ?? ""]));
  const mains = mainClassesOf(classes.values());
  const inSubject = mains.filter((name: string): boolean => sources.get(name.replaceAll(".", "/")) === subject);
  const candidates = inSubject.length > 0 ? inSubject : mains;
  if (candidates.length === 0) throw new Error("no class has a main method, such as void main()");
  const isNamedAsFile = (name: string): boolean => `/${subject}`.endsWith(`/${name.replace(/^.*\./, "")}.java`);
  return {
    classes,
    sources,
    jars: builder.libraries.flatMap(({ bytes, isOnClassPath }: Library): Uint8Array[] =>
      isOnClassPath ? [bytes] : [],
    ),
    mainClass: candidates.find(isNamedAsFile) ?? candidates[0],
    usesPreview: job.args.includes("--enable-preview"),
  };
}

export function locate(builder: Builder, { job, address }: InputOf<"locate">): Location | null {
  const { className, method, pc } = address;
  const shown = builder.build(job).classes.find(({ file }: ShownClass): boolean => file.name === className);
  if (!shown?.source) return null;
  return {
    subject: shown.source.path,
    methodKey: `${className}.${shown.keyOf(method)}`,
    place: shown.anchorOf(method, pc).place,
  };
}
