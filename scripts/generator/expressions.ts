// Random expressions of a given type. None depends on identity hash codes, time or the order of a hash table.

import { anonymousObject, localInstance } from "./classes.ts";
import {
  declaring,
  deeper,
  functionScope,
  type Generator,
  type JavaType,
  type Method,
  NUMERIC_TYPES,
  type Production,
  type Scope,
  type Variable,
} from "./context.ts";
import { statements } from "./statements.ts";
import { patternTest, switchExpression } from "./switches.ts";

const LITERALS: Readonly<Record<JavaType, readonly string[]>> = {
  int: ["0", "1", "2", "3", "7", "-1", "100", "200", "40000", "0x7fffffff", "LIMIT", "Short.MAX_VALUE * 2"],
  long: ["0L", "1L", "5L", "-3L", "1L << 40", "Long.MIN_VALUE"],
  double: ["0.0", "1.0", "-0.0", "2.5", "1e10", "Double.NaN"],
  float: ["0f", "1f", "2f", "0.1f", "-7.5f"],
  char: ["'a'", "'0'", "'\\n'", "'\\u00e9'", "'\\0'"],
  byte: ["(byte) 0", "(byte) 200", "Byte.MAX_VALUE"],
  short: ["(short) 1", "(short) 40000", "Short.MIN_VALUE"],
  boolean: ["flip()", "flip()", "flip()", "flip()", "true", "false", "DEBUG"],
  String: ['""', '"a"', '"Aa"', '"BB"', '"two"', '"\\u0001"', "NAME"],
  Integer: ["Integer.valueOf(3)", "(Integer) 1000"],
  Long: ["Long.valueOf(3)", "(Long) 8L"],
  Object: ['(Object) "text"', "(Object) 4", "(Object) Color.RED", "(Object) new Circle(2)"],
  "int[]": ["new int[3]", "new int[] { 1, 2, 3 }", "table[1]"],
  Color: ["Color.RED", "Color.GREEN", "Color.BLUE"],
  Shape: ["(Shape) new Dot()", "(Shape) new Circle(1)", '(Shape) new Pair(new Dot(), "x")'],
  "List<String>": ['Arrays.asList("a", "b")', "Collections.<String>emptyList()"],
};

const BOXES: Readonly<Partial<Record<JavaType, string>>> = {
  int: "Integer",
  long: "Long",
  double: "Double",
  float: "Float",
  char: "Character",
  byte: "Byte",
  short: "Short",
  boolean: "Boolean",
};

export function boxed(type: JavaType): string {
  return BOXES[type] ?? type;
}

/** The scope for what is evaluated while a value of this type may wait on the stack. */
export function over(scope: Scope, type: JavaType): Scope {
  return type === "long" || type === "double" || type === "float" || type === "Long"
    ? { ...scope, hasWideOperand: true }
    : scope;
}

/** An expression that can stand next to any operator. */
export function operand(g: Generator, scope: Scope, type: JavaType): string {
  const text = expression(g, scope, type);
  return /^[\w.]+(\(\))?$/.test(text) ? text : `(${text})`;
}

export function expression(g: Generator, outer: Scope, type: JavaType): string {
  if (outer.depth <= 0 || g.oneIn(4)) return leaf(g, outer, type);
  const scope = over(deeper(outer), type);
  return g.choose([...general(g, scope, type), ...specific(g, scope, type)]);
}

function leaf(g: Generator, scope: Scope, type: JavaType): string {
  const matching = scope.variables.filter((variable: Variable): boolean => variable.type === type);
  if (matching.length === 0 || g.oneIn(4)) return g.pick(LITERALS[type]);
  return g.pick(g.oneIn(2) ? matching : matching.slice(-2)).name;
}

function general(g: Generator, scope: Scope, type: JavaType): Production[] {
  const same = (): string => expression(g, scope, type);
  const box = boxed(type);
  const unbox = (text: string): string => (box === type ? text : `(${type}) ${text}`);
  const callable = scope.methods.filter((method: Method): boolean => method.result === type);
  return [
    [3, 8, (): string => `${operand(g, scope, "boolean")} ? ${same()} : ${operand(g, scope, type)}`],
    [1, 8, (): string => conditionalWithBinding(g, scope, type)],
    [2, 14, (): string => switchExpression(g, scope, type)],
    [callable.length > 0 ? 3 : 0, 8, (): string => call(g, scope, g.pick(callable))],
    [2, 8, (): string => assignment(g, scope, type) ?? same()],
    [1, 8, (): string => unbox(`Lib.<${g.tag()}${box}>id(${same()})`)],
    [1, 8, (): string => unbox(`Lib.<${g.tag()}${box}>get(${supplier(g, scope, type)})`)],
    [1, 8, (): string => unbox(mapping(g, scope, type))],
    [1, 8, (): string => unbox(`new ${g.tag()}Cell<${g.tag()}${box}>(${same()}).${g.pick(["value", "get()"])}`)],
  ];
}

