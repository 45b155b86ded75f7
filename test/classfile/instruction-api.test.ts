import { describe, expect, it } from "vitest";
import {
  Access,
  BytecodeError,
  ClassDefinition,
  Code,
  type CodeElement,
  ConstantInstruction,
  ControlFlowGraph,
  IncrementInstruction,
  InvokeInstruction,
  JumpInstruction,
  Label,
  LocalInstruction,
  MethodDefinition,
  NewArrayInstruction,
  Op,
  readClass,
  SimpleInstruction,
  SwitchInstruction,
  toGraphviz,
  writeClass,
} from "../../src/classfile/index.ts";
import { javapText } from "../../src/javap/class-printer.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { tempFolder } from "../support/files.ts";
import { describeWith, runJdk } from "../support/tools.ts";
import { classWith, findClass, PLATFORM, SAMPLE } from "./samples.ts";

const int = (value: number) => new ConstantInstruction({ kind: "int", value });
const done = () => new SimpleInstruction(Op.return);
const listing = (bytes: Uint8Array) => javapText(bytes, { verbose: true });

function build(elements: CodeElement[]): Uint8Array {
  const definition = new ClassDefinition("T");
  definition.methods.push(new MethodDefinition(Access.Static, "m", "(I)V", new Code(elements)));
  return writeClass(definition);
}

function mnemonics(bytes: Uint8Array): string {
  return [...listing(bytes).matchAll(/^ +\d+: ([a-z]\w*)/gm)].map((match) => match[1]).join(" ");
}

function codeOf(definition: ClassDefinition, name: string): Code {
  return definition.methods.find((method) => method.name === name)?.code ?? expect.unreachable();
}

describe("reading", () => {
  it("normalises every encoding", () => {
    const text = "iload_2 wide iload 2 iconst_m1 sipush 300 lconst_1 aconst_null anewarray [I newarray int return";
    const { instructions } = codeOf(readClass(classWith(`method m ()V { Code 9 9 { ${text} } }`)), "m");
    expect(instructions).toMatchObject([
      { op: Op.iload, local: 2, offset: 0 },
      { op: Op.iload, local: 2, offset: 1 },
      { op: Op.ldc, constant: { kind: "int", value: -1 } },
      { op: Op.ldc, constant: { kind: "int", value: 300 } },
      { op: Op.ldc2_w, constant: { kind: "long", value: 1n }, pushes: 2 },
      { op: Op.ldc, constant: { kind: "null" } },
      { kind: "newarray", type: "[[I", dimensions: 1 },
      { kind: "newarray", type: "[I", pops: 1 },
      { alwaysJumps: true },
    ]);
  });

  it("gives lines, variables and descriptions", () => {
    const store = codeOf(readClass(SAMPLE), "pick").instructions.find((instruction) => instruction.isStore);
    expect(store).toMatchObject({
      line: 18,
      variable: { name: "list", signature: "Ljava/util/List<Ljava/lang/String;>;" },
      description: "store the reference in list (local 2)",
    });
  });

  it("has a description for every instruction without operands", () => {
    for (let op = Op.iaload; op <= Op.monitorexit; op++) {
      let description = "";
      try {
        description = new SimpleInstruction(op as never).description;
      } catch {
        continue;
      }
      expect(description).toMatch(/^(?!.*(?:undefined|%))[a-z]+ /);
    }
  });

  it("refuses a wrong operand", () => {
    expect(() => Reflect.get(int(1), "local")).toThrow('ldc has no operand "local"');
    expect(() => new LocalInstruction(Op.goto as never, 1)).toThrow("goto does not take a local variable");
    expect(() => new SimpleInstruction(Op.iload_0 as never)).toThrow(BytecodeError);
    expect(() => int(2 ** 31)).toThrow(BytecodeError);
    expect(() => new NewArrayInstruction("[I", 2)).toThrow(BytecodeError);
  });
});

