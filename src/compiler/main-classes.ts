// Which classes `java` can start (JLS 12.1.4).

import { Access } from "../classfile/access-flags.ts";
import type { Member } from "../classfile/class-file.ts";
import { ClassFile } from "../classfile/reader.ts";

const WITH_ARGUMENTS: string = "([Ljava/lang/String;)V";
const PUBLIC_STATIC: number = Access.Public | Access.Static;
/** From Java 25, `main` need not be public or static, nor take arguments. */
const FLEXIBLE_VERSION: number = 69;

function methodOf(file: ClassFile, name: string, descriptor: string): Member | undefined {
  const { methods, pool } = file;
  return methods.find(
    (method: Member): boolean =>
      (method.accessFlags & Access.Private) === 0 &&
      pool.utf8(method.nameIndex) === name &&
      pool.utf8(method.descriptorIndex) === descriptor,
  );
}

/** Binary names with dots, sorted. An inherited `main` counts if it comes from one of `classes`. */
export function mainClassesOf(classes: Iterable<Uint8Array>): string[] {
  const files = new Map<string, ClassFile>();
  for (const bytes of classes) {
    const file = new ClassFile(bytes);
    files.set(file.name, file);
  }
  const mainOf = (file: ClassFile | undefined, descriptor: string, isInherited: boolean): Member | undefined => {
    if (file === undefined) return undefined;
    const own = methodOf(file, "main", descriptor);
    const isHidden = isInherited && file.accessFlags & Access.Interface && (own?.accessFlags ?? 0) & Access.Static;
    if (own !== undefined && !isHidden) return own;
    for (const index of [file.superClass, ...file.interfaces]) {
      const inherited = index === 0 ? undefined : mainOf(files.get(file.pool.className(index)), descriptor, true);
      if (inherited !== undefined) return inherited;
    }
    return undefined;
  };
  const canStart = (file: ClassFile): boolean => {
    const withArguments = mainOf(file, WITH_ARGUMENTS, false);
    if (file.majorVersion < FLEXIBLE_VERSION)
      return ((withArguments?.accessFlags ?? 0) & PUBLIC_STATIC) === PUBLIC_STATIC;
    const main = withArguments ?? mainOf(file, "()V", false);
    if (main === undefined) return false;
    if (main.accessFlags & Access.Static) return true;
    return (file.accessFlags & Access.Abstract) === 0 && methodOf(file, "<init>", "()V") !== undefined;
  };
  return [...files.values()]
    .filter(canStart)
    .map(({ name }: ClassFile): string => name.replaceAll("/", "."))
    .sort();
}
