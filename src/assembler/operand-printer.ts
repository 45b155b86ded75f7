// Pool indices as assembly text: written out wherever the assembler would find the same index again.

import { type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { PoolTag, ReferenceKind } from "../classfile/constant-pool.ts";
import {
  type CallSite,
  type Constant,
  type ConstantResolver,
  callSiteEntry,
  constantEntry,
  memberEntry,
} from "../classfile/constants.ts";
import { isFieldDescriptor, tryParseMethodDescriptor } from "../classfile/descriptors.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { formatCallSite, formatConstant, formatMember, formatName } from "../classfile/instruction-text.ts";
import { PoolBuilder, type PoolEntry } from "../classfile/pool-builder.ts";

export function formatFlags(flags: number, site: FlagSite): string {
  return flagNames(flags, site).join(",") || "none";
}

export function isDescriptor(descriptor: string, isField: boolean): boolean {
  return isField ? isFieldDescriptor(descriptor) : tryParseMethodDescriptor(descriptor) !== undefined;
}

/** Whether the assembler, which checks descriptors, can read the constant back. */
function isWellFormed(constant: Constant): boolean {
  if (constant.kind === "dynamic") return isSiteWellFormed(constant.site, true);
  if (constant.kind !== "methodHandle") return true;
  const { referenceKind, member } = constant;
  const isField = referenceKind <= ReferenceKind.PutStatic;
  const fitsKind = member.isInterface ? !isField : referenceKind !== ReferenceKind.InvokeInterface;
  return fitsKind && isDescriptor(member.descriptor, isField);
}

function isSiteWellFormed(site: CallSite, isConstant: boolean): boolean {
  return isDescriptor(site.descriptor, isConstant) && isWellFormed(site.bootstrap) && site.args.every(isWellFormed);
}

export class OperandPrinter {
  readonly constants: ConstantResolver;
  /** Whether the text has a `pool` block, so that it can name constants by index. */
  readonly isPinned: boolean;
  /** The pool as the assembler will have it. */
  private readonly builder: PoolBuilder = new PoolBuilder();
  private readonly texts: Map<number, string> = new Map();

  constructor(constants: ConstantResolver, isPinned: boolean) {
    this.constants = constants;
    this.isPinned = isPinned;
    if (isPinned) this.builder.adopt(constants.file.pool, constants.bootstrapMethods);
  }

  /** The constant at `index`, which should have `tag`; `PoolTag.None` is any loadable constant. */
  index(index: number, tag: PoolTag): string {
    const key = index * 32 + tag;
    let text = this.texts.get(key);
    if (text === undefined) {
      try {
        const [written, entry] = this.writtenOut(index, tag);
        text = !this.isPinned || entry.index === index ? written : `#${index}`;
      } catch (error) {
        if (!this.isPinned || !(error instanceof ClassFormatError)) throw error;
        text = `#${index}`;
      }
      this.texts.set(key, text);
    }
    return text;
  }

  private writtenOut(index: number, tag: PoolTag): [string, PoolEntry] {
    const { builder, constants } = this;
    const pool = constants.file.pool;
    const demand = (condition: boolean): void => {
      if (!condition) throw new ClassFormatError(`constant #${index} is malformed or out of place`, pool.offset(index));
    };
    if (tag !== PoolTag.None && tag !== PoolTag.Methodref) pool.content(index, tag);
    switch (tag) {
      case PoolTag.Utf8:
        return [formatName(pool.utf8(index)), builder.utf8Entry(pool.utf8(index))];
      case PoolTag.Class:
      case PoolTag.Module:
      case PoolTag.Package:
        return [formatName(pool.text(index, tag)), builder.textEntry(tag, pool.text(index, tag))];
      case PoolTag.NameAndType: {
        const [name, descriptor] = [pool.nameOf(index), pool.descriptorOf(index)];
        return [`${formatName(name)} ${formatName(descriptor)}`, builder.nameAndTypeEntry(name, descriptor)];
      }
      case PoolTag.Fieldref:
      case PoolTag.Methodref:
      case PoolTag.InterfaceMethodref: {
        const member = constants.member(index);
        const isField = tag === PoolTag.Fieldref;
        demand(isDescriptor(member.descriptor, isField));
        return [formatMember(member, tag === PoolTag.InterfaceMethodref), memberEntry(builder, member, isField)];
      }
      case PoolTag.InvokeDynamic: {
        const site = constants.callSite(index);
        demand(isSiteWellFormed(site, false));
        return [formatCallSite(site), callSiteEntry(builder, site, tag)];
      }
      default: {
        const constant = constants.constant(index);
        demand(isWellFormed(constant));
        return [formatConstant(constant), constantEntry(builder, constant)];
      }
    }
  }
}
