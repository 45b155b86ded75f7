import { expect, it } from "vitest";
import { streamline } from "../../scripts/build/streamline.ts";

const run = (code: string) => new Function(`"use strict"; ${code}; return result();`)();

it.each([
  "const list = [1]; for (const x of list) if (x < 4) list.push(x + 1); return list;",
  "const set = new Set([1]); for (const x of set) if (x < 4) set.add(x + 1); return [...set];",
  "const out = []; a: for (const [k, v] of new Map([[1, 'ab'], [2, 'c']])) for (let c of v) { out.push(() => k + c); continue a; } return out.map((f) => f());",
  "let sum = 0; for (const row of [[1, 2], [3]]) for (const x of row) if (x > 1) sum += x; else sum--; return sum;",
])("keeps the meaning of %s", (body) => {
  const code = `function result() { ${body} }`;
  expect(streamline(code)).not.toContain(" of ");
  expect(run(streamline(code))).toEqual(run(code));
});

it("moves a base constructor's stores into each subclass", () => {
  const code = `var NONE = "none", unrelated = "padding";
    var BaseNode = class { constructor(pos) { this.pos = pos; this.end = pos; } };
    var BaseExpression = class extends BaseNode { constructor() { super(...arguments); this.type = NONE; } };
    var Name = class extends BaseExpression { constructor(name, at) { super(at); this.name = name; } };
    var This = class extends BaseExpression { constructor() { super(...arguments); this.kind = 1; } };
    var Sum = class extends BaseNode { constructor(at) { super(at + 1); } };
    function result() { return [new Name("x", 1), new This(2), new Sum(3)].map((n) => [JSON.stringify(n), n instanceof BaseNode]); }`;
  expect(streamline(code)).not.toMatch(/(Name|This) = class extends/);
  expect(run(streamline(code))).toEqual(run(code));
});
