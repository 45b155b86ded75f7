// Makes up names for the variables that no debugging table names: from what is stored in them and where they are
// passed, or else from their type.

import { isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { isIdentifier } from "../../syntax/printer/lexical.ts";
import { Operator } from "../../syntax/tree.ts";
import type { Body } from "../classes/bodies.ts";
import { isUnboxing } from "../ir/boxing.ts";
import { type Expr, intValue, isIncrement, type Variable, withoutCasts } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { rewrite } from "../ir/walk.ts";

/** The later ones say more. */
const enum Evidence {
  Result,
  Use,
  Source,
  Destination,
}

const PRIMITIVE_NAMES: readonly string[] = ["flag", "b", "s", "c", "n", "l", "f", "d"];
const TYPE_NAMES: ReadonlyMap<string, string> = new Map([
  ["Class", "type"],
  ["String", "text"],
  ["StringBuilder", "builder"],
  ["Integer", "number"],
  ["K", "key"],
  ["E", "element"],
  ["R", "result"],
]);
const CALL_NAMES: ReadonlyMap<string, string | null> = new Map([
  ["indexOf", "index"],
  ["lastIndexOf", "index"],
  ["hashCode", "hash"],
  ["compare", "order"],
  ["compareTo", "order"],
  ["getClass", "type"],
  ["toString", null],
  ["getInstance", null],
  ["newInstance", null],
]);
/** Methods without parameters that are named for what they do, not for what they give. */
const VERBS: RegExp =
  /^(?:get|next|previous|clone|build|call|pop|poll|peek|take|read|remove|trim|copy|create|apply|of)$/;
const NOUN_AFTER_VERB: RegExp = /^(?:get|to|as|new|create|read|next|find|parse|compute|build|make|load)([A-Z]\w*)$/;
const COLLECTIONS: RegExp = /(?:List|Set|Collection|Iterable|Queue|Deque)$/;
const LONGEST: number = 22;

/** Of a long name, only the last words are kept. */
function variableName(words: string): string | null {
  let name = words;
  while (name.length > LONGEST && /.[A-Z][a-z]/.test(name)) name = name.slice(name.slice(1).search(/[A-Z][a-z]/) + 1);
  name = name.replace(/^[A-Z]+(?=[A-Z][a-z]|\d|$)|^[A-Z]/, (head: string): string => head.toLowerCase());
  return isIdentifier(name) && !name.includes("$") ? name : null;
}

function plural(name: string): string {
  return `${name.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?<=s|x|ch|sh)$/, "e")}s`;
}

function singular(name: string): string | null {
  const stem = name.replace(/ies$/, "y").replace(/(?<=ss|x|ch|sh)es$|(?<=[^su])s$/, "");
  return stem === name ? null : variableName(stem);
}

export function nameFromType(type: Type): string {
  if (type.kind === TypeKind.Array)
    return plural(isPrimitive(type.element) ? `${type.element}` : nameFromType(type.element));
  if (isPrimitive(type)) return PRIMITIVE_NAMES[type.kind];
  if (type.kind === TypeKind.Wildcard) return nameFromType(type.bound);
  if (type.kind === TypeKind.Variable) return (type.name.length === 1 && TYPE_NAMES.get(type.name)) || "value";
  if (type.kind !== TypeKind.Class) return "value";
  const { name } = type.symbol;
  if (/(?:Exception|Error|Throwable)$/.test(name)) return "e";
  const element = type.typeArguments.length === 1 && COLLECTIONS.test(name) ? nameFromType(type.typeArguments[0]) : "";
  if (element.endsWith("s")) return plural(variableName(name) ?? "group");
  if (!["", "e", "object", "text", "value"].includes(element)) return plural(element);
  return TYPE_NAMES.get(name) ?? variableName(name) ?? "value";
}

/** `a.getFileName()`, `a.fileName()` and `a.fileName` all give `fileName`. */
function nameOfValue(value: Expr): string | null {
  const source = withoutCasts(value);
  if (isUnboxing(source)) return nameOfValue(source.operands[0]);
  if (source.kind === "length") return "length";
  if (source.kind === "field") return /^[a-z]/.test(source.member.name) ? variableName(source.member.name) : null;
  if (source.kind !== "call") return null;
  const { name } = source.member;
  const known = CALL_NAMES.get(name);
  if (known !== undefined) return known;
  const isAccessor =
    /^(?:is|has|can)[A-Z]/.test(name) || (source.operands.length === 1 && source.hasReceiver && !VERBS.test(name));
  const noun = NOUN_AFTER_VERB.exec(name)?.[1] ?? (isAccessor ? name : null);
  return noun === null ? null : variableName(noun);
}

function setterNoun(method: string): string | null {
  const noun = /^(?:set|with)([A-Z]\w*)$/.exec(method)?.[1];
  return noun === undefined ? null : variableName(noun);
}

class Namer {
  private readonly evidence: Map<Variable, Evidence> = new Map();

  run({ method, parameters }: Body, code: Stmt[]): void {
    if (parameters.length === 1) {
      const name = method.name === "equals" ? "other" : setterNoun(method.name);
      this.suggest(parameters[0], name, Evidence.Destination);
    }
    const expression = (expr: Expr): Expr => {
      this.noteExpression(expr);
      return expr;
    };
    rewrite(code, { expression, statement: (it: Stmt): void => this.noteStatement(it), entersLambdas: true });
  }

  private suggest(subject: Expr | Variable | null | undefined, name: string | null, evidence: Evidence): void {
    const variable = subject && "kind" in subject ? (subject.kind === "local" ? subject.variable : null) : subject;
    const original = variable?.original;
    if (original === undefined || name === null || (this.evidence.get(original) ?? -1) >= evidence) return;
    this.evidence.set(original, evidence);
    original.suggestedName = name;
  }

  private noteStatement(statement: Stmt): void {
    if (statement.kind === "declare" && statement.value !== null) {
      this.suggest(statement.variable, nameOfValue(statement.value), Evidence.Source);
    } else if (statement.kind === "return" && statement.value?.kind === "local") {
      if (!statement.value.variable.isParameter) this.suggest(statement.value, "result", Evidence.Result);
    } else if (statement.kind === "loop" && statement.each !== null && statement.value !== null) {
      const { value } = statement;
      const all = value.kind === "local" ? (value.variable.name ?? value.variable.suggestedName) : nameOfValue(value);
      this.suggest(
        statement.each.variable,
        singular(all?.replace(/(?<=^(?:key|entry))Set$/, "s") ?? ""),
        Evidence.Source,
      );
    }
  }

  private noteExpression(expr: Expr): void {
    const [first, second] = expr.operands;
    if (expr.kind === "assign" && second.kind === "local" && first.kind === "field") {
      const isOwn = first.operands[0]?.kind === "this";
      if (isOwn)
        this.suggest(second, nameOfValue(first), second.variable.isParameter ? Evidence.Destination : Evidence.Use);
    } else if (expr.kind === "assign" && first.kind === "local" && !first.variable.isParameter) {
      this.suggest(first, nameOfValue(second), Evidence.Use);
    } else if (expr.kind === "element") {
      this.suggest(second, "index", Evidence.Use);
    } else if (expr.kind === "call" && expr.hasReceiver && expr.operands.length === 2) {
      const takesIndex = /^(?:get|charAt|remove)$/.test(expr.member.name) && expr.member.descriptor.startsWith("(I)");
      this.suggest(second, takesIndex ? "index" : setterNoun(expr.member.name), Evidence.Use);
    } else if (isIncrement(expr)) {
      this.suggest(first, "count", Evidence.Result);
    } else if (expr.kind === "compound" && expr.operator === Operator.Add && second.kind !== "concat") {
      this.suggest(first, intValue(second) === null ? "total" : null, Evidence.Result);
    }
  }
}

/** `code` is a part of `body`. */
export function suggestNames(body: Body, code: Stmt[]): void {
  new Namer().run(body, code);
}
