// Puts the compiler's notes into words.

import { quoteString } from "../classfile/java-literals.ts";
import type { Printable } from "../diagnostics/diagnostic.ts";
import type { Note } from "../model/context.ts";
import type { TopicName } from "./topics.ts";

type Facts = Note["facts"];

const CODE_LIMIT = 65_535;
/** HotSpot's defaults for MaxInlineSize, FreqInlineSize and HugeMethodLimit. */
const SMALL_METHOD = 35;
const HOT_METHOD = 325;
const HUGE_METHOD = 8000;

/** Without packages, as people write types. */
export function brief(shown: Printable): string {
  return String(shown).replace(/\b(?:[a-z_]\w*\.)+(?=[A-Z])/g, "");
}

function list(value: Facts[string]): readonly string[] {
  return typeof value === "object" ? value : [String(value)];
}

function counted(count: Facts[string], noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function constantText({ value, type }: Facts): string {
  if (type === "java.lang.String") return quoteString(String(value));
  return type === "char" ? `'${quoteString(String.fromCharCode(Number(value))).slice(1, -1)}'` : String(value);
}

function switchCosts({ labels, low, high, tableCost, lookupCost }: Facts): string {
  return `${counted(labels, "label")} from ${low} to ${high} cost ${tableCost} as a table and ${lookupCost} as a lookup, by javac's estimate of size and steps`;
}

function stringSwitch({ hashes, collisions }: Facts): string {
  const pairs = list(hashes).map((entry: string): string => {
    const space = entry.indexOf(" ");
    return `${quoteString(entry.slice(space + 1))} is ${entry.slice(0, space)}`;
  });
  const shared = collisions === 0 ? "no collision" : `${counted(collisions, "collision")}, told apart by equals`;
  return `switches on hashCode() first: ${pairs.join(", ")}; ${shared}`;
}

function concatenation({ strategy, recipes }: Facts): string {
  if (strategy === "inline") return "joined by a StringBuilder";
  const shown = list(recipes).map((recipe: string): string => quoteString(recipe));
  return strategy === "indy"
    ? "joined by invokedynamic"
    : `joined by invokedynamic, with the recipe ${shown.join(" and ")}`;
}

function codeSize({ method, bytes, hasWideJumps }: Facts): string {
  const size = Number(bytes);
  const inlining =
    size <= SMALL_METHOD
      ? "within the size for inlining"
      : size <= HOT_METHOD
        ? "within the size for inlining at hot calls only"
        : size <= HUGE_METHOD
          ? "over the size for inlining"
          : "too large for the JIT to compile";
  const share = size > HUGE_METHOD ? `, ${Math.round((100 * size) / CODE_LIMIT)}% of the limit` : "";
  return `${method} is ${counted(size, "byte")}${share}${hasWideJumps ? ", with wide jumps" : ""}: ${inlining}`;
}

const OBSTACLES: Readonly<Record<string, string>> = {
  jump: "the statement on line # always jumps away",
  "endless.loop": "the loop on line # has a constant true condition and no break",
  "every.branch": "no branch of the statement on line # goes on",
  "false.condition": "the condition on line # is the constant false",
};

function lambda({ method, captures, usesThis }: Facts): string {
  const captured = [...(usesThis ? ["this"] : []), ...list(captures)];
  return `the body becomes ${method}, capturing ${captured.length === 0 ? "nothing, so one object serves every evaluation" : captured.join(", ")}`;
}

export function sentenceFor(topic: TopicName, { facts, file }: Note): string {
  switch (topic) {
    case "fold":
      return `folded to ${constantText(facts)}`;
    case "inline":
      return `${facts.name} is a constant: ${constantText(facts)} is copied here`;
    case "dead-branch":
      return `dropped: the condition is always ${facts.condition}`;
    case "dead-code":
      return "dropped: nothing leads here";
    case "unreachable":
      return `unreachable: ${OBSTACLES[String(facts.reason)].replace("#", String(file?.lineOf(Number(facts.causeStart))))}`;
    case "reachable":
      return `always ${facts.condition}, but unlike with while (${facts.condition}), no code becomes unreachable`;
    case "switch-table":
      return `tableswitch: ${switchCosts(facts)}`;
    case "switch-lookup":
      return `lookupswitch: ${switchCosts(facts)}`;
    case "string-switch":
      return stringSwitch(facts);
    case "enum-switch":
      return facts.map === ""
        ? "switches on ordinal() directly"
        : `switches on ${facts.map}[ordinal()], in a hidden class`;
    case "pattern-switch":
      return `invokedynamic picks among ${counted(facts.cases, "case")}`;
    case "concatenation":
      return concatenation(facts);
    case "box":
      return `boxed by ${facts.to}.valueOf(${facts.from})`;
    case "unbox":
      return `unboxed by ${facts.from}.${facts.to}Value()`;
    case "varargs":
      return `a new ${brief(facts.element)}[${facts.count}] holds the variable arguments`;
    case "erasure-cast":
      return `cast from ${brief(facts.from)} to ${brief(facts.to)}`;
    case "foreach":
      return facts.over === "array"
        ? "becomes a loop over indexes"
        : "becomes a loop on iterator(), hasNext() and next()";
    case "resources":
      return `close() is called on ${counted(facts.count, "resource")}, and what it throws is added as suppressed`;
    case "assert":
      return `skipped while ${facts.flag} is set`;
    case "lambda":
      return lambda(facts);
    case "class-captures":
      return `captures ${list(facts.variables)
        .map((name: string): string => `${name} in val$${name}`)
        .join(", ")}`;
    case "outer-instance":
      return facts.isKept
        ? `keeps its enclosing instance in ${facts.field}`
        : `needs no ${facts.field} field: the enclosing instance is not used`;
    case "accessor":
      return `${facts.accessor} is added to reach ${facts.member}`;
    case "bridge":
      return `the bridge ${brief(facts.bridge)} is added, and calls ${brief(facts.target)}`;
    case "code-size":
      return codeSize(facts);
    default:
      // Remarks that are read off the tree are worded where they are found.
      return String(facts.text);
  }
}
