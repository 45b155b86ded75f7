// A top-level class and all that is nested in it, with the parameters and fields that the compiler added told apart.

import { readCode, readInnerClasses, readMethodParameters } from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import type { Code } from "../../classfile/code.ts";
import { decodeMethod } from "../../classfile/code-decoder.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import type { Instruction, LocalVariable } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, type MethodSymbol, Nesting, SymbolKind } from "../../model/symbols.ts";
import { Compiler, compilerOf, releaseOf } from "../foreign/compilers.ts";
import { type Expr, Variable } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { isSynthetic, type Program } from "../program.ts";
import { FIRST_READING, type Reading, type Readings } from "../readings.ts";
import { capturedName } from "./added-members.ts";
import { type Handover, handoversIn } from "./passed-captures.ts";

/** The first release in which an inner class may have static fields. */
const INNER_STATICS_RELEASE: number = 16;

export class MethodModel {
  readonly name: string;
  readonly descriptor: string;
  /** Names it among all the methods of the program. */
  readonly key: string;
  readonly isSynthetic: boolean;
  private decoded: Code | undefined | null = null;

  constructor(
    readonly owner: ClassModel,
    readonly member: Member,
  ) {
    const { pool } = owner.file;
    this.name = pool.utf8(member.nameIndex);
    this.descriptor = pool.utf8(member.descriptorIndex);
    this.key = `${owner.name}.${this.name}${this.descriptor}`;
    this.isSynthetic = isSynthetic(owner.file, member);
  }

  get isStatic(): boolean {
    return (this.member.accessFlags & Flag.Static) !== 0;
  }

  get isConstructor(): boolean {
    return this.name === "<init>";
  }

  get symbol(): MethodSymbol | null {
    return this.isSynthetic
      ? null
      : this.owner.nest.program.declaredMethod(this.owner.symbol, this.name, this.descriptor);
  }

  get reading(): Reading {
    return this.owner.nest.readings.get(this.key) ?? FIRST_READING;
  }

  get hasCode(): boolean {
    return this.owner.file.attribute("Code", this.member.attributes) !== undefined;
  }

  /** Throws `ClassFormatError`. */
  get code(): Code | undefined {
    if (this.decoded === null) this.decoded = decodeMethod(this.owner.constants, this.member);
    return this.decoded;
  }

  get codeBytes(): Uint8Array {
    const attribute = this.owner.file.attribute("Code", this.member.attributes);
    return attribute === undefined ? new Uint8Array(0) : readCode(attribute).code;
  }
}

/** The parameters of a constructor that the source does not declare. */
export interface AddedParameters {
  /** The first is the enclosing instance. */
  readonly hasOuter: boolean;
  /** How many come first: that, or an enum constant's name and ordinal. */
  readonly leading: number;
  /** Stand-ins for the captured variables, which come last, by the name of their field. */
  readonly captures: ReadonlyMap<string, Variable>;
}

export class ClassModel {
  readonly name: string;
  readonly descriptor: string;
  readonly symbol: ClassSymbol;
  readonly constants: ConstantResolver;
  readonly compiler: Compiler;
  readonly methods: readonly MethodModel[];
  /** The classes directly in it, local and anonymous ones too. */
  readonly nested: ClassModel[] = [];
  private added: AddedParameters | null = null;
  private lines: boolean | null = null;

  constructor(
    readonly nest: Nest,
    readonly file: ClassFile,
  ) {
    this.name = file.name;
    this.descriptor = `L${this.name};`;
    this.symbol = nest.program.classNamed(this.name);
    this.constants = new ConstantResolver(file);
    this.compiler = compilerOf(file);
    this.methods = file.methods.map((member: Member): MethodModel => new MethodModel(this, member));
  }

  get release(): number {
    return releaseOf(this.file);
  }

  /** Its instructions will not come back anyway, so no cast is added just to get them. */
  get isForeign(): boolean {
    return this.compiler !== Compiler.Javac;
  }

