// Decompiles jars as they were published, by whatever compiler, and has javac 25 compile the result.

import { readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { ClassFile } from "../../src/classfile/reader.ts";
import { sourceReleaseOf } from "../../src/decompile/foreign/compilers.ts";
import type { DecompiledFile, DecompileOptions, MethodReport, MethodStatus } from "../../src/decompile/index.ts";
import { writeFile } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { compileWhatCompiles } from "./libraries.ts";
import { decompileTo, emptiedFolder, share } from "./support.ts";

export function classesInJar(path: string): ClassFile[] {
  const filter = ({ name }: UnzipFileInfo): boolean =>
    name.endsWith(".class") && !name.startsWith("META-INF/") && name !== "module-info.class";
  return Object.values(unzipSync(readFileSync(path), { filter })).map(
    (bytes: Uint8Array): ClassFile => new ClassFile(bytes),
  );
}

/** `artifacts` are the coordinates of the jar, and then those of its libraries. */
export function measurePublished(artifacts: readonly string[], options: DecompileOptions): void {
  fetchJars(artifacts);
  const [jar, ...libraries] = artifacts.map(jarPath);
  const name = basename(jar, ".jar");
  const folder = emptiedFolder("published", name);
  const sources = join(folder, "src");
  const classes = classesInJar(jar);
  const methods = decompileTo(sources, classes, libraries, options).flatMap(
    (file: DecompiledFile): readonly MethodReport[] => file.methods,
  );
  const doubts = methods.filter(({ reason, isEquivalent }: MethodReport): boolean => reason !== null && !isEquivalent);
  writeFile(
    join(folder, "doubts.txt"),
    doubts.map(({ method, status, reason }: MethodReport): string => `${method} ${status}: ${reason}\n`).join(""),
  );
  const release = Math.max(...classes.map(sourceReleaseOf));
  const path = [jar, ...libraries].join(delimiter);
  // `--release` hides the JDK's internal classes.
  const usesInternals = classes.some(({ bytes }: ClassFile): boolean => Buffer.from(bytes).includes("sun/misc/"));
  const level = usesInternals ? ["-source", `${release}`, "-target", `${release}`] : ["--release", `${release}`];
  const args = ["-proc:none", "-implicit:none", ...level, "-cp", path];
  const { files, errors } = compileWhatCompiles(sources, args, folder);
  for (const error of errors) console.log(error);
  const equivalent = methods.filter(({ isEquivalent }: MethodReport): boolean => isEquivalent === true).length;
  const count = (wanted: MethodStatus): number =>
    methods.filter(({ status }: MethodReport): boolean => status === wanted).length;
  console.log(
    `${name}: ${files} files recompile, ${share(count("confirmed"), methods.length)} methods are confirmed, ${share(equivalent, methods.length)} equivalent, ${count("failed")} not decompiled`,
  );
}
