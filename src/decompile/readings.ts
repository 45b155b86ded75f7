// The ways in which a method can be written. The self-check moves on to the next where one does not compile or differs.

export const enum Typing {
  /** Leave to the compiler all that it seems able to infer. */
  Inferred,
  /** Spell out type arguments, casts and the types of lambdas. */
  Explicit,
  /** Go through raw types, as the instructions do. */
  Raw,
}

/** The JVM does not check exceptions, and neither do other languages. */
export const enum Exceptions {
  Checked,
  /** A `throw` goes through `rethrow$` if it must, and a `try` block seems to throw what it catches. */
  Excused,
  /** Besides, the whole body is in a `try` that hands all exceptions to `rethrow$`. */
  Hidden,
}

export interface Reading {
  /** By the `at` of a statement; the default is `Inferred`. */
  readonly typing: ReadonlyMap<number, Typing>;
  /** Put patterns together, or else leave them as tests and casts. */
  readonly findsPatterns: boolean;
  /** Give type arguments to variables of which only the erased type is known, from how they are used. */
  readonly findsLocalTypes: boolean;
  /** Write method references as lambdas, in which casts can make up for any types. */
  readonly avoidsReferences: boolean;
  /** Write `case … ->` in a statement. Its `break` comes after the end of the case's scope, which moves jumps. */
  readonly usesArrows: boolean;
  /** Give a value to variables that are declared without one. */
  readonly initializesVariables: boolean;
  /** Where variables are declared. That matters, because javac does not merge two jumps where a scope ends. */
  readonly scopes: "fitted" | "widest" | "narrowest";
  /** End with a `throw`, where the compiler cannot see that the end is never reached. */
  readonly endsWithThrow: boolean;
  /** Take no statement for granted: see `layOutPlainly`. */
  readonly isPlain: boolean;
  readonly exceptions: Exceptions;
  /** Why the method is to get no body. */
  readonly failure: string | null;
}

export const FIRST_READING: Reading = {
  typing: new Map(),
  findsPatterns: true,
  findsLocalTypes: true,
  avoidsReferences: false,
  usesArrows: true,
  initializesVariables: false,
  scopes: "fitted",
  endsWithThrow: false,
  isPlain: false,
  exceptions: Exceptions.Checked,
  failure: null,
};

/** By `MethodModel.key`. */
export type Readings = ReadonlyMap<string, Reading>;

/** What a method's reading has made use of, so that doing without it is worth a try. */
export interface Traits {
  readonly hasPatterns: boolean;
  readonly hasLocalTypes: boolean;
  readonly hasArrows: boolean;
  readonly isPlain: boolean;
}