function conditionalWithBinding(g: Generator, scope: Scope, type: JavaType): string {
  const [test, inside] = patternTest(g, scope);
  return `${test} ? ${operand(g, inside, type)} : ${operand(g, scope, type)}`;
}

function call(g: Generator, scope: Scope, method: Method): string {
  const inner = method.parameters.reduce(over, scope);
  return `${method.name}(${method.parameters.map((type: JavaType): string => expression(g, inner, type)).join(", ")})`;
}

/** A lambda without parameters. */
export function supplier(g: Generator, scope: Scope, type: JavaType): string {
  return `() -> ${lambdaBody(g, functionScope(scope, type), type)}`;
}

export function lambdaBody(g: Generator, scope: Scope, type: JavaType): string {
  if (g.oneIn(2)) return expression(g, scope, type);
  const [text, after] = statements(g, scope);
  return `{\n${text}return ${expression(g, after, type)};\n}`;
}

/** A chain of generic calls through wildcards. */
function mapping(g: Generator, scope: Scope, type: JavaType): string {
  const from = g.anyType();
  const name = g.release >= 22 && g.oneIn(5) ? "_" : g.fresh("p");
  const parameter = g.pick([
    name,
    `(${name})`,
    `(${g.tag()}${boxed(from)} ${name})`,
    g.release >= 11 ? `(var ${name})` : name,
  ]);
  const inner = functionScope(scope, type);
  const body = lambdaBody(g, boxed(from) === from && name !== "_" ? declaring(inner, name, from) : inner, type);
  const between = g.pick(["", "", ".map(Lib::id)", ".widen().map(Lib::id)", ".apply(Cell::copy)"]);
  const source = `Cell.<${boxed(from)}>of(${expression(g, scope, from)})`;
  return `${source}.<${boxed(type)}>map(${parameter} -> ${body})${between}.get()`;
}

/** Null if no variable of that type can be assigned here. */
export function assignment(g: Generator, outer: Scope, type: JavaType): string | null {
  const scope = over(outer, type);
  const targets = scope.variables.filter(
    (variable: Variable): boolean =>
      variable.type === type && (variable.role === "field" || variable.role === "mutable"),
  );
  if (targets.length === 0) return null;
  const isElement = type === "int" && g.oneIn(5);
  const target = isElement ? `${operand(g, scope, "int[]")}[${operand(g, scope, "int")} & 1]` : g.pick(targets).name;
  // Text may only grow by a bounded amount, or loops would double it without end.
  if (type === "String")
    return `${target} ${g.oneIn(2) ? `= cut(${expression(g, scope, type)})` : `+= ${shortText(g, scope)}`}`;
  if (type === "boolean") return `${target} ${g.pick(["=", "&=", "|=", "^="])} ${expression(g, scope, type)}`;
  const isBox = type === "Integer" || type === "Long";
  const needsTemporary = isBox && scope.isInLambda && target.includes(".");
  if ((!isBox && boxed(type) === type) || needsTemporary || g.oneIn(3))
    return `${target} = ${expression(g, scope, type)}`;
  const steps = [`++${target}`, `--${target}`, `${target}++`, `${target}--`];
  if (g.oneIn(3)) return g.pick(isBox && scope.isInLambda ? steps.slice(0, 2) : steps);
  if (type === "double" || type === "float" || (!isBox && g.oneIn(3))) {
    return `${target} ${g.pick(["+=", "-=", "*="])} ${expression(g, over(scope, "long"), g.pick(NUMERIC_TYPES))}`;
  }
  return `${target} ${g.pick(["+=", "-=", "*=", "&=", "|=", "^=", "<<=", ">>>="])} ${expression(g, scope, "int")}`;
}

function shortText(g: Generator, scope: Scope): string {
  return expression(g, scope, g.pick(["int", "char", "boolean", "double", "Color", "Integer"]));
}

