// Writes class declarations (JLS 8, 9), with their members in the order of the source as far as that can be told:
// the compiler numbers anonymous classes and enum switch maps in that order.

import type { Annotation } from "../../classfile/annotations.ts";
import { TypeTarget } from "../../classfile/annotations.ts";
import { readIndex } from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import { targetsOf } from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, Nesting } from "../../model/symbols.ts";
import { BOOLEAN, type ClassType, type Type } from "../../model/types.ts";
import * as Tree from "../../syntax/tree.ts";
import { isWithinLocalClass } from "../classes/added-members.ts";
import { type ClassPlan, type MethodPlan, reasonOf } from "../classes/class-plan.ts";
import type { Initializer } from "../classes/initializers.ts";
import { interleave, type Ranked, rankOfClass, rankOfCode } from "../classes/member-order.ts";
import type { ClassModel, MethodModel } from "../classes/model.ts";
import { isClassCache } from "../foreign/class-literals.ts";
import { Compiler } from "../foreign/compilers.ts";
import { ASSERTION_SWITCH, isSwitchMapName, KEPT_ASSERTION_SWITCH, type Variable, zeroOf } from "../ir/expressions.ts";
import { completes } from "../ir/walk.ts";
import { isSynthetic } from "../program.ts";
import { Annotated, constantAt, supertypeAnnotations } from "./annotations.ts";
import { convert } from "./conversions.ts";
import { initializer } from "./expressions.ts";
import { numberLiteral } from "./literals.ts";
import { codePlace, failedBody, methodDeclaration, typeParameters } from "./methods.ts";
import { RecordWriter } from "./records.ts";
import { inStatement, statements } from "./statements.ts";
import { typeTree } from "./types.ts";
import { declaration } from "./variables.ts";
import type { Writer } from "./writer.ts";

const FIELD_FLAGS: number = Flag.Access | Flag.Static | Flag.Final | Flag.Volatile | Flag.Transient | Flag.Enum;
const CLASS_FLAGS: number =
  Flag.Access |
  Flag.Static |
  Flag.Final |
  Flag.Abstract |
  Flag.Interface |
  Flag.Annotation |
  Flag.Enum |
  Flag.Record |
  Flag.Sealed;

/** A member, to be written when its turn comes. */
type Entry = Ranked<() => Tree.MemberDeclaration | null>;

function classFlags(cls: ClassSymbol): number {
  let flags = cls.flags & CLASS_FLAGS;
  if (flags & (Flag.Interface | Flag.Enum | Flag.Record) || cls.isLocal) flags &= ~Flag.Static;
  if (flags & Flag.Record) flags &= ~Flag.Final;
  if (cls.nesting === Nesting.Member && cls.enclosingClass?.isInterface) flags &= ~(Flag.Static | Flag.Public);
  const isSealed = (type: ClassType | null): boolean => type !== null && (type.symbol.flags & Flag.Sealed) !== 0;
  const isOpen =
    (cls.flags & (Flag.Final | Flag.Sealed | Flag.Enum)) === 0 && [cls.superclass, ...cls.interfaces].some(isSealed);
  return isOpen ? flags | Flag.NonSealed : flags;
}

class ClassWriter {
  private readonly plan: ClassPlan;
  private readonly record: RecordWriter | null;

  constructor(
    private readonly out: Writer,
    private readonly cls: ClassModel,
  ) {
    this.plan = out.planner.planOf(cls);
    this.record = cls.symbol.flags & Flag.Record ? new RecordWriter(out, cls, this.plan.methods) : null;
  }

  header(): Tree.ClassDeclaration {
    const { out, cls } = this;
    const { symbol, file } = cls;
    if (cls.isAnonymous) return new Tree.ClassDeclaration(0, new Tree.Modifiers(0, 0, []), "", [], null, [], []);
    const annotated = new Annotated(out, file, file.attributes);
    // Kotlin keeps the annotations of a file, such as `@JvmName`, on its class.
    const isApplicable = ({ typeIndex }: Annotation): boolean => {
      const type = out.program.classNamed(file.pool.utf8(typeIndex).slice(1, -1));
      const targets = cls.compiler === Compiler.OtherLanguage ? targetsOf(type) : null;
      return targets?.some((it: string): boolean => it.includes("TYPE")) ?? true;
    };
    const flags = classFlags(symbol);
    const { superclass } = symbol;
    const superAnnotations = supertypeAnnotations(out, cls, -1);
    const isImplied =
      superclass === null ||
      flags & (Flag.Enum | Flag.Record) ||
      (superclass === out.known.object && superAnnotations === undefined);
    const interfaces =
      flags & Flag.Annotation
        ? []
        : symbol.interfaces.map(
            (it: ClassType, i: number): Tree.TypeTree => typeTree(out, it, supertypeAnnotations(out, cls, i)),
          );
    const variables = typeParameters(out, symbol.typeParameters, annotated, false);
    const extended = isImplied ? null : typeTree(out, superclass, superAnnotations);
    const tree = new Tree.ClassDeclaration(
      0,
      new Tree.Modifiers(0, flags, annotated.trees(annotated.own.filter(isApplicable))),
      symbol.name,
      variables,
      extended,
      interfaces,
      [],
    );
    // Without the clause, the subclasses in the same file are permitted, and a private one can be named in no other way.
    const needsPermits =
      !cls.isEnum &&
      !symbol.permitted.some(
        (it: ClassSymbol): boolean => (it.flags & Flag.Private) !== 0 && symbol.nesting === Nesting.TopLevel,
      );
    if (needsPermits)
      tree.permitted = symbol.permitted.map((it: ClassSymbol): Tree.TypeTree => out.classNames.nameOf(it, out, false));
    return tree;
  }

