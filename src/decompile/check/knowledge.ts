// What is known about the values on one path: what has been computed from them, and how tests on them have come out.
// So it does not matter when, or how often, a method computes or tests something that has no effect.

import { hashCode } from "../flow/idioms.ts";
import type { Members } from "./members.ts";
import { intOf, stringOf, type Traits, type Value, type Values } from "./values.ts";

/** An operation without effects, such as `iadd`, `instanceof LShape;`, `==` or `ordinal Color`. */
export interface Term {
  readonly key: string;
  readonly operands: readonly Value[];
  readonly result: Value;
}

export interface Test {
  readonly key: "==" | "<";
  readonly operands: readonly [Value, Value];
}

export const INSTANCE_OF: string = "instanceof ";
/** A cast that has passed. */
export const CAST: string = "cast ";
export const ORDINAL: string = "ordinal ";
/** Of any value and a string constant. */
export const EQUALS: string = "equals";
export const HASH: string = "hashCode";

function idOf(key: string, operands: readonly Value[]): string {
  let text = key;
  for (const { id } of operands) text += `;${id}`;
  return text;
}

/** Two of these are equal only if they are the same value. */
function isLiteral({ constant, name }: Value): boolean {
  return constant !== null || name?.startsWith("enum ") === true;
}

export class Knowledge {
  constructor(
    readonly values: Values,
    readonly members: Members,
    /** An operand comes after the term that computes it. */
    readonly terms: Map<string, Term> = new Map(),
    /** The literal that a test has shown a value to be. */
    private readonly literals: Map<Value, Value> = new Map(),
    private readonly producers: Map<Value, Term> = new Map(),
  ) {}

  copy(): Knowledge {
    const { values, members, terms, literals, producers } = this;
    return new Knowledge(values, members, new Map(terms), new Map(literals), new Map(producers));
  }

  find(key: string, operands: readonly Value[]): Value | undefined {
    return this.terms.get(idOf(key, operands))?.result;
  }

  learn(key: string, operands: readonly Value[], result: Value): Value {
    const term = { key, operands, result };
    this.terms.set(idOf(key, operands), term);
    if (result.name === null && !this.producers.has(result)) this.producers.set(result, term);
    return result;
  }

  compute(key: string, operands: readonly Value[], traits: Traits): Value {
    const resolved = operands.map(this.resolve, this);
    return this.find(key, operands) ?? this.find(key, resolved) ?? this.learn(key, resolved, this.values.fresh(traits));
  }

  producerOf(value: Value): Term | undefined {
    return this.producers.get(value);
  }

  /** The literal that the value is known to be, or else the value. */
  resolve(value: Value): Value {
    const term = this.producers.get(value);
    return this.literals.get(value) ?? (term && this.derive(term)) ?? value;
  }

  isPresent(value: Value): boolean {
    return this.resolve(value).isPresent || this.find("==", [value, this.values.null]) === this.values.false;
  }

  learnPresent(value: Value): void {
    if (!value.isPresent) this.learn("==", [value, this.values.null], this.values.false);
  }

  typesOf(value: Value): readonly string[] {
    const shown = [...this.outcomes(value, INSTANCE_OF, true), ...this.outcomes(value, CAST, true)];
    return [...this.resolve(value).types, ...shown.map(({ key }: Term): string => key.slice(key.indexOf(" ") + 1))];
  }

  /** Whether a cast to the type cannot fail. */
  suits(value: Value, type: string): boolean {
    const isBelow = (own: string): boolean => this.members.isBelow(own, type);
    return (
      this.resolve(value) === this.values.null ||
      isBelow("") ||
      value.types.some(isBelow) ||
      this.typesOf(value).some(isBelow)
    );
  }

