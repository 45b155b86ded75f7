// Runs through a method's operations with expressions on the stack, and gives the flat list of its statements.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import { classNameToDescriptor, parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { FieldInstruction, InvokeInstruction, SwitchInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { primitiveIn } from "../ir/boxing.ts";
import {
  constantOf,
  type Expr,
  isDeconstruction,
  LAMBDA_FACTORY,
  localOf,
  plain,
  typeOf,
  Unstructured,
  type Variable,
} from "../ir/expressions.ts";
import { type Builders, builderConcatenation, dynamicConcatenation, isConcatenation } from "./concatenation.ts";
import { Discards } from "./discards.ts";
import { type FlatNode, type LabelNode, type SwitchArm, statementIn } from "./flat.ts";
import { increment } from "./increments.ts";
import { Joins } from "./joins.ts";
import { type Operation, type Operations, Pseudo } from "./operations.ts";
import { UNBOXED_TYPE } from "./primitive-tests.ts";
import { Reducer } from "./reduce.ts";
import type { Region } from "./regions.ts";
import { type Entry, Stack } from "./stack.ts";
import {
  boundReceiver,
  boxedIncrement,
  extendsLiteral,
  extendsPattern,
  reloadedUpdate,
  store,
  typeTest,
} from "./stores.ts";
import { type LabelledTarget, labelledTargets } from "./switch-labels.ts";
import { computedValue, ELEMENT_TYPES, stayCondition } from "./values.ts";

export interface Simulation {
  readonly operations: Operations;
  readonly regions: readonly Region[];
  /** The bytes of the instructions. */
  readonly code: Uint8Array;
  readonly self: Variable | null;
  readonly isConstructor: boolean;
  /** Kotlin assigns final fields through a copy of `this`, which Java does not allow. */
  readonly dropsCopiesOfThis: boolean;
  /** Null if no builder stands for a concatenation. */
  readonly builders: Builders | null;
  readonly hasSwitchExpressions: boolean;
  /** See `layOutPlainly`. */
  readonly isPlain: boolean;
  readonly splitsChains: boolean;
  readonly hasUnnamedPatterns: boolean;
  /** Whether the store at that operation may be the binding of a pattern. */
  readonly mayBind: (at: number) => boolean;
  /** Whether the field holds an enclosing instance or a captured variable. */
  readonly isAddedField: (field: MemberReference) => boolean;
}

/** Labels are told apart by operation, and by how many of the regions that start there they are in. */
const DEPTHS: number = 1024;
const MAX_ATTEMPTS: number = 12;

class Simulator {
  readonly stack: Stack = new Stack((expr: Expr): boolean => this.isRepeatable(expr));
  readonly reducer: Reducer;
  readonly joins: Joins;
  private readonly list: readonly Operation[];
  private readonly starts: Map<number, Region[]> = new Map();
  private readonly handlers: Map<number, Region> = new Map();
  private readonly isTarget: Uint8Array;
  private readonly storedSlots: Set<number> = new Set();
  /** What is on the stack around each region, which only `dropSavedStacks` leaves there. */
  private readonly regionStacks: Map<Region, Entry[]> = new Map();
  private readonly openHandlers: Region[] = [];
  /** Entries that were on the stack when the method returned or threw. */
  private readonly abandoned: Entry[] = [];
  /** What waits in a variable that Java cannot have: objects before their constructor's call, and the tables of switches. */
  private readonly waiting: Map<Variable, Entry> = new Map();
  private readonly discards: Discards = new Discards(this.stack);

