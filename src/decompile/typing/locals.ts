// Finds erased types for the variables that no debugging table describes, from what is stored in them and how they are used.

import { classNameToDescriptor, parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { lub } from "../../model/bounds.ts";
import { isCastable } from "../../model/casts.ts";
import { erasure } from "../../model/erasure.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { type Type, TypeKind } from "../../model/types.ts";
import { isShortCircuitOperator, Operator } from "../../syntax/tree.ts";
import type { Body } from "../classes/bodies.ts";
import { type Expr, isIncrement, isNull, isReferenceType, OBJECT, typeOf, type Variable } from "../ir/expressions.ts";
import { armsOf, commonKind, FLAG, isBitwise, isIntLike, kindOf, suits } from "../ir/int-kinds.ts";
import type { Stmt } from "../ir/statements.ts";
import { blocksOf, contains, forEachExpression, rewrite } from "../ir/walk.ts";
import type { Program } from "../program.ts";

const MAX_ROUNDS: number = 8;
/** The type of a reference variable of which nothing is known yet. */
const UNKNOWN: string = "??";

interface Facts {
  readonly values: Expr[];
  /** The types that its uses ask for. */
  readonly needs: string[];
  /** The classes named in the instructions that use it as a receiver. These are its declared type. */
  readonly owners: string[];
  /** The types that it is cast to or tested for, which its own type is therefore neither below nor apart from. */
  readonly casts: string[];
}

export function descriptorOfType(type: Type): string {
  const erased = erasure(type);
  if (erased.kind === TypeKind.Class) return `L${erased.symbol.binaryName};`;
  if (erased.kind === TypeKind.Array) return `[${descriptorOfType(erased.element)}`;
  return "descriptor" in erased ? erased.descriptor : erased.kind === TypeKind.Void ? "V" : OBJECT;
}

function leavesOf(value: Expr): Expr[] {
  return armsOf(value)?.flatMap(leavesOf) ?? [value];
}

class LocalTyper {
  private readonly facts: Map<Variable, Facts> = new Map();

  constructor(
    private readonly program: Program,
    private readonly body: Body,
  ) {}

  run(): void {
    this.collect();
    if (this.facts.size === 0) return;
    for (const variable of this.facts.keys())
      variable.type = isIntLike(variable.type) ? FLAG : isReferenceType(variable.type) ? UNKNOWN : variable.type;
    for (let round = 0, isChanging = true; isChanging && round < MAX_ROUNDS; round++) {
      isChanging = false;
      this.collect();
      for (const [variable, facts] of this.facts) {
        const type = isIntLike(variable.type)
          ? intType(facts)
          : isReferenceType(variable.type)
            ? this.referenceType(facts)
            : variable.type;
        isChanging ||= type !== variable.type;
        variable.type = type;
      }
    }
    for (const variable of this.facts.keys())
      variable.type = variable.type === FLAG ? "Z" : variable.type === UNKNOWN ? OBJECT : variable.type;
    this.collect();
    for (const [variable, facts] of this.facts) this.rejoin(variable, facts);
  }

  /** A store that starts a new web in the slot of a parameter, or that reads the slot's last value, is no new variable. */
  private rejoin(variable: Variable, facts: Facts): void {
    if (variable.slot < 0 || variable.name !== null || variable.isCaptured) return;
    const isOwn = (other: Variable): boolean => other.slot === variable.slot && other.method === variable.method;
    let earlier = this.body.parameters.find(isOwn);
    for (const value of facts.values) {
      contains(value, (expr: Expr): boolean => {
        if (expr.kind === "local" && isOwn(expr.variable) && expr.variable.original !== variable)
          earlier ??= expr.variable.original;
        return false;
      });
    }
    const target = earlier;
    if (target === undefined || target.type !== variable.type || target.isCaptured) return;
    variable.alias = target;
    target.stores += variable.stores;
  }

  private isBelow(sub: string, sup: string): boolean {
    return sub === sup || isSubtype(this.program.typeOf(sub), this.program.typeOf(sup));
  }

  private typesOf(values: readonly Expr[]): string[] {
    const given = values.filter((value: Expr): boolean => !isNull(value));
    return [...new Set(given.map(typeOf))].filter((type: string): boolean => type !== UNKNOWN && isReferenceType(type));
  }

  private joined(values: readonly Expr[]): string | undefined {
    const types = this.typesOf(values);
    return types.length < 2
      ? types[0]
      : descriptorOfType(
          lub(
            this.program.known,
            types.map((type: string): Type => this.program.typeOf(type)),
          ),
        );
  }

  private referenceType({ values, needs, owners, casts }: Facts): string {
    const leaves = values.flatMap(leavesOf);
    const types = this.typesOf(leaves);
    const joined = this.joined(leaves);
    const wanted = [...owners, ...needs].filter(
      (type: string): boolean => type !== OBJECT && type !== UNKNOWN && isReferenceType(type),
    );
    const candidates = [
      ...owners.filter((type: string): boolean => type !== OBJECT),
      ...(joined === undefined ? [] : [joined]),
      ...wanted,
      ...(casts.length > 0 ? [OBJECT] : []),
    ];
    const holdsAll = (candidate: string): boolean =>
      types.every((type: string): boolean => this.isBelow(type, candidate));
    const servesAll = (candidate: string): boolean =>
      wanted.every((type: string): boolean => this.isBelow(candidate, type));
    const needsCasts = (candidate: string): boolean =>
      !casts.some(
        (type: string): boolean =>
          this.isBelow(candidate, type) ||
          !isCastable(this.program.known, this.program.typeOf(candidate), this.program.typeOf(type)),
      );
    return (
      candidates.find(
        (candidate: string): boolean => holdsAll(candidate) && servesAll(candidate) && needsCasts(candidate),
      ) ??
      joined ??
      wanted[0] ??
      UNKNOWN
    );
  }

  private factsOf(expr: Expr): Facts | null {
    const variable = expr.kind === "local" ? expr.variable.original : null;
    if (variable === null || variable.isTyped) return null;
    let facts = this.facts.get(variable);
    if (facts === undefined) {
      facts = { values: [], needs: [], owners: [], casts: [] };
      this.facts.set(variable, facts);
    }
    return facts;
  }

  private expect(expr: Expr, type: string): void {
    if (type === FLAG) return;
    const passesOn = (expr.kind === "binary" && isBitwise(expr)) || expr.kind === "nullCheck";
    const inner = armsOf(expr) ?? (passesOn ? expr.operands : expr.kind === "assign" ? [expr.operands[0]] : []);
    for (const operand of inner) this.expect(operand, passesOn && "BCS".includes(type) ? "I" : type);
    this.factsOf(expr)?.needs.push(type);
  }

  private collect(): void {
    for (const facts of this.facts.values())
      for (const list of [facts.values, facts.needs, facts.owners, facts.casts]) list.length = 0;
    const { statements, method } = this.body;
    for (const [{ knownSupertype }, facts] of this.facts)
      if (knownSupertype !== null) facts.owners.push(knownSupertype);
    this.expectResults(statements, parseMethodDescriptor(method.descriptor).result);
    forEachExpression(statements, (expr: Expr): void => this.note(expr));
    rewrite(statements, { statement: (statement: Stmt): void => this.noteStatement(statement), entersLambdas: true });
  }

  private expectResults(statements: readonly Stmt[], type: string): void {
    for (const statement of statements) {
      if (statement.kind === "return" && statement.value !== null) this.expect(statement.value, type);
      for (const block of blocksOf(statement)) this.expectResults(block, type);
    }
  }

  private noteStatement(statement: Stmt): void {
    if (statement.kind === "throw") this.expect(statement.value, "Ljava/lang/Throwable;");
    for (const { types, variable } of statement.kind === "try" ? statement.catches : []) {
      const caught = types.map((name: string): Type => this.program.typeNamed(name));
      if (caught.length > 1) variable.type = descriptorOfType(lub(this.program.known, caught));
    }
    if (statement.kind === "switch") this.expect(statement.value, statement.selector?.type ?? "I");
    if (statement.kind !== "loop" || statement.each === null || statement.value === null) return;
    const { variable, owner } = statement.each;
    const element: Expr = { kind: "element", type: variable.type, operands: [statement.value] };
    const facts = this.factsOf({ kind: "local", type: variable.type, operands: [], variable });
    facts?.values.push(owner === null ? element : { kind: "caught", type: OBJECT, operands: [] });
    if (owner !== null) this.factsOf(statement.value)?.owners.push(classNameToDescriptor(owner));
  }

  private note(expr: Expr): void {
    const { operands } = expr;
    const [first, second] = operands;
    this.factsOf(expr);
    const updatesBox =
      (isIncrement(expr) || expr.kind === "compound") && isReferenceType(expr.type) && expr.type !== OBJECT;
    if (updatesBox) this.factsOf(first)?.owners.push(expr.type);
    switch (expr.kind) {
      case "conditional":
      case "switch":
        if (isReferenceType(expr.type)) expr.type = this.joined(leavesOf(expr)) ?? OBJECT;
        break;
      case "reference":
        if (first !== undefined)
          this.factsOf(first.kind === "nullCheck" ? first.operands[0] : first)?.owners.push(expr.receiverType);
        break;
      case "assign":
        this.factsOf(first)?.values.push(second);
        this.expect(second, typeOf(first));
        break;
      case "call":
      case "new":
      case "construct":
      case "field": {
        const hasReceiver = expr.kind === "call" ? expr.hasReceiver : expr.kind === "field" && first !== undefined;
        // Other compilers may name the class that declares a field, through which a protected one cannot be reached.
        const role = expr.kind === "field" && this.body.method.owner.isForeign ? "needs" : "owners";
        if (hasReceiver) this.factsOf(first)?.[role].push(classNameToDescriptor(expr.member.owner));
        const types = expr.kind === "field" ? [] : parseMethodDescriptor(expr.member.descriptor).parameters;
        const skipped =
          expr.kind === "call" || expr.kind === "field" ? 0 : this.leadingOf(expr.member.owner, expr.hasOuter);
        const args = operands.slice(hasReceiver ? 1 : 0);
        for (const [i, argument] of args.entries()) this.expect(argument, types[i + skipped] ?? FLAG);
        break;
      }
      case "binary":
      case "compound":
        this.noteOperation(expr, expr.operator);
        break;
      case "lambda":
        this.expectResults(expr.body, expr.result);
        break;
      case "cast":
        this.factsOf(first)?.casts.push(expr.type);
        break;
      case "instanceOf":
        if (isReferenceType(expr.pattern.type)) this.factsOf(first)?.casts.push(expr.pattern.type);
        break;
      case "part":
        this.expect(first, expr.type);
        break;
      case "arrayLiteral":
        for (const operand of operands) this.expect(operand, expr.type.slice(1));
        break;
      case "element":
        this.expect(second, "I");
        if (expr.type !== OBJECT && expr.type !== "B") this.expect(first, `[${expr.type}`);
        break;
      case "unary":
      case "convert":
      case "newArray":
        if (expr.kind === "unary" && expr.operator === Operator.Not) break;
        if (isIncrement(expr)) this.factsOf(first)?.values.push({ kind: "caught", type: "I", operands: [] });
        for (const operand of operands) this.expect(operand, "I");
    }
  }

  private leadingOf(owner: string, hasOuter: boolean): number {
    return hasOuter ? 0 : (this.body.method.owner.nest.classes.get(owner)?.addedParameters.leading ?? 0);
  }

  private noteOperation(expr: Expr, operator: Operator): void {
    if (isShortCircuitOperator(operator)) return;
    const [left, right] = expr.operands;
    const keepsKind = isBitwise(expr) && right.kind !== "constant" && ["Z", FLAG].includes(kindOf(right));
    if (expr.kind === "compound")
      this.factsOf(left)?.values.push(keepsKind ? right : { kind: "caught", type: "I", operands: [] });
    const mayBeLogical = isBitwise(expr) || operator === Operator.Equal || operator === Operator.NotEqual;
    const kinds = [kindOf(left), kindOf(right)];
    if (!isIntLike(kinds[1])) return;
    const isNumeric = !mayBeLogical || kinds.some((kind: string): boolean => kind !== FLAG && kind !== "Z");
    for (const operand of expr.operands) this.expect(operand, kinds.includes("Z") ? "Z" : isNumeric ? "I" : FLAG);
  }
}

function intType({ values, needs }: Facts): string {
  const given = commonKind(values);
  if (given === "Z" || (given === FLAG && needs.includes("Z"))) return "Z";
  const narrow = [..."BCS"].find(
    (type: string): boolean => needs.includes(type) && values.every((value: Expr): boolean => suits(value, type)),
  );
  return narrow ?? (given === FLAG && needs.some(isIntLike) ? "I" : given);
}

export function typeLocals(program: Program, body: Body): void {
  new LocalTyper(program, body).run();
}
