import { join } from "node:path";
import { expect, it } from "vitest";
import { askJvm } from "../../scripts/class-tools/jvm.ts";
import { formatFailure, verifyClass } from "../../src/verify/verifier.ts";
import { classWith, PLATFORM } from "../classfile/samples.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";

const OLD = "version 49";
const OBJECT = "java/lang/Object";
const SUPER = `invokespecial ${OBJECT} <init> ()V`;
const method = (descriptor: string, code: string) => `method static m ${descriptor} { Code 4 4 { ${code} } }`;
const init = (code: string) => `field f I method <init> ()V { Code 4 4 { ${code} } }`;

/** The members of a class, what its failure says (nothing if it is accepted), and its heading. */
const CASES: [members: string, failure: string, heading?: string][] = [
  [method("()V", "pop return"), "too few values"],
  [method("()V", "lconst_0 lconst_0 iconst_0 return"), "outgrows max_stack"],
  [method("()V", "lconst_0 pop return"), "expected a one-slot value, found long"],
  [method("()V", "lconst_0 iconst_0 dup_x2 return"), ""],
  [method("()V", "lconst_0 lstore_3 return"), "no local 4"],
  [method("(J)V", "iconst_0 istore_1 lload_0 return"), "wrong type in local 0"],
  [method("()V", "nop"), "runs past the end"],
  [method("()V", "return nop return"), "no frame is declared after"],
  [method("()V", "return pop return"), "", OLD],
  [method("()V", "goto A A: return"), "no frame is declared for the jump target at 3"],
  [method("()V", "goto A A: return"), "", "version 50"],
  [method("(F)V", "goto A A: return StackMapTable { full A { int } { } }"), "local 0 does not fit"],
  [method("([Z)V", "aload_0 iconst_0 baload return"), ""],
  [method("([I)V", "aload_0 iconst_0 aaload return"), "expected an array of references, found int[]"],
  [method("(Ljava/lang/String;)V", "aload_0 athrow"), "expected java.lang.Throwable, found java.lang.String"],
  [method(`(L${OBJECT};)Ljava/util/List;`, "aload_0 areturn"), ""],
  [method("([I)Ljava/util/List;", "aload_0 areturn"), "expected java.util.List, found int[]"],
  [method("([[I)[Ljava/lang/Cloneable;", "aload_0 areturn"), ""],
  [method("()V", "iconst_0 lookupswitch { 2 A 1 A default A } A: return"), "not in ascending order", OLD],
  [method("()V", "aconst_null invokeinterface java/lang/Runnable run ()V 2 return"), "the count is 2"],
  [method("()V", "ldc class T return"), "needs class-file version 49", "version 48"],
  [method("()V", "A: return B: athrow catch java/lang/String A B B"), "catches the wrong type", OLD],
  [method(`()L${OBJECT};`, `new ${OBJECT} areturn`), "found uninitialized java.lang.Object"],
  [method("()V", `new T ${SUPER} return`), "the constructor belongs to another class"],
  [method("()V", "N: new T A: iconst_0 ifeq A return StackMapTable { stack A uninitialized N }"), ""],
  [method(`(L${OBJECT};)V`, `aload_0 invokevirtual ${OBJECT} finalize ()V return`), "the protected member finalize"],
  [method("([I)V", `aload_0 invokevirtual ${OBJECT} clone ()L${OBJECT}; return`), ""],
  [method("(LT;)V", "aload_0 invokespecial java/lang/String length ()I return"), "an unrelated class"],
  [init("return"), "returns before it has called super"],
  [init(`aload_0 iconst_0 putfield T f I aload_0 ${SUPER} return`), ""],
  [init(`aload_0 iconst_0 putfield T g I aload_0 ${SUPER} return`), "only a field that the class declares"],
  [
    init(
      `aload_0 A: ${SUPER} B: return H: athrow catch any A B H StackMapTable { full H { } { class java/lang/Throwable } }`,
    ),
    "uninitialized this",
  ],
  [method("(I)V", "iload_0 ifeq A iconst_0 A: return"), "stacks of different sizes", OLD],
  [
    method("(ILjava/lang/Long;Ljava/lang/Float;)Ljava/lang/Number;", "aload_1 iload_0 ifeq A pop aload_2 A: areturn"),
    "",
    OLD,
  ],
  [
    method("(ILjava/lang/Long;Ljava/lang/Float;)Ljava/lang/Long;", "aload_1 iload_0 ifeq A pop aload_2 A: areturn"),
    "found java.lang.Number",
    OLD,
  ],
  [method("(I)V", "jsr S iload_0 pop fconst_0 fstore_0 jsr S fload_0 return S: astore_1 ret 1"), "", OLD],
  [method("(I)V", "jsr S iload_0 return S: astore_1 fconst_0 fstore_0 ret 1"), "expected int, found float", OLD],
  [method("()V", "jsr S return S: astore_1 jsr S ret 1"), "calls itself", OLD],
  [method("()V", "jsr S ret 1 S: astore_1 ret 1"), "not running", OLD],
  [method("()V", "jsr S return S: astore_1 aload_1 ret 1"), "found return address", OLD],
  [method("()V", "jsr S return S: astore_1 ret 1"), "subroutines need"],
  ["field x I field x I", "declared twice"],
  ["field public private x I", "not a legal combination"],
  ['field "a.b" I', "not a valid field name"],
  ['field "a-b" I', ""],
  ['field "a-b" I', "not a valid field name", "version 48"],
  ["field static x I { ConstantValue 1L }", "does not fit the field's type"],
  ["method m ()V", "has no code"],
  ["method native m ()V { Code 0 1 { return } }", "cannot have code"],
  ["method m (J)V { Code 0 2 { return } }", "max_locals is 2"],
  [method("()V", "A: return LocalVariableTable { A 2 x I 0 }"), "outside the code"],
  ["RuntimeVisibleAnnotations { } RuntimeVisibleAnnotations { }", "more than one RuntimeVisibleAnnotations"],
  ['attribute RuntimeInvisibleAnnotations "x"', ""],
  ["SourceFile a SourceFile b", "more than one SourceFile"],
  ["method public native notify ()V", "overrides a final method"],
  ["", "java.lang.String is final", "extends java/lang/String"],
  ["", "is not an interface", "implements { java/lang/Number }"],
  ["", "does not permit", "implements { java/lang/constant/ConstantDesc }"],
  ["", "unsupported version 70.0", "version 70"],
];