  constructor(
    private readonly input: Simulation,
    spilledJoins: Set<number>,
    private readonly spilledDuplications: ReadonlySet<number>,
  ) {
    this.list = input.operations.list;
    this.stack.isBeforeSuper = input.isConstructor;
    if (input.splitsChains) this.stack.depths = new Map();
    this.reducer = new Reducer(this.stack.nodes, input.hasSwitchExpressions);
    this.joins = new Joins(this.stack, this.reducer, spilledJoins);
    this.isTarget = new Uint8Array(this.list.length + 1);
    for (const region of input.regions) {
      this.starts.set(region.start, [...(this.starts.get(region.start) ?? []), region]);
      this.isTarget[region.start] = 1;
      for (const handler of region.handlers) this.handlers.set(handler.entry, region);
    }
    this.list.forEach((operation: Operation, i: number): void => {
      if (operation.isStore || operation.op === Op.iinc) this.storedSlots.add(operation.slot);
      for (const target of operation.targets) {
        const key = this.labelKey(i, target);
        const at = Math.floor(key / DEPTHS);
        this.joins.declare(key, at, at <= i);
        this.isTarget[at] = 1;
      }
    });
  }

  run(): void {
    const { stack } = this;
    let isAlive = true;
    for (let i = 0; i < this.list.length; i++) {
      const operation = this.list[i];
      stack.at = i;
      stack.line = operation.instruction.line ?? 0;
      const handled = this.handlers.get(i);
      if (handled !== undefined) isAlive = this.enterHandler(i, handled, isAlive);
      if (this.isTarget[i] === 1) isAlive = this.enter(i, isAlive);
      if (operation.op === Pseudo.Removed) continue;
      if (!isAlive) throw new Unstructured("it has code that only a later jump reaches");
      i += this.execute(operation, i);
      isAlive = operation.fallsThrough;
      if (!isAlive) this.abandoned.push(...stack.entries);
    }
    for (const entry of this.abandoned) if (!entry.isUsed) stack.spill(entry);
  }

  /** A parameter that never changes, an enclosing instance or a captured variable. */
  private isRepeatable(expr: Expr): boolean {
    if (expr.kind === "local") return expr.variable.isParameter && !this.storedSlots.has(expr.variable.slot);
    if (expr.kind !== "field" || expr.isStatic) return expr.kind === "this";
    return this.input.isAddedField(expr.member) && this.isRepeatable(expr.operands[0]);
  }

  private labelKey(from: number, target: number): number {
    if (this.list[from].op === Pseudo.Abandon) return target * DEPTHS + DEPTHS - 1;
    const at = this.input.operations.live(target);
    const regions = this.starts.get(at) ?? [];
    return at * DEPTHS + regions.findLastIndex((region: Region): boolean => region.handlers[0].covers(from)) + 1;
  }

  private mark(kind: "region" | "handler" | "endHandler", region: Region | null): void {
    this.stack.nodes.push({ kind, time: this.stack.tick(), at: this.stack.at, region });
  }

  private enter(index: number, wasAlive: boolean): boolean {
    let isAlive = this.joins.arrive(index * DEPTHS, wasAlive);
    for (const [depth, region] of (this.starts.get(index) ?? []).entries()) {
      this.mark("region", region);
      this.regionStacks.set(region, this.input.isPlain ? [] : [...this.stack.entries]);
      isAlive = this.joins.arrive(index * DEPTHS + depth + 1, isAlive);
    }
    return isAlive;
  }

  private enterHandler(index: number, region: Region, isAlive: boolean): boolean {
    const { stack } = this;
    if (isAlive) throw new Unstructured("execution runs into an exception handler");
    this.joins.arrive(index * DEPTHS + DEPTHS - 1, false);
    this.mark("handler", region);
    stack.entries = [...(this.regionStacks.get(region) ?? [])];
    if (region.handlers[0].role !== "catch") {
      this.openHandlers.push(region);
      return true;
    }
    stack.push(plain("caught", "Ljava/lang/Throwable;"));
    const first = this.list[index];
    if (first.op !== Op.astore || this.isTarget[index] === 1 || this.input.isPlain || !isOwnVariable(first))
      stack.spill(stack.entries[stack.entries.length - 1]);
    return true;
  }

