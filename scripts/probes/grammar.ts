// Random text from a grammar. A line of a grammar file is `name = one | two`, and `#name` or `#{name}` stands for any of those;
// an indented line continues the rule above it. `$` is a variable that is declared in the choice where it stands.
// `‹B=text›`, anywhere in a probe, makes every `%B` in it stand for that text, so that distant parts agree.

import { readFileSync } from "node:fs";
import type { Generator } from "../generator/context.ts";

const REFERENCE: RegExp = /#\{?([a-zA-Z]+)(?:(?<=#\{\w+)\})?/g;
const DEFINITION: RegExp = /‹([A-Z])=([^›]*)›/g;

export class Grammar {
  private readonly rules: Map<string, string[]> = new Map();
  /** The least depth at which each rule can end. */
  private readonly heights: Map<string, number> = new Map();

  /** A later rule replaces an earlier one of the same name. */
  constructor(paths: readonly string[]) {
    const text = paths.map((path: string): string => readFileSync(path, "utf8")).join("\n");
    for (const [, name, body] of text.replace(/\n +/g, " | ").matchAll(/^(\w+) = (.*)$/gm)) {
      this.rules.set(name, body.split(/ \|(?: |$)/));
    }
    for (let round = 0; round < this.rules.size; round++) {
      for (const [name, choices] of this.rules) {
        this.heights.set(name, Math.min(...choices.map((choice: string): number => this.heightOf(choice))));
      }
    }
    for (const [name, choices] of this.rules) {
      const endless = choices.find((choice: string): boolean => !Number.isFinite(this.heightOf(choice)));
      if (endless !== undefined) throw new Error(`rule ${name}: "${endless}" never ends, or names no rule`);
    }
  }

  probe(random: Generator, depth: number): string {
    const text = this.expand(random, "probe", depth);
    const definitions = new Map<string, string>();
    for (const [, name, value] of text.matchAll(DEFINITION)) definitions.set(name, value);
    const fill = (part: string): string =>
      part.replace(/%([A-Z])/g, (_: string, name: string): string => fill(definitions.get(name) ?? ""));
    return fill(text.replace(DEFINITION, "")).trim();
  }

  /** Below `depth`, only the choices that end soonest are taken. */
  private expand(random: Generator, name: string, depth: number): string {
    const limit = Math.max(depth, this.heights.get(name) ?? 0);
    const choices = (this.rules.get(name) ?? []).filter((choice: string): boolean => this.heightOf(choice) <= limit);
    return random
      .pick(choices)
      .replaceAll("$", random.fresh("v"))
      .replace(REFERENCE, (_: string, inner: string): string => this.expand(random, inner, depth - 1));
  }

  private heightOf(choice: string): number {
    let height = 0;
    for (const [, name] of choice.matchAll(REFERENCE)) {
      height = Math.max(height, 1 + (this.heights.get(name) ?? Number.POSITIVE_INFINITY));
    }
    return height;
  }
}
