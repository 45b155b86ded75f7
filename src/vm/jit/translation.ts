// Turns the bytecode of one method into blocks of JavaScript, by running it on a stack of expressions.
//
//   iload_1; iconst_2; imul; istore_2   →   l2=imul(l1,2);
//
// Only the normal course is translated. Before anything that would throw, the code leaves for the interpreter, which runs
// that instruction again; so handlers are never compiled, and a `try` costs nothing.

import { s2At } from "../../classfile/byte-reader.ts";
import { Op } from "../../classfile/opcodes.ts";
import { instructionLength, readSwitch } from "../../classfile/raw-instructions.ts";
import type { Method } from "../classes/members.ts";
import type { Body } from "../execution/body.ts";
import { incrementAt, jumpTargetsAt, type LocalAccess, localAccessAt } from "../execution/instruction-facts.ts";
import { SHUFFLES } from "../execution/operations.ts";
import { narrow } from "../heap/values.ts";
import { translateOperation } from "./arithmetic.ts";
import type { Role } from "./bindings.ts";
import { Flow } from "./flow.ts";
import { translateHeapAccess } from "./heap-access.ts";
import { atom, expression, literal, NULL, type Operand, STACK_BIT, variableBit, ZERO } from "./operands.ts";
import { profileOf } from "./profile.ts";
import type { Block, Edge, Ending } from "./structure.ts";
import type { ExitKind, Unit } from "./unit.ts";

/** A block that has been reached, with what holds on the edges into it so far. */
interface Arrival {
  readonly block: Block;
  readonly depth: number;
  edges: number;
  nonNull: ReadonlySet<string>;
  hasEffect: boolean;
}

/** In the order of `ifeq` to `ifle`. */
const OPERATORS: readonly string[] = ["===", "!==", "<", ">=", ">", "<="];
const HOLDS: readonly ((a: number, b: number) => boolean)[] = [
  (a, b) => a === b,
  (a, b) => a !== b,
  (a, b) => a < b,
  (a, b) => a >= b,
  (a, b) => a > b,
  (a, b) => a <= b,
];
const NARROWINGS: Readonly<Record<string, string | undefined>> = { Z: "&1", B: "<<24>>24", C: "&65535", S: "<<16>>16" };
/** A longer expression goes into a variable, since each exit would repeat it. */
const LONGEST_EXPRESSION: number = 60;
const UNFINISHED: Ending = { kind: "jump", edges: [{ code: "", target: null }] };

export function flowOf(method: Method): Flow {
  const profile = profileOf(method);
  profile.flow ??= new Flow(method.body as Body);
  return profile.flow;
}

export abstract class Translation {
  readonly body: Body;
  readonly flow: Flow;
  /** The instruction at hand, and the stack before it. */
  pc: number = 0;
  stack: Operand[] = [];
  /** The index of its site in the unit, once it has been linked. */
  site: number = -1;
  /** The atoms that are known not to be null. */
  nonNull: Set<string> = new Set();
  /** Whether anything has been changed that a second run would change again. */
  hasEffect: boolean = false;
  /** The temporaries below this are in use around the method. */
  protected firstTemporary: number = 0;
  protected blockCount: number = 0;
  private code: string = "";
  private ending: Ending | null = null;
  private readonly arrivals: Map<number, Arrival> = new Map();
  private readonly pending: number[] = [];

  constructor(
    readonly unit: Unit,
    readonly method: Method,
  ) {
    this.body = method.body as Body;
    this.flow = flowOf(method);
  }

  /** How many calls deep it is inlined. */
  abstract readonly depth: number;
  /** The site of the call for which it is inlined, or -1. */
  abstract readonly callSite: number;
  /** The statement that hands the instruction at hand to the interpreter. The stack is still as before that. */
  abstract trap(kind?: ExitKind.Trap | ExitKind.Surprise): string;
  /** The statement for a call that has not returned. Its arguments have been popped. */
  abstract leaveCall(method: Method, interfaceReceiver: Operand | null): string;
  /** It is the subclass's to ask for, since a call may be translated by another subclass. */
  protected abstract translateCall(): void;
  protected abstract local(index: number): Operand;
  protected abstract stackVariable(index: number): string;
  protected abstract returnWith(result: readonly Operand[]): string;
  /** The edge of a jump back. The stack is in its variables. */
  protected abstract loopEdge(target: number): Edge;

