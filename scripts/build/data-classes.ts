// Turns each class that only stores fields into a function that returns an object literal. V8 makes a literal in one
// step, but runs a constructor store by store, and one that dozens of node classes share misses every inline cache.

import type { AnyNode, Class, Function as FunctionNode, Program, Statement } from "acorn";
import { ancestor } from "acorn-walk";
import type MagicString from "magic-string";

/** As source text. */
interface Shape {
  readonly parameters: readonly string[];
  readonly fields: ReadonlyMap<string, string>;
}

const NO_SHAPE: Shape = { parameters: [], fields: new Map() };
/** Nodes must be converted even where another chunk of the bundle uses them, so no code may test their class. */
const NODE_BASE: string = "BaseNode";

export function replaceDataClasses(program: Program, code: MagicString): void {
  const classes = topLevelClasses(program);
  const shapes = new Map<string, Shape>();
  const rootOf = (name: string): string => {
    const base = classes.get(name)?.superClass;
    return base?.type === "Identifier" ? rootOf(base.name) : name;
  };
  /** The roots of the hierarchies that must stay classes. */
  const kept = new Set<string>();
  const keep = (name: string): void => {
    if (rootOf(name) === NODE_BASE) throw new Error(`${name} must only store fields, and be used only with \`new\``);
    kept.add(rootOf(name));
  };
  for (const [name, cls] of classes) {
    const base = cls.superClass?.type === "Identifier" ? shapes.get(cls.superClass.name) : undefined;
    const shape = cls.superClass && base === undefined ? null : shapeOf(cls, base, code.original);
    if (shape === null) keep(name);
    else shapes.set(name, shape);
  }
  const creations: (readonly [name: string, start: number, end: number])[] = [];
  const bases = new Set([...classes.values()].map((cls: Class): unknown => cls.superClass));
  ancestor(program, {
    Identifier(use: AnyNode & { name: string }, _: unknown, path: AnyNode[]): void {
      if (!classes.has(use.name) || bases.has(use)) return;
      const parent = path[path.length - 2];
      if (parent.type === "NewExpression" && parent.callee === use) creations.push([use.name, parent.start, use.start]);
      else keep(use.name);
    },
  });
  for (const name of exportedNames(program)) if (rootOf(name) !== NODE_BASE) keep(name);
  const replaced = [...classes].filter(([name]: [string, Class]): boolean => !kept.has(rootOf(name)));
  const withoutNew = creations.filter(([name]: readonly [string, number, number]): boolean => !kept.has(rootOf(name)));
  for (const [, start, end] of withoutNew) code.remove(start, end);
  for (const [name, { start, end }] of replaced) code.overwrite(start, end, factory(shapes.get(name) ?? NO_SHAPE));
}

/** It works with `new` too. */
function factory({ parameters, fields }: Shape): string {
  const properties = [...fields].map(([name, value]: [string, string]): string => `${name}: ${value}`);
  return `function(${parameters.join(", ")}) { return { ${properties.join(", ")} }; }`;
}

/** The bundler writes each as `var Name = class …`. */
function topLevelClasses(program: Program): Map<string, Class> {
  const classes = new Map<string, Class>();
  for (const statement of program.body) {
    for (const { id, init } of statement.type === "VariableDeclaration" ? statement.declarations : []) {
      if (id.type === "Identifier" && init?.type === "ClassExpression") classes.set(id.name, init);
    }
  }
  return classes;
}

function exportedNames(program: Program): string[] {
  const names: string[] = [];
  for (const statement of program.body) {
    for (const { local } of statement.type === "ExportNamedDeclaration" ? statement.specifiers : []) {
      if (local.type === "Identifier") names.push(local.name);
    }
  }
  return names;
}

/** Null unless the class is nothing but a constructor that stores fields. */
function shapeOf(cls: Class, base: Shape | undefined, source: string): Shape | null {
  const [member, ...others] = cls.body.body;
  if (member === undefined) return base ?? NO_SHAPE;
  if (cls.id || others.length > 0 || member.type !== "MethodDefinition" || member.kind !== "constructor") return null;
  const statements = member.value.body.body;
  const start = base === undefined ? ownParameters(member.value, source) : inherit(member.value, base, source);
  if (start === null) return null;
  const fields = new Map(start.fields);
  for (const statement of statements.slice(base === undefined ? 0 : 1)) {
    const store = storeOf(statement, source);
    // A literal evaluates a field's value in the place of its first store.
    if (store === null || (fields.has(store[0]) && ![store[1], fields.get(store[0])].every(isWord))) return null;
    fields.set(...store);
  }
  return { parameters: start.parameters, fields };
}

function ownParameters({ params }: FunctionNode, source: string): Shape {
  return { parameters: params.map(({ start, end }: AnyNode): string => source.slice(start, end)), fields: new Map() };
}

/** What is stored once the `super` call has run. Null unless its arguments and the base's values are single words. */
function inherit(method: FunctionNode, base: Shape, source: string): Shape | null {
  const first = method.body.type === "BlockStatement" ? method.body.body[0] : undefined;
  const call = first?.type === "ExpressionStatement" ? first.expression : undefined;
  if (call?.type !== "CallExpression" || call.callee.type !== "Super") return null;
  const args = call.arguments.map(({ start, end }: AnyNode): string => source.slice(start, end));
  if (args.join() === "...arguments" && method.params.length === 0) return base;
  if (![...args, ...base.parameters, ...base.fields.values()].every(isWord)) return null;
  const { parameters } = ownParameters(method, source);
  const fields = new Map<string, string>();
  for (const [name, value] of base.fields) {
    const position = base.parameters.indexOf(value);
    if (position < 0 && parameters.includes(value)) return null;
    fields.set(name, position < 0 ? value : (args[position] ?? "undefined"));
  }
  return { parameters, fields };
}

/** Of `this.name = value`, where the value needs neither `this` nor a loop. */
function storeOf(statement: Statement, source: string): [name: string, value: string] | null {
  const store = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (store?.type !== "AssignmentExpression" || store.operator !== "=") return null;
  const name = /^this\.(\w+)$/.exec(source.slice(store.left.start, store.left.end))?.[1];
  const value = source.slice(store.right.start, store.right.end);
  return name === undefined || /\b(this|super|arguments|for)\b/.test(value) ? null : [name, value];
}

function isWord(text: string | undefined): boolean {
  return text !== undefined && /^-?\w+$/.test(text);
}
