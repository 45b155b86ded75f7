// Random statements. Each can complete normally, so that whatever follows is reachable, and each loop is bounded.

import { localClass, staticLocalType } from "./classes.ts";
import { declaring, deeper, type Generator, type JavaType, type Production, type Scope } from "./context.ts";
import { assignment, expression, operand } from "./expressions.ts";
import { patternTest, switchStatement } from "./switches.ts";

/** Text, and the scope after it. */
export type Declaring = readonly [text: string, scope: Scope];

export function statements(g: Generator, outer: Scope, most: number = 2): Declaring {
  let scope = outer;
  const lines = g.times(g.oneIn(8) ? 0 : 1, most, (): string => {
    if (!g.oneIn(3)) return `${statement(g, scope)}\n`;
    const [text, after] = declaration(g, scope);
    scope = after;
    return `${text}\n`;
  });
  return [lines.join(""), scope];
}

function declaration(g: Generator, scope: Scope): Declaring {
  if (scope.depth > 1 && g.oneIn(7)) return localClass(g, scope);
  if (scope.depth > 1 && g.release >= 16 && g.oneIn(20)) return [staticLocalType(g, scope), scope];
  if (scope.depth > 0 && g.oneIn(10)) {
    const [test, after] = patternTest(g, deeper(scope));
    return [`if (!(${test})) ${jump(g, deeper(scope))}`, after];
  }
  const type = g.anyType();
  const name = g.fresh("v");
  const role = g.oneIn(2) ? "fixed" : "mutable";
  const value = (): string => expression(g, scope, type);
  const text = g.choose([
    [
      8,
      8,
      (): string =>
        `${role === "fixed" && g.oneIn(2) ? "final " : ""}${g.oneIn(12) ? "@Tag " : g.tag()}${type} ${name} = ${value()};`,
    ],
    [
      type === "List<String>" ? 8 : 0,
      8,
      (): string => `${g.tag()}List<${g.tag()}String> ${g.fresh("v")} = null, ${name} = ${value()};`,
    ],
    [type === "Object" ? 8 : 0, 10, (): string => joinedWithIntersection(g, scope, name)],
    [1, 10, (): string => `var ${name} = (${type}) ${operand(g, scope, type)};`],
    [
      2,
      8,
      (): string =>
        `${g.tag()}${type} ${name};\nif (flip()) ${name} = ${value()};\nelse {\n${name} = ${value()};\n${statements(g, deeper(scope))[0]}}`,
    ],
  ]);
  return [text, declaring(scope, name, type, role)];
}

/** Declares an `Object` whose value comes from a variable with an intersection type, or from elsewhere. */
function joinedWithIntersection(g: Generator, scope: Scope, name: string): string {
  const both = g.fresh("v");
  const other = operand(g, scope, g.pick(["String", "Color", "Shape", "Long"]));
  return `var ${both} = flip() ? "a" : ${operand(g, scope, "Integer")};\nObject ${name} = flip() ? ${both} : ${other};`;
}

function block(g: Generator, scope: Scope): string {
  return `{\n${statements(g, scope)[0]}}`;
}

/** A block that may end in a jump. */
function abruptBlock(g: Generator, scope: Scope): string {
  const [text, after] = statements(g, scope);
  return `{\n${text}${g.oneIn(3) ? `${jump(g, after)}\n` : ""}}`;
}

export function exitStatement(g: Generator, scope: Scope): string {
  const [keyword, type] = scope.exit ?? ["return", "int"];
  const value = expression(g, scope, type);
  // With a comma in the first parentheses, javac would take `yield` for a method.
  if (keyword === "return" || !value.startsWith("(") || !value.includes(",")) return `${keyword} ${value};`;
  const name = g.fresh("v");
  return `{\n${type} ${name} = ${value};\nyield ${name};\n}`;
}

function jump(g: Generator, scope: Scope): string {
  const { exit, jumps } = scope;
  return g.choose([
    [jumps.length > 0 ? 8 : 0, 8, (): string => g.pick(jumps)],
    [exit === null ? 0 : 3, 8, (): string => exitStatement(g, scope)],
    [1, 8, (): string => `throw new ${g.pick(["IllegalStateException", "ArithmeticException"])}();`],
  ]);
}

function statement(g: Generator, outer: Scope): string {
  const scope = deeper(outer);
  const log = (): string => `log(${expression(g, outer, g.anyType())});`;
  const simple: Production[] = [
    [5, 8, log],
    [
      scope.isInLambda ? 0 : 1,
      8,
      (): string => g.pick(["cell.value++;", "--cell.value;", `cell.value ^= ${expression(g, scope, "int")};`]),
    ],
    [5, 8, (): string => `${assignment(g, scope, g.anyType()) ?? "flip()"};`],
    [1, 22, (): string => unnamedVariable(g, scope)],
    [1, 8, (): string => g.pick([";", "{}", "flip();"])],
    [scope.self === null ? 0 : 1, 8, (): string => protectedCall(g, scope)],
  ];
  if (outer.depth <= 0) return g.choose(simple);
  const condition = (): string => expression(g, scope, "boolean");
  const handlers = scope.allowsTry ? 1 : 0;
  return g.choose([
    ...simple,
    [3, 8, (): string => `if (${condition()}) ${abruptBlock(g, scope)}${g.oneIn(2) ? ` else ${block(g, scope)}` : ""}`],
    [1, 8, (): string => `if (${condition()}) ${block(g, scope)} else if (${condition()}) ${abruptBlock(g, scope)}`],
    [2, 8, (): string => `if (${condition()}) ${jump(g, scope)}`],
    [1, 8, (): string => testingIf(g, scope)],
    [5, 8, (): string => loop(g, scope)],
    [3, 8, (): string => switchStatement(g, outer)],
    [4 * handlers, 8, (): string => tryStatement(g, scope)],
    [
      handlers,
      8,
      (): string => `if (flip()) synchronized (${g.pick(["table", "Lib.class"])}) ${abruptBlock(g, scope)}`,
    ],
    [1, 8, (): string => labeledBlock(g, scope)],
    [1, 8, (): string => `assert ${condition()}${g.oneIn(2) ? ` : ${expression(g, scope, g.anyType())}` : ""};`],
  ]);
}

