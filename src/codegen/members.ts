// Fields, methods and record components with their attributes (JVMS 4.5, 4.6, 4.7.30).

import { TypeTarget } from "../classfile/annotations.ts";
import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { outerInstanceClass } from "../lower/shared/member-table.ts";
import { Flag } from "../model/flags.ts";
import type { ClassSymbol, MethodSymbol, RecordComponent, VariableSymbol } from "../model/symbols.ts";
import type { MethodType, Type } from "../model/types.ts";
import type { ClassDeclaration, MethodDeclaration, VariableDeclaration } from "../syntax/tree.ts";
import { isDiamond } from "../syntax/tree.ts";
import { writeAnnotations, writeElementValue, writeParameterAnnotations } from "./annotations.ts";
import { AttributeList } from "./attribute-list.ts";
import { type ClassEmitter, variableOf } from "./emitter.ts";
import { addDroppedParameters, addMethodTypeAnnotations, writeVariableTypeAnnotations } from "./header-annotations.ts";
import { type MethodBody, writeCode } from "./method-body.ts";
import { isGenericMethod, isGenericType } from "./signatures.ts";
import { TypeAnnotations, valuesOf } from "./type-annotations.ts";

/** From this target on, all arithmetic is strict, and the flag is not written. */
const FIRST_ALWAYS_STRICT_TARGET = 17;

export function writeField(
  owner: ClassEmitter,
  out: ByteBuffer,
  field: VariableSymbol,
  tree: VariableDeclaration | null,
): void {
  const pool = owner.pool;
  out.u2(field.flags);
  out.u2(pool.utf8(field.name));
  out.u2(pool.descriptor(field.type));
  const list = new AttributeList(out, pool);
  if (field.constant !== null) list.begin("ConstantValue").u2(pool.constant(field.constant, field.type));
  if (field.flags & Flag.Deprecated) list.begin("Deprecated");
  if ((field.flags & Flag.Synthetic) === 0) writeTypeSignature(list, field.type);
  // `enum E { @A X }`: a constant has no written type, so javac leaves a type annotation among the others.
  const isConstant = tree !== null && (field.flags & Flag.Enum) !== 0;
  writeAnnotations(list, isConstant ? valuesOf(tree.modifiers.annotations) : field.annotations);
  if (tree !== null && !isConstant) writeVariableTypeAnnotations(list, tree, TypeTarget.Field);
  list.end();
}

export function writeRecordComponents(
  owner: ClassEmitter,
  out: ByteBuffer,
  tree: ClassDeclaration,
  record: ClassSymbol,
): void {
  const pool = owner.pool;
  out.u2(record.components.length);
  record.components.forEach((component: RecordComponent, i: number): void => {
    out.u2(pool.utf8(component.name));
    out.u2(pool.descriptor(component.type));
    const list = new AttributeList(out, pool);
    writeTypeSignature(list, component.type);
    writeAnnotations(list, component.annotations);
    writeVariableTypeAnnotations(list, tree.components[i], TypeTarget.Field);
    list.end();
  });
}

function writeTypeSignature(list: AttributeList, type: Type): void {
  if (isGenericType(type)) list.begin("Signature").u2(list.pool.utf8(list.pool.signatures.type(type)));
}

