// Takes a method from its instructions to statements in which only the types and declarations are still open.

import { readMethodParameters } from "../../classfile/attributes.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { Flag } from "../../model/flags.ts";
import type { Builders } from "../flow/concatenation.ts";
import { removeFinalizers } from "../flow/finalizers.ts";
import { replaceIdioms } from "../flow/idioms.ts";
import { Operations } from "../flow/operations.ts";
import { replacePrimitiveTests } from "../flow/primitive-tests.ts";
import { findRegions } from "../flow/regions.ts";
import { dropSavedStacks } from "../flow/saved-stacks.ts";
import { simulate } from "../flow/simulate.ts";
import { structure } from "../flow/structure.ts";
import { Webs } from "../flow/webs.ts";
import { Compiler, usesPreview } from "../foreign/compilers.ts";
import { approximated, modernized, rearranged } from "../foreign/index.ts";
import { assign, localOf, OBJECT, plain, Unstructured, type Variable, zeroOf } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { annotateVariables } from "./local-annotations.ts";
import type { ClassModel, MethodModel } from "./model.ts";

/** The first release in which an `instanceof` test can bind a variable. */
const PATTERN_RELEASE: number = 16;
export const SWITCH_EXPRESSION_RELEASE: number = 14;
/** The first release with `_`. */
export const UNNAMED_RELEASE: number = 22;
/** The last release that concatenates with a `StringBuilder`. */
const BUILDER_RELEASE: number = 8;
/** The last that does so with a `StringBuffer`. */
const BUFFER_RELEASE: number = 4;

export interface Body {
  readonly method: MethodModel;
  /** Without `this`. Linking leaves only those that the source declares. */
  parameters: Variable[];
  statements: Stmt[];
  /** By operation; 0 where it is not known. */
  readonly lines: readonly number[];
}

/** What has been found not to work while reading a class. */
export interface Retreats {
  /** The stores, as `method@operation`, that are no bindings: the variable is used outside a binding's scope. */
  readonly unbound: Set<string>;
  /** The methods whose record patterns and pattern switches are left as the tests that they are compiled to. */
  readonly patternless: Set<string>;
}

function nameParameters(method: MethodModel, parameters: readonly Variable[]): void {
  const { file } = method.owner;
  const attribute = file.attribute("MethodParameters", method.member.attributes);
  const entries = attribute === undefined ? [] : readMethodParameters(attribute);
  if (entries.length !== parameters.length) return;
  for (const [i, { nameIndex, accessFlags }] of entries.entries()) {
    if (nameIndex !== 0) parameters[i].name ??= file.pool.utf8(nameIndex);
    parameters[i].isFinal = (accessFlags & Flag.Final) !== 0 && parameters[i].stores === 0;
  }
}

/** The parameters of a method whose code is absent or of no use. */
export function bareParameters(method: MethodModel, make: (type: string) => Variable): Variable[] {
  const parameters = parseMethodDescriptor(method.descriptor).parameters.map(make);
  nameParameters(method, parameters);
  return parameters;
}

function buildersOf({ release, compiler }: ClassModel): Builders | null {
  if (release > BUILDER_RELEASE || compiler === Compiler.OtherLanguage) return null;
  const name = release <= BUFFER_RELEASE ? "java/lang/StringBuffer" : "java/lang/StringBuilder";
  return { name, takesFirstPart: compiler === Compiler.Ecj || release <= BUFFER_RELEASE };
}

/** Throws `Unstructured` or `ClassFormatError`. */
export function readBody(method: MethodModel, { unbound, patternless }: Retreats): Body {
  const { owner, code } = method;
  if (code === undefined) throw new Unstructured("it has no code");
  if (method.reading.failure !== null) throw new Unstructured(method.reading.failure);
  const { hasSugar } = owner.nest;
  const { compiler } = owner;
  const operations = new Operations(rearranged(approximated(modernized(code, compiler), compiler), compiler));
  const webs = new Webs(operations);
  removeFinalizers(operations, webs);
  const findsPatterns = method.reading.findsPatterns && !patternless.has(method.key);
  replaceIdioms(operations, hasSugar, findsPatterns);
  if (findsPatterns && usesPreview(owner.file)) replacePrimitiveTests(operations, webs);
  if (!findsPatterns) for (const operation of operations.list) operation.isDeconstruction = false;
  operations.sweep();
  const declared = parseMethodDescriptor(method.descriptor).parameters;
  const variables = webs.assignVariables(method.isStatic ? declared : [owner.descriptor, ...declared]);
  for (const { variable } of operations.list) if (variable !== null) variable.method = method.key;
  for (const variable of variables) variable.method = method.key;
  annotateVariables(method, operations);
  dropSavedStacks(operations);
  // Other languages use the slot of `this` as a variable, for tail calls or to clear it.
  const reused = !method.isStatic && variables[0].stores > 0 ? variables[0] : null;
  if (reused !== null && method.isConstructor) throw new Unstructured("it stores to the slot of this");
  const self = method.isStatic || reused !== null ? null : variables[0];
  const parameters = method.isStatic ? variables : variables.slice(1);
  nameParameters(method, parameters);
  const findsBindings = owner.release >= PATTERN_RELEASE && findsPatterns;
  const nodes = simulate({
    operations,
    regions: findRegions(operations),
    code: method.codeBytes,
    self,
    builders: hasSugar ? buildersOf(owner) : null,
    hasSwitchExpressions: owner.release >= SWITCH_EXPRESSION_RELEASE,
    hasUnnamedPatterns: findsPatterns && owner.release >= UNNAMED_RELEASE,
    mayBind: (at: number): boolean => findsBindings && !unbound.has(`${method.key}@${at}`),
  });
  const lines = operations.list.map(
    ({ instruction }: { instruction: { line: number | undefined } }): number => instruction.line ?? 0,
  );
  const statements = structure(nodes, false, owner.nest.threadedBlocks);
  if (reused !== null) {
    Object.assign(reused, { name: "self", isParameter: false, stores: reused.stores + 1 });
    statements.unshift({ kind: "expression", at: 0, value: assign(localOf(reused), plain("this", reused.type)) });
  }
  if (method.reading.endsWithThrow) statements.push({ kind: "throw", at: lines.length, value: zeroOf(OBJECT) });
  return { method, parameters, statements, lines };
}
