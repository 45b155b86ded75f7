import { expect, it } from "vitest";
import { streamline } from "../../scripts/build/streamline.ts";

const run = (code: string) => new Function(`"use strict"; ${code}; return result();`)();

it.each([
  "const list = [1]; for (const x of list) if (x < 4) list.push(x + 1); return list;",
  "const set = new Set([1]); for (const x of set) if (x < 4) set.add(x + 1); return [...set];",
  "const out = []; a: for (const [k, v] of new Map([[1, 'ab'], [2, 'c']])) for (let c of v) { out.push(() => k + c); continue a; } return out.map((f) => f());",
  "let sum = 0; for (const row of [[1, 2], [3]]) for (const x of row) if (x > 1) sum += x; else sum--; return sum;",
  ...["break;", "return log;", "continue a;", "throw 7;", ""].map(
    (exit) => `const log = []; function* numbers() { try { yield 1; yield 2; } finally { log.push("closed"); } }
      try { a: for (const _ of [1, 2]) b: c: for (const n of numbers()) { log.push(n); ${exit} } } catch (e) { log.push(e); } return log;`,
  ),
  "let closed = 0; const it = { next: () => ({ done: true }), return() { closed++; }, [Symbol.iterator]: () => it }; for (const x of it); return closed;",
  "const out = []; if (out.length) for (const x of [1]) out.push(x); else for (const x of (0, [2])) out.push(x); return out;",
])("keeps the meaning of %s", (body) => {
  const code = `function result() { ${body} }`;
  expect(streamline(code)).not.toContain(" of ");
  expect(run(streamline(code))).toEqual(run(code));
});

it("refuses a bundle that uses the names of its own variables", () => {
  expect(() => streamline("for (const x of []) use($it);")).toThrow("$it is kept");
});

const NODES = `var NONE = "none";
  var BaseNode = class { constructor(pos) { this.pos = pos; this.end = pos; } };
  var BaseExpression = class extends BaseNode { constructor() { super(...arguments); this.type = NONE; } };
  var Name = class extends BaseExpression { constructor(name, at = 7) { super(at); this.name = [name]; this.end = 0; } };
  var This = class extends BaseExpression { constructor() { super(...arguments); this.kind = 1; } };`;

it("turns classes that only store fields into literals", () => {
  const code = `${NODES} function result() { return JSON.stringify([new Name("x", 1), new Name(new This(2))]); }`;
  expect(streamline(code)).not.toMatch(/class|new/);
  expect(run(streamline(code))).toEqual(run(code));
});

it.each([
  ["is tested for", "class { constructor() { this.a = 1; } }", "new A() instanceof A"],
  ["has a method", "class { constructor() { this.a = 1; } b() { return 2; } }", "new A().b()"],
  ["reads its own field", "class { constructor() { this.a = 1; this.b = this.a; } }", "new A().b"],
  ["stores twice", "class { constructor(n) { this.a = n++; this.b = n; this.a = 0; } }", "new A(1).b"],
  [
    "has a subclass with a method",
    "class { constructor() { this.a = 1; } }, B = class extends A { b() { return this.a; } }",
    "new B().b()",
  ],
])("keeps a class that %s", (_, declaration, use) => {
  const code = `var A = ${declaration}; function result() { return ${use}; }`;
  expect(streamline(code)).toBe(code);
});

it("refuses a test for the class of a node", () => {
  expect(() => streamline(`${NODES} 1 instanceof This;`)).toThrow("This must only store fields");
});
