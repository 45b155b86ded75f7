// Random local and anonymous classes, which capture variables, extend each other and reach into the classes around them.

import { declaring, functionScope, type Generator, type Scope } from "./context.ts";
import { expression } from "./expressions.ts";
import { type Declaring, statements } from "./statements.ts";

/** Each of these classes has a constructor that takes an `int`, and the method `int run(int)`. */
function superclass(g: Generator, scope: Scope): string {
  return g.pick(["Task", ...scope.classes]);
}

function members(g: Generator, outer: Scope): string {
  let scope = functionScope(outer, null);
  let text = "";
  if (g.oneIn(2)) {
    const type = g.anyType();
    const name = g.fresh("f");
    text += `${g.pick(["private ", ""])}${type} ${name} = ${expression(g, scope.isInPatternSwitch ? { ...scope, depth: 0 } : scope, type)};\n`;
    scope = declaring(scope, name, type, "field");
  }
  if (g.oneIn(4)) text += `{\n${statements(g, scope)[0]}}\n`;
  const parameter = g.fresh("p");
  const [body, after] = statements(g, declaring({ ...scope, exit: ["return", "int"] }, parameter, "int"));
  const inherited = g.pick(["", "", `super.run(${parameter}) + `, "((IntUnaryOperator) super::run).applyAsInt(1) + "]);
  return `${text}@Override\nint run(int ${parameter}) {\n${body}return ${inherited}(${expression(g, after, "int")});\n}\n`;
}

export function anonymousObject(g: Generator, scope: Scope): string {
  return `new ${superclass(g, scope)}(${expression(g, scope, "int")}) {\n${members(g, scope)}}`;
}

export function localInstance(g: Generator, scope: Scope): string {
  const name = g.pick(scope.classes);
  const argument = expression(g, scope, "int");
  return g.oneIn(4) ? `((IntFunction<Task>) ${name}::new).apply(${argument})` : `new ${name}(${argument})`;
}

export function localClass(g: Generator, scope: Scope): Declaring {
  const name = g.fresh("Local");
  const parameter = g.fresh("p");
  const inside = declaring(functionScope(scope, null), parameter, "int");
  const [prologue, after] = g.release >= 25 && g.oneIn(2) ? statements(g, inside) : ["", inside];
  const body = `${prologue}super(${expression(g, after, "int")});\n${statements(g, after, 1)[0]}`;
  const constructorText = `${g.pick(["", "private "])}${name}(int ${parameter}) {\n${body}}\n`;
  const text = `class ${name} extends ${superclass(g, scope)} {\n${constructorText}${members(g, scope)}}`;
  return [text, { ...scope, classes: [...scope.classes, name] }];
}
