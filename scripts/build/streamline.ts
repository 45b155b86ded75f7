// Rewrites two idioms in a bundle that are slow in V8's lower tiers, where a process as short as ours spends most of
// its time. The sources stay idiomatic, and behave the same without this step.

import {
  type AnyNode,
  type Class,
  type Expression,
  type ForOfStatement,
  type MethodDefinition,
  parse,
  type Statement,
} from "acorn";
import { full } from "acorn-walk";
import MagicString from "magic-string";

/** What a base class's constructor does: it stores parameters (by position) and fixed expressions in fields. */
type Stores = readonly (readonly [field: string, value: number | string])[];

export function streamline(source: string, sourceType: "script" | "module" = "script"): string {
  const program = parse(source, { ecmaVersion: "latest", sourceType });
  const code = new MagicString(source);
  const bases = new Map<string, Stores>();
  for (const statement of program.body) {
    const { id, init } =
      statement.type === "VariableDeclaration" ? statement.declarations[0] : { id: null, init: null };
    if (id?.type !== "Identifier" || init?.type !== "ClassExpression") continue;
    const stores = storesOf(init, bases, source);
    if (stores !== null) bases.set(id.name, stores);
    else absorbBase(init, bases, code);
  }
  full(program, (node: AnyNode): void => {
    if (node.type === "ForOfStatement") indexLoop(node, code);
  });
  return code.toString();
}

/** An iterator costs a call and an allocation for each element, so an array is walked by index. */
function indexLoop({ start, left, right, body, await: isAsync }: ForOfStatement, code: MagicString): void {
  if (isAsync || left.type !== "VariableDeclaration") return;
  const variable = code.original.slice(left.start, left.end);
  const setup = ", $it = Array.isArray($of) ? null : $of[Symbol.iterator](), $at = 0";
  const test = "$it === null ? $at < $of.length : !($at = $it.next()).done";
  code.update(start, right.start, "for (let $of = ");
  code.update(right.end, body.start, `${setup}; ${test}; ) { ${variable} = $it === null ? $of[$at++] : $at.value; `);
  code.appendLeft(body.end, "}");
}

function constructorStatements(cls: Class): { parameters: (string | null)[]; statements: Statement[] } | null {
  const found = cls.body.body.find(
    (member: AnyNode): member is MethodDefinition =>
      member.type === "MethodDefinition" && member.kind === "constructor",
  );
  if (found === undefined) return null;
  const parameters = found.value.params.map((one: AnyNode): string | null =>
    one.type === "Identifier" ? one.name : null,
  );
  return { parameters, statements: found.value.body.body };
}

/** The arguments of a `super` call, each of which must be free of effects; null if it is no such call. */
function superArguments(statement: Statement | undefined, source: string): ((position: number) => string) | null {
  const call = statement?.type === "ExpressionStatement" ? statement.expression : null;
  if (call?.type !== "CallExpression" || call.callee.type !== "Super") return null;
  const texts = call.arguments.map(({ start, end }: AnyNode): string => source.slice(start, end));
  if (texts.join() === "...arguments") return (position: number): string => `arguments[${position}]`;
  if (!call.arguments.every(({ type }: AnyNode): boolean => type === "Identifier")) return null;
  return (position: number): string => texts[position] ?? "undefined";
}

function baseOf({ superClass }: Class, bases: ReadonlyMap<string, Stores>): Stores | undefined {
  return superClass?.type === "Identifier" ? bases.get(superClass.name) : undefined;
}

/** Null unless the class is named `Base…` and is nothing but a constructor that stores fields. */
function storesOf(cls: Class, bases: ReadonlyMap<string, Stores>, source: string): Stores | null {
  const found = constructorStatements(cls);
  if (found === null || cls.body.body.length > 1 || !/\bBase\w+ = $/.test(source.slice(cls.start - 40, cls.start)))
    return null;
  const inherited = cls.superClass ? baseOf(cls, bases) : [];
  if (
    inherited === undefined ||
    (cls.superClass && superArguments(found.statements[0], source)?.(0) !== "arguments[0]")
  )
    return null;
  const stores = [...inherited];
  for (const statement of found.statements.slice(cls.superClass ? 1 : 0)) {
    const store: Expression | null =
      statement.type === "ExpressionStatement" ? (statement.expression as Expression) : null;
    const match = store && /^this\.(\w+) = (\w+)$/.exec(source.slice(store.start, store.end));
    if (!match) return null;
    const position = found.parameters.indexOf(match[2]);
    stores.push([match[1], position < 0 ? match[2] : position]);
  }
  return stores;
}

/** One constructor that is shared by dozens of node classes sees all their shapes, and so misses every inline cache. */
function absorbBase(cls: Class, bases: ReadonlyMap<string, Stores>, code: MagicString): void {
  const stores = baseOf(cls, bases);
  const call = constructorStatements(cls)?.statements[0];
  const argument = superArguments(call, code.original);
  if (stores === undefined || call === undefined || argument === null || !cls.superClass) return;
  code.remove(code.original.lastIndexOf("extends", cls.superClass.start), cls.superClass.end);
  const base = code.original.slice(cls.superClass.start, cls.superClass.end);
  code.appendLeft(cls.body.start + 1, `static { Object.setPrototypeOf(this.prototype, ${base}.prototype); }`);
  const text = ([field, value]: Stores[number]): string =>
    `this.${field} = ${typeof value === "number" ? argument(value) : value};`;
  code.update(call.start, call.end, stores.map(text).join(" "));
}
