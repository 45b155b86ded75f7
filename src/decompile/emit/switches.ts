// Writes switch statements and expressions (JLS 14.11, 15.28).

import { isCastable } from "../../model/casts.ts";
import { unboxedType } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { BOOLEAN, CHAR, ERROR, INT, isSmallerThanInt, type Type, TypeKind } from "../../model/types.ts";
import {
  Block,
  Case,
  DefaultLabel,
  type Expression,
  FieldAccess,
  Identifier,
  Kind,
  type CaseLabel as LabelTree,
  Literal,
  type Statement,
  SwitchExpression,
  SwitchStatement,
} from "../../syntax/tree.ts";
import { SWITCH_EXPRESSION_RELEASE } from "../classes/bodies.ts";
import { type Expr, intValue, isReferenceType, OBJECT, typeOf } from "../ir/expressions.ts";
import { fits } from "../ir/int-kinds.ts";
import type { CaseLabel, Stmt, SwitchCase, SwitchStmt } from "../ir/statements.ts";
import { completes, hasDefault } from "../ir/walk.ts";
import { cast, castExpression, numeric, operand } from "./conversions.ts";
import { value } from "./expressions.ts";
import { numberLiteral } from "./literals.ts";
import { condition } from "./operators.ts";
import { patternTree } from "./patterns.ts";
import { inStatement, statements } from "./statements.ts";
import { qualifierTree } from "./types.ts";
import type { ResultWriter, Writer } from "./writer.ts";

/** From this release on, the call that picks a case names the selector's type. */
const TYPED_SELECTOR_RELEASE: number = 23;

function labelsOf(statement: SwitchStmt): CaseLabel[] {
  return statement.cases.flatMap((group: SwitchCase): CaseLabel[] => group.labels);
}

/** The selector with a type that suits the labels, where the instructions do not say which it had. */
function untypedSelector(out: Writer, statement: SwitchStmt): Expression {
  const { program, known } = out;
  const source = statement.value;
  const tree = source.kind === "cast" ? castExpression(out, source, ERROR, false) : value(out, source, null, false);
  const own = erasure(tree.type);
  const labels = labelsOf(statement);
  const constant = labels.find((label: CaseLabel): boolean => label.kind === "constant");
  if (constant?.kind === "constant") {
    const isString = isReferenceType(constant.value.type);
    return (isString ? own === known.string : unboxedType(own) !== null)
      ? tree
      : cast(out, tree, isString ? known.string : known.box(INT));
  }
  const types = labels.flatMap((label: CaseLabel): Type[] => {
    if (label.kind === "enum") return label.owner === null ? [] : [program.typeNamed(label.owner)];
    return label.kind === "pattern" ? [program.typeOf(label.pattern.type)] : [];
  });
  const unconditional = statement.isExhaustive || statement.cases.some(hasDefault) ? undefined : types.pop();
  const isOpen = types.every(
    (type: Type): boolean =>
      isCastable(known, own, type) && (statement.isExhaustive ? isSubtype(type, own) : !isSubtype(own, type)),
  );
  if (isOpen && own.kind !== TypeKind.Null) return tree;
  const supertypes =
    statement.isExhaustive && types[0]?.kind === TypeKind.Class ? [...supertypeTable(types[0].symbol).keys()] : [];
  const sealed = supertypes.find(
    (cls: ClassSymbol): boolean =>
      (cls.flags & Flag.Sealed) !== 0 && [own, ...types].every((type: Type): boolean => isSubtype(type, cls.erasure)),
  );
  return statement.isExhaustive && sealed === undefined
    ? tree
    : cast(out, tree, sealed?.erasure ?? unconditional ?? known.object);
}

function selectorOf(out: Writer, statement: SwitchStmt): Expression {
  const { program } = out;
  const labels = labelsOf(statement);
  if (statement.selector?.type === OBJECT && out.currentModel.release < TYPED_SELECTOR_RELEASE)
    return untypedSelector(out, statement);
  if (statement.selector !== null && isReferenceType(statement.selector.type))
    return operand(out, statement.value, program.typeOf(statement.selector.type));
  if (isReferenceType(typeOf(statement.value))) {
    const owner = labels.find((label: CaseLabel): boolean => label.kind === "enum");
    return operand(
      out,
      statement.value,
      owner?.kind === "enum" && owner.owner !== null
        ? program.typeNamed(owner.owner)
        : program.typeOf(typeOf(statement.value)),
    );
  }
  if (statement.selector?.type === "Z") return condition(out, statement.value);
  const tree = numeric(out, statement.value);
  const type = unboxedType(tree.type) ?? tree.type;
  const isTooNarrow = (label: CaseLabel): boolean =>
    label.kind === "constant" && "descriptor" in type && !fits(intValue(label.value) ?? 0, type.descriptor);
  return isSmallerThanInt(type) && labels.some(isTooNarrow) ? cast(out, tree, program.typeOf("I")) : tree;
}

