// The drawing of control-flow graphs, on real methods.

import { expect, it } from "vitest";
import { RuntimeImage } from "../../src/archives/jimage.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { ShownClass } from "../../web/worker/builder.ts";
import { layOutGraph } from "../../web/worker/graph.ts";
import { describeWith, toolPath } from "../support/tools.ts";
import { faultsOf } from "./graph-faults.ts";

const CLASSES = `java/util/concurrent/ConcurrentHashMap java/util/concurrent/ThreadPoolExecutor java/util/regex/Pattern
  java/io/ObjectInputStream java/math/BigInteger java/lang/ClassLoader java/util/Formatter$FormatSpecifier java/util/Timer`;

describeWith("jdk", "the graphs of the JDK's methods", () => {
  it("start and end each edge on its own blocks, cross no block, and stay inside", () => {
    const image = new RuntimeImage(new NodeHost(), `${toolPath("jdk")}/lib/modules`);
    const faults: string[] = [];
    const seen = { methods: 0, selfEdges: 0, backEdges: 0, handlers: 0 };
    for (const name of CLASSES.split(/\s+/)) {
      const shown = new ShownClass(new ClassFile(image.read(image.find(`/java.base/${name}.class`))));
      for (const [index, { attributes }] of shown.file.methods.entries()) {
        const graph = shown.file.attribute("Code", attributes) && layOutGraph(shown, index);
        if (graph?.kind !== "graph" || graph.edges.length === 0) continue;
        faults.push(...faultsOf(graph).map((fault) => `${shown.file.name}.${shown.keyOf(index)}: ${fault}`));
        seen.methods++;
        seen.selfEdges += graph.edges.filter(({ from, to }) => to === from).length;
        seen.backEdges += graph.edges.filter(({ from, to }) => to < from).length;
        seen.handlers += graph.edges.filter(({ isException }) => isException).length;
      }
    }
    expect(faults).toEqual([]);
    expect(seen.methods).toBeGreaterThan(400);
    expect(Math.min(seen.selfEdges, seen.backEdges, seen.handlers)).toBeGreaterThan(20);
  });
});