  get hasLines(): boolean {
    this.lines ??= hasLineNumbers(this.file);
    return this.lines;
  }

  get isAnonymous(): boolean {
    return this.symbol.nesting === Nesting.Anonymous;
  }

  get isEnum(): boolean {
    return (this.file.accessFlags & Flag.Enum) !== 0;
  }

  /** Whether the source can declare the field that turns off its assertions. */
  get mayHoldAssertionSwitch(): boolean {
    const { isInterface, isLocal, hasEnclosingInstance } = this.symbol;
    return !isInterface && (this.release >= INNER_STATICS_RELEASE || !(isLocal || hasEnclosingInstance));
  }

  get addedParameters(): AddedParameters {
    if (this.added === null) {
      const hasOuter = this.symbol.isLocal ? this.localHasOuter() : this.symbol.hasEnclosingInstance;
      const leading = this.isEnum || (hasOuter && this.takesSuperOuter) ? 2 : hasOuter ? 1 : 0;
      // Classes that create each other ask for this while it is being found.
      this.added = { hasOuter, leading, captures: this.findCaptures() };
      this.added = { hasOuter, leading, captures: this.findCaptures(this.capturesWithoutFields(leading)) };
    }
    return this.added;
  }

  method(name: string, descriptor: string): MethodModel | undefined {
    return this.methods.find(
      (method: MethodModel): boolean => method.name === name && method.descriptor === descriptor,
    );
  }

  isSyntheticField(name: string): boolean {
    const { file } = this;
    return file.fields.some(
      (field: Member): boolean => file.pool.utf8(field.nameIndex) === name && isSynthetic(file, field),
    );
  }

  /** The nested classes that its class file names. */
  referencedClasses(): string[] {
    const attribute = this.file.attribute("InnerClasses");
    const entries = attribute === undefined ? [] : readInnerClasses(attribute);
    return entries.map((entry: { innerClass: number }): string => this.file.pool.className(entry.innerClass));
  }

  /** With ECJ an anonymous subclass of a local class gets two enclosing instances: its own, and that of the superclass. */
  private get takesSuperOuter(): boolean {
    const parent = this.nest.classes.get(this.file.superName ?? "");
    if (!this.isAnonymous || this.compiler !== Compiler.Ecj || !parent?.symbol.isLocal) return false;
    const [, second] = parseMethodDescriptor(
      this.methods.find((it: MethodModel): boolean => it.isConstructor)?.descriptor ?? "()V",
    ).parameters;
    return second === `L${parent.symbol.enclosingClass?.binaryName};` && parent.addedParameters.hasOuter;
  }

  /** A member class of a local class has them too. */
  private get hasCaptureFields(): boolean {
    const { file } = this;
    return file.fields.some((field: Member): boolean => file.pool.utf8(field.nameIndex).startsWith("val$"));
  }

  private constructorCode(): Instruction[][] {
    const constructors = this.methods.filter(
      (method: MethodModel): boolean => method.isConstructor && !method.isSynthetic,
    );
    return constructors.map((method: MethodModel): Instruction[] => method.code?.instructions ?? []);
  }

