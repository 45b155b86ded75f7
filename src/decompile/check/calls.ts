// The calls whose meaning the symbolic run knows: null checks, boxes, strings, builders and the bootstraps of switches.

import type { Constant } from "../../classfile/constants.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { InvokeDynamicInstruction, InvokeInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { functionalTarget } from "../classes/link.ts";
import { isCaseChoice } from "../flow/case-choice.ts";
import { isConcatenation } from "../flow/concatenation.ts";
import { EXACTNESS } from "../flow/primitive-tests.ts";
import { primitiveIn } from "../ir/boxing.ts";
import { LAMBDA_FACTORY, OBJECT, RETHROW, STRING } from "../ir/expressions.ts";
import { chooseCase } from "./cases.ts";
import { EQUALS, HASH, ORDINAL } from "./knowledge.ts";
import type { Action, Run, Stop } from "./machine.ts";
import { isDynamicConcatenation, lambdaBodyOf, type Step } from "./members.ts";
import { Concatenation, hasPlainText, TEXT_OF, textOf } from "./texts.ts";
import { ofType, type Value, type Values } from "./values.ts";

const BUILDERS: RegExp = /^java\/lang\/StringBu(?:ilder|ffer)$/;

export function assertionsAreOn(values: Values): Value {
  return values.named("assertions", ofType("Z"));
}

function emptyBuilder({ values }: Run, owner: string): Value {
  return values.named(`empty ${owner}`, ofType(`L${owner};`, true));
}

/** Whether a new object has no other copy than the one under the `taken` slots of its constructor's call. */
function isOnlyOnStack({ frame: { locals, stack } }: Run, object: Value, taken: number): boolean {
  return !locals.includes(object) && stack.indexOf(object) === stack.length - taken - 1;
}

export function isEmptyBuilder({ name }: Value): boolean {
  return name?.startsWith("empty ") === true;
}

/** The key of the term, if the call only reads a part of its receiver that never changes. */
function partOf(run: Run, { member }: InvokeInstruction): string | null {
  const { owner, name, descriptor } = member;
  const { members } = run.method;
  if (!descriptor.startsWith("()")) return null;
  if (owner === "java/lang/String" && name === "hashCode") return HASH;
  const isBox =
    primitiveIn(owner) !== null || (owner === "java/lang/Number" && hasPlainText(run.knowledge, run.peek()[0]));
  if (isBox && name.endsWith("Value")) return name;
  if (name === "ordinal" && members.isEnum(owner)) return ORDINAL + owner;
  return members.isPlainAccessor(member) ? `${owner}.${name}` : null;
}

export function call(run: Run, instruction: InvokeInstruction): Stop | null {
  const { knowledge, values } = run;
  const { owner, name, descriptor } = instruction.member;
  const operands = run.peek();
  const [first] = operands;
  if (name === "<init>") return construct(run, instruction);
  if (name === "append" && BUILDERS.test(owner)) return append(run, owner, descriptor, 1, isEmptyBuilder(first));
  if (name === RETHROW && run.ahead(1)?.op === Op.athrow) return run.yield(first);
  const isNullCheck =
    (owner === "java/util/Objects" && name === "requireNonNull" && operands.length === 1) ||
    (name === "getClass" && descriptor === "()Ljava/lang/Class;" && first && run.ahead(1)?.op === Op.pop);
  if (isNullCheck) return run.nullCheck(first) ?? run.yield(first);
  if (name === "desiredAssertionStatus" && first?.constant?.kind === "class") return run.yield(assertionsAreOn(values));
  const part = instruction.op === Op.invokevirtual ? partOf(run, instruction) : null;
  if (part !== null) {
    const result = ofType(parseMethodDescriptor(descriptor).result);
    return run.nullCheck(first) ?? run.yield(knowledge.compute(part, [first], result));
  }
  // Cases that start with one record are matched by a switch on its component, which is boxed only to be tested.
  if (name === "valueOf" && primitiveIn(owner) !== null && run.method.steps[run.frame.at + 2]?.isCaseChoice)
    return run.yield(knowledge.compute(`box ${owner}`, [first], ofType(`L${owner};`, true)));
  if (owner === EXACTNESS) return run.yield(knowledge.compute(name, operands, ofType("Z")));
  if (owner !== "java/lang/String") return run.action();
  const text = operands.findLastIndex(({ constant }: Value): boolean => constant?.kind === "string");
  if (name === "equals" && text >= 0)
    return (
      run.nullCheck(first) ?? run.yield(knowledge.compute(EQUALS, [operands[1 - text], operands[text]], ofType("Z")))
    );
  return name === "valueOf" ? convertToText(run, descriptor, first) : run.action();
}