function specific(g: Generator, scope: Scope, type: JavaType): Production[] {
  const of = (wanted: JavaType): string => operand(g, scope, wanted);
  const whole = (wanted: JavaType): string => expression(g, scope, wanted);
  const cast: Production = [3, 8, (): string => `(${g.tag()}${type}) ${of(g.pick([...NUMERIC_TYPES]))}`];
  switch (type) {
    case "int":
      return [cast, ...integral(g, scope, type), ...counts(g, scope)];
    case "long":
      return [cast, ...integral(g, scope, type), [1, 8, (): string => `${of("Long")} + ${of("Integer")}`]];
    case "double":
    case "float":
      return [
        cast,
        [6, 8, (): string => `${of(type)} ${g.pick(["+", "-", "*", "/", "%"])} ${of(g.pick([type, "int", "long"]))}`],
        [1, 8, (): string => `-${of(type)}`],
        [1, 8, (): string => `${of("boolean")} ? ${of("int")} : ${of(type)}`],
      ];
    case "boolean":
      return tests(g, scope);
    case "String":
      return texts(g, scope);
    case "Integer":
      return [
        [4, 8, (): string => `(${g.tag()}Integer) ${of("int")}`],
        [1, 8, (): string => `max(${whole(type)}, ${whole("int")})`],
      ];
    case "Long":
      return [[4, 8, (): string => `(Long) ${of("long")}`]];
    case "Object":
      return [
        [
          8,
          8,
          (): string =>
            `(${g.tag()}Object) ${of(g.pick(["int", "String", "Shape", "Color", "Long", "char", "List<String>"]))}`,
        ],
        [2, 8, (): string => `(Object) pick(${whole("boolean")}, ${whole("String")}, ${whole("Integer")})`],
        [
          2,
          8,
          (): string => `Lib.<Object>id(${of("boolean")} ? ${of("String")} : ${of(g.pick(["Integer", "Color"]))})`,
        ],
      ];
    case "int[]":
      return [
        [3, 8, (): string => `new ${g.tag()}int[] { ${g.times(2, 3, (): string => whole("int")).join(", ")} }`],
        [1, 8, (): string => `${of(type)}.clone()`],
        [1, 8, (): string => `((IntFunction<int[]>) int[]::new).apply(2)`],
        [1, 8, (): string => `((UnaryOperator<int[]>) int[]::clone).apply(${whole(type)})`],
      ];
    case "Color":
      return [
        [4, 8, (): string => `Color.values()[${of("int")} & 1]`],
        [1, 8, (): string => `((Function<String, Color>) ${g.tag()}Color::valueOf).apply(${of(type)}.name())`],
      ];
    case "Shape":
      return [
        [3, 8, (): string => `(Shape) new ${g.tag()}Circle(${whole("int")})`],
        [1, 8, (): string => `((Function<Integer, Shape>${marker(g)}) ${g.tag()}Circle::new).apply(${whole("int")})`],
        [4, 8, (): string => `(Shape) new Pair(${whole("Shape")}, ${whole(g.pick(["String", "Integer", "Color"]))})`],
      ];
    case "List<String>":
      return [
        [3, 8, (): string => `Arrays.<String>asList(${g.times(0, 3, (): string => whole("String")).join(", ")})`],
        [1, 8, (): string => `(List<${g.tag()}String>) new ArrayList<String>(copy(copy(${whole(type)})))`],
      ];
    default:
      return [cast];
  }
}

function integral(g: Generator, scope: Scope, type: JavaType): Production[] {
  const of = (wanted: JavaType): string => operand(g, scope, wanted);
  const narrower = (): string => of(g.pick([type, type, "int", "char", "byte", "short", "Integer"]));
  return [
    [8, 8, (): string => `${of(type)} ${g.pick(["+", "-", "*", "&", "|", "^"])} ${narrower()}`],
    [1, 8, (): string => `${of(type)} ${g.pick(["/", "%"])} ${g.oneIn(4) ? narrower() : `(${narrower()} | 1)`}`],
    [2, 8, (): string => `${of(type)} ${g.pick(["<<", ">>", ">>>"])} ${of(g.pick(["int", "long"]))}`],
    [2, 8, (): string => `${g.pick(["-", "~", "+"])}${of(type)}`],
  ];
}

function marker(g: Generator): string {
  return g.pick(["", " & Serializable", " & Marker", " & Marker & Serializable"]);
}

