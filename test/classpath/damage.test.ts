// One flipped bit, in a jar or in a class on the class path, is named or is harmless. It is never passed over, nor a crash.

import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/classpath/host.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { expandInput } from "../../src/tools/shared/inputs.ts";
import { cortado } from "../support/cli.ts";
import { compile, openPack } from "../support/compile.ts";
import { tempFolder } from "../support/files.ts";

const LIBRARY = compile(
  {
    "p/L.java": `package p; import java.lang.annotation.*; import java.util.*;
      public class L<T extends Comparable<T>> extends ArrayList<T> implements Runnable {
        public static final int N = 1; public static final String S = "s"; public List<? extends T> f;
        public L(int... n) {} public void run() {} public <X extends Exception> T m(T[] t, long n) throws X { return null; }
        public class In<U> { public Map<T, U> g; }
        public enum E { A, B {} }
        public sealed interface Z {} public record R<V>(V v, int n) implements Z {}
        public interface F<A> { A apply(A a); }
        @Target(ElementType.TYPE) @Retention(RetentionPolicy.RUNTIME) @Repeatable(Ms.class) public @interface M { E e() default E.A; }
        public @interface Ms { M[] value(); }
      }`.replace("public @interface Ms", "@Target(ElementType.TYPE) @Retention(RetentionPolicy.RUNTIME) $&"),
  },
  "-parameters",
).classes;

/** By the class that is damaged. Each use stands alone, so that an error in one does not keep another from the back end. */
const USERS: Record<string, string[]> = {
  "p/L": [
    "class U extends p.L<String> { public void run() {} Object o = new p.L<Long>(1) {}; }",
    "class U { Object o(p.L<String> l) { var v = l.f; return l.S + v.get(l.N) + l.m(null, 1); } }",
  ],
  "p/L$In": ["class U { Object o(p.L<String> l) { var v = l.new In<Long>().g; return v.get(1); } }"],
  "p/L$E": ["class U { int a(p.L.E e) { return switch (e) { case A -> 1; default -> 2; }; } }"],
  "p/L$R": ["class U { int b(p.L.Z z) { return switch (z) { case p.L.R<?>(var v, int n) -> n; }; } }"],
  "p/L$F": [
    "class U implements p.L.F<String> { public String apply(String s) { return s; } p.L.F<Long> g = x -> x, h = g::apply; }",
  ],
  "p/L$M": ["@p.L.M @p.L.M(e = p.L.E.B) class U {}"],
};

function flipped(bytes: Uint8Array, bit: number): Uint8Array {
  const copy = bytes.slice();
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

describe("a flipped bit in a jar", () => {
  const entries = {
    "p/L$E.class": LIBRARY.get("p/L$E$1") as Uint8Array,
    "p/L$Z.class": LIBRARY.get("p/L$Z") as Uint8Array,
  };

  it.each([0, 6] as const)("at compression level %d is reported, or changes no class", (level) => {
    const jar = zipSync(entries, { level });
    const read = (bytes: Uint8Array) =>
      expandInput(new MemoryHost(new Map([["a.jar", bytes]]), openPack), "a.jar", ".class")
        .map((file) => `${file.path} ${Buffer.from(file.read()).toString("hex")}`)
        .join();
    const whole = read(jar);
    for (let bit = 0; bit < jar.length * 8; bit++) {
      try {
        expect(read(flipped(jar, bit)) === whole, `bit ${bit} of ${jar.length * 8}`).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  });

  it.each([
    ["verify", "a.jar"],
    ["javap", "a.jar"],
    ["javap", "-cp", "a.jar", "p.L$Z"],
    ["decompile", "a.jar"],
  ])("is named by %s %s", (...args) => {
    const jar = zipSync(entries, { level: 0 });
    const cwd = tempFolder({ "a.jar": flipped(jar, 8 * Buffer.from(jar).lastIndexOf("L.java")) });
    const { status, stderr } = cortado(args, { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining("entry p/L$Z.class is damaged")]);
  });
});

describe("a flipped bit in a class on the class path", () => {
  const files = Object.fromEntries([...LIBRARY].map(([name, bytes]) => [`lib/${name}.class`, bytes]));
  /** Odd, so that every position within a byte comes up. 1 tries every bit. */
  const STRIDE = Number(process.env.CORTADO_TEST_STRIDE ?? 37);
  const withClass = (name: string, bytes: Uint8Array, user: string) =>
    compile({ ...files, [`lib/${name}.class`]: bytes, "U.java": user }, "-g", "-cp", "lib");
  const bytesOf = (name: string) => LIBRARY.get(name) as Uint8Array;

  it("in the name of an enum's values() is named", () => {
    const bit = 8 * (Buffer.from(bytesOf("p/L$E")).indexOf("\x06values") + 1);
    const { text } = withClass("p/L$E", flipped(bytesOf("p/L$E"), bit), USERS["p/L$E"][0]);
    expect(text).toContain("the class file lib/p/L$E.class is unusable: it has no method values()");
  });

  const cases = Object.entries(USERS).flatMap(([name, users]) => users.map((user) => [name, user]));
  it.each(cases)("%s gives classes or a diagnostic for %s", { timeout: 600_000 }, (name, user) => {
    const bytes = bytesOf(name);
    expect(withClass(name, bytes, user).errors).toEqual([]);
    for (let bit = 0; bit < bytes.length * 8; bit += STRIDE) {
      expect(() => withClass(name, flipped(bytes, bit), user), `bit ${bit}`).not.toThrow();
    }
  });
});