  /** The name of a value that comes from the link of the instruction at hand. */
  linked(role: Role): string {
    return this.unit.bindLinked(this.site, role);
  }

  emit(code: string): void {
    this.code += code;
  }

  /** Ends the block with a statement that does not end normally. */
  end(code: string): void {
    this.ending = { kind: "jump", edges: [{ code, target: null }] };
  }

  /** Traps if one of the conditions holds. Empty ones are passed over. */
  guard(...conditions: string[]): void {
    const condition = conditions.filter(Boolean).join("||");
    if (condition !== "") this.emit(`if(${condition})${this.trap()}`);
  }

  /** The condition that an atom is null, or "" if it cannot be. From here on it is taken not to be. */
  nullTest({ text }: Operand): string {
    if (this.nonNull.has(text)) return "";
    if (text !== NULL.text) this.nonNull.add(text);
    return `${text}===null`;
  }

  /** A new variable with the value of some text, which is evaluated here. */
  assign(text: string): Operand {
    const variable = this.newVariable();
    this.emit(`${variable.text}=${text};\n`);
    return variable;
  }

  /** A temporary, for the caller to assign once. */
  newVariable(): Operand {
    const name = this.unit.newTemporary();
    this.nonNull.delete(name);
    return atom(name);
  }

  /** The top slots, which stay on the stack. The deepest `atoms` of them are made atoms. */
  peek(count: number, atoms: number = count): Operand[] {
    const start = this.stack.length - count;
    for (let i = start; i < start + atoms; i++)
      if (!this.stack[i].isAtom) this.stack[i] = this.assign(this.stack[i].text);
    return this.stack.slice(start);
  }

  /** Pops `count` slots, and pushes the results. */
  replace(count: number, ...results: Operand[]): void {
    this.stack.length -= count;
    for (const result of results)
      this.stack.push(
        result.text.length > LONGEST_EXPRESSION && result.comparison === null ? this.assign(result.text) : result,
      );
  }

  /** What is kept of an int that is stored or returned as that type. javac has seen to it in the library. */
  narrowed(type: string, operand: Operand): Operand {
    const narrowing = NARROWINGS[type];
    if (narrowing === undefined || this.method.owner.isTrusted) return operand;
    return operand.value === null
      ? expression(operand.text + narrowing, [operand])
      : literal(narrow(type, operand.value));
  }

  /** Translates all that can be reached from `pc`, where the stack is in `depth` of its variables. */
  protected translateFrom(pc: number, depth: number): Block {
    const always = new Set(this.nonNull);
    this.stack = Array.from({ length: depth }, (_, index) => atom(this.stackVariable(index), STACK_BIT));
    const entry = this.edgeTo(pc).target as Block;
    if (this.unit.loopOffset >= 0 && this.depth === 0)
      (this.arrivals.get(pc) as Arrival).edges = Number.NEGATIVE_INFINITY;
    for (const text of always) if (this.isAssigned(text)) always.delete(text);
    while (this.pending.length > 0) {
      const start = this.pending.pop() as number;
      const arrival = this.arrivals.get(start) as Arrival;
      // Without loops, the order of the offsets has brought all the edges that there will be.
      const isComplete = !this.flow.hasLoops || arrival.edges === (this.flow.edgesInto.get(start) ?? 1);
      this.nonNull = new Set(isComplete ? arrival.nonNull : always);
      this.hasEffect = arrival.hasEffect;
      this.translateBlock(start, arrival);
    }
    return entry;
  }

  /** The edge to the block at `target`. The stack is in its variables. */
  protected edgeTo(target: number): Edge {
    let arrival = this.arrivals.get(target);
    if (arrival === undefined) {
      const block = { code: "", ending: UNFINISHED };
      arrival = { block, depth: this.stack.length, edges: 0, nonNull: new Set(this.nonNull), hasEffect: false };
      this.arrivals.set(target, arrival);
      // In descending order, so that the first is popped first.
      const place = this.pending.findLastIndex((other) => other > target) + 1;
      this.pending.splice(place, 0, target);
    } else arrival.nonNull = new Set([...arrival.nonNull].filter((text) => this.nonNull.has(text)));
    arrival.edges++;
    arrival.hasEffect ||= this.hasEffect;
    return { code: "", target: arrival.block };
  }

