// Compiles the body of one method, and writes its Code attribute (JVMS 4.7.3, 4.7.12 to 4.7.14, 4.11).

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { Op } from "../classfile/opcodes.ts";
import { methodDescriptor } from "../model/descriptors.ts";
import { Flag } from "../model/flags.ts";
import { type MethodSymbol, Role, Special, VariableSymbol } from "../model/symbols.ts";
import { NO_TYPES, TypeKind } from "../model/types.ts";
import type { Block, ClassDeclaration, MethodDeclaration, Statement } from "../syntax/tree.ts";
import { AttributeList } from "./attribute-list.ts";
import { Code, type Handler } from "./code.ts";
import { CodeAnnotations } from "./code-annotations.ts";
import { wordsOfAll } from "./descriptors.ts";
import { type ClassEmitter, Emitter, isListedVariable, present } from "./emitter.ts";
import { type FrameType, Uninitialized, writeFrames } from "./frames.ts";
import { addMethodTypeAnnotations } from "./header-annotations.ts";
import type { VariableRange } from "./locals.ts";
import { isDenotable, isGenericType } from "./signatures.ts";
import { compileBlock, endPosition } from "./statements.ts";
import { TypeAnnotations } from "./type-annotations.ts";

const MAX_PARAMETER_WORDS = 255;
const MAX_U2 = 0xffff;

/** The code of all methods comes before any other constant in the pool, so it is kept until the class is written. */
export interface MethodBody {
  readonly tree: MethodDeclaration;
  readonly code: Code;
  /** Where its instructions are in `ClassEmitter.instructions`. */
  readonly start: number;
  readonly end: number;
  readonly initialLocals: readonly FrameType[];
  readonly handlers: readonly Handler[];
  readonly annotations: readonly CodeAnnotations[];
}

/** Null if there is no body, or it is over a limit. */
export function compileMethod(
  owner: ClassEmitter,
  tree: MethodDeclaration,
  initializers: readonly Statement[],
): MethodBody | null {
  const method = present(tree.symbol, "a method's symbol");
  const type = owner.members.descriptorOf(method);
  owner.checkDimensions(tree, type.result);
  // javac counts neither captured variables nor an enum's name and ordinal, and writes a class that the JVM refuses.
  if (wordsOfAll(type.parameters) + (method.flags & Flag.Static ? 0 : 1) > MAX_PARAMETER_WORDS) {
    owner.error(tree, "limit.parameters");
    return null;
  }
  if (tree.body === null) return null;
  const start = owner.instructions.length;
  const own = new CodeAnnotations();
  for (let hasWideJumps = false; ; hasWideJumps = true) {
    const { context, unit } = owner;
    const file = context.settings.debugLines ? unit.file : null;
    const code = new Code(owner.scratch, context.known, file, hasWideJumps, owner.recordsOrigins ? [] : null);
    const e = new Emitter(owner, code, type.result, method.isConstructor ? initializers : NO_TYPES, own);
    const initialLocals = declareParameters(e, tree, method);
    compileBody(e, tree.body, returnPosition(e, method, tree.body));
    const doJumpsFit = code.finish();
    if (!isWithinLimits(e, tree)) return null;
    const handlers = usefulHandlers(code.handlers);
    const annotations = e.hasInitializers ? [own, owner.initializerAnnotations] : [own];
    // `@A int x` in a method with wide jumps also lists the range that it had with short ones, as in javac.
    for (const each of annotations) each.settle(code.locals.ranges, handlers);
    if (!doJumpsFit) continue;
    owner.instructions.appendBuffer(code.out);
    if (context.notes !== null) {
      const size = { bytes: code.out.length, maxStack: code.maxStack, maxLocals: code.locals.max, hasWideJumps };
      owner.note("code-size", tree, {
        class: method.declaringClass.binaryName,
        method: method.name,
        descriptor: methodDescriptor(type),
        ...size,
      });
    }
    return { tree, code, start, end: owner.instructions.length, initialLocals, handlers, annotations };
  }
}

function declareParameters(e: Emitter, tree: MethodDeclaration, method: MethodSymbol): FrameType[] {
  const { code } = e;
  const owner = method.declaringClass;
  if ((method.flags & Flag.Static) === 0) {
    const isUninitialized = method.isConstructor && owner.special !== Special.Object;
    const isListed = e.context.settings.debugVariables;
    const symbol = isListed ? new VariableSymbol(Flag.Final, "this", owner.type, Role.Parameter, owner) : null;
    code.locals.assign(code.declare(isUninitialized ? new Uninitialized(owner.erasure, -1) : owner.erasure, symbol), 0);
  }
  for (const parameter of tree.parameters) code.locals.assign(e.declare(parameter), 0);
  return code.locals.frameTypes();
}

