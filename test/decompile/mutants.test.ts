import { expect, it } from "vitest";
import { MUTATIONS, mutantsOf } from "../../scripts/decompile/mutants.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { openPlatform } from "../../src/classpath/platform.ts";
import { compile, openPack } from "../support/compile.ts";

/** Everything in it has an effect and no two handlers are apart, so that each change is one of behaviour. */
const SOURCE = `class Test {
  static int count;
  static void use(Object o) {
    count += o.hashCode();
  }
  static int f(int a, int b) {
    if (a < b) {
      use("less");
    }
    count = a - b;
    use(count / 3);
    return count;
  }
  static void g(Object o) {
    try {
      use(((String) o).length());
    } catch (ClassCastException e) {
      use(e);
    } catch (Exception e) {
      throw new Error(e);
    }
  }
}`;

it("takes no mutant for the original", () => {
  const classes = [...compile(SOURCE).classes.values()].map((bytes) => new ClassFile(bytes));
  const platform = openPlatform(new MemoryHost(new Map(), openPack), { jdk: null, release: 25, noSystem: false });
  const mutants = mutantsOf(classes, platform, 1, 300);
  expect(new Set(mutants.map(({ kind }) => kind))).toEqual(new Set(Object.keys(MUTATIONS)));
  const accepted = mutants.filter(({ isAccepted }) => isAccepted).map(({ description }) => description);
  expect(accepted).toEqual([]);
});