  /** Returns how many further operations it has taken in. */
  private execute(operation: Operation, index: number): number {
    const { stack } = this;
    const { instruction, variable } = operation;
    if (operation.op >= Pseudo.Removed || operation.op === Op.goto) {
      this.executePseudo(operation, index);
      return 0;
    }
    switch (instruction.kind) {
      case "constant":
        stack.push(constantOf(instruction.constant));
        break;
      case "local":
        if (variable !== null) this.accessLocal(variable, instruction.isStore);
        break;
      case "increment":
        return variable === null
          ? 0
          : increment(stack, this.list, variable, instruction.increment, this.isTarget[index + 1] === 1);
      case "jump": {
        const condition = stayCondition(stack, instruction.op);
        this.branch(condition, this.labelKey(index, operation.targets[0]));
        break;
      }
      case "switch":
        this.select(operation, instruction, index);
        break;
      case "field":
        this.accessField(instruction);
        break;
      case "invoke":
        this.invoke(instruction, operation.isDeconstruction);
        break;
      case "invokedynamic": {
        const { site } = instruction;
        const { parameters, result } = parseMethodDescriptor(site.descriptor);
        const operands = stack.popMany(parameters.length);
        this.produce(
          isConcatenation(site)
            ? dynamicConcatenation(site, operands)
            : { kind: "dynamic", type: result, operands, site },
        );
        break;
      }
      case "type": {
        const type = classNameToDescriptor(instruction.type);
        if (
          this.input.operations.matches(index, Op.new, Op.dup_x1, Op.swap) &&
          !this.isTarget[index + 1] &&
          !this.isTarget[index + 2]
        )
          return this.createUnder(type);
        if (instruction.op === Op.new) stack.push(plain("uninitialized", type));
        else if (instruction.op === Op.checkcast) stack.push(plain("cast", type, [stack.pop()]));
        else stack.push(typeTest(stack, type, this.input.hasUnnamedPatterns));
        break;
      }
      case "newarray":
        stack.push(plain("newArray", instruction.type, stack.popMany(instruction.dimensions)));
        break;
      case "simple":
        this.executeSimple(instruction.op);
    }
    return 0;
  }

  /** For `text += …` ECJ makes the builder after it has read `text`, and moves it underneath. */
  private createUnder(type: string): number {
    const { stack } = this;
    stack.push(plain("uninitialized", type));
    const [object] = stack.takeSlots(1);
    stack.entries.push(object, object, ...stack.takeSlots(1));
    return 2;
  }

  private executePseudo(operation: Operation, index: number): void {
    const { stack } = this;
    if (operation.op === Pseudo.NullCheck) {
      const value = stack.pop();
      stack.push(plain("nullCheck", value.type, [value]));
    } else if (operation.op === Pseudo.PrimitiveTest) {
      const value = stack.pop();
      const type =
        operation.testedType === UNBOXED_TYPE ? (primitiveIn(typeOf(value).slice(1, -1)) ?? "I") : operation.testedType;
      stack.push({
        kind: "instanceOf",
        type: "Z",
        operands: [value],
        pattern: { type, variable: null, components: null },
      });
    } else if (operation.op === Pseudo.EndHandler) {
      const web = operation.variable;
      const own = this.openHandlers.findLastIndex(
        (region: Region): boolean => this.list[region.handlers[0].entry].variable === web,
      );
      this.mark("endHandler", this.openHandlers[own] ?? null);
    } else if (operation.op === Pseudo.Restart) {
      const selector = this.list[operation.selectorStore].variable;
      if (selector !== null) stack.emit({ kind: "restart", at: index, selector });
    } else {
      const previous = this.list[index - 1]?.instruction.line ?? 0;
      this.joins.jump(this.labelKey(index, operation.targets[0]), stack.line > previous && !operation.isAdded);
    }
  }

  private branch(condition: Expr, key: number): void {
    const { stack } = this;
    const target = this.joins.transfer(key);
    this.joins.add({ kind: "branch", time: stack.tick(), at: stack.at, condition, target, line: stack.line }, [target]);
  }

