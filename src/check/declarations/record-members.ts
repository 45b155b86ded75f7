// The members that a record header declares: fields, accessors, the canonical constructor and the rest (JLS 8.10.3).

import type { AnnotationValue } from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import {
  type Completer,
  type MethodSymbol,
  Part,
  type RecordComponent,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { BOOLEAN, ERROR, INT, MethodType, NO_TYPES, type Type, VOID } from "../../model/types.ts";
import { type MethodDeclaration, Modifiers, VariableDeclaration } from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import { annotationsFor } from "../annotations/attach.ts";
import { deprecationFlags } from "../annotations/deprecation.ts";
import { Target } from "../annotations/targets.ts";
import { hasSameErasure } from "../lookup/inherited.ts";
import { addImplicitConstructor, addImplicitMethod, implicitParameter, isConstructorTree } from "./implicit-members.ts";
import { declareField, methodSymbolFor } from "./members.ts";
import { completing, type SourceClass } from "./source-class.ts";

/** Passes a component's annotations on to the declarations that they apply to. */
class SourceComponent implements RecordComponent, Completer<MethodSymbol | VariableSymbol> {
  accessor: MethodSymbol | null = null;
  private resolved: readonly AnnotationValue[] | null = null;

  constructor(
    private readonly source: SourceClass,
    private readonly tree: VariableDeclaration,
  ) {}

  get name(): Name {
    return this.tree.name;
  }

  get type(): Type {
    return this.tree.symbol?.type ?? ERROR;
  }

  get annotations(): readonly AnnotationValue[] {
    this.resolved ??= this.annotationsOn(Target.RecordComponent);
    return this.resolved;
  }

  set annotations(annotations: readonly AnnotationValue[]) {
    this.resolved = annotations;
  }

  propagateTo(symbol: MethodSymbol | VariableSymbol): void {
    if (this.tree.modifiers.annotations.length === 0) return;
    symbol.completer = this;
    symbol.pending |= Part.Annotations;
  }

  complete(symbol: MethodSymbol | VariableSymbol): void {
    symbol.rawAnnotations = this.annotationsOn(symbol === this.accessor ? Target.Method : Target.Parameter);
  }

  private annotationsOn(target: Target): readonly AnnotationValue[] {
    const { source, tree } = this;
    let annotations: readonly AnnotationValue[] = NO_TYPES;
    tree.symbol?.need(Part.Annotations);
    completing(source.env, null, (): void => {
      annotations = annotationsFor(source.env, tree.modifiers.annotations, target);
    });
    return annotations;
  }
}

function componentsOf(source: SourceClass): SourceComponent[] {
  return source.symbol.rawComponents.filter(
    (component: RecordComponent): component is SourceComponent => component instanceof SourceComponent,
  );
}

/** Declares the fields, and the canonical constructor if it is implicit. */
export function declareRecordHeader(source: SourceClass): void {
  const { symbol, tree } = source;
  symbol.rawComponents = tree.components.map((component: VariableDeclaration): RecordComponent => {
    declareField(source, component, Flag.Private | Flag.Final | Flag.Record | deprecationFlags(component.modifiers));
    return new SourceComponent(source, component);
  });
  const types = symbol.rawComponents.map((component: RecordComponent): Type => component.type);
  let canonical: MethodSymbol | null = null;
  for (const member of tree.members) {
    if (!isConstructorTree(member)) continue;
    const method = methodSymbolFor(source, member);
    if (canonical === null && hasSameErasure(method.type.parameters, types)) canonical = method;
  }
  if (canonical !== null) {
    canonical.flags |= Flag.Canonical;
  } else {
    const parameters = canonicalParameters(source, 0);
    const declaration = addImplicitConstructor(source, Flag.Canonical | varargsFlag(source), parameters);
    declaration.parameters = parameterTrees(source, parameters);
  }
}

export function declareCompactConstructor(source: SourceClass, tree: MethodDeclaration, method: MethodSymbol): void {
  if (!source.isRecord) return;
  const parameters = canonicalParameters(source, Flag.Mandated);
  const types = parameters.map((parameter: VariableSymbol): Type => parameter.type);
  tree.parameters = parameterTrees(source, parameters);
  method.flags |= varargsFlag(source);
  method.parameters = parameters;
  method.rawType = new MethodType(NO_TYPES, types, VOID, NO_TYPES);
  method.pending &= ~Part.Header;
}

function varargsFlag(source: SourceClass): number {
  return (source.tree.components.at(-1)?.modifiers.flags ?? 0) & Flag.Varargs;
}

function canonicalParameters(source: SourceClass, flags: number): VariableSymbol[] {
  return componentsOf(source).map((component: SourceComponent, index: number): VariableSymbol => {
    const parameter = implicitParameter(source, flags | Flag.Generated, component.name, component.type);
    parameter.pos = source.tree.components[index].pos;
    component.propagateTo(parameter);
    return parameter;
  });
}

/** They share their annotations and type trees with the header. */
function parameterTrees(source: SourceClass, parameters: readonly VariableSymbol[]): VariableDeclaration[] {
  return source.tree.components.map((component: VariableDeclaration, index: number): VariableDeclaration => {
    const { pos, modifiers, typeTree, name } = component;
    const flags = (modifiers.flags & Flag.Varargs) | Flag.Generated;
    const tree = new VariableDeclaration(pos, new Modifiers(pos, flags, modifiers.annotations), typeTree, name, null);
    tree.symbol = parameters[index];
    return tree;
  });
}

/** Adds the methods that the body does not declare. */
export function addRecordMethods(source: SourceClass): void {
  const { known } = source.checker;
  const declared = (name: Name, parameters: readonly Type[]): MethodSymbol | undefined =>
    source.symbol
      .methodsNamed(name)
      .find((method: MethodSymbol): boolean => hasSameErasure(method.type.parameters, parameters));
  const flags = Flag.Public | Flag.Final;
  if (!declared("toString", NO_TYPES)) addImplicitMethod(source, flags, "toString", NO_TYPES, known.string);
  if (!declared("hashCode", NO_TYPES)) addImplicitMethod(source, flags, "hashCode", NO_TYPES, INT);
  if (!declared("equals", [known.object])) {
    addImplicitMethod(source, flags, "equals", [implicitParameter(source, 0, "o", known.object)], BOOLEAN);
  }
  componentsOf(source).forEach((component: SourceComponent, index: number): void => {
    component.accessor = declared(component.name, NO_TYPES) ?? null;
    if (component.accessor !== null || isForbiddenComponentName(source, component.name)) return;
    const accessorFlags = Flag.Public | deprecationFlags(source.tree.components[index].modifiers);
    component.accessor = addImplicitMethod(source, accessorFlags, component.name, NO_TYPES, component.type);
    component.propagateTo(component.accessor);
  });
}

/** JLS 8.10.1: the names of the methods of `Object` that take no arguments. */
export function isForbiddenComponentName(source: SourceClass, name: Name): boolean {
  const inObject = source.checker.known.object.symbol.methodsNamed(name);
  return inObject.some((method: MethodSymbol): boolean => method.type.parameters.length === 0);
}
