// Random local and anonymous classes, which capture variables, extend each other and reach into the classes around them.

import { declaring, functionScope, type Generator, type Scope } from "./context.ts";
import { expression } from "./expressions.ts";
import { type Declaring, statements } from "./statements.ts";

/** Each of these classes has a constructor that takes an `int`, and the method `int run(int)`. */
function superclass(g: Generator, scope: Scope): string {
  return g.pick(["Task", ...scope.classes]);
}

/** `name` is null for an anonymous class. */
function members(g: Generator, outer: Scope, name: string | null): string {
  let scope = functionScope(outer, null);
  if (name !== null && g.oneIn(2)) {
    const receiver = `${name}.${g.pick(["this", "super"])}`;
    scope = declaring(declaring(scope, `${receiver}.steps`, "int", "field"), `${receiver}.boxed`, "Integer", "field");
  }
  let text = "";
  if (g.oneIn(2)) {
    const type = g.anyType();
    const field = g.fresh("f");
    text += `${g.pick(["private ", ""])}${type} ${field} = ${expression(g, scope.isInPatternSwitch ? { ...scope, depth: 0 } : scope, type)};\n`;
    scope = declaring(scope, field, type, "field");
  }
  if (g.oneIn(4)) text += `{\n${statements(g, scope)[0]}}\n`;
  const parameter = g.fresh("p");
  const [body, after] = statements(g, declaring({ ...scope, exit: ["return", "int"] }, parameter, "int"));
  const inherited = g.pick(["", "", `super.run(${parameter}) + `, "((IntUnaryOperator) super::run).applyAsInt(1) + "]);
  return `${text}@Override\nint run(int ${parameter}) {\n${body}return ${inherited}(${expression(g, after, "int")});\n}\n`;
}

export function anonymousObject(g: Generator, scope: Scope): string {
  return `new ${g.tag()}${superclass(g, scope)}(${expression(g, scope, "int")}) {\n${members(g, scope, null)}}`;
}

export function localInstance(g: Generator, scope: Scope): string {
  const name = g.pick(scope.classes);
  const argument = expression(g, scope, "int");
  return g.oneIn(4) ? `((IntFunction<Task>) ${name}::new).apply(${argument})` : `new ${g.tag()}${name}(${argument})`;
}

export function localClass(g: Generator, scope: Scope): Declaring {
  const name = g.fresh("Local");
  const parameter = g.fresh("p");
  const inside = declaring(functionScope(scope, null), parameter, "int");
  const [prologue, after] = g.release >= 25 && g.oneIn(2) ? statements(g, inside) : ["", inside];
  const body = `${prologue}super(${expression(g, after, "int")});\n${statements(g, after, 1)[0]}`;
  const constructorText = `${g.pick(["", "private "])}${name}(int ${parameter}) {\n${body}}\n`;
  const text = `class ${name} extends ${superclass(g, scope)} {\n${constructorText}${members(g, scope, name)}}`;
  return [text, { ...scope, classes: [...scope.classes, name] }];
}

/** A local record, enum or interface, which can capture nothing, and a statement that uses it. */
export function staticLocalType(g: Generator, scope: Scope): string {
  const name = g.fresh("Static");
  const parameter = g.fresh("p");
  const inside: Scope = { ...functionScope(scope, null), variables: [], methods: [], classes: [], self: null };
  const [body, after] = statements(g, declaring({ ...inside, exit: ["return", "int"] }, parameter, "int"));
  const method = `int run(int ${parameter}) {\n${body}return ${expression(g, after, "int")};\n}\n`;
  const argument = expression(g, scope, "int");
  const use = (receiver: string): string => `\nlog(${receiver}.run(${argument}));`;
  const compact = (): string => `${name} {\nsize += ${expression(g, { ...inside, depth: 1 }, "int")};\n}\n`;
  return g.choose([
    [
      2,
      16,
      (): string =>
        `record ${name}(${g.tag()}int size) {\n${g.oneIn(2) ? compact() : ""}${method}}${use(`new ${name}(1)`)}`,
    ],
    [1, 16, (): string => `enum ${name} {\nONE, TWO {};\n${method}}${use(`${name}.TWO`)}`],
    [1, 16, (): string => `interface ${name} {\ndefault ${method}}${use(`new ${name}() {}`)}`],
  ]);
}
