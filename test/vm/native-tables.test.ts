import { expect, it } from "vitest";
import { Access } from "../../src/classfile/access-flags.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { findLibrary } from "../../src/node/vm/find-library.ts";
import "../../src/vm/boot/program.ts";
import { nativeTables } from "../../src/vm/natives/registry.ts";
import { describeWithLibrary } from "./support.ts";

describeWithLibrary("the tables of natives", () => {
  it("never replace, by its bare name, a Java overload of a native method", () => {
    const library = findLibrary({});
    const faults = nativeTables()
      .flatMap(Object.entries)
      .flatMap(([owner, entries]) => {
        const bytes = library.read(library.moduleOf(owner.replace(/\/[^/]*$/, "")) ?? "", `${owner}.class`);
        if (bytes === null) return [`${owner} is missing`];
        const { methods, pool } = new ClassFile(bytes);
        return Object.keys(entries).flatMap((name) => {
          const named = methods.filter((method) => pool.utf8(method.nameIndex) === name);
          return new Set(named.map((method) => method.accessFlags & Access.Native)).size > 1
            ? [`${owner}.${name}`]
            : [];
        });
      });
    expect(faults).toEqual([]);
  });
});