it.each(CASES.map(([members, failure, heading]) => ({ members, failure, heading })))(
  "$members $heading",
  ({ members, failure, heading }) => {
    const { failures, missing } = verifyClass(classWith(members, heading), PLATFORM);
    expect(failures.map(formatFailure)).toEqual(failure === "" ? [] : [expect.stringContaining(failure)]);
    expect(missing).toEqual([]);
  },
);

it("reports each method that fails", () => {
  const bytes = classWith("method a ()V { Code 1 1 { pop } } method b ()V { Code 1 1 { nop iload_0 } }");
  expect(verifyClass(bytes, PLATFORM).failures).toMatchObject([
    { className: "T", member: "a()V", offset: 0, instruction: "pop" },
    { member: "b()V", offset: 1, instruction: "iload_0", expected: "int", found: "T" },
  ]);
});

describeWith("jdk", "the JVM", () => {
  it("agrees on every case", () => {
    const folder = tempFolder(
      Object.fromEntries(CASES.map(([members, , heading], i) => [`${i}.class`, classWith(members, heading)])),
    );
    const answers = askJvm(
      CASES.map((_, i) => ({ name: "T", replacement: join(folder, `${i}.class`) })),
      folder,
      [],
    );
    const disputed = CASES.filter(([, failure], i) => !answers[i].startsWith(failure === "" ? "accepted" : "rejected"));
    expect(disputed).toEqual([]);
  });
});