/** Ways to get an `int` from something else. */
function counts(g: Generator, scope: Scope): Production[] {
  const of = (wanted: JavaType): string => operand(g, scope, wanted);
  const ints = (): string =>
    g.times(0, 3, (): string => expression(g, scope, g.pick(["int", "Integer", "char"]))).join(", ");
  const reference = (): string =>
    g.pick(["String::length", "Lib::count", `${of("String")}::indexOf`, "CharSequence::length"]);
  const outer = (): string => `${scope.self}.${g.pick(["this", "super"])}`;
  const inner = (): string =>
    g.pick([
      `new Inner(${ints()})`,
      `${scope.self}.this.new Inner(${ints()})`,
      "((IntFunction<Inner>) Inner::new).apply(2)",
    ]);
  const hasSelf = scope.self === null ? 0 : 1;
  return [
    [1, 8, (): string => `${of("int[]")}${g.oneIn(2) ? ".length" : `[${of("int")} & 1]`}`],
    [1, 8, (): string => g.pick([`${of("String")}.length()`, `${of("Color")}.weight()`])],
    [1, 8, (): string => `sum(${ints()})`],
    [1, 8, (): string => `((ToIntFunction<String>${marker(g)}) ${reference()}).applyAsInt(${of("String")})`],
    [1, 8, (): string => `((IntSupplier${marker(g)}) ${supplier(g, scope, "int")}).getAsInt()`],
    [hasSelf, 8, (): string => `((IntSupplier${marker(g)}) ${outer()}::size).getAsInt()`],
    [hasSelf, 8, (): string => `${inner()}.total${g.pick(["", scope.isInGuard ? "" : "++"])}`],
    [hasSelf, 8, (): string => g.pick(["stride", "(stride + 1)", `(int) (${scope.self}.this.span)`])],
    [scope.isInGuard ? 0 : 1, 8, (): string => `(int) (cell.value = ${expression(g, scope, "int")})`],
    [1, 8, (): string => `new ${g.tag()}Cell<${g.tag()}?>${g.tag()}[2].length`],
    [1, 8, (): string => "((IntBinaryOperator) Lib::sum).applyAsInt(1, 2)"],
    [1, 8, (): string => `${anonymousObject(g, scope)}.run(${expression(g, scope, "int")})`],
    [
      scope.classes.length > 0 ? 5 : 0,
      8,
      (): string => `${localInstance(g, scope)}.run(${expression(g, scope, "int")})`,
    ],
  ];
}

function tests(g: Generator, scope: Scope): Production[] {
  const of = (wanted: JavaType): string => operand(g, scope, wanted);
  const wide = (): string => operand(g, over(scope, "long"), g.pick([...NUMERIC_TYPES]));
  const relation = (): string => g.pick(["<", ">", "<=", ">=", "==", "!="]);
  const chain = (): string => g.times(1, 3, (): string => ` ${g.pick(["&&", "||"])} ${of("boolean")}`).join("");
  const withBinding = (): string => {
    const [test, inside] = patternTest(g, scope);
    return g.oneIn(2)
      ? `${test} && ${operand(g, inside, "boolean")}`
      : `!(${test}) || ${operand(g, inside, "boolean")}`;
  };
  return [
    [6, 8, (): string => `${of("int")} ${relation()} ${of("int")}`],
    [3, 8, (): string => `${wide()} ${relation()} ${wide()}`],
    [6, 8, (): string => of("boolean") + chain()],
    [2, 8, (): string => `${of("boolean")} ${g.pick(["&", "|", "^", "==", "!="])} ${of("boolean")}`],
    [2, 8, (): string => `!${of("boolean")}`],
    [
      2,
      8,
      (): string => `${of("Color")} ${g.pick(["==", "!="])} ${g.oneIn(2) ? g.pick(["null", "(null)"]) : of("Color")}`,
    ],
    [3, 8, withBinding],
  ];
}

function texts(g: Generator, scope: Scope): Production[] {
  const inner = over(scope, "long");
  const part = (): string => {
    const type = g.anyType();
    return type === "int[]" ? "null" : operand(g, inner, type);
  };
  return [
    [10, 8, (): string => [operand(g, scope, "String"), ...g.times(1, 3, part)].join(" + ")],
    [1, 8, (): string => `${part()} + ${operand(g, inner, "String")}`],
    [1, 8, (): string => `describe(${expression(g, scope, g.pick(["String", "Integer", "Color"]))})`],
    [1, 8, (): string => `${operand(g, scope, "Object")}.toString()`],
    [1, 8, (): string => mergedCall(g, scope)],
    [1, 15, (): string => '"""\n  a\\tblock\\\n  """'],
  ];
}

/** A lambda for two methods that differ after erasure, called through either. */
function mergedCall(g: Generator, scope: Scope): string {
  const name = g.fresh("p");
  const lambda = `${name} -> ${lambdaBody(g, declaring(functionScope(scope, "String"), name, "String"), "String")}`;
  const merged = `(Merged) ${g.oneIn(4) ? "String::trim" : lambda}`;
  return `((${g.pick(["Mapper<String>", "TextMapper"])}) ${merged}).map(${expression(g, scope, "String")})`;
}