  fill(tree: Tree.ClassDeclaration): void {
    const { out, cls, plan } = this;
    tree.components = this.record?.components() ?? [];
    const methods = plan.methods.map(
      (it: MethodPlan): Entry => ({
        ...rankOfCode(it.method, "statements" in it ? it : null),
        item: (): Tree.MemberDeclaration | null => this.method(it),
      }),
    );
    const nested = cls.nested.filter(
      (it: ClassModel): boolean => it.symbol.nesting === Nesting.Member && !(it.symbol.flags & Flag.Synthetic),
    );
    const order = cls.referencedClasses();
    nested.sort(
      (a: ClassModel, b: ClassModel): number =>
        rankOfClass(a).line - rankOfClass(b).line || order.indexOf(a.name) - order.indexOf(b.name),
    );
    const classes = nested.map(
      (it: ClassModel): Entry => ({
        ...rankOfClass(it),
        item: (): Tree.MemberDeclaration => classDeclaration(out, it),
      }),
    );
    const entries = interleave(interleave(this.fields(), methods), classes);
    const members = entries.flatMap(({ item }: Entry): Tree.MemberDeclaration | [] => item() ?? []);
    tree.members = [
      ...members,
      ...out.planner.keptMethods(cls).map((it: MethodPlan): Tree.MemberDeclaration => methodDeclaration(out, it)),
    ];
  }

  private method(plan: MethodPlan): Tree.MemberDeclaration | null {
    const { out, cls } = this;
    const { method } = plan;
    if (method.name === "<clinit>" && cls.symbol.isInterface)
      return "failure" in plan ? this.failedConstants(method, plan.failure ?? "it has no code") : null;
    if (method.name === "<clinit>")
      return "failure" in plan
        ? new Tree.Initializer(0, true, failedBody(out, method, plan.failure ?? "it has no code"))
        : null;
    if (method.isConstructor && cls.isAnonymous) {
      return "failure" in plan
        ? new Tree.Initializer(0, false, failedBody(out, method, plan.failure ?? "it has no code"))
        : null;
    }
    const tree = this.record === null ? methodDeclaration(out, plan) : this.record.method(plan);
    return tree === null || this.isDefaultConstructor(tree) ? null : tree;
  }

  /** An interface has no initializer blocks, so the body that throws goes into one for a field. */
  private failedConstants(method: MethodModel, reason: string): Tree.MemberDeclaration {
    const { out } = this;
    const type = typeTree(out, out.known.object);
    const body = new Tree.ClassDeclaration(0, new Tree.Modifiers(0, 0, []), "", [], null, [], []);
    body.members = [new Tree.Initializer(0, false, failedBody(out, method, reason))];
    return declaration(type, "NOT_DECOMPILED", new Tree.New(0, null, [], type, [], body));
  }

  /** JLS 8.8.9. */
  private isDefaultConstructor(tree: Tree.MethodDeclaration): boolean {
    const { symbol, isEnum } = this.cls;
    if (tree.name !== "<init>" || symbol.methodsNamed("<init>").length > 1 || this.record !== null) return false;
    const isBare = [
      tree.parameters,
      tree.typeParameters,
      tree.thrown,
      tree.modifiers.annotations,
      tree.body?.statements ?? [0],
    ].every((it: readonly unknown[]): boolean => it.length === 0);
    return (
      isBare &&
      tree.receiver === null &&
      (isEnum || (tree.modifiers.flags & Flag.Access) === (symbol.flags & Flag.Access))
    );
  }

  /** The fields, with the initializer blocks between them. */
  private fields(): Entry[] {
    const { file } = this.cls;
    const entries: Entry[] = [];
    const byPosition = new Map<number, Initializer[]>();
    for (const it of this.plan.initializers) byPosition.set(it.position, [...(byPosition.get(it.position) ?? []), it]);
    for (let index = 0; index <= file.fields.length; index++) {
      const here = byPosition.get(index) ?? [];
      for (const block of here.filter((it: Initializer): boolean => it.value === null)) {
        entries.push({
          ...rankOfCode(block.body.method, block),
          item: (): Tree.MemberDeclaration => this.block(block),
        });
      }
      const own = here.find((it: Initializer): boolean => it.value !== null);
      const rank = own === undefined ? { line: 0, anonymous: 0 } : rankOfCode(own.body.method, own);
      if (index < file.fields.length)
        entries.push({
          ...rank,
          item: (): Tree.MemberDeclaration | null => this.field(file.fields[index], index, own),
        });
    }
    return entries;
  }

