// Describes a class that is declared in source, from its tree.

import { annotationsFor } from "../check/annotations/attach.ts";
import { Target, targetMask } from "../check/annotations/targets.ts";
import { completing, type SourceClass } from "../check/declarations/source-class.ts";
import { methodEnv } from "../check/declarations/source-members.ts";
import { resolveType } from "../check/type-names.ts";
import type { AnnotationValue } from "../model/annotations.ts";
import { Flag } from "../model/flags.ts";
import { type ClassSymbol, type MethodSymbol, Part, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { type Type, TypeKind } from "../model/types.ts";
import {
  type Annotation,
  Kind,
  type MethodDeclaration,
  type Modifiers,
  type TypeParameter,
  type TypeTree,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { NO_POSITION } from "../text/source-file.ts";
import type { Declared, Opening, Signature } from "./declarations.ts";
import { describeTree, describeType, describeValue, describeWritten } from "./descriptions.ts";
import type { Wire } from "./wire.ts";

type Member = MethodSymbol | VariableSymbol;

function isOfVariable(type: Type): boolean {
  return type.kind === TypeKind.Array ? isOfVariable(type.element) : type.kind === TypeKind.Variable;
}

function describeTypeParameter({ name, pos, annotations, bounds }: TypeParameter): Wire {
  return [name, pos, describeWritten(annotations), bounds.map((bound: TypeTree): Wire => describeTree(bound))];
}

export class SourceDeclarations implements Declared {
  private readonly cls: ClassSymbol;
  private trees: Map<unknown, VariableDeclaration | MethodDeclaration> | null = null;

  constructor(private readonly source: SourceClass) {
    this.cls = source.symbol;
    this.cls.need(Part.Header);
  }

  opening(): Opening {
    const { cls } = this;
    const { tree } = this.source;
    const annotations = describeWritten(tree.modifiers.annotations, cls.annotations);
    // Whether an enum is abstract is settled only when its code is checked.
    return [
      cls.name,
      tree.pos,
      annotations,
      cls.flags & Flag.Enum ? cls.flags & ~Flag.Abstract : cls.flags,
      tree.start,
    ];
  }

  typeParameters(): Wire[] {
    return this.source.tree.typeParameters.map(describeTypeParameter);
  }

  superclass(): Wire {
    const written = this.source.tree.superclass;
    return written === null ? this.cls.superclass && describeType(this.cls.superclass) : describeTree(written);
  }

  interfaces(): Wire[] {
    if (this.cls.flags & Flag.Annotation) return this.cls.interfaces.map((type: Type): Wire => describeType(type));
    return this.source.tree.interfaces.map((written: TypeTree): Wire => describeTree(written));
  }

  /** Member classes come first. In a record, the constructors follow the components' fields, an implicit one last. */
  members(): readonly (ClassSymbol | Member)[] {
    const { cls } = this;
    const rank = (member: Member): number => {
      if (member.kind === SymbolKind.Variable) return member.flags & Flag.Record ? 0 : 3;
      return !member.isConstructor ? 3 : member.flags & Flag.Generated ? 2 : 1;
    };
    const byRank = (a: Member, b: Member): number => rank(a) - rank(b);
    return [...cls.memberClasses, ...(this.source.isRecord ? cls.members.toSorted(byRank) : cls.members)];
  }

  component(index: number): [Opening, Wire] {
    const tree = this.source.tree.components[index];
    const annotations = describeWritten(tree.modifiers.annotations, this.cls.components[index].annotations);
    return [
      [tree.name, tree.pos, annotations, 0, NO_POSITION],
      this.typeOf(tree.modifiers, tree.typeTree, Target.Field),
    ];
  }

  field(field: VariableSymbol): [Opening, Wire] {
    const tree = this.treeOf(field) as VariableDeclaration;
    const { type, annotations } = field;
    const start = field.flags & Flag.Record ? NO_POSITION : tree.start;
    return [
      [field.name, tree.pos, describeWritten(tree.modifiers.annotations, annotations), field.flags, start],
      field.flags & Flag.Enum ? describeType(type) : this.typeOf(tree.modifiers, tree.typeTree, Target.Field),
    ];
  }

  method(method: MethodSymbol): [Opening, Signature] {
    const tree = this.treeOf(method) as MethodDeclaration | undefined;
    method.need(Part.Header);
    method.need(Part.Annotations);
    if (tree === undefined) return this.implicitMethod(method);
    const isImplicit = (method.flags & Flag.Generated) !== 0;
    const { receiver, resultType, modifiers } = tree;
    const annotations = describeWritten(modifiers.annotations, method.annotations);
    const mandated = method.flags & Flag.CompactConstructor ? Flag.Mandated : 0;
    const signature: Signature = {
      typeParameters: tree.typeParameters.map(describeTypeParameter),
      parameters: tree.parameters.map(
        (parameter: VariableDeclaration): Wire =>
          this.parameter(parameter, isImplicit ? tree.pos : parameter.pos, mandated),
      ),
      result:
        resultType === null ? describeType(method.type.result) : this.typeOf(modifiers, resultType, Target.Method),
      thrown: tree.thrown.map((thrown: TypeTree): Wire => describeTree(thrown)),
      receiver: receiver && this.receiverOf(tree, method, receiver.declaration),
      defaultValue: method.defaultValue && describeValue(method.defaultValue, tree.defaultValue),
    };
    const flags = method.flags | (isImplicit ? Flag.Mandated : 0);
    return [[method.name, tree.pos, annotations, flags, isImplicit ? NO_POSITION : tree.start], signature];
  }

  /** An enum's `values` and `valueOf`, or what a record gets: an accessor has the type and annotations of its component. */
  private implicitMethod(method: MethodSymbol): [Opening, Signature] {
    const component = this.source.tree.components.find(
      (_: unknown, i: number): boolean => this.cls.components[i].accessor === method,
    );
    const annotations = describeWritten(component?.modifiers.annotations ?? [], method.annotations);
    const parameters = method.parameters.map(
      ({ name, flags, type }: VariableSymbol): Wire => [
        name,
        NO_POSITION,
        [],
        flags,
        NO_POSITION,
        describeType(type),
        null,
      ],
    );
    const result = component
      ? this.typeOf(component.modifiers, component.typeTree, Target.Method)
      : describeType(method.type.result);
    return [
      [method.name, NO_POSITION, annotations, method.flags, NO_POSITION],
      { typeParameters: [], parameters, result, thrown: [], receiver: null, defaultValue: null },
    ];
  }

  private parameter({ symbol, name, modifiers, typeTree }: VariableDeclaration, pos: number, mandated: number): Wire {
    const annotations = describeWritten(modifiers.annotations, symbol?.annotations ?? []);
    const flags = (modifiers.flags & Flag.Final) | mandated;
    return [name, pos, annotations, flags, NO_POSITION, this.typeOf(modifiers, typeTree, Target.Parameter), null];
  }

  private receiverOf(
    tree: MethodDeclaration,
    method: MethodSymbol,
    { modifiers, typeTree }: VariableDeclaration,
  ): Wire {
    // Otherwise it is resolved only with the method's body.
    const env = methodEnv(this.source, tree, method);
    completing(env, null, (): void => void resolveType(env, typeTree));
    return this.typeOf(modifiers, typeTree, 0);
  }

  /** `target` is the kind of the declaration. */
  private typeOf({ annotations }: Modifiers, tree: TypeTree, target: number): Wire {
    const { env, checker } = this.source;
    const known = annotations.filter(({ resolved }: Annotation): boolean => resolved !== null);
    const onType = annotationsFor(env, known, Target.TypeUse);
    if (onType.length === 0) return describeTree(tree);
    if (!isOfVariable(tree.type)) return describeTree(tree, describeWritten(known, onType));
    // In `@Nullable T field`, javac leaves the annotation off the type variable if it applies to the field too.
    const kept = onType.filter(({ type }: AnnotationValue): boolean => !(targetMask(checker, type) & target));
    return describeTree(tree, kept.length === 0 ? null : describeWritten(known, kept));
  }

  private treeOf(member: Member): VariableDeclaration | MethodDeclaration | undefined {
    if (this.trees === null) {
      this.trees = new Map();
      for (const tree of [...this.source.tree.components, ...this.source.tree.members]) {
        if (tree.kind === Kind.VariableDeclaration || tree.kind === Kind.MethodDeclaration)
          this.trees.set(tree.symbol, tree);
      }
    }
    return this.trees.get(member);
  }
}
