import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ByteBuffer } from "../../src/classfile/byte-buffer.ts";
import { ConstantPool, POOL_TAG_NAMES, PoolTag, ReferenceKind } from "../../src/classfile/constant-pool.ts";
import { parameterSlots, tryParseMethodDescriptor } from "../../src/classfile/descriptors.ts";
import { ClassFormatError } from "../../src/classfile/errors.ts";
import { decodeModifiedUtf8, modifiedUtf8Length } from "../../src/classfile/modified-utf8.ts";
import { negateJump, Op } from "../../src/classfile/opcodes.ts";
import { PoolBuilder } from "../../src/classfile/pool-builder.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { writeClassFile } from "../../src/classfile/writer.ts";
import { floatingPointValue } from "../../src/text/floating-point.ts";
import { javaDoubleToString, javaFloatToString, robustFloatToString } from "../../src/text/java-numbers.ts";
import { SAMPLE } from "./samples.ts";

describe("modified UTF-8", () => {
  it("reads back any sequence of UTF-16 units, and has no zero byte", () => {
    const units = fc.array(fc.oneof(fc.nat(0x100), fc.nat(0xffff)));
    fc.assert(
      fc.property(units, (codes) => {
        const text = String.fromCharCode(...codes);
        const out = new ByteBuffer(1);
        expect(out.utf8(text)).toBe(modifiedUtf8Length(text));
        expect(out.toBytes().subarray(2)).not.toContain(0);
        expect(decodeModifiedUtf8(out.bytes, 2, out.length)).toBe(text);
      }),
      { seed: 1 },
    );
  });

  it("refuses a sequence that is cut short", () => {
    expect(() => decodeModifiedUtf8(Uint8Array.of(0x41, 0xe2, 0x80), 0, 3)).toThrow("at byte 3");
  });
});

describe("the pool builder", () => {
  it("numbers an entry before what it refers to, breadth first", () => {
    const pool = new PoolBuilder();
    expect(pool.method("java/lang/Object", "<init>", "()V", false)).toBe(1);
    const tags = pool.entries.map((entry) => POOL_TAG_NAMES[entry.tag]);
    expect(tags).toEqual(["Methodref", "Class", "NameAndType", "Utf8", "Utf8", "Utf8"]);
    expect(pool.class("java/lang/Object")).toBe(2);
  });

  it("gives longs two slots, and keeps 0.0 and -0.0 apart", () => {
    const pool = new PoolBuilder();
    expect([pool.long(-5n), pool.double(0), pool.double(-0), pool.float(Number.NaN), pool.long(-5n)]).toEqual([
      1, 3, 5, 7, 1,
    ]);
    const out = new ByteBuffer();
    pool.writeTo(out);
    const read = new ConstantPool(out.toBytes(), 0);
    expect([read.long(1), read.double(5), read.float(7)]).toEqual([-5n, -0, Number.NaN]);
  });

  it("shares bootstrap methods, and numbers their arguments before their handles", () => {
    const pool = new PoolBuilder();
    const handle = pool.handleEntry(ReferenceKind.InvokeStatic, pool.memberEntry(PoolTag.Methodref, "B", "m", "()V"));
    const argument = pool.textEntry(PoolTag.String, "x");
    for (const name of ["a", "b"]) {
      pool.index(pool.dynamicEntry(PoolTag.InvokeDynamic, pool.bootstrapEntry(handle, [argument]), name, "()V"));
    }
    expect(handle.index).toBe(0);
    pool.writeBootstrapMethods(new ByteBuffer());
    expect(pool.bootstrapMethods).toHaveLength(1);
    expect(argument.index).toBeLessThan(handle.index);
  });

  it("refuses a pool or a string that is too large", () => {
    const full = new PoolBuilder();
    for (let i = 0; i < 0xffff; i++) full.integer(i);
    expect(() => full.writeTo(new ByteBuffer())).toThrow("65534 fit");
    const long = new PoolBuilder();
    long.utf8("\u0800".repeat(22000));
    expect(() => long.writeTo(new ByteBuffer())).toThrow("more than 65535 bytes");
  });
});

describe("the reader and the writer", () => {
  it("give back the same bytes", () => {
    const file = new ClassFile(SAMPLE);
    expect([file.name, file.superName, file.fields.length]).toEqual(["demo/Sample", "java/lang/Object", 3]);
    expect(writeClassFile(file)).toEqual(SAMPLE);
  });

  it("refuse every truncation", () => {
    for (let length = 0; length < SAMPLE.length; length++) {
      expect(() => new ClassFile(SAMPLE.subarray(0, length))).toThrow(ClassFormatError);
    }
  });
});

it("takes descriptors apart", () => {
  expect(tryParseMethodDescriptor("([[JLa/B;)V")).toEqual({ parameters: ["[[J", "La/B;"], result: "V" });
  expect(parameterSlots("(J[JDI)J")).toBe(6);
  for (const bad of ["", "(", "(V)V", "(L;)V", "()", "()II"]) expect(tryParseMethodDescriptor(bad)).toBeUndefined();
});

it("negates jumps", () => {
  expect([Op.ifeq, Op.ifle, Op.if_acmpne, Op.ifnull].map(negateJump)).toEqual([
    Op.ifne,
    Op.ifgt,
    Op.if_acmpeq,
    Op.ifnonnull,
  ]);
});

it("prints numbers as Java does", () => {
  const doubles = [1e7, 9999999, 0.001, 0.0001, 5e-324, 2e23, -0];
  expect(doubles.map(javaDoubleToString).join(" ")).toBe("1.0E7 9999999.0 0.001 1.0E-4 4.9E-324 2.0E23 -0.0");
  const floats = [0.1, 1.4e-45, 3.4028235e38, 16777216, Number.NaN];
  expect(floats.map(javaFloatToString).join(" ")).toBe("0.1 1.4E-45 3.4028235E38 1.6777216E7 NaN");
});

describe("the text of a float", () => {
  const floatOf = (bits: number) => new Float32Array(Uint32Array.of(bits).buffer)[0];

  it("tells apart two floats whose midpoint is nearly a short decimal", () => {
    const pair = [0x15ae43fd, 0x15ae43fe].map(floatOf);
    expect(pair.map(javaFloatToString)).toEqual(["7.038531E-26", "7.0385313E-26"]);
    expect(pair.map(robustFloatToString)).toEqual(["7.0385307E-26", "7.0385313E-26"]);
  });

  it("reads back", () => {
    const readsBack = (bits: number) => {
      const value = floatOf(bits);
      expect(floatingPointValue(javaFloatToString(value), true)).toBe(value);
      expect(Math.fround(Number(robustFloatToString(value)))).toBe(value);
    };
    fc.assert(fc.property(fc.nat(0x7f7fffff), readsBack), { seed: 1, numRuns: 2000 });
  });
});
