// Fields and methods at run time.

import { Access } from "../../classfile/access-flags.ts";
import { readAnnotations } from "../../classfile/annotations.ts";
import type { Attribute, Member } from "../../classfile/class-file.ts";
import { fieldDescriptorEnd } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { Body } from "../execution/body.ts";
import { Kind, kindOf, type Value } from "../heap/values.ts";
import type { MethodProfile } from "../jit/profile.ts";
import type { Native } from "../natives/native.ts";
import type { JavaClass } from "./java-class.ts";

/**
 * A method as a JavaScript function. It takes the slots of the arguments and then the room left on JavaScript's stack.
 * It gives the result, with a long's high word in `wide`; 0 for `void`; or `undefined` if it did not return (see `Vm`).
 */
export type Code = (...slots: Value[]) => Value | undefined;

/** Takes the slots of a method's arguments, and gives its result; or changes nothing and gives `undefined`. */
export type FastPath = (...slots: never[]) => Value | undefined;

/** A static field's value; `w` is a long's high word. */
export interface Cell {
  v: Value;
  w: number;
}

const NO_CELL: Cell = { v: 0, w: 0 };
const SLOT_KEYS: string[] = [];

/** The property that holds that slot of an object. */
export function slotKey(slot: number): string {
  // A string that has been a property's name is looked up by its address.
  while (SLOT_KEYS.length <= slot) SLOT_KEYS.push(Object.keys({ [`f${SLOT_KEYS.length}`]: 0 })[0]);
  return SLOT_KEYS[slot];
}

export class Field {
  readonly name: string;
  readonly descriptor: string;
  readonly flags: number;
  readonly kind: Kind;
  readonly isStatic: boolean;
  /** For an instance field: its property, and that of a long's high word. */
  readonly key: string;
  readonly highKey: string;
  readonly cell: Cell;
  /** The class that its descriptor names, once `Unsafe` has had to know. */
  type: JavaClass | null = null;
  isUsed: boolean = false;
  onFirstUse: (() => void) | null = null;

  /** `index` is its place in the class file, and `slot` its place in an instance. */
  constructor(
    readonly owner: JavaClass,
    readonly member: Member,
    readonly index: number,
    readonly slot: number,
  ) {
    const { pool } = owner.file as ClassFile;
    this.name = pool.utf8(member.nameIndex);
    this.descriptor = pool.utf8(member.descriptorIndex);
    this.flags = member.accessFlags;
    this.kind = kindOf(this.descriptor);
    this.isStatic = (this.flags & Access.Static) !== 0;
    this.key = slotKey(slot);
    this.highKey = slotKey(slot + 1);
    this.cell = this.isStatic ? newCell(this.kind) : NO_CELL;
  }
}

/** V8 stores a property as narrowly as all objects of one shape allow, so each kind of value has a shape of its own. */
function newCell(kind: Kind): Cell {
  const cell = kind === Kind.Reference ? { isReference: true, v: null, w: 0 } : { isWhole: true, v: 0, w: 0 };
  return kind === Kind.Float || kind === Kind.Double ? { w: 0, v: 0 } : cell;
}

/** Whatever reads or writes a field first passes it through here, so that the snapshot need not fill it in before. */
export function used(field: Field): Field {
  if (!field.isUsed) {
    field.isUsed = true;
    field.onFirstUse?.();
  }
  return field;
}

export class Method {
  /** The rest is filled in by `prepare`, before the first call. */
  isPrepared: boolean = false;
  /** With the receiver's. */
  argumentSlots: number = 0;
  result: Kind = Kind.Void;
  /** The descriptors of a native's parameters, once it has been called. */
  parameters: readonly string[] | null = null;
  body: Body | null = null;
  native: Native | null = null;
  fastPath: FastPath | null = null;
  /** What the JIT has written, or how the VM itself carries the method out. */
  code: Code | null = null;
  /** Grows with calls and loops, until the JIT takes the method. */
  heat: number = 0;
  profile: MethodProfile | null = null;
  /** The last answer of `selectMethod`. */
  lastReceiver: JavaClass | null = null;
  lastSelected: Method | null = null;
  /** Whether stack traces leave it out, once that is known. */
  isHidden: boolean | null = null;
  private knownDescriptor: string | null;

  /** `index` is its place in the class file; one that the VM has made up has no `member`. */
  constructor(
    readonly owner: JavaClass,
    readonly name: string,
    descriptor: string | null,
    readonly flags: number,
    readonly member: Member | null = null,
    readonly index: number = -1,
  ) {
    this.knownDescriptor = descriptor;
  }

  static declared(owner: JavaClass, member: Member, index: number): Method {
    const name = (owner.file as ClassFile).pool.utf8(member.nameIndex);
    return new Method(owner, name, null, member.accessFlags, member, index);
  }

  /** Most methods of a class are never named, so it is decoded only when asked for. */
  get descriptor(): string {
    this.knownDescriptor ??= (this.owner.file as ClassFile).pool.utf8((this.member as Member).descriptorIndex);
    return this.knownDescriptor;
  }

  get isStatic(): boolean {
    return (this.flags & Access.Static) !== 0;
  }

  get isPrivate(): boolean {
    return (this.flags & Access.Private) !== 0;
  }

  get isAbstract(): boolean {
    return (this.flags & Access.Abstract) !== 0;
  }

  get isNative(): boolean {
    return (this.flags & Access.Native) !== 0;
  }

  get isSynchronized(): boolean {
    return (this.flags & Access.Synchronized) !== 0 && this.name !== "<clinit>";
  }

  /** Whether no method can override it. */
  get isFinal(): boolean {
    return (this.flags & (Access.Final | Access.Private)) !== 0 || this.owner.isFinal;
  }

  get resultDescriptor(): string {
    const { descriptor } = this;
    let at = 1;
    while (descriptor[at] !== ")") at = fieldDescriptorEnd(descriptor, at);
    return descriptor.slice(at + 1);
  }

  attribute(name: string): Attribute | undefined {
    return this.member === null ? undefined : this.owner.file?.attribute(name, this.member.attributes);
  }

  /** For the annotations by which the library speaks to the VM, which count only there. */
  isMarked(descriptor: string): boolean {
    const attribute = this.owner.isTrusted ? this.attribute("RuntimeVisibleAnnotations") : undefined;
    if (attribute === undefined) return false;
    const { pool } = this.owner.file as ClassFile;
    return readAnnotations(attribute).some(({ typeIndex }) => pool.utf8(typeIndex) === descriptor);
  }
}