  private select(operation: Operation, instruction: SwitchInstruction, index: number): void {
    const { stack } = this;
    const value = stack.pop();
    const isTable = this.input.code[instruction.offset] === Op.tableswitch;
    const arms = labelledTargets(operation, instruction, isTable).map(
      ({ label, target }: LabelledTarget): SwitchArm => ({
        label,
        target: this.joins.transfer(this.labelKey(index, target)),
      }),
    );
    const selector = this.list[operation.selectorStore]?.variable ?? null;
    const call = this.list[index - 1]?.instruction;
    if (selector !== null && call.kind === "invokedynamic") {
      selector.type = parseMethodDescriptor(call.site.descriptor).parameters[0];
      selector.isTyped = true;
      selector.isComponent = isDeconstruction(value);
    }
    const targets = arms.map((arm: SwitchArm): LabelNode => arm.target);
    this.joins.add({ kind: "switch", time: stack.tick(), at: index, value, arms, selector }, targets);
  }

  private accessLocal(variable: Variable, isStore: boolean): void {
    const { stack } = this;
    const held = isStore ? stack.top : this.waiting.get(variable);
    const mayWait = held?.expr.kind !== "this" || (variable.stores === 1 && !variable.isParameter);
    const isDropped = held?.expr.kind === "this" && this.input.dropsCopiesOfThis && variable.name === null;
    if (held !== undefined && (isDropped || stack.fitsNoVariable(held)) && mayWait) {
      if (isStore) this.waiting.set(variable, stack.popEntry());
      else stack.entries.push(held);
      return;
    }
    if (!isStore) {
      const isThis = variable === this.input.self;
      const receiver = capturesOneValue(this.list[stack.at + 1]) ? boundReceiver(stack, variable) : null;
      stack.push(
        isThis
          ? plain("this", variable.type)
          : (receiver ?? boxedIncrement(stack, variable) ?? reloadedUpdate(stack, variable) ?? localOf(variable)),
      );
      return;
    }
    const entry = stack.popEntry();
    const target = localOf(variable);
    if (entry.duplications.length > 0 || !extendsPattern(stack, target, entry.expr, this.input.mayBind(stack.at))) {
      store(stack, target, [], entry);
    }
  }

  private accessField({ op, member, offset }: FieldInstruction): void {
    const { stack } = this;
    const isStatic = op <= Op.putstatic;
    const isPut = op === Op.putfield || op === Op.putstatic;
    const qualifier = isStatic ? this.discards.qualifierFor(member.owner, isPut ? 1 : 0) : [];
    const value = isPut ? stack.popEntry() : null;
    const places = isStatic ? [] : [stack.popEntry()];
    const operands = isStatic ? qualifier : [places[0].expr];
    const field: Expr = { kind: "field", type: member.descriptor, operands, member, isStatic };
    if (value === null) stack.push(field);
    else store(stack, field, places, value, this.input.code[offset] === Op.invokestatic);
  }

  private produce(value: Expr): void {
    if (value.type === "V") this.stack.emitExpression(value);
    else this.stack.push(value);
  }

  private invoke({ op, member }: InvokeInstruction, isInPattern: boolean): void {
    const { stack } = this;
    const { parameters, result } = parseMethodDescriptor(member.descriptor);
    if (member.name === "<init>") {
      const operands = stack.popMany(parameters.length);
      const receiver = stack.popEntry();
      const kind = receiver.expr.kind === "this" ? "construct" : "new";
      if (kind === "new" && receiver.expr.kind !== "uninitialized")
        throw new Unstructured("an object is stored before it is constructed");
      const value: Expr = {
        kind,
        type: kind === "new" ? receiver.expr.type : "V",
        operands,
        member,
        hasOuter: false,
        captured: [],
      };
      if (kind === "construct") stack.isBeforeSuper = false;
      const isKept = stack.top === receiver && kind === "new";
      if (isKept) stack.entries.pop();
      if (stack.entries.includes(receiver) && kind === "new")
        throw new Unstructured("a new object is copied before it is constructed");
      if (isKept) stack.push(value);
      else stack.emitExpression(value);
      return;
    }
    const accessesInstance = member.name.startsWith("access$") && parameters[0] === `L${member.owner};`;
    // Boxing and concatenation call `valueOf` by themselves, whatever was dropped before.
    const isConversion = member.name === "valueOf" && member.owner.startsWith("java/lang/");
    const qualifier =
      op === Op.invokestatic && !accessesInstance && !isConversion
        ? this.discards.qualifierFor(member.owner, parameters.length)
        : [];
    const operands = [...qualifier, ...stack.popMany(parameters.length + (op === Op.invokestatic ? 0 : 1))];
    const isBuilt = member.name === "toString" && op === Op.invokevirtual;
    const hasReceiver = operands.length > parameters.length;
    this.produce(
      (isBuilt ? builderConcatenation(operands[0], this.input.builders) : null) ?? {
        kind: "call",
        type: result,
        operands,
        member,
        op,
        hasReceiver,
        isDeconstruction: isInPattern,
      },
    );
  }