function labelTree(out: Writer, label: CaseLabel, selector: Type, names: ReadonlyMap<Expr, Expr> | null): LabelTree {
  switch (label.kind) {
    case "default":
      return new DefaultLabel(0);
    case "null":
      return new Literal(0, TypeKind.Null, null);
    case "pattern":
      return patternTree(out, label.pattern, selector);
    case "enum": {
      const owner = label.owner === null ? null : out.program.classNamed(label.owner);
      const isQualified = owner !== null && selector !== ERROR && erasure(selector) !== owner.erasure;
      return isQualified ? new FieldAccess(0, qualifierTree(out, owner), label.name) : new Identifier(0, label.name);
    }
    case "constant": {
      const number = intValue(label.value);
      const type = unboxedType(selector) ?? selector;
      return number !== null && (type === CHAR || type === BOOLEAN)
        ? numberLiteral(out, type, number)
        : value(out, names?.get(label.value) ?? label.value, null, false);
    }
  }
}

/** The labels of a case in the groups that may share a `case` keyword. */
function labelGroups(labels: readonly CaseLabel[], joinsConstants: boolean): CaseLabel[][] {
  const groups: CaseLabel[][] = [];
  for (const label of labels) {
    const last = groups.at(-1);
    const previous = last?.at(-1)?.kind;
    const isConstant = (kind: string | undefined): boolean => kind === "constant" || kind === "enum";
    const joins =
      (previous === "null" && label.kind === "default") ||
      (previous === "pattern" && label.kind === "pattern") ||
      (joinsConstants && isConstant(previous) && isConstant(label.kind));
    if (joins) last?.push(label);
    else groups.push([label]);
  }
  return groups;
}

function arrowBody(out: Writer, body: Statement[]): Statement[] {
  const [only] = body;
  // In a switch statement, `case 0 -> { yield f(); }` leaves the expression around it, and `case 0 -> f();` would not.
  if (only?.kind === Kind.Yield && out.place.breakable !== null) return [new Block(0, body)];
  const origin = out.origins.get(only);
  // Only its value is printed.
  if (only?.kind === Kind.Yield && origin !== undefined) out.origins.set(only.value, origin);
  const isSimple =
    body.length === 1 &&
    (only.kind === Kind.Yield || only.kind === Kind.Throw || only.kind === Kind.ExpressionStatement);
  return isSimple ? body : [new Block(0, body)];
}

/** Whether each case can be a rule: none falls into the next. */
function suitsArrows({ cases }: SwitchStmt): boolean {
  return cases.every(
    (group: SwitchCase): boolean =>
      (group === cases.at(-1) || !completes(group.body)) && labelGroups(group.labels, true).length === 1,
  );
}

/** A statement on constants reads better with rules if they save more `break`s than they put `return`s in braces. */
function prefersArrows(out: Writer, statement: SwitchStmt): boolean {
  if (out.currentModel.release < SWITCH_EXPRESSION_RELEASE) return false;
  const ends = statement.cases.map((group: SwitchCase): Stmt | undefined => group.body.at(-1));
  const breaks = ends.filter((end: Stmt | undefined): boolean => end?.kind === "break" && end.target === statement);
  const returns = ends.filter((end: Stmt | undefined): boolean => end?.kind === "return");
  if (breaks.length <= returns.length) return false;
  out.methodsWithArrows.add(out.place.method);
  return out.reading.usesArrows;
}

function casesOf(out: Writer, statement: SwitchStmt, selector: Type, isArrow: boolean): Case[] {
  const constants = labelsOf(statement).flatMap((label: CaseLabel): Expr[] =>
    label.kind === "constant" ? [label.value] : [],
  );
  const names = out.nest.hasSugar ? out.namedConstants.namesOfLabels(constants, out.classes) : null;
  return statement.cases.flatMap((group: SwitchCase): Case[] =>
    out.scoped((): Case[] => {
      const cases = labelGroups(group.labels, isArrow).map(
        (labels: CaseLabel[]): Case =>
          new Case(
            0,
            labels.map((label: CaseLabel): LabelTree => labelTree(out, label, selector, names)),
            null,
            isArrow,
            [],
          ),
      );
      const last = cases.at(-1);
      if (last === undefined) return [];
      const { guard } = group;
      last.guard = guard === null ? null : out.at({ isInGuard: true }, (): Expression => condition(out, guard));
      const end = group.body.at(-1);
      const declared = out.names.length;
      const body = statements(
        out,
        isArrow && end?.kind === "break" && end.target === statement ? group.body.slice(0, -1) : group.body,
      );
      last.statements = isArrow ? arrowBody(out, body) : out.names.length > declared ? [new Block(0, body)] : body;
      return cases;
    }),
  );
}

export function switchStatement(out: Writer, statement: SwitchStmt): Statement {
  const selector = selectorOf(out, statement);
  const isArrow = suitsArrows(statement) && (statement.selector !== null || prefersArrows(out, statement));
  return new SwitchStatement(
    0,
    selector,
    out.at({ breakable: statement }, (): Case[] => casesOf(out, statement, selector.type, isArrow)),
  );
}

export function switchExpression(out: Writer, statement: SwitchStmt, writeYield: ResultWriter): Expression {
  // The statements of its cases come between the selector and the statement around it, so it has a typing of its own.
  const selector = inStatement(out, statement.at, (): Expression => selectorOf(out, statement));
  return new SwitchExpression(
    0,
    selector,
    out.at({ writeYield, breakable: null, loop: null }, (): Case[] =>
      casesOf(out, statement, selector.type, suitsArrows(statement)),
    ),
  );
}