  /** If the class never uses its enclosing instance, there is no field: the constructor checks it, or ignores it. */
  private localHasOuter(): boolean {
    const { file, symbol } = this;
    const names = file.fields.map((field: Member): string => file.pool.utf8(field.nameIndex));
    if (names.some((name: string): boolean => name.startsWith("this$") && this.isSyntheticField(name))) return true;
    if (this.isEnum || symbol.flags & (Flag.Record | Flag.Interface)) return false;
    // A constructor's signature has only the parameters that the source declares.
    const signed = this.methods.find(
      (it: MethodModel): boolean => it.isConstructor && file.attribute("Signature", it.member.attributes) !== undefined,
    );
    const declared = this.isAnonymous ? undefined : signed?.symbol?.type.parameters.length;
    if (signed !== undefined && declared !== undefined) {
      return parseMethodDescriptor(signed.descriptor).parameters.length > declared + this.findCaptures().size;
    }
    const { owner } = symbol;
    const isInStaticMethod = owner.kind === SymbolKind.Method && (owner.flags & Flag.Static) !== 0;
    if (
      !isInStaticMethod &&
      this.methods.some((it: MethodModel): boolean => it.isConstructor && this.mandatesOuter(it))
    )
      return true;
    const loadsFirst = (it: Instruction): boolean => it.kind === "local" && it.local === 1;
    const checksFirst = (code: Instruction[]): boolean => {
      const at = code.findIndex(loadsFirst);
      const isBeforeSuper = !code.slice(0, at).some((it: Instruction): boolean => it.op === Op.invokespecial);
      const [copy, call, ...drops] = code.slice(at + 1, at + 5);
      const isCheck = copy?.op === Op.dup && call?.kind === "invoke" && call.member.name === "requireNonNull";
      return at >= 0 && isBeforeSuper && isCheck && drops.every((it: Instruction): boolean => it.op === Op.pop);
    };
    const all = this.constructorCode();
    if (all.some(checksFirst)) return true;
    const first = this.methods.find((method: MethodModel): boolean => method.isConstructor)?.descriptor ?? "";
    if (isInStaticMethod) return false;
    return (
      first.startsWith(`(L${symbol.enclosingClass?.binaryName};`) &&
      all.some((code: Instruction[]): boolean => !code.some(loadsFirst))
    );
  }

  /** Whether the first parameter is marked as implicit, and has the type of a class around this one. */
  private mandatesOuter({ member, descriptor }: MethodModel): boolean {
    const attribute = this.file.attribute("MethodParameters", member.attributes);
    if (attribute === undefined || !(readMethodParameters(attribute)[0]?.accessFlags & Flag.Mandated)) return false;
    const superOuter = this.isAnonymous && this.symbol.superclass?.symbol.hasEnclosingInstance;
    let outer = superOuter ? null : this.symbol.enclosingClass;
    while (outer !== null && !descriptor.startsWith(`(L${outer.binaryName};`)) outer = outer.enclosingClass;
    return outer !== null;
  }

  /**
   * ECJ makes no field for a variable that only the constructor uses. Gives the descriptors, by slot, of the parameters
   * from the first that is known to be captured: it has a field, is passed on as one, is missing from the debugging
   * table, or an anonymous class uses it after `super(…)`.
   */
  private capturesWithoutFields(leading: number): Map<number, string> {
    const found = new Map<number, string>();
    const method = this.methods.find((it: MethodModel): boolean => it.isConstructor && !it.isSynthetic);
    const isFromEcj =
      this.compiler === Compiler.Ecj && this.symbol.isLocal && !(this.symbol.flags & (Flag.Record | Flag.Enum));
    if (!(this.isAnonymous || this.hasCaptureFields || isFromEcj)) return found;
    if (method?.code === undefined) return found;
    const code = method.code.instructions;
    const call = code.findIndex((it: Instruction): boolean => it.op === Op.invokespecial);
    const passed = isFromEcj ? handoversIn(method) : [];
    const { variables } = method.code;
    const isCapture = (slot: number): boolean =>
      passed.some(({ source }: Handover): boolean => source.kind === "local" && source.local === slot) ||
      (isFromEcj &&
        !this.isAnonymous &&
        variables.length > 0 &&
        !variables.some(({ local }: LocalVariable): boolean => local === slot)) ||
      code.some((it: Instruction, i: number): boolean => {
        if (it.kind !== "local" || it.local !== slot) return false;
        const next = code[i + 1];
        return (this.isAnonymous && i > call) || (next?.op === Op.putfield && next.member.name.startsWith("val$"));
      });
    let slot = 1;
    for (const [i, type] of parseMethodDescriptor(method.descriptor).parameters.entries()) {
      if (i >= leading && (found.size > 0 || isCapture(slot))) found.set(slot, type);
      slot += slotSize(type);
    }
    return found;
  }