function convertToText(run: Run, descriptor: string, value: Value): Stop | null {
  const { steps, isRough } = run.method;
  const next = run.ahead(1);
  // Compilers start a concatenation with an empty builder, or with one that holds its first operand as a string.
  if (next?.kind === "invoke" && BUILDERS.test(next.member.owner) && next.member.name === "<init>" && next.pops === 2)
    return append(run, next.member.owner, descriptor, 2, true);
  if (!descriptor.startsWith(`(${OBJECT}`)) return run.action();
  if (isRough && steps.some(({ instruction }: Step): boolean => isDynamicConcatenation(instruction)))
    return run.yield(value);
  if (!hasPlainText(run.knowledge, value)) return run.action();
  return run.yield(run.knowledge.compute(TEXT_OF, [value], ofType(STRING, true)));
}

function construct(run: Run, instruction: InvokeInstruction): Stop | null {
  const { member } = instruction;
  const { members } = run.method;
  const [receiver, ...args] = run.peek();
  const result = ofType(`L${member.owner};`, true);
  const isNew = receiver.name === null;
  if (isNew && BUILDERS.test(member.owner)) {
    if (member.descriptor === `(${STRING})V` && run.knowledge.isPresent(args[0]))
      return append(run, member.owner, member.descriptor, 1, true);
    if (args.length === 0 && isOnlyOnStack(run, receiver, 1)) {
      run.replace(receiver, emptyBuilder(run, member.owner));
      return run.yield(null);
    }
  }
  const number = members.localConstructorNumber(member);
  const finish = (next: Run, object: Value): void => {
    next.yield(null);
    if (isNew) next.replace(receiver, object);
  };
  const key = `${isNew ? "new" : "construct"} ${member.owner} ${number < 0 ? member.descriptor : number}`;
  return run.action({ key, operands: args, result, finish, callee: number < 0 ? null : member });
}

/** What a call of `append` with that descriptor adds, if its one argument is a number or a string constant; else null. */
function appendedText(constant: Constant | null, descriptor: string): string | null {
  const { parameters } = parseMethodDescriptor(descriptor);
  return parameters.length === 1 && constant?.kind !== "null" ? textOf(constant, parameters[0]) : null;
}

/** The call, or pair of calls, that starts at the current instruction and is `callCount` long. */
function append(run: Run, owner: string, descriptor: string, callCount: number, isFirst: boolean): Action | null {
  const { instruction } = run.step;
  const [builder, ...args] = run.peek(instruction.pops + callCount - 1);
  const taken = args.length + 1;
  let length = callCount;
  // javac joins adjacent constants, and ECJ does not.
  let text = appendedText(args[0]?.constant ?? null, descriptor);
  for (; text !== null; length += 2) {
    const [constant, next] = [run.ahead(length), run.ahead(length + 1)];
    if (constant?.kind !== "constant" || next?.kind !== "invoke" || next.member.owner !== owner) break;
    const more = next.member.name === "append" ? appendedText(constant.constant, next.member.descriptor) : null;
    if (more === null) break;
    text += more;
  }
  if (text !== null) args.splice(0, args.length, run.values.text(text));
  const isInitial = instruction.op !== Op.invokevirtual;
  const finish = (next: Run, result: Value): void => {
    next.frame.stack.length -= taken;
    next.frame.at += length;
    if (isInitial) next.replace(builder, result);
    else next.frame.stack.push(isFirst ? result : builder);
  };
  // At times ECJ leaves out the `""` of `"" + n`.
  if (text === "" && (isInitial ? isOnlyOnStack(run, builder, taken) : run.knowledge.isPresent(builder))) {
    finish(run, isInitial ? emptyBuilder(run, owner) : builder);
    return null;
  }
  // A string or a builder is appended as any other object is.
  const type =
    text !== null
      ? OBJECT
      : descriptor.slice(1, descriptor.indexOf(")")).replace(/^Ljava\/lang\/String(?:Buffer)?;$/, OBJECT);
  const [key, operands] = isFirst ? [`new builder with ${type}`, args] : [`append ${type}`, [builder, ...args]];
  return run.action({ key, operands, result: ofType(`L${owner};`, true), finish });
}

export function dynamicCall(run: Run, instruction: InvokeDynamicInstruction): Stop | null {
  const { site } = instruction;
  if (isCaseChoice(site)) return chooseCase(run, site);
  if (site.bootstrap.member.owner === LAMBDA_FACTORY) {
    const result = {
      isPresent: true,
      types: [parseMethodDescriptor(site.descriptor).result, ...functionalTarget(site).markers],
    };
    const call = run.method.members.forwardedCall(instruction);
    const [first, ...rest] = run.peek();
    const outer =
      call?.outer && first?.name?.startsWith("this ")
        ? run.values.named(`this ${call.outer}`, ofType(`L${call.outer};`, true))
        : null;
    const forwards = call !== null && (call.outer === null || outer !== null);
    return run.action({
      key: run.method.members.functionKey(instruction),
      callee: lambdaBodyOf(instruction),
      forwarding: forwards ? { key: call.key, operands: outer === null ? run.peek() : [outer, ...rest] } : undefined,
      result,
    });
  }
  if (!isConcatenation(site)) return run.action();
  const { key, operands, isPure } = new Concatenation(run.knowledge, site, run.peek());
  const text = ofType(STRING, true);
  return isPure ? run.yield(run.knowledge.compute(key, operands, text)) : run.action({ key, operands, result: text });
}