  /** Null if it may come out either way. */
  outcomeOf(test: Test): boolean | null {
    const { key, operands } = this.canonical(test);
    const [left, right] = operands;
    const [a, b] = [intOf(left), intOf(right)];
    if (a !== null && b !== null) return key === "<" ? a < b : a === b;
    const known = this.find(key, operands) ?? (key === "==" ? this.find(key, [right, left]) : undefined);
    if (known !== undefined || key === "<") return known === undefined ? null : known === this.values.true;
    if (isLiteral(left)) return left === right;
    if (right.name?.startsWith("enum ") && this.deriveTypeTest(left, right.types[0]) === this.values.false)
      return false;
    return right === this.values.null && left.isPresent ? false : null;
  }

  assume(test: Test, outcome: boolean): void {
    const { values } = this;
    const { key, operands } = this.canonical(test);
    const [left, right] = operands;
    this.learn(key, operands, outcome ? values.true : values.false);
    if (key === "<" || !isLiteral(right)) return;
    if (outcome) this.literals.set(left, right);
    else if (left.types.includes("Z") && right === values.false) this.literals.set(left, values.true);
    const term = this.producers.get(left);
    const showsPresence = term?.key.startsWith(INSTANCE_OF) || term?.key === EQUALS;
    if (term && showsPresence && this.literals.get(left) === values.true) this.learnPresent(term.operands[0]);
  }

  /** A literal goes second, and `e.ordinal() == 1` becomes `e == Color.GREEN`. */
  private canonical({ key, operands }: Test): Test {
    const [first, second] = operands.map(this.resolve, this);
    if (key === "<") return { key, operands: [first, second] };
    const [left, right] = isLiteral(first) ? [second, first] : [first, second];
    const [term, number] = [this.producers.get(left), intOf(right)];
    if (!term?.key.startsWith(ORDINAL) || number === null) return { key, operands: [left, right] };
    const constant = this.values.enumConstant(term.key.slice(ORDINAL.length), number);
    return { key, operands: [this.resolve(term.operands[0]), constant] };
  }

  private outcomes(value: Value, prefix: string, outcome: boolean): Term[] {
    const wanted = outcome ? this.values.true : this.values.false;
    const found: Term[] = [];
    for (const term of this.terms.values()) {
      const { key, operands, result } = term;
      if (operands[0] === value && key.startsWith(prefix) && (this.literals.get(result) ?? result) === wanted)
        found.push(term);
    }
    return found;
  }

  private derive({ key, operands: [subject, other] }: Term): Value | undefined {
    const { values } = this;
    if (key.startsWith(INSTANCE_OF)) return this.deriveTypeTest(subject, key.slice(INSTANCE_OF.length));
    // One method may test a flag before it combines it with another, and the other method afterwards.
    if (key === "iand" || key === "ior" || key === "ixor")
      return this.find(key, [this.literals.get(subject) ?? subject, this.literals.get(other) ?? other]);
    if (key !== EQUALS && key !== HASH) return undefined;
    const text = stringOf((this.outcomes(subject, EQUALS, true)[0]?.operands[1] ?? this.resolve(subject)).constant);
    if (key === HASH) return text === null ? undefined : values.int(hashCode(text));
    const wanted = stringOf(other.constant) ?? "";
    if (text !== null) return text === wanted ? values.true : values.false;
    const hash = this.find(HASH, [subject]);
    const hasOtherHash =
      hash && this.outcomeOf({ key: "==", operands: [hash, values.int(hashCode(wanted))] }) === false;
    return hasOtherHash || this.resolve(subject) === values.null ? values.false : undefined;
  }

  private deriveTypeTest(subject: Value, type: string): Value | undefined {
    const { values, members } = this;
    if (this.resolve(subject) === values.null) return values.false;
    if (this.isPresent(subject) && this.suits(subject, type)) return values.true;
    const isRuledOut =
      this.typesOf(subject).some((own: string): boolean => members.areApart(own, type)) ||
      this.outcomes(subject, INSTANCE_OF, false).some(({ key }: Term): boolean =>
        members.isBelow(type, key.slice(INSTANCE_OF.length)),
      );
    return isRuledOut ? values.false : undefined;
  }
}
