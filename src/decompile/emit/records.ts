// Writes a record's header, and finds the members that the compiler declares by itself (JLS 8.10).

import { type Annotation, TypeTarget } from "../../classfile/annotations.ts";
import { type RecordComponentEntry, readRecord } from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import { Flag } from "../../model/flags.ts";
import * as Tree from "../../syntax/tree.ts";
import type { Body } from "../classes/bodies.ts";
import type { MethodPlan } from "../classes/class-plan.ts";
import { constructorCallIn } from "../classes/initializers.ts";
import type { ClassModel, MethodModel } from "../classes/model.ts";
import type { Expr } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { hasReturn, refersTo } from "../ir/walk.ts";
import { Annotated } from "./annotations.ts";
import { methodDeclaration } from "./methods.ts";
import { typeTree } from "./types.ts";
import type { Writer } from "./writer.ts";

function isOwnField(expr: Expr, name: string): boolean {
  return expr.kind === "field" && expr.member.name === name && expr.operands[0]?.kind === "this";
}

export class RecordWriter {
  private readonly entries: readonly RecordComponentEntry[];
  private readonly names: readonly string[];
  private readonly canonical: MethodModel | undefined;

  constructor(
    private readonly out: Writer,
    private readonly cls: ClassModel,
    private readonly plans: readonly MethodPlan[],
  ) {
    const { file } = cls;
    const attribute = file.attribute("Record");
    this.entries = attribute === undefined ? [] : readRecord(attribute);
    this.names = this.entries.map((entry: RecordComponentEntry): string => file.pool.utf8(entry.nameIndex));
    const types = this.entries.map((entry: RecordComponentEntry): string => file.pool.utf8(entry.descriptorIndex));
    this.canonical = cls.method("<init>", `(${types.join("")})V`);
    const body = plans.find((plan: MethodPlan): boolean => plan.method === this.canonical);
    if (body !== undefined && "statements" in body)
      for (const [i, parameter] of body.parameters.entries()) parameter.name = this.names[i];
  }

  /** A component's annotations are those of all the members that they are passed on to. */
  components(): Tree.VariableDeclaration[] {
    const { out, cls } = this;
    const { file } = cls;
    return this.entries.map((entry: RecordComponentEntry, i: number): Tree.VariableDeclaration => {
      const annotated = new Annotated(out, file, entry.attributes);
      const field = file.fields.find((it: Member): boolean => it.nameIndex === entry.nameIndex);
      const accessor = this.plans.find(
        (plan: MethodPlan): boolean => plan.method.name === this.names[i] && this.isImplicitAccessor(plan),
      );
      const passedOn = [field?.attributes, accessor?.method.member.attributes].flatMap(
        (it: Member["attributes"] | undefined): Annotation[] => new Annotated(out, file, it ?? []).own,
      );
      const onParameter =
        this.compactBody() === null
          ? []
          : new Annotated(out, file, this.canonical?.member.attributes ?? []).ofParameter(i, this.entries.length);
      const all = [...annotated.own, ...passedOn, ...onParameter];
      const own = all.filter(
        (it: Annotation, n: number): boolean =>
          all.findIndex((other: Annotation): boolean => other.typeIndex === it.typeIndex) === n,
      );
      const isVarargs =
        i === this.entries.length - 1 && ((this.canonical?.member.accessFlags ?? 0) & Flag.Varargs) !== 0;
      const type = typeTree(out, cls.symbol.components[i].type, annotated.onType(TypeTarget.Field, [], own));
      return new Tree.VariableDeclaration(
        0,
        new Tree.Modifiers(0, isVarargs ? Flag.Varargs : 0, annotated.trees(own)),
        type,
        this.names[i],
        null,
      );
    });
  }

  /** Null if the compiler declares it by itself. */
  method(plan: MethodPlan): Tree.MethodDeclaration | null {
    if (this.isImplicitAccessor(plan)) return null;
    const body = plan.method === this.canonical ? this.compactBody() : null;
    if (body === null) return methodDeclaration(this.out, plan);
    const tree = methodDeclaration(this.out, body);
    tree.modifiers.flags |= Flag.CompactConstructor;
    const hasClassAccess = ((tree.modifiers.flags ^ this.cls.symbol.flags) & Flag.Access) === 0;
    return hasClassAccess && tree.body?.statements.length === 0 && tree.modifiers.annotations.length === 0
      ? null
      : tree;
  }

  private isImplicitAccessor(plan: MethodPlan): boolean {
    const { method } = plan;
    if (!("statements" in plan) || plan.statements.length !== 1 || plan.parameters.length > 0) return false;
    const [only] = plan.statements;
    const isPlain = (method.member.accessFlags & ~Flag.Strict) === Flag.Public;
    return (
      isPlain &&
      only.kind === "return" &&
      only.value !== null &&
      this.names.includes(method.name) &&
      isOwnField(only.value, method.name)
    );
  }

  /** The canonical constructor without the stores that a compact one leaves to the compiler. */
  private compactBody(): Body | null {
    const body = this.plans.find((plan: MethodPlan): boolean => plan.method === this.canonical);
    if (body === undefined || !("statements" in body) || body.statements.length <= this.names.length) return null;
    const rest = body.statements.slice(0, body.statements.length - this.names.length);
    const isStore = (statement: Stmt, i: number): boolean =>
      statement.kind === "expression" &&
      statement.value.kind === "assign" &&
      isOwnField(statement.value.operands[0], this.names[i]) &&
      refersTo(statement.value.operands[1], body.parameters[i]) &&
      statement.value.operands[1].kind === "local";
    if (constructorCallIn(rest[0]) === null || !body.statements.slice(rest.length).every(isStore)) return null;
    return rest.some(hasReturn) ? null : { ...body, statements: rest };
  }
}
