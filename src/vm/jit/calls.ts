// Translates a call. One that does not return gives `undefined`, which is tested after each.

import type { Method } from "../classes/members.ts";
import type { CallLink } from "../execution/linking.ts";
import { Kind } from "../heap/values.ts";
import { forwardedSlots, isBasicInvoker } from "../invoke/invokers.ts";
import { Role } from "./bindings.ts";
import { constantOperand, instanceTest } from "./heap-access.ts";
import { tryInlining } from "./inlining.ts";
import { guardInitialized, linkOrEnd } from "./links.ts";
import { listOf, type Operand, ZERO } from "./operands.ts";
import type { Translation } from "./translation.ts";

export function translateCall(to: Translation): void {
  const link = linkOrEnd<CallLink>(to);
  if (link === null) return;
  const { unit } = to;
  const { method, appendix, hasReceiver, isVirtual, initializes } = link;
  if (initializes !== null) guardInitialized(to);
  const count = method.argumentSlots - (appendix === null ? 0 : 1);
  const extra = appendix === null ? [] : [constantOperand(to, appendix)];
  if (link.typeLabels !== undefined) translateTypeSwitch(to, link);
  else if (!isVirtual && method.fastPath !== null) {
    const args = to.peek(count, hasReceiver ? 1 : 0);
    const result = to.newVariable();
    to.guard(
      hasReceiver ? to.nullTest(args[0]) : "",
      `(${result.text}=${to.linked(Role.FastPath)}(${listOf(args)}))===void 0`,
    );
    to.hasEffect ||= method.result === Kind.Void || method.owner.name === "jdk/internal/misc/Unsafe";
    to.stack.length -= count;
    pushResult(to, method, result);
  } else if (isBasicInvoker(method)) {
    const args = to.peek(count);
    const target = to.newVariable();
    to.guard(`(${target.text}=${to.linked(Role.TargetFinder)}(${args[0].text},${args[count - 1].text}))===null`);
    emitCall(to, method, `vm.dispatch.codeOf(${target.text})`, args.slice(0, forwardedSlots(method)), count, "", null);
  } else if (isVirtual || !tryInlining(to, link, count, extra)) {
    const args = to.peek(count, hasReceiver ? 1 : 0);
    const isNull = hasReceiver ? to.nullTest(args[0]) : "";
    // A receiver that does not implement the interface lacks the property.
    const isInterface = isVirtual && method.owner.isInterface;
    const callee = isVirtual
      ? `${args[0].text}.${unit.vm.dispatch.selectorOf(method)}${isInterface ? "?." : ""}`
      : `${to.linked(Role.Entry)}.f`;
    emitCall(to, method, callee, [...args, ...extra], count, isNull, isInterface ? args[0] : null);
  }
}

function emitCall(
  to: Translation,
  method: Method,
  callee: string,
  args: readonly Operand[],
  count: number,
  isNull: string,
  interfaceReceiver: Operand | null,
): void {
  const { unit } = to;
  to.stack.length -= count;
  const leave = to.leaveCall(method, interfaceReceiver);
  const result = method.result === Kind.Void ? ZERO : to.newVariable();
  const call = `${callee}(${listOf(args)}d)`;
  to.emit(`if(${isNull && `${isNull}||`}${result === ZERO ? call : `(${result.text}=${call})`}===void 0)${leave}`);
  unit.hasCalls = true;
  unit.widestCall = Math.max(unit.widestCall, args.length);
  pushResult(to, method, result);
}

function pushResult(to: Translation, { result: kind }: Method, result: Operand): void {
  if (kind !== Kind.Void) to.stack.push(result);
  if (kind >= Kind.Long) to.stack.push(kind === Kind.Long ? to.assign("wide.high") : ZERO);
}

/** `switch (shape) { case Circle c … case Square s … }`  →  `o===null?-1:r<=0&&o.c===k0?0:r<=1&&o.c===k1?1:2` */
function translateTypeSwitch(to: Translation, { typeLabels = [] }: CallLink): void {
  const [object, restart] = to.peek(2);
  to.guard(`${restart.text}>>>0>${typeLabels.length}`);
  const tests = typeLabels.map(
    (type, index) =>
      `${restart.text}<=${index}&&${instanceTest(to, object.text, type, Role.FirstLabel + index)}?${index}:`,
  );
  to.replace(2, to.assign(`${object.text}===null?-1:${tests.join("")}${typeLabels.length}`));
}
