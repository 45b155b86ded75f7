// Writes the small hidden classes behind lambdas and records' methods. Their code runs straight through, and is trusted.

import { Access } from "../../classfile/access-flags.ts";
import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import { type Attribute, attributeOf, type Member, NEWEST_MAJOR_VERSION } from "../../classfile/class-file.ts";
import { descriptorToClassName, parameterSlots, slotSize } from "../../classfile/descriptors.ts";
import { Op } from "../../classfile/opcodes.ts";
import { PoolBuilder } from "../../classfile/pool-builder.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { writeClassFile } from "../../classfile/writer.ts";
import { ClassState, type JavaClass } from "../classes/java-class.ts";
import type { Field, Method } from "../classes/members.ts";
import { WRAPPERS } from "../heap/boxes.ts";
import type { Vm } from "../vm.ts";

/** Beyond a method's own arguments, none of this code needs more of the stack. */
const EXTRA_STACK: number = 16;

/** The step from `iload`, `istore` or `ireturn` to the instruction for that type. */
function typeStep(descriptor: string): number {
  return descriptor.length > 1 ? 4 : Math.max("IJFD".indexOf(descriptor), 0);
}

export class ClassSpinner {
  readonly pool: PoolBuilder = new PoolBuilder();
  private readonly fields: Member[] = [];
  private readonly methods: Member[] = [];
  /** What the pool's entries mean, where their names might not tell: another loader's class, or a hidden one. */
  private readonly meanings: Map<number, unknown> = new Map();
  private code: ByteBuffer = new ByteBuffer();

  constructor(readonly name: string) {}

  addField(flags: number, name: string, descriptor: string): void {
    this.fields.push(this.member(flags, name, descriptor, []));
  }

  /** `write` emits its code, for which `stack` slots more than usual are there. */
  addMethod(flags: number, name: string, descriptor: string, write: () => void, stack: number = 0): void {
    this.code = new ByteBuffer();
    write();
    const locals = parameterSlots(descriptor) + 1;
    const content = new ByteBuffer();
    content.u2(2 * locals + stack + EXTRA_STACK);
    content.u2(locals);
    content.u4(this.code.length);
    content.appendBuffer(this.code);
    // No handlers and no attributes.
    content.u4(0);
    this.methods.push(this.member(flags, name, descriptor, [attributeOf(this.pool.utf8("Code"), content)]));
  }

  emit(opcode: Op, operand?: number): void {
    this.code.u1(opcode);
    if (operand !== undefined) this.code.u2(operand & 0xffff);
  }

  /** It gives the next slot. */
  load(descriptor: string, slot: number): number {
    this.code.u1(Op.iload + typeStep(descriptor));
    this.code.u1(slot);
    return slot + slotSize(descriptor);
  }

  return(descriptor: string): void {
    this.emit(descriptor === "V" ? Op.return : Op.ireturn + typeStep(descriptor));
  }

  /** Returns that int unless the jump is taken. */
  returnUnless(jump: Op, value: 0 | 1): void {
    this.emit(jump, 5);
    this.emit(Op.iconst_0 + value);
    this.emit(Op.ireturn);
  }

  pushString(text: string): void {
    this.emit(Op.ldc_w, this.pool.string(text));
  }

  /** An instruction that names a class. */
  withClass(opcode: Op, type: JavaClass): void {
    this.emit(opcode, this.classIndex(type));
  }

  withField(opcode: Op, field: Field): void {
    this.emit(opcode, this.mean(this.pool.field(field.owner.name, field.name, field.descriptor), field));
  }

  withOwnField(opcode: Op, name: string, descriptor: string): void {
    this.emit(opcode, this.pool.field(this.name, name, descriptor));
  }

  /** `named` is the class through which the method is called. */
  invoke(opcode: Op, named: JavaClass, method: Method): void {
    this.classIndex(named);
    this.emit(
      opcode,
      this.mean(this.pool.method(named.name, method.name, method.descriptor, named.isInterface), method),
    );
    if (opcode === Op.invokeinterface) this.code.u2(0);
  }

  /** A method of a class of the library, as "append(I)Ljava/lang/StringBuilder;". */
  invokeLibrary(opcode: Op, className: string, signature: string): void {
    const at = signature.indexOf("(");
    this.emit(opcode, this.pool.method(className, signature.slice(0, at), signature.slice(at), false));
  }

  /** A reference stays as it is. */
  box(descriptor: string): void {
    const wrapper = WRAPPERS[descriptor];
    if (wrapper !== undefined) this.invokeLibrary(Op.invokestatic, wrapper, `valueOf(${descriptor})L${wrapper};`);
  }

  /** A hidden class beside `host`, in its nest, and initialized. */
  define(vm: Vm, host: JavaClass, nestHost: JavaClass, interfaces: readonly JavaClass[]): JavaClass {
    const { pool, fields, methods } = this;
    const header = {
      minorVersion: 0,
      majorVersion: NEWEST_MAJOR_VERSION,
      accessFlags: Access.Final | Access.Super | Access.Synthetic,
      thisClass: pool.class(this.name),
      superClass: pool.class(vm.core.object.name),
      interfaces: interfaces.map(({ descriptor }) => pool.class(descriptorToClassName(descriptor))),
    };
    const file = new ClassFile(
      writeClassFile({ ...header, pool, fields, methods, attributes: [] }, new ByteBuffer(1024)),
    );
    const type = vm.classes.derive(host.loader, file, vm.classes.hiddenName(this.name), [
      vm.core.object,
      ...interfaces,
    ]);
    type.isTrusted = true;
    type.isHidden = true;
    type.nestHost = nestHost;
    type.state = ClassState.Initialized;
    for (const [index, meaning] of this.meanings) type.resolved.set(index, meaning);
    return type;
  }

  private classIndex(type: JavaClass): number {
    return this.mean(this.pool.class(type.name), type);
  }

  private mean(index: number, meaning: unknown): number {
    this.meanings.set(index, meaning);
    return index;
  }

  private member(accessFlags: number, name: string, descriptor: string, attributes: Attribute[]): Member {
    return { accessFlags, nameIndex: this.pool.utf8(name), descriptorIndex: this.pool.utf8(descriptor), attributes };
  }
}