  private block({ body, statements: code, position }: Initializer): Tree.MemberDeclaration {
    const { out } = this;
    const write = (): Tree.Block => {
      try {
        const block = new Tree.Block(
          0,
          out.refining((): Tree.Statement[] => out.scoped((): Tree.Statement[] => statements(out, code))),
        );
        // An initializer must be able to complete normally.
        return completes(code)
          ? block
          : new Tree.Block(0, [new Tree.If(0, numberLiteral(out, BOOLEAN, 1), block, null)]);
      } catch (error: unknown) {
        return failedBody(out, body.method, reasonOf(error));
      }
    };
    const tree = new Tree.Initializer(
      0,
      body.method.isStatic,
      out.scoped((): Tree.Block => out.at({ ...codePlace(out, body, code), laterFields: position }, write)),
    );
    out.origins.set(tree, { method: body.method.key, at: -1 });
    return tree;
  }

  private field(field: Member, index: number, own: Initializer | undefined): Tree.MemberDeclaration | null {
    const { out, cls } = this;
    const { file, symbol } = cls;
    const name = file.pool.utf8(field.nameIndex);
    const descriptor = file.pool.utf8(field.descriptorIndex);
    const isStatic = (field.accessFlags & Flag.Static) !== 0;
    const isSwitch = name === ASSERTION_SWITCH && isSynthetic(file, field);
    const isAdded =
      isSynthetic(file, field) &&
      ((name.startsWith("this$") && cls.addedParameters.hasOuter) ||
        /^(?:val\$|\$VALUES|ENUM\$VALUES)/.test(name) ||
        isSwitchMapName(name) ||
        isClassCache(name));
    if ((isSwitch && !this.plan.keepsAssertionSwitch) || isAdded || (this.record !== null && !isStatic)) return null;
    const type = symbol.field(name)?.type ?? out.program.typeOf(descriptor);
    const annotated = new Annotated(out, file, field.attributes);
    const constant = isStatic ? file.attribute("ConstantValue", field.attributes) : undefined;
    let value =
      constant === undefined
        ? this.initialValue(own, index, type)
        : constantAt(out, file, readIndex(constant), descriptor);
    // An interface has no initializer blocks, and its fields must have values.
    if (symbol.isInterface) value ??= convert(out, zeroOf(descriptor), type);
    const hasFailed = this.plan.methods.some((it: MethodPlan): boolean => it.method.name === "<clinit>");
    const hidden = symbol.isInterface
      ? Flag.Public | Flag.Static | Flag.Final
      : hasFailed && isStatic && value === null
        ? Flag.Final
        : 0;
    const modifiers = new Tree.Modifiers(0, field.accessFlags & FIELD_FLAGS & ~hidden, annotated.trees());
    const written = typeTree(out, type, annotated.onType(TypeTarget.Field, [], annotated.own));
    const tree = new Tree.VariableDeclaration(0, modifiers, written, isSwitch ? KEPT_ASSERTION_SWITCH : name, value);
    if (own !== undefined) out.origins.set(tree, { method: own.body.method.key, at: -1 });
    return tree;
  }

  private initialValue(own: Initializer | undefined, index: number, type: Type): Tree.Expression | null {
    const { out } = this;
    const value = own?.value;
    if (own === undefined || value === undefined || value === null) return null;
    const write = (): Tree.Expression =>
      inStatement(out, own.statements[0].at, (): Tree.Expression => initializer(out, value, type));
    try {
      return out.scoped(
        (): Tree.Expression => out.at({ ...codePlace(out, own.body, own.statements), laterFields: index }, write),
      );
    } catch (error: unknown) {
      // The whole method is given up, in the next reading.
      throw new InitializerFailure(own.body.method.key, reasonOf(error));
    }
  }
}

/** A part of a constructor or of `<clinit>` cannot be written, after other parts of it have been. */
export class InitializerFailure extends Error {
  constructor(
    readonly method: string,
    reason: string,
  ) {
    super(reason);
  }
}

export function classDeclaration(out: Writer, cls: ClassModel): Tree.ClassDeclaration {
  const { symbol } = cls;
  const writer = new ClassWriter(out, cls);
  const typeVariables = [...out.place.typeVariables, ...symbol.typeParameters];
  const tree = out.at({ typeVariables }, (): Tree.ClassDeclaration => writer.header());
  const inside = {
    typeVariables,
    classes: [...out.classes, symbol],
    ownNames: out.names.length,
    laterFields: Number.POSITIVE_INFINITY,
  };
  if (isWithinLocalClass(symbol)) {
    const fields = new Map(
      [...cls.addedParameters.captures].map(([field, it]: [string, Variable]): [string, string] => [
        field,
        out.declared(it).name,
      ]),
    );
    out.captures.set(cls.name, { parameters: [...fields.values()], fields, hasOuter: cls.addedParameters.hasOuter });
    out.localClasses.set(tree, cls);
  }
  out.scoped((): void => out.at(inside, (): void => writer.fill(tree)));
  return tree;
}
