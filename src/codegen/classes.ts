// Turns one lowered class into a class file (JVMS 4.1, 4.7.7, 4.7.28 to 4.7.31).

import { Access } from "../classfile/access-flags.ts";
import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import type { Tables } from "../lower/shared/tables.ts";
import type { Context } from "../model/context.ts";
import { methodDescriptor } from "../model/descriptors.ts";
import { Flag } from "../model/flags.ts";
import {
  type ClassSymbol,
  INITIALIZER_NAME,
  type MethodSymbol,
  Nesting,
  SymbolKind,
  type VariableSymbol,
} from "../model/symbols.ts";
import type { ClassLayout } from "../syntax/lowered.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  Kind,
  type MethodDeclaration,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { writeAnnotations } from "./annotations.ts";
import { AttributeList } from "./attribute-list.ts";
import { FIRST_TARGET_WITH_NESTS } from "./calls.ts";
import {
  assemble,
  endClassAttributes,
  type GeneratedClass,
  type MethodOrigins,
  writeSourceFile,
} from "./class-file.ts";
import { nameClassesOfConstant } from "./constants.ts";
import { type ClassBuffers, ClassEmitter, present, variableOf } from "./emitter.ts";
import { writeClassTypeAnnotations } from "./header-annotations.ts";
import { gatherInitializers } from "./initializers.ts";
import { writeField, writeMethod, writeRecordComponents } from "./members.ts";
import { compileMethod, type MethodBody } from "./method-body.ts";
import { classSignature } from "./signatures.ts";

const CLASS_FLAGS: number =
  Flag.Public | Flag.Final | Flag.Interface | Flag.Abstract | Flag.Synthetic | Flag.Annotation | Flag.Enum;

interface CompiledMethod {
  readonly tree: MethodDeclaration;
  readonly body: MethodBody | null;
}

/** Null after an error. With `recordsOrigins`, the result tells which source each instruction comes from. */
export function generateClass(
  context: Context,
  unit: CompilationUnit,
  tree: ClassDeclaration,
  tables: Tables,
  recordsOrigins: boolean,
  buffers: ClassBuffers,
): GeneratedClass | null {
  const symbol = present(tree.symbol, "a class's symbol");
  const layout = present(tree.layout, "a class's layout");
  const owner = new ClassEmitter(context, unit, tables, recordsOrigins, buffers);
  const { instance, classInitializer } = gatherInitializers(owner, tree, symbol);
  for (const constant of owner.quirks.of(tree).droppedConstants.toReversed())
    nameClassesOfConstant(owner.pool, constant);
  const fields = new Map<VariableSymbol, VariableDeclaration>();
  const methods = new Map<MethodSymbol, CompiledMethod>();
  for (const member of classInitializer === null ? tree.members : [...tree.members, classInitializer]) {
    if (member.kind === Kind.VariableDeclaration) fields.set(variableOf(member), member);
    else if (member.kind === Kind.MethodDeclaration) {
      methods.set(present(member.symbol, "a method's symbol"), {
        tree: member,
        body: compileMethod(owner, member, instance),
      });
    }
  }
  if (classInitializer !== null) owner.quirks.defaultReturnPosition = classInitializer.pos;
  if (owner.hasErrors) return null;

  const out = owner.out;
  writeHeader(owner, out, symbol, layout);
  const fieldOrder: VariableSymbol[] = [];
  const methodOrder: MethodSymbol[] = [];
  for (const member of layout.members) {
    if (member.kind === SymbolKind.Method) methodOrder.push(member);
    else fieldOrder.push(member);
  }
  if (classInitializer?.symbol) methodOrder.push(classInitializer.symbol);
  out.u2(fieldOrder.length);
  for (const field of fieldOrder) writeField(owner, out, field, fields.get(field) ?? null);
  out.u2(methodOrder.length);
  for (const method of methodOrder) {
    const compiled = present(methods.get(method), "a method's declaration");
    writeMethod(owner, out, tree, method, compiled.tree, compiled.body);
  }
  writeClassAttributes(owner, new AttributeList(out, owner.pool), tree, symbol, layout);
  if (Math.max(fieldOrder.length, methodOrder.length) > 0xffff) owner.error(tree, "limit.pool");
  const bytes = owner.hasErrors ? null : assemble(owner, tree);
  if (bytes === null) return null;
  return { binaryName: symbol.binaryName, bytes, methods: recordsOrigins ? originsOf(owner, methods) : [] };
}

function writeHeader({ pool }: ClassEmitter, out: ByteBuffer, symbol: ClassSymbol, layout: ClassLayout): void {
  const flags = (symbol.flags & CLASS_FLAGS) | (symbol.flags & Flag.Protected ? Flag.Public : 0);
  out.u2(flags | (symbol.isInterface ? Access.Abstract : Access.Super));
  out.u2(pool.class(symbol));
  out.u2(symbol.superclass === null ? 0 : pool.type(symbol.superclass));
  out.u2(symbol.interfaces.length);
  for (const implemented of symbol.interfaces) out.u2(pool.type(implemented));
  for (const member of layout.memberClasses.toReversed()) pool.mentionClass(member);
  for (const local of layout.localClasses.toReversed()) pool.mentionClass(local);
}

function writeClassAttributes(
  owner: ClassEmitter,
  list: AttributeList,
  tree: ClassDeclaration,
  symbol: ClassSymbol,
  layout: ClassLayout,
): void {
  const { pool, context } = owner;
  const signature = classSignature(pool, symbol);
  if (signature !== null) list.begin("Signature").u2(pool.utf8(signature));
  writeSourceFile(owner, list);
  if (symbol.flags & Flag.Deprecated) list.begin("Deprecated");
  writeAnnotations(list, symbol.annotations);
  writeClassTypeAnnotations(list, tree);
  if (symbol.isLocal && !owner.quirks.of(tree).omitsEnclosingMethod)
    writeEnclosingMethod(owner, list.begin("EnclosingMethod"), symbol);
  if (context.settings.target >= FIRST_TARGET_WITH_NESTS) {
    if (symbol.nesting !== Nesting.TopLevel) list.begin("NestHost").u2(pool.class(symbol.outermostClass));
    else writeClassList(list, "NestMembers", layout.nestMembers);
  }
  if (symbol.flags & Flag.Record) writeRecordComponents(owner, list.begin("Record"), tree, symbol);
  if (symbol.flags & Flag.Sealed) writeClassList(list, "PermittedSubclasses", symbol.permitted);
  endClassAttributes(list);
}

function writeEnclosingMethod({ pool, members }: ClassEmitter, out: ByteBuffer, symbol: ClassSymbol): void {
  const method = symbol.owner;
  const isInMethod = method.kind === SymbolKind.Method && method.name !== INITIALIZER_NAME;
  out.u2(pool.class(present(symbol.enclosingClass, "the class around a local class")));
  out.u2(isInMethod ? pool.nameAndType(method.name, members.descriptorOf(method)) : 0);
}

function writeClassList(list: AttributeList, name: string, classes: readonly ClassSymbol[]): void {
  if (classes.length === 0) return;
  const out = list.begin(name);
  out.u2(classes.length);
  for (const each of classes) out.u2(list.pool.class(each));
}

function originsOf({ members }: ClassEmitter, methods: ReadonlyMap<MethodSymbol, CompiledMethod>): MethodOrigins[] {
  return [...methods].map(([method, { body }]: [MethodSymbol, CompiledMethod]): MethodOrigins => {
    const descriptor = methodDescriptor(members.descriptorOf(method));
    return { name: method.name, descriptor, origins: body?.code.origins ?? [] };
  });
}
