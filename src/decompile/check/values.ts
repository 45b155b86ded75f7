// The symbolic values on which two methods are run. Two values are known to be equal if they are the same object.

import { type Constant, constantType } from "../../classfile/constants.ts";
import { fits } from "../ir/int-kinds.ts";
import { constantKey } from "./instruction-key.ts";

export interface Traits {
  /** It is not null. */
  readonly isPresent: boolean;
  /** The descriptors of types that it is known to have. */
  readonly types: readonly string[];
  /** It is a `StringBuffer` in one method and a `StringBuilder` in the other. */
  readonly isEitherBuilder?: boolean;
  /** If it is the array of a switch on an enum: the ordinal for each number in it. */
  readonly ordinals?: ReadonlyMap<number, number>;
}

export interface Value extends Traits {
  readonly id: number;
  readonly constant: Constant | null;
  /** Set if it is the same wherever a method uses it: a constant, `this Outer`, `val x`, `enum Color 0`. */
  readonly name: string | null;
}

/** A `long` or `double` fills two with the same value. */
export type Slots = (Value | undefined)[];

export function ofType(type: string, isPresent: boolean = false): Traits {
  return { isPresent, types: type === "" ? [] : type === "B" ? ["B", "S"] : [type] };
}

export function intOf(value: Value | undefined): number | null {
  return value?.constant?.kind === "int" ? value.constant.value : null;
}

export function stringOf(constant: Constant | null | undefined): string | null {
  return constant?.kind === "string" ? constant.value : null;
}

/** Makes the values of both methods. */
export class Values {
  private count = 0;
  private readonly fixed: Map<string, Value> = new Map();
  readonly null: Value = this.of({ kind: "null" });
  readonly false: Value = this.int(0);
  readonly true: Value = this.int(1);

  fresh({ isPresent, types, isEitherBuilder, ordinals }: Traits): Value {
    return { id: this.count++, constant: null, name: null, isPresent, types, isEitherBuilder, ordinals };
  }

  named(name: string, traits: Traits, constant: Constant | null = null): Value {
    const value = this.fixed.get(name) ?? { ...this.fresh(traits), name, constant };
    this.fixed.set(name, value);
    return value;
  }

  of(constant: Constant): Value {
    const key = constantKey(constant);
    const types = (): string[] =>
      constant.kind === "int"
        ? [..."ZBSCI"].filter((type: string): boolean => fits(constant.value, type))
        : [constantType(constant)];
    return this.fixed.get(key) ?? this.named(key, { isPresent: constant.kind !== "null", types: types() }, constant);
  }

  int(value: number): Value {
    return this.of({ kind: "int", value });
  }

  text(value: string): Value {
    return this.of({ kind: "string", value });
  }

  enumConstant(owner: string, ordinal: number): Value {
    return this.named(`enum ${owner} ${ordinal}`, ofType(`L${owner};`, true));
  }
}
