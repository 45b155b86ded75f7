// Takes a method from its instructions to statements in which only the types and declarations are still open.

import { readMethodParameters } from "../../classfile/attributes.ts";
import type { Code } from "../../classfile/code.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { Instruction } from "../../classfile/instructions.ts";
import { Flag } from "../../model/flags.ts";
import type { Builders } from "../flow/concatenation.ts";
import { removeFinalizers } from "../flow/finalizers.ts";
import { replaceIdioms } from "../flow/idioms.ts";
import { type Operation, Operations } from "../flow/operations.ts";
import { replacePrimitiveTests } from "../flow/primitive-tests.ts";
import { findRegions } from "../flow/regions.ts";
import { dropSavedStacks } from "../flow/saved-stacks.ts";
import { simulate } from "../flow/simulate.ts";
import { structure } from "../flow/structure.ts";
import { Webs } from "../flow/webs.ts";
import { Compiler, usesPreview } from "../foreign/compilers.ts";
import {
  approximated,
  laidOutPlainly,
  modernized,
  rearranged,
  withOwnWrappers,
  withoutFieldAccessors,
} from "../foreign/index.ts";
import { assign, localOf, OBJECT, plain, Unstructured, Variable, zeroOf } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { Exceptions } from "../readings.ts";
import { isPlainAccessor } from "./added-members.ts";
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
  /** The methods whose flow has no shape of Java's statements: see `layOutPlainly`. */
  readonly plain: Set<string>;
  /** Those of them whose blocks leave values on the stack in a way that the layout breaks. */
  readonly stackless: Set<string>;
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

function preparedCode(
  { owner }: MethodModel,
  code: Code,
  findsPatterns: boolean,
  isPlain: boolean,
  isStackless: boolean,
): Code {
  const { compiler, nest } = owner;
  const bodyOf = (member: MemberReference): Instruction[] | undefined => {
    const method = nest.methodOf(member);
    return method?.isSynthetic ? method.code?.instructions : undefined;
  };
  const exact = modernized(
    compiler === Compiler.Ecj ? withoutFieldAccessors(code, bodyOf) : code,
    compiler,
    nest.program,
  );
  const usual = rearranged(isPlain ? exact : approximated(exact, compiler), compiler);
  if (findsPatterns) return usual;
  const wrapped = withOwnWrappers(usual, (accessor: MemberReference): boolean =>
    isPlainAccessor(nest.program, accessor),
  );
  return isPlain ? laidOutPlainly(wrapped, isStackless) : wrapped;
}

/** A `catch` that throws whatever it gets hides from the compiler what the statements throw. */
function hidingExceptions(statements: Stmt[]): Stmt[] {
  const start =
    statements.findIndex((it: Stmt): boolean => it.kind === "expression" && it.value.kind === "construct") + 1;
  const variable = new Variable("Ljava/lang/Throwable;", -1);
  variable.isTyped = true;
  const clause = {
    types: ["java/lang/Throwable"],
    variable,
    body: [{ kind: "throw", at: 0, value: localOf(variable) } as const],
  };
  const guarded: Stmt = {
    kind: "try",
    at: 0,
    resources: [],
    body: statements.slice(start),
    catches: [clause],
    finalizer: null,
    hasOwnEnd: true,
  };
  return [...statements.slice(0, start), guarded];
}

/** Throws `Unstructured` or `ClassFormatError`. */
export function readBody(
  method: MethodModel,
  { unbound, patternless, plain: plainMethods, stackless }: Retreats,
): Body {
  const { owner, code } = method;
  if (code === undefined) throw new Unstructured("it has no code");
  if (method.reading.failure !== null) throw new Unstructured(method.reading.failure);
  const { hasSugar } = owner.nest;
  const isPlain = method.reading.isPlain || plainMethods.has(method.key);
  const findsPatterns = method.reading.findsPatterns && !patternless.has(method.key) && !isPlain;
  const operations = new Operations(preparedCode(method, code, findsPatterns, isPlain, stackless.has(method.key)));
  owner.nest.layouts.set(method.key, {
    offsets: operations.list.map(({ instruction }: Operation): number => instruction.offset),
    isPlain,
  });
  const webs = new Webs(operations);
  removeFinalizers(operations, webs, findsPatterns, isPlain);
  replaceIdioms(operations, hasSugar, findsPatterns);
  if (findsPatterns && usesPreview(owner.file)) replacePrimitiveTests(operations, webs);
  operations.sweep();
  const declared = parseMethodDescriptor(method.descriptor).parameters;
  const variables = webs.assignVariables(method.isStatic ? declared : [owner.descriptor, ...declared]);
  for (const { variable } of operations.list) if (variable !== null) variable.method = method.key;
  for (const variable of variables) variable.method = method.key;
  annotateVariables(method, operations);
  if (!isPlain) dropSavedStacks(operations);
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
    isConstructor: method.isConstructor,
    dropsCopiesOfThis: method.isConstructor && owner.compiler === Compiler.OtherLanguage,
    builders: hasSugar ? buildersOf(owner) : null,
    hasSwitchExpressions: owner.release >= SWITCH_EXPRESSION_RELEASE && !isPlain,
    isPlain,
    splitsChains: owner.nest.splitsChains,
    hasUnnamedPatterns: findsPatterns && owner.release >= UNNAMED_RELEASE,
    isAddedField: ({ owner: holder, name }: MemberReference): boolean =>
      /^(?:this|val)\$/.test(name) && owner.nest.classes.get(holder)?.isSyntheticField(name) === true,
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
  const isHidden = method.reading.exceptions === Exceptions.Hidden;
  return { method, parameters, statements: isHidden ? hidingExceptions(statements) : statements, lines };
}