/** The position whose line the final `return` gets. */
function returnPosition(e: Emitter, method: MethodSymbol, body: Block): number {
  const isBare = method.flags & Flag.Generated && e.initializers.length > 0 && body.statements.length === 1;
  return isBare ? e.owner.quirks.defaultReturnPosition : endPosition(body);
}

function compileBody(e: Emitter, body: Block, position: number): void {
  const code = e.code;
  code.span = body;
  code.markLine(body.pos);
  compileBlock(e, body, false);
  if (code.isReachable) {
    code.markLine(position);
    if (e.resultType.kind === TypeKind.Void) code.leave(Op.return, 0);
    // Flow analysis has shown that no path gets here; a loop tells the verifier as much.
    else code.goto(code.openLoop());
  }
  code.endScope(0);
}

function isWithinLimits({ code, owner }: Emitter, tree: MethodDeclaration): boolean {
  if (code.out.length > MAX_U2) owner.error(tree, "limit.code");
  else if (code.locals.max > MAX_U2) owner.error(tree, "limit.locals");
  else if (code.maxStack > MAX_U2) owner.error(tree, "limit.stack");
  else return true;
  return false;
}

export function writeCode(owner: ClassEmitter, out: ByteBuffer, classTree: ClassDeclaration, body: MethodBody): void {
  const { code, handlers } = body;
  const { frames, locals } = code;
  const lines = code.lines.entries;
  out.u2(code.maxStack);
  out.u2(locals.max);
  out.u4(body.end - body.start);
  out.append(owner.instructions.bytes, body.start, body.end);
  out.u2(handlers.length);
  for (const handler of handlers) {
    out.u2(handler.start);
    out.u2(handler.end);
    out.u2(handler.target);
    out.u2(handler.catchType);
  }
  const list = new AttributeList(out, owner.pool);
  if (lines.length > 0) {
    list.begin("LineNumberTable").u2(lines.length / 2);
    for (const value of lines) out.u2(value);
  }
  if (owner.context.settings.debugVariables) writeVariables(list, locals.ranges);
  if (frames.length > 0) writeFrames(list.begin("StackMapTable"), owner.pool, body.initialLocals, frames);
  typeAnnotationsOf(owner, classTree, body).write(list);
  list.end();
}

function typeAnnotationsOf(
  owner: ClassEmitter,
  classTree: ClassDeclaration,
  { tree, annotations }: MethodBody,
): TypeAnnotations {
  const found = new TypeAnnotations();
  const quirks = owner.quirks.of(classTree);
  annotations[0].addTo(found, classTree, quirks, tree.lambda);
  if (annotations.length === 1) return found;
  const ownCount = found.all.length;
  annotations[1].addTo(found, classTree, quirks, tree.lambda);
  if (found.all.length === ownCount) return found;
  // `{ List<@A T> v = …; }` is listed once in `C(@A int x) {}`: javac repeats it only if the constructor has none.
  const header = new TypeAnnotations();
  addMethodTypeAnnotations(header, owner.members, classTree, tree, present(tree.symbol, "a constructor's symbol"));
  if (ownCount > 0 || header.all.length > 0) found.dropRepeats();
  return found;
}

/** Leaves out empty ranges, and those that cover just a handler's one-byte store of the exception. */
function usefulHandlers(handlers: readonly Handler[]): readonly Handler[] {
  if (handlers.length === 0) return handlers;
  const targets = new Set(handlers.map((handler: Handler): number => handler.target));
  return handlers.filter(({ start, end }: Handler): boolean => end > start + (targets.has(start) ? 1 : 0));
}

function writeVariables(list: AttributeList, ranges: readonly VariableRange[]): void {
  let hasNamed = false;
  let listed = 0;
  let generic = 0;
  for (const { symbol, length } of ranges) {
    if (!isListedVariable(symbol)) continue;
    hasNamed = true;
    // Empty ranges are left out, even if that leaves the first table empty.
    if (length <= 0) continue;
    listed++;
    if (hasSignature(symbol)) generic++;
  }
  if (hasNamed) writeVariableTable(list, ranges, listed, false);
  if (generic > 0) writeVariableTable(list, ranges, generic, true);
}

function hasSignature({ type }: VariableSymbol): boolean {
  return isGenericType(type) && isDenotable(type);
}

function writeVariableTable(
  list: AttributeList,
  ranges: readonly VariableRange[],
  count: number,
  isGeneric: boolean,
): void {
  const pool = list.pool;
  const out = list.begin(isGeneric ? "LocalVariableTypeTable" : "LocalVariableTable");
  out.u2(count);
  for (const { symbol, start, length, slot } of ranges) {
    if (length <= 0 || !isListedVariable(symbol) || (isGeneric && !hasSignature(symbol))) continue;
    out.u2(start);
    out.u2(length);
    out.u2(pool.utf8(symbol.name));
    out.u2(isGeneric ? pool.utf8(pool.signatures.type(symbol.type)) : pool.descriptor(symbol.type));
    out.u2(slot);
  }
}