  private isAssigned(text: string): boolean {
    for (const local of this.flow.storedLocals) if (this.local(local).text === text) return true;
    return false;
  }

  private translateBlock(start: number, { block, depth }: Arrival): void {
    this.blockCount++;
    this.code = "";
    this.ending = null;
    this.stack = Array.from({ length: depth }, (_, index) => atom(this.stackVariable(index), STACK_BIT));
    this.unit.temporaries = this.firstTemporary;
    for (this.pc = start; ; ) {
      if (this.stack.length === 0) this.unit.temporaries = this.firstTemporary;
      if (this.unit.vm.settings.jit.annotates && this.depth === 0) this.emit(`//@${this.pc}\n`);
      this.translateInstruction(this.body.code[this.pc]);
      if (this.ending !== null) break;
      const next = this.pc + instructionLength(this.body.attribute, this.pc);
      if (this.flow.edgesInto.has(next)) {
        this.jump([next], (edges) => ({ kind: "jump", edges: [edges[0]] }));
        break;
      }
      this.pc = next;
    }
    block.code = this.code;
    block.ending = this.ending as unknown as Ending;
  }

  private translateInstruction(opcode: Op): void {
    const { code } = this.body;
    const { pc } = this;
    const access = localAccessAt(code, pc);
    if (access !== null) this.accessLocal(access);
    else if (opcode <= Op.sipush) this.pushConstant(opcode);
    else if (opcode === Op.iinc || opcode === Op.wide) {
      const [local, amount] = incrementAt(code, pc) as [number, number];
      this.store(local, atom(`${this.local(local).text}+${literal(amount).text}|0`));
    } else if (opcode >= Op.pop && opcode <= Op.swap) {
      const [count, order] = SHUFFLES[opcode - Op.pop];
      const taken = this.peek(count, order.length > count ? count : 0);
      this.replace(count, ...order.map((index) => taken[index]));
    } else if (opcode >= Op.iadd && opcode <= Op.dcmpg) translateOperation(this, opcode);
    else if (opcode >= Op.invokevirtual && opcode <= Op.invokedynamic) this.translateCall();
    else if (opcode >= Op.ireturn && opcode <= Op.return) this.translateReturn(opcode);
    else if (opcode === Op.tableswitch || opcode === Op.lookupswitch) this.translateSwitch();
    else if (opcode === Op.athrow) this.end(this.trap());
    else {
      const targets = jumpTargetsAt(code, pc);
      if (targets === null) translateHeapAccess(this, opcode);
      else if (targets.length === 2) this.translateBranch(opcode, targets);
      else this.jump(targets, (edges) => ({ kind: "jump", edges: [edges[0]] }));
    }
  }

  private pushConstant(opcode: Op): void {
    const { code } = this.body;
    if (opcode === Op.aconst_null) this.stack.push(NULL);
    else if (opcode === Op.sipush) this.stack.push(literal(s2At(code, this.pc + 1)));
    else if (opcode === Op.bipush) this.stack.push(literal((code[this.pc + 1] << 24) >> 24));
    else if (opcode >= Op.dconst_0) this.stack.push(literal(opcode - Op.dconst_0), ZERO);
    else if (opcode >= Op.fconst_0) this.stack.push(literal(opcode - Op.fconst_0));
    else if (opcode >= Op.lconst_0) this.stack.push(literal(opcode - Op.lconst_0), ZERO);
    else if (opcode !== Op.nop) this.stack.push(literal(opcode - Op.iconst_0));
  }

  private accessLocal({ local, type, size, isStore }: LocalAccess): void {
    if (!isStore) {
      this.stack.push(this.local(local));
      if (size === 2) this.stack.push(type === "J" ? this.local(local + 1) : ZERO);
      return;
    }
    if (type === "J") {
      // The low word stays on the stack meanwhile, in case it reads the high word's variable.
      this.store(local + 1, this.stack.pop() as Operand);
    } else if (type === "D") this.stack.pop();
    const value = this.stack.pop() as Operand;
    // V8 keeps a variable as a raw double only if it knows each of its values to be a number.
    const isUntyped = (type === "D" || type === "F") && value.isAtom && this.flow.hasLoops;
    this.store(local, isUntyped ? atom(`+${value.text}`) : value);
  }