describe("writing", () => {
  it("picks the shortest encodings and computes the limits", () => {
    const bytes = build([
      ...[5, -128, 128, 32768].map(int),
      new ConstantInstruction({ kind: "float", value: -0 }),
      new ConstantInstruction({ kind: "double", value: 1 }),
      new LocalInstruction(Op.dstore, 300),
      new LocalInstruction(Op.fstore, 3),
      new IncrementInstruction(0, 128),
      done(),
    ]);
    expect(mnemonics(bytes)).toBe("iconst_5 bipush sipush ldc ldc dconst_1 dstore_w fstore_3 iinc_w return");
    expect(listing(bytes)).toContain("stack=7, locals=302");
  });

  it.each([
    [[3, 1, 2], "tableswitch"],
    [[1, 100], "lookupswitch"],
    [[2 ** 31 - 2, 2 ** 31 - 1], "tableswitch"],
  ])("writes the cases %j as a %s", (values, mnemonic) => {
    const [target, other] = [new Label(), new Label()];
    const cases = values.map((value) => ({ value, target }));
    const bytes = build([int(0), new SwitchInstruction(cases, other), target, done(), other, done()]);
    expect(mnemonics(bytes)).toBe(`iconst_0 ${mnemonic} return return`);
    expect(verifyClass(bytes, PLATFORM).failures).toEqual([]);
  });

  it("widens far jumps in both directions", () => {
    const [top, end] = [new Label(), new Label()];
    const filler = Array.from({ length: 6000 }, () => new IncrementInstruction(0, 1000));
    const bytes = build([
      top,
      int(0),
      new JumpInstruction(Op.ifeq, end),
      ...filler,
      new JumpInstruction(Op.goto, top),
      end,
      done(),
    ]);
    expect(mnemonics(bytes).replaceAll(" iinc_w", "")).toBe("iconst_0 ifne goto_w goto_w return");
    expect(verifyClass(bytes, PLATFORM).failures).toEqual([]);
  });

  it("leaves out code that nothing reaches", () => {
    expect(mnemonics(build([done(), int(1), done()]))).toBe("return");
  });

  it("says where code is wrong", () => {
    expect(() => build([int(1), new SimpleInstruction(Op.fneg)])).toThrow(
      "m(I)V, instruction 1 (fneg): wrong type on the stack: expected float, found int",
    );
    expect(() => build([int(1)])).toThrow("runs past the end");
    expect(() => build([new JumpInstruction(Op.goto, new Label())])).toThrow("not among the code's elements");
  });

  it("needs other classes only for the methods that were decoded", () => {
    const definition = readClass(SAMPLE);
    expect(listing(writeClass(definition))).toContain("tableswitch");
    codeOf(definition, "pick");
    expect(() => writeClass(definition)).toThrow("java.util.LinkedList is needed");
    const bytes = writeClass(definition, { findClass });
    expect(listing(bytes)).toContain("stack = [ class java/util/AbstractList ]");
    expect(verifyClass(bytes, PLATFORM).failures).toEqual([]);
  });

  it("moves type annotations with their instructions", () => {
    const castOffset = (bytes: Uint8Array) => Number(/CAST, offset=(\d+)/.exec(listing(bytes))?.[1]);
    const definition = readClass(SAMPLE);
    const code = codeOf(definition, "pick");
    const before = castOffset(writeClass(definition, { findClass }));
    code.elements.unshift(...[1, 2, 3, 4].map(() => new SimpleInstruction(Op.nop)));
    expect(castOffset(writeClass(definition, { findClass }))).toBe(before + 4);
  });

  it("refuses to move an undecoded attribute to another pool", () => {
    const other = new ClassDefinition("Other");
    other.fields = readClass(SAMPLE).fields;
    expect(() => writeClass(other)).toThrow("ConstantValue refers to the constant pool of demo/Sample");
  });
});

it("builds the control-flow graph", () => {
  const body = 'iload 0 ifeq B  A: ldc "\\"" pop  B: return  H: athrow  catch any A B H';
  const graph = new ControlFlowGraph(codeOf(readClass(classWith(`method static m (I)V { code { ${body} } }`)), "m"));
  const edges = graph.blocks.map((block) => block.edges.map((edge) => `${edge.kind} ${edge.target.index}`));
  expect(edges).toEqual([["next 1", "jump 2"], ["next 2", "exception 3"], [], []]);
  expect(graph.blocks[2].predecessors.map((block) => block.index)).toEqual([0, 1]);
  expect(toGraphviz(graph)).toContain('B0 -> B2 [label="true"];');
  expect(toGraphviz(graph)).toContain(String.raw`ldc \"\\\"\"\l`);
});

describeWith("jdk", "on the JVM", () => {
  it("runs a changed class", () => {
    const definition = readClass(SAMPLE);
    const member = { owner: "java/lang/Math", name: "negateExact", descriptor: "(I)I" };
    codeOf(definition, "pick").elements.splice(-2, 0, new InvokeInstruction(Op.invokestatic, member));
    const folder = tempFolder({ "demo/Sample.class": writeClass(definition, { findClass }) });
    expect(runJdk("java", ["-cp", folder, "demo.Sample"]).stdout).toBe("99996\n");
  });
});
