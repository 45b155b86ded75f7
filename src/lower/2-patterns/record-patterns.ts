// Flattens a pattern (JLS 14.30.1) into one type test and a list of tests on record components.
//
//   Line(Point(int x, _), Point end)
//   → Line $b$0;  $b$0.start() is Point $b$1;  $b$0.end() is Point end;  $b$1.x() is int x;  $b$1.y() is _

import { erasure } from "../../model/erasure.ts";
import { isSubtype } from "../../model/subtyping.ts";
import type { MethodSymbol, VariableSymbol } from "../../model/symbols.ts";
import { isPrimitive, type Type } from "../../model/types.ts";
import { Kind, type Pattern, type VariableDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { newLocal } from "../shared/builder.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { present } from "../shared/lowering.ts";
import type { PatternPass } from "./patterns.ts";

/** A type pattern. */
export interface Binding {
  /** Erased. */
  readonly type: Type;
  /** Null for `_`. */
  readonly declaration: VariableDeclaration | null;
  readonly place: Span;
}

/** `record.accessor()`, of type `type`, must match `binding`. */
export interface ComponentTest {
  readonly record: VariableSymbol;
  readonly accessor: MethodSymbol;
  readonly type: Type;
  readonly binding: Binding;
  readonly matchesNull: boolean;
  readonly place: Span;
}

export interface FlatPattern {
  readonly binding: Binding;
  /** As in the example above, all components of a record are tested before any is looked into. */
  readonly tests: readonly ComponentTest[];
}

export function flatten(pass: PatternPass, pattern: Pattern): FlatPattern {
  const place = pattern;
  const type = erasure(pattern.kind === Kind.TypePattern ? present(pattern.variable.symbol).type : pattern.type);
  if (pattern.kind !== Kind.RecordPattern) {
    const declaration = pattern.kind === Kind.TypePattern ? pattern.variable : null;
    return { binding: { type, declaration, place }, tests: [] };
  }
  const cls = present(pattern.record);
  const record = newLocal(`$b$${pass.serial++}`, type, pass.owner);
  const declaration = pass.lowering.build.at(place).declare(record, null);
  const tests: ComponentTest[] = [];
  const deeper: ComponentTest[] = [];
  pattern.components.forEach((component: Pattern, index: number): void => {
    const componentType = erasure(pattern.componentTypes[index]);
    const nested = flatten(pass, component);
    const isAny = component.kind === Kind.AnyPattern;
    const binding = isAny ? { ...nested.binding, type: componentType } : nested.binding;
    const isTotal =
      component.kind === Kind.TypePattern && !isPrimitive(componentType) && isSubtype(componentType, binding.type);
    const accessor = declaredMethod(cls, cls.components[index].name, []);
    tests.push({ record, accessor, type: componentType, binding, matchesNull: isAny || isTotal, place });
    deeper.push(...nested.tests);
  });
  tests.push(...deeper);
  pass.lowering.build.at(place);
  return { binding: { type, declaration, place }, tests };
}