  private store(local: number, value: Operand): void {
    const { stack } = this;
    for (let i = 0; i < stack.length; i++) if (stack[i].reads & variableBit(local)) stack[i] = this.copyOf(stack[i]);
    const { text } = this.local(local);
    if (this.nonNull.has(value.text)) this.nonNull.add(text);
    else this.nonNull.delete(text);
    this.emit(`${text}=${value.text};\n`);
  }

  private copyOf(operand: Operand): Operand {
    const copy = this.assign(operand.text);
    if (this.nonNull.has(operand.text)) this.nonNull.add(copy.text);
    return copy;
  }

  private translateReturn(opcode: Op): void {
    const size = opcode === Op.return ? 0 : opcode === Op.lreturn || opcode === Op.dreturn ? 2 : 1;
    const result = this.peek(size, 0);
    if (opcode === Op.ireturn) result[0] = this.narrowed(this.method.resultDescriptor, result[0]);
    this.end(this.returnWith(result));
  }

  private translateBranch(opcode: Op, targets: readonly number[]): void {
    const isNullTest = opcode >= Op.ifnull;
    const hasTwo = opcode >= Op.if_icmpeq && !isNullTest;
    const right = hasTwo ? (this.stack.pop() as Operand) : isNullTest ? NULL : ZERO;
    const left = this.stack.pop() as Operand;
    const test = isNullTest ? opcode - Op.ifnull : (opcode - Op.ifeq) % OPERATORS.length;
    let outcome = left.value !== null && right.value !== null ? HOLDS[test](left.value, right.value) : null;
    if (isNullTest && (left === NULL || this.nonNull.has(left.text))) outcome = (left === NULL) === (test === 0);
    if (outcome !== null) {
      this.jump([targets[outcome ? 0 : 1]], (edges) => ({ kind: "jump", edges: [edges[0]] }));
      return;
    }
    const operator = OPERATORS[test];
    const text =
      !hasTwo && left.comparison !== null ? left.comparison(operator) : `${left.text}${operator}${right.text}`;
    const condition = (left.reads | right.reads) & STACK_BIT && this.stack.length > 0 ? this.assign(text).text : text;
    this.spillStack();
    const edges = targets.map((target, index): Edge => {
      const isKnown = isNullTest && left.isAtom && index !== test && !(left.reads & STACK_BIT);
      if (isKnown) this.nonNull.add(left.text);
      const edge = this.edgeFromHere(target);
      if (isKnown) this.nonNull.delete(left.text);
      return edge;
    });
    this.ending = { kind: "branch", condition, edges: [edges[0], edges[1]] };
  }

  private translateSwitch(): void {
    const { values, targets, defaultTarget } = readSwitch(this.body.code, this.pc);
    const key = this.stack.pop() as Operand;
    const selector = key.reads & STACK_BIT ? this.assign(key.text).text : key.text;
    const labels = new Map<number, string>();
    for (const [index, target] of targets.entries()) {
      if (target !== defaultTarget) labels.set(target, `${labels.get(target) ?? ""}case ${values[index]}:`);
    }
    labels.set(defaultTarget, "default:");
    this.jump([...labels.keys()], (edges) => ({ kind: "switch", selector, labels: [...labels.values()], edges }));
  }

  private jump(targets: readonly number[], ending: (edges: Edge[]) => Ending): void {
    this.spillStack();
    this.ending = ending(targets.map((target) => this.edgeFromHere(target)));
  }

  private edgeFromHere(target: number): Edge {
    return target <= this.pc ? this.loopEdge(target) : this.edgeTo(target);
  }

  /** Moves the stack into the variables in which the next block expects it. */
  private spillStack(): void {
    const { stack } = this;
    const isInPlace = (index: number): boolean => stack[index].text === this.stackVariable(index);
    for (let i = 0; i < stack.length; i++)
      if (stack[i].reads & STACK_BIT && !isInPlace(i)) stack[i] = this.copyOf(stack[i]);
    for (let i = 0; i < stack.length; i++) {
      if (isInPlace(i)) continue;
      const name = this.stackVariable(i);
      if (this.nonNull.has(stack[i].text)) this.nonNull.add(name);
      else this.nonNull.delete(name);
      this.emit(`${name}=${stack[i].text};\n`);
      stack[i] = atom(name, STACK_BIT);
    }
  }
}