function unnamedVariable(g: Generator, scope: Scope): string {
  const type = g.anyType();
  if (g.oneIn(3)) return `for (${g.pick(["var", "String"])} _ : ${operand(g, scope, "List<String>")}) flip();`;
  return `{\n${type} _ = ${expression(g, scope, type)};\n}`;
}

/** Of a method that the main class inherits from another package. */
function protectedCall(g: Generator, { self }: Scope): string {
  const receiver = `${self}.${g.pick(["this", "super"])}`;
  return g.pick([
    "removeRange(0, 0);",
    `${receiver}.removeRange(0, 0);`,
    `((BiConsumer<Integer, Integer>) ${receiver}::removeRange).accept(0, 0);`,
  ]);
}

function testingIf(g: Generator, scope: Scope): string {
  const [test, inside] = patternTest(g, scope);
  if (g.oneIn(2)) return `if (${test}) ${abruptBlock(g, inside)}`;
  return `if (!(${test})) ${block(g, scope)} else ${block(g, inside)}`;
}

function labeledBlock(g: Generator, scope: Scope): string {
  const label = g.fresh("L");
  return `${label}: ${block(g, { ...scope, jumps: [...scope.jumps, `break ${label};`] })}`;
}

function loop(g: Generator, outer: Scope): string {
  const label = g.fresh("L");
  const i = g.fresh("i");
  const limit = 1 + g.below(3);
  const jumps = [...outer.jumps, "break;", "continue;", `break ${label};`, `continue ${label};`];
  const inside = { ...outer, jumps };
  const counted = declaring(inside, i, "int", "counter");
  const condition = (): string => (g.oneIn(2) ? "" : ` && ${operand(g, outer, "boolean")}`);
  const each = (type: JavaType, from: JavaType): string =>
    `${label}: for (${g.tag()}${type} ${i} : ${operand(g, outer, from)}) ${abruptBlock(g, declaring(inside, i, type))}`;
  const withPattern = (): string => {
    const [test, bound] = patternTest(g, counted);
    return `${label}: for (int ${i} = 0; ${i} < ${limit} && ${test}; ${i}++) ${abruptBlock(g, bound)}`;
  };
  const counting = (text: string): string => `{\nint ${i} = 0;\n${label}: ${text}\n}`;
  return g.choose([
    [
      3,
      8,
      (): string => `${label}: for (int ${i} = 0; ${i} < ${limit}${condition()}; ${i}++) ${abruptBlock(g, counted)}`,
    ],
    [2, 8, (): string => counting(`while (${i}++ < ${limit}${condition()}) ${abruptBlock(g, counted)}`)],
    [1, 8, (): string => counting(`while (true) {\nif (${i}++ == ${limit}) break;\n${statements(g, counted)[0]}}`)],
    [2, 8, (): string => counting(`do ${block(g, counted)} while (++${i} < ${limit}${condition()});`)],
    [1, 8, (): string => `${label}: do ${block(g, inside)} while (false);`],
    [2, 8, (): string => each(g.pick(["int", "long", "Integer"]), "int[]")],
    [2, 8, (): string => each(g.pick(["String", "Object"]), "List<String>")],
    [2, 8, withPattern],
  ]);
}

function tryStatement(g: Generator, scope: Scope): string {
  const resource = (): string =>
    `${g.tag()}Resource ${g.release >= 22 && g.oneIn(4) ? "_" : g.fresh("r")} = ${g.oneIn(2) ? "new Resource" : "open"}(${expression(g, scope, "int")})`;
  const resourceOrField = (): string => (g.release >= 9 && g.oneIn(5) ? "SHARED" : resource());
  const resources = g.oneIn(3) ? `(${g.times(1, 2, resourceOrField).join("; ")}) ` : "";
  const caught = ["ArithmeticException", "IllegalStateException | IndexOutOfBoundsException", "RuntimeException"];
  const catches = caught
    .filter((): boolean => g.oneIn(3))
    .map(
      (types: string): string =>
        ` catch (${g.tag()}${types} ${g.release >= 22 && g.oneIn(4) ? "_" : g.fresh("e")}) ${abruptBlock(g, scope)}`,
    );
  const hasFinally = (resources === "" && catches.length === 0) || g.oneIn(3);
  const finalizer = hasFinally ? ` finally ${g.oneIn(6) ? abruptBlock(g, scope) : block(g, deeper(scope))}` : "";
  // The `if` lets the whole complete normally, even when every part of the `try` jumps.
  return `if (flip() || flip()) try ${resources}${abruptBlock(g, scope)}${catches.join("")}${finalizer}`;
}