  private executeSimple(op: Op): void {
    const { stack } = this;
    const { at } = stack;
    const value = computedValue(stack, op);
    if (value !== null) {
      stack.push(value);
    } else if (op >= Op.iastore && op <= Op.sastore) {
      const stored = stack.popEntry();
      const index = stack.popEntry();
      const array = stack.popEntry();
      if (stored.duplications.length === 0 && extendsLiteral(stack, array, index.expr, stored.expr)) return;
      store(stack, plain("element", ELEMENT_TYPES[op - Op.iastore], [array.expr, index.expr]), [array, index], stored);
    } else if (op === Op.pop || op === Op.pop2) {
      const entries = stack.takeSlots(op - Op.pop + 1);
      if (entries.length > 1) for (const entry of entries) stack.spill(entry);
      else this.discards.add(entries[0]);
    } else if (op >= Op.dup && op <= Op.swap) {
      stack.duplicate(op, this.spilledDuplications.has(at));
    } else if (op >= Op.ireturn && op <= Op.return) {
      stack.emit({ kind: "return", at, value: op === Op.return ? null : stack.pop() });
    } else if (op === Op.athrow || op === Op.monitorenter) {
      stack.emit({ kind: op === Op.athrow ? "throw" : "lock", at, value: stack.pop() });
    } else if (op === Op.monitorexit) {
      throw new Unstructured("its monitors are not used as synchronized uses them");
    }
  }
}

function capturesOneValue(operation: Operation | undefined): boolean {
  const call = operation?.instruction;
  if (call?.kind !== "invokedynamic" || call.site.bootstrap.member.owner !== LAMBDA_FACTORY) return false;
  return parseMethodDescriptor(call.site.descriptor).parameters.length === 1;
}

/** Whether the variable that a handler stores its exception in can be declared by the `catch` clause. */
function isOwnVariable(first: Operation): boolean {
  const { variable } = first;
  return variable !== null && !variable.isParameter && (variable.stores === 1 || variable.name !== null);
}

/** Reads the method again, with more values kept in variables, until every duplication and join is accounted for. */
export function simulate(input: Simulation): FlatNode[] {
  const spilledJoins = new Set<number>();
  const spilledDuplications = new Set<number>();
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const simulator = new Simulator(input, spilledJoins, spilledDuplications);
    try {
      simulator.run();
    } catch (error) {
      if (!(error instanceof Unstructured) || !simulator.joins.needsRetry) throw error;
      continue;
    }
    const unexplained = simulator.stack.duplicated.flatMap((entry: Entry): number[] => entry.duplications);
    for (const at of unexplained) spilledDuplications.add(at);
    if (unexplained.length > 0 || simulator.joins.needsRetry) continue;
    const { nodes } = simulator.stack;
    const last = statementIn(nodes.at(-1));
    if (last?.kind === "return" && last.value === null) nodes.pop();
    simulator.reducer.mergeConditions(0);

    return nodes;
  }
  throw new Unstructured("its use of the operand stack has no form in Java");
}
