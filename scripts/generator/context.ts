// The state of the program generator: its random numbers, and what is in scope at one place of the program.

export const NUMERIC_TYPES = ["int", "long", "double", "float", "char", "byte", "short"] as const;
export const REFERENCE_TYPES = [
  "String",
  "Integer",
  "Long",
  "Object",
  "int[]",
  "Color",
  "Shape",
  "List<String>",
] as const;
export type JavaType = (typeof NUMERIC_TYPES)[number] | (typeof REFERENCE_TYPES)[number] | "boolean";

export interface Variable {
  /** A name, or any expression that denotes a variable. */
  readonly name: string;
  readonly type: JavaType;
  /** A counter is changed only by its loop; a fixed variable is effectively final. */
  readonly role: "field" | "mutable" | "counter" | "fixed";
}

export interface Method {
  readonly name: string;
  readonly parameters: readonly JavaType[];
  readonly result: JavaType;
}

export interface Scope {
  readonly variables: readonly Variable[];
  readonly methods: readonly Method[];
  /** Local classes that can be instantiated and extended. */
  readonly classes: readonly string[];
  /** The statements that leave this place, such as `break L1;`. */
  readonly jumps: readonly string[];
  /** `return` or `yield` with the type of its value, if one is allowed. */
  readonly exit: readonly [keyword: string, type: JavaType] | null;
  /** How much more nesting is allowed. */
  readonly depth: number;
  /** A value that javac cannot save may be on the stack: it fails on a switch expression with a `try` there. */
  readonly hasWideOperand: boolean;
  readonly allowsTry: boolean;
  /** There, javac puts names made of identity hash codes in the debug table for some updates of boxes. */
  readonly isInLambda: boolean;
  /** javac crashes on a pattern in the field initializer of a class that is declared there. */
  readonly isInPatternSwitch: boolean;
  /** javac lets a guard assign no field. */
  readonly isInGuard: boolean;
  /** The main class, where `Main.this` can be written. */
  readonly self: string | null;
}

/** One way to write something: its weight, the first release that has it, and the writer. */
export type Production = readonly [weight: number, since: number, write: () => string];

export class Generator {
  private state: number;
  private names = 0;
  /** Primitive patterns can be used. */
  isPreview = false;
  /** One in so many types is annotated; 0 for none. */
  tagOdds = 0;

  constructor(
    seed: number,
    public release: number,
  ) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** From 0 up to, but without, `limit`. The sequence is Mulberry32. */
  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** From one to `most` different items, in random order. */
  some<T>(items: readonly T[], most: number): T[] {
    const rest = [...items];
    return this.times(1, Math.min(most, items.length), (): T => rest.splice(this.below(rest.length), 1)[0]);
  }

  times<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  choose(productions: readonly Production[]): string {
    const possible = productions.filter(([, since]: Production): boolean => since <= this.release);
    let rest = this.below(possible.reduce((sum: number, [weight]: Production): number => sum + weight, 0));
    for (const [weight, , write] of possible) {
      rest -= weight;
      if (rest < 0) return write();
    }
    throw new Error("no production is possible");
  }

  fresh(prefix: string): string {
    return `${prefix}${++this.names}`;
  }

  /** Now and then, type annotations and a space. */
  tag(): string {
    return this.tagOdds > 0 && this.oneIn(this.tagOdds) ? this.pick(["@Tag ", "@Seen ", "@Seen @Tag "]) : "";
  }

  anyType(): JavaType {
    if (this.oneIn(3)) return this.pick(["int", "int", "boolean", "String"]);
    return this.pick([...NUMERIC_TYPES, ...REFERENCE_TYPES]);
  }
}

export function deeper(scope: Scope): Scope {
  return { ...scope, depth: scope.depth - 1 };
}

export function declaring(scope: Scope, name: string, type: JavaType, role: Variable["role"] = "fixed"): Scope {
  return { ...scope, variables: [...scope.variables, { name, type, role }] };
}

/** Keeps only what a guard, a lambda or a local class may use. */
export function capturing(scope: Scope): Scope {
  const variables = scope.variables.filter(({ role }: Variable): boolean => role === "field" || role === "fixed");
  return { ...scope, variables };
}

/** The scope in the body of a lambda or, without a `result`, in a local class. */
export function functionScope(scope: Scope, result: JavaType | null): Scope {
  const exit = result === null ? null : (["return", result] as const);
  return {
    ...capturing(deeper(scope)),
    jumps: [],
    exit,
    hasWideOperand: false,
    allowsTry: true,
    isInLambda: result !== null,
  };
}