export function writeMethod(
  owner: ClassEmitter,
  out: ByteBuffer,
  classTree: ClassDeclaration,
  method: MethodSymbol,
  tree: MethodDeclaration,
  body: MethodBody | null,
): void {
  const { pool, context, members } = owner;
  const flags = members.flagsOf(method);
  const descriptor = members.descriptorOf(method);
  out.u2(context.settings.target >= FIRST_ALWAYS_STRICT_TARGET ? flags & ~Flag.Strict : flags);
  out.u2(pool.utf8(method.name));
  out.u2(pool.methodDescriptor(descriptor));
  const list = new AttributeList(out, pool);
  if (body !== null) writeCode(owner, list.begin("Code"), classTree, body);
  if (descriptor.thrown.length > 0) {
    list.begin("Exceptions").u2(descriptor.thrown.length);
    for (const thrown of descriptor.thrown) out.u2(pool.type(thrown));
  }
  if (method.defaultValue !== null) writeElementValue(list.begin("AnnotationDefault"), pool, method.defaultValue);
  if (tree.lambda === null) writeParameters(list, method, tree, context.settings.parameterNames);
  if (flags & Flag.Deprecated) list.begin("Deprecated");
  if (needsSignature(classTree, method, descriptor))
    list.begin("Signature").u2(pool.utf8(pool.signatures.method(method.type)));
  writeAnnotations(list, method.annotations);
  const original = tree.bridged ?? method;
  const component = original.flags & Flag.Generated ? componentOf(classTree, original) : undefined;
  if (component !== undefined) writeVariableTypeAnnotations(list, component, TypeTarget.Return);
  else {
    const found = new TypeAnnotations();
    addMethodTypeAnnotations(found, members, classTree, tree, method);
    if (body !== null) {
      for (const annotations of body.annotations) annotations.addMisplaced(found);
      addDroppedParameters(found, owner.quirks.of(classTree), tree, body.annotations.length > 1);
    }
    found.write(list);
  }
  if (tree.lambda === null) writeParameterAnnotations(list, method.parameters);
  list.end();
}

function componentOf(classTree: ClassDeclaration, accessor: MethodSymbol): VariableDeclaration | undefined {
  const components = accessor.declaringClass.components;
  return classTree.components[components.findIndex((each: RecordComponent): boolean => each.accessor === accessor)];
}

function needsSignature(classTree: ClassDeclaration, method: MethodSymbol, descriptor: MethodType): boolean {
  if (method.flags & Flag.Synthetic) return false;
  if (!method.isConstructor) return isGenericMethod(method.type);
  const owner = method.declaringClass;
  const hasOuter = outerInstanceClass(owner) !== null;
  // `new Runnable() { … x … }` gets a signature for its constructor; `new Thread() {…}` and `new I<>() {…}` get none.
  const created = classTree.createdType;
  if (created !== null && (owner.interfaces.length === 0 || isDiamond(created))) return false;
  // A signature also tells which parameters the source has, if more than the enclosing instance were added.
  const expected = method.type.parameters.length + (hasOuter ? 1 : 0);
  return descriptor.parameters.length > expected || isGenericMethod(method.type);
}

/** Without `-parameters`, the attribute is there for a canonical constructor, and to mark mandated parameters. */
function writeParameters(
  list: AttributeList,
  method: MethodSymbol,
  tree: MethodDeclaration,
  wantsNames: boolean,
): void {
  const { parameters } = tree;
  const isHelper = (method.flags & (Flag.Synthetic | Flag.Bridge)) === Flag.Synthetic;
  if (parameters.length === 0 || isHelper) return;
  const hasNames = wantsNames || (method.flags & Flag.Canonical) !== 0;
  if (!hasNames && !hasImplicitParameter(method, parameters)) return;
  const out = list.begin("MethodParameters");
  out.u1(parameters.length);
  for (const parameter of parameters) {
    const { name, flags } = variableOf(parameter);
    out.u2(hasNames ? list.pool.utf8(name) : 0);
    out.u2((flags & (Flag.Final | Flag.Synthetic | Flag.Mandated)) | (method.flags & Flag.Synthetic));
  }
}

function hasImplicitParameter(method: MethodSymbol, parameters: readonly VariableDeclaration[]): boolean {
  const owner = method.declaringClass;
  if (method.isConstructor && (owner.flags & Flag.Enum || outerInstanceClass(owner) !== null)) return true;
  // Captured variables come last, and do not count.
  if (method.isConstructor && method.type.parameters.length === 0) return false;
  return (variableOf(parameters[0]).flags & (Flag.Mandated | Flag.Synthetic)) !== 0;
}