  private findCaptures(unstored: Map<number, string> = new Map()): Map<string, Variable> {
    const slots = new Map<string, [number, Pick<MemberReference, "name" | "descriptor">]>();
    for (const code of this.hasCaptureFields ? this.constructorCode() : []) {
      if (slots.size > 0) break;
      code.forEach((store: Instruction, i: number): void => {
        const load = code[i - 1];
        if (store.op !== Op.putfield || load?.kind !== "local" || !store.member.name.startsWith("val$")) return;
        if (this.isSyntheticField(store.member.name)) slots.set(store.member.name, [load.local, store.member]);
      });
    }
    // A constructor that always throws before `super(…)` has lost its stores as dead code.
    for (const [i, { nameIndex, descriptorIndex }] of slots.size === 0 ? this.file.fields.entries() : []) {
      const [name, descriptor] = [nameIndex, descriptorIndex].map((it: number): string => this.file.pool.utf8(it));
      if (name.startsWith("val$") && this.isSyntheticField(name)) slots.set(name, [i, { name, descriptor }]);
    }
    // The fields may be set in another constructor, with other parameters before them.
    if ([...slots.values()].some(([slot]: [number, unknown]): boolean => !unstored.has(slot))) unstored.clear();
    for (const [slot] of slots.values()) unstored.delete(slot);
    for (const [slot, descriptor] of unstored) slots.set(`${slot}`, [slot, { name: `${slot}`, descriptor }]);
    const captures = new Map<string, Variable>();
    const ordered = [...slots.values()].sort((a: [number, unknown], b: [number, unknown]): number => a[0] - b[0]);
    for (const [, { name, descriptor }] of ordered) {
      const variable = new Variable(descriptor, -1);
      if (name.startsWith("val$")) variable.name = capturedName(name);
      variable.isTyped = true;
      variable.isParameter = true;
      captures.set(name, variable);
    }
    return captures;
  }
}

export class Nest {
  readonly top: ClassModel;
  readonly classes: Map<string, ClassModel> = new Map();
  /** The blocks that cannot have declared a variable: see `structure`. */
  readonly threadedBlocks: Set<Stmt[]> = new Set();
  /** By method: the offset of each operation in the order in which it was last read, and whether that was the plain one. */
  readonly layouts: Map<string, { readonly offsets: readonly number[]; readonly isPlain: boolean }> = new Map();
  /** The synthetic methods of libraries that are called, by the name and descriptor of the method that stands in. */
  readonly hiddenCalls: Map<string, MemberReference> = new Map();
  /** Each `this` that was passed to an accessor. `Name.super` needs one even in the class itself, and `super` does not. */
  readonly accessedReceivers: Set<Expr> = new Set();

  constructor(
    readonly program: Program,
    /** The top-level class first. */
    files: readonly ClassFile[],
    readonly readings: Readings,
    readonly hasSugar: boolean,
    /** The methods that get no body, as the check has no question about them at present. */
    readonly resting: ReadonlySet<string>,
    /** Store the value so far after every hundred links of a chain, which has overflowed the stack. */
    readonly splitsChains: boolean,
  ) {
    const models = files.map((file: ClassFile): ClassModel => new ClassModel(this, file));
    for (const model of models) this.classes.set(model.name, model);
    this.top = models[0];
    for (const model of models.slice(1))
      this.classes.get(model.symbol.enclosingClass?.binaryName ?? "")?.nested.push(model);
  }

  methodOf(member: MemberReference): MethodModel | undefined {
    return this.classes.get(member.owner)?.method(member.name, member.descriptor);
  }
}

export function hasLineNumbers(file: ClassFile): boolean {
  return file.methods.some((method: Member): boolean => {
    const code = file.attribute("Code", method.attributes);
    return code !== undefined && file.attribute("LineNumberTable", readCode(code).attributes) !== undefined;
  });
}
