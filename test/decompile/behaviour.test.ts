import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { assemble } from "../../src/assembler/assembler.ts";
import { compile } from "../support/compile.ts";
import { listFiles } from "../support/files.ts";
import { describeWith, runAll } from "../support/tools.ts";
import { decompileClasses, fromAssembly, inClass, roundTrip } from "./round-trip.ts";

const FOLDER = "test/decompile/cases";

/** Each file's first line says what it prints. */
const CASES = listFiles(FOLDER, "").map((path) => {
  const text = readFileSync(join(FOLDER, path), "utf8");
  const main = path.replace(/.*\/|\..*/g, "");
  const classes = path.endsWith(".java")
    ? compile({ [`${main}.java`]: text }, "-g:none").classes.values()
    : assemble(text).map(({ bytes }) => bytes);
  return { main, printed: `${/Prints (\S+)[.,]/.exec(text)[1]}\n`, ...decompileClasses(classes) };
});

describe("programs that a plausible reading gets wrong", () => {
  it.each(CASES)("$main has a body for every method", ({ differences }) => {
    expect(differences.filter((doubt) => !/\.(?:values|valueOf|access\$\d+|\$SWITCH_TABLE\$.*)\(/.test(doubt))).toEqual(
      [],
    );
  });

  it.each([
    ["EcjRecordPatternSwitch", "case Litres(int n) -> n;"],
    ["EcjEnumNullCase", "case null -> 0; case NEW -> 1;"],
    ["ThrownTypeArgument", "(Task<RuntimeException>)"],
    ["EcjEmptySynchronized", "synchronized (a) {}"],
    ["EcjStringSwitchBreakOuter", 'case "end" -> { break outer; }'],
  ])("%s comes back in its own form", (main, java) => {
    expect(CASES.find((it) => it.main === main).flat).toContain(java);
  });

  describeWith("jdk", "compiled again", () => {
    it("print what they printed before", () => {
      const programs = CASES.map(({ main, text }) => ({ main, classes: compile({ [`${main}.java`]: text }).classes }));
      expect(runAll(programs)).toEqual(CASES.map(({ printed }) => printed));
    });
  });
});

describe("plainer readings", () => {
  const GC = "invokestatic java/lang/System gc ()V";

  it("gives handlers that overlap a try each", () => {
    const { flat, differences } = fromAssembly(`method static f ()I { code {
      a: ${GC}  b: ${GC}  c: ${GC}  d: ldc 0 ireturn  one: pop ldc 1 ireturn  two: astore 0 aload 0 athrow
      catch java/io/IOException a c one  catch any b d two } }`);
    expect(flat).toContain("throw rethrow$(");
    expect(differences).toEqual([]);
  });

  it("keeps a lock together in a loop with two entries", () => {
    const { flat, differences } = fromAssembly(`method static f (ILjava/lang/Object;)V { code { iload 0 ifeq b
      a: aload 1 dup astore 2 monitorenter  from: ${GC} aload 2 monitorexit  to: goto b
      any: astore 3 aload 2 monitorexit aload 3 athrow
      b: iinc 0 -1 iload 0 ifgt a return  catch any from to any } }`);
    expect(flat).toContain("synchronized (object) { System.gc(); }");
    expect(differences).toEqual([]);
  });

  it("throws and catches checked exceptions as other languages do", () => {
    const { differences } = fromAssembly(`
      method static f ()V { code { ldc 1L invokestatic java/lang/Thread sleep (J)V return } }
      method static g ()V { code { from: ${GC} to: return  h: pop return  catch java/io/IOException from to h } }`);
    expect(differences).toEqual([]);
  });

  it("does not take a string that is dropped for the receiver of the next conversion", () => {
    const { flat, differences } =
      fromAssembly(`method static f (Ljava/lang/String;Ljava/lang/Object;)Ljava/lang/String; { code {
      aload 0 pop aload 1 invokestatic java/lang/String valueOf (Ljava/lang/Object;)Ljava/lang/String; areturn } }`);
    expect(flat).toContain("return String.valueOf(object);");
    expect(differences).toEqual([]);
  });

  it("keeps a value that is left on the stack when a method throws", () => {
    const { flat } = fromAssembly(`method static f ()V { code { ldc 1 newarray [I 1 dup ldc 0
      invokestatic java/lang/Thread activeCount ()I iastore ldc null athrow } }`);
    expect(flat).toContain("Thread.activeCount()");
  });
});

describe("a method whose source would do something else", () => {
  // The field is no constant in the class file, but is one in the source, so its value is copied into `f`.
  const members = `field static final N I { ConstantValue 7 }
    method static f ()I { code { getstatic Odd N I ireturn } }`;

  it("gets its bytecode and a body that throws", () => {
    const { flat, files } = fromAssembly(members);
    expect(flat).toMatch(/Not decompiled: no source was found that is shown to do the same .* getstatic .* throw new/);
    expect(files[0].methods).toMatchObject([{ status: "failed" }]);
  });

  it("keeps its best reading on request, with a mark", () => {
    const [{ bytes }] = assemble(`cortado-assembly 1 class super Odd version 49 { ${members} }`);
    expect(decompileClasses([bytes], { keepDoubtful: true }).flat).toMatch(/Not confirmed: .* return N;/);
  });
});

it("finds a class that captures in another order, or has another number, to be equivalent", () => {
  const source = inClass(`int f(int a, String b) {
    class Local { Local() { use(b); } int g() { return a + field; } }
    return new Local() { int g() { return super.g() + b.length(); } }.g(); }`);
  expect(roundTrip(source, ["-g:none", "--release", "8"]).differences).toEqual([]);
});
