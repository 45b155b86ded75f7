// The rules that need other classes: a class against its supertypes (JVMS 5.3.5, 4.10.1.5), and protected members.

import { Access } from "../classfile/access-flags.ts";
import { readIndexList } from "../classfile/attributes.ts";
import type { Member } from "../classfile/class-file.ts";
import type { MemberReference } from "../classfile/constant-pool.ts";
import { TypeRuleError } from "../classfile/frames/frame.ts";
import { type ClassCache, Hierarchy, MissingClassError } from "../classfile/frames/hierarchy.ts";
import type { ClassFile } from "../classfile/reader.ts";

function packageOf(name: string): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

function javaName(name: string): string {
  return name.replaceAll("/", ".");
}

function findMember(file: ClassFile, members: readonly Member[], name: string, descriptor: string): Member | undefined {
  const pool = file.pool;
  return members.find(
    (member: Member): boolean =>
      pool.utf8(member.nameIndex) === name && pool.utf8(member.descriptorIndex) === descriptor,
  );
}

/** One class among the others. What depends on a class that cannot be found is taken to hold, and the class is noted. */
export class ClassRules {
  readonly file: ClassFile;
  readonly hierarchy: Hierarchy;
  readonly missing: Set<string> = new Set();
  private readonly classes: ClassCache;
  private ancestry: ClassFile[] | undefined = undefined;

  constructor(file: ClassFile, classes: ClassCache) {
    this.file = file;
    this.classes = classes;
    this.hierarchy = new Hierarchy(file, classes);
  }

  /** The result of `test`, or true if it needs a class that is missing. */
  holds(test: () => boolean): boolean {
    try {
      return test();
    } catch (error) {
      if (!(error instanceof MissingClassError)) throw error;
      this.missing.add(error.className);
      return true;
    }
  }

  /** The superclasses that can be found, nearest first. */
  get superclasses(): readonly ClassFile[] {
    if (this.ancestry === undefined) {
      this.ancestry = [];
      for (let at = this.find(this.file.superName); at !== undefined; at = this.find(at.superName)) {
        if (at.name === this.file.name || this.ancestry.includes(at))
          throw new TypeRuleError(`${javaName(at.name)} is its own superclass`);
        this.ancestry.push(at);
      }
    }
    return this.ancestry;
  }

  get interfaceNames(): string[] {
    return this.file.interfaces.map((index: number): string => this.file.pool.className(index));
  }

  checkSupertypes(): void {
    const superclass = this.superclasses[0];
    if (superclass !== undefined) {
      const fault =
        superclass.accessFlags & Access.Interface
          ? "an interface"
          : superclass.accessFlags & Access.Final
            ? "final"
            : "";
      if (fault !== "") throw new TypeRuleError(`the superclass ${javaName(superclass.name)} is ${fault}`);
      this.checkPermitted(superclass);
    }
    for (const name of this.interfaceNames) {
      const found = this.find(name);
      if (found === undefined) continue;
      if (!(found.accessFlags & Access.Interface))
        throw new TypeRuleError(`${javaName(name)} is implemented but is not an interface`);
      this.checkPermitted(found);
    }
  }

  checkOverriding(method: Member): void {
    const pool = this.file.pool;
    const name = pool.utf8(method.nameIndex);
    if (method.accessFlags & (Access.Private | Access.Static) || name[0] === "<") return;
    for (const superclass of this.superclasses) {
      const flags =
        findMember(superclass, superclass.methods, name, pool.utf8(method.descriptorIndex))?.accessFlags ?? 0;
      const isInherited = flags & (Access.Public | Access.Protected) || this.isInSamePackage(superclass);
      if (flags & Access.Final && !(flags & (Access.Private | Access.Static)) && isInherited) {
        throw new TypeRuleError(`it overrides a final method of ${javaName(superclass.name)}`);
      }
    }
  }

  declaresField({ name, descriptor }: MemberReference): boolean {
    return findMember(this.file, this.file.fields, name, descriptor) !== undefined;
  }

  /** Whether the reference is to a protected member that a superclass in another package declares (JVMS 4.10.1.8). */
  isForeignProtected({ owner, name, descriptor }: MemberReference): boolean {
    const start = this.superclasses.findIndex((superclass: ClassFile): boolean => superclass.name === owner);
    if (start < 0) return false;
    for (const superclass of this.superclasses.slice(start)) {
      const member = findMember(
        superclass,
        descriptor[0] === "(" ? superclass.methods : superclass.fields,
        name,
        descriptor,
      );
      if (member !== undefined)
        return (member.accessFlags & Access.Protected) !== 0 && !this.isInSamePackage(superclass);
    }
    return false;
  }

  private isInSamePackage(other: ClassFile): boolean {
    return packageOf(other.name) === packageOf(this.file.name);
  }

  private checkPermitted(supertype: ClassFile): void {
    const attribute = supertype.majorVersion >= 61 ? supertype.attribute("PermittedSubclasses") : undefined;
    const isThis = (index: number): boolean => supertype.pool.className(index) === this.file.name;
    if (attribute === undefined || readIndexList(attribute).some(isThis)) return;
    throw new TypeRuleError(`the sealed type ${javaName(supertype.name)} does not permit this class`);
  }

  private find(name: string | undefined): ClassFile | undefined {
    if (name === undefined) return undefined;
    const found = this.classes.find(name);
    if (found === undefined) this.missing.add(name);
    return found;
  }
}
