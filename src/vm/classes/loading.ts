// Loading through a `ClassLoader`, and defining a class from bytes that are not to be trusted (JVMS 5.3.2, 5.3.5).

import { Access } from "../../classfile/access-flags.ts";
import { readIndexList } from "../../classfile/attributes.ts";
import { NEWEST_MAJOR_VERSION, OLDEST_MAJOR_VERSION, PREVIEW_MINOR_VERSION } from "../../classfile/class-file.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { FormatChecker } from "../../verify/format-checks.ts";
import { failure, isJavaError, isThrowable, Thrown } from "../execution/failures.ts";
import { attempt, callVirtual, type Task } from "../execution/tasks.ts";
import { setField } from "../heap/fields.ts";
import { newString } from "../heap/strings.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { canAccessClass, describePair } from "./access.ts";
import { elementName, supertypeNames } from "./class-table.ts";
import { checkConstraints } from "./constraints.ts";
import { isInSamePackage, type JavaClass, packageOf } from "./java-class.ts";
import type { Loader } from "./loader.ts";
import { classOfMirror, mirrorOf } from "./mirrors.ts";
import { missingClassText } from "./missing.ts";

export interface Definition {
  readonly loader: Loader;
  readonly bytes: Uint8Array;
  /** The internal name that the class must have, if one was given. */
  readonly name: string | null;
  readonly protectionDomain: Reference;
  /** Where the bytes came from, for `-verbose:class`. */
  readonly source: string | null;
  readonly isHidden: boolean;
}

/** The first major version whose minor version has a meaning. */
const FIRST_VERSION_WITH_PREVIEW: number = 56;
/** What HotSpot keeps for a class beside its bytes, roughly. It counts against the heap's limit. */
const BYTES_FOR_A_CLASS: number = 1024;

/** Null where the loader gives null or another class. What it throws goes on. */
export function* loadClass(vm: Vm, loader: Loader, name: string): Task<JavaClass | null> {
  const find = (): JavaClass | null => vm.classes.find(loader, name);
  const known = yield* attempt(find);
  const element = name[0] === "[" ? elementName(name) : name;
  if (known !== null || loader.object === null || element === null) return known;
  if ((yield* defineGivenClass(vm, loader, element)) !== null) return find();
  const javaName = newString(vm, element.replaceAll("/", "."));
  const mirror = yield* callVirtual(vm, loader.object, "loadClass(Ljava/lang/String;)Ljava/lang/Class;", javaName);
  const type = mirror === null ? null : classOfMirror(mirror as JavaObject);
  if (type?.name !== element) return null;
  if (!loader.classes.has(element)) record(vm, loader, type);
  return find();
}

/** Defines one of the loader's `given` classes, if it has one of that name. */
export function* defineGivenClass(vm: Vm, loader: Loader, name: string): Task<JavaClass | null> {
  const bytes = loader.given?.get(name);
  if (bytes === undefined) return null;
  try {
    return yield* defineClass(vm, { loader, bytes, name, protectionDomain: null, source: "memory", isHidden: false });
  } catch (error) {
    // Another thread has defined it meanwhile.
    if (isThrowable(error) && loader.classes.has(name)) return loader.classes.get(name) as JavaClass;
    throw error;
  }
}

/** Loads `element` for a class that refers to `name`: a class that cannot be found is then a `LinkageError`. */
export function* askLoader(vm: Vm, loader: Loader, element: string, name: string): Task {
  try {
    if ((yield* loadClass(vm, loader, element)) === null)
      throw failure("NoClassDefFoundError", missingClassText(vm, name));
  } catch (error) {
    if (!(error instanceof Thrown) || !isJavaError(error, "java/lang/ClassNotFoundException")) throw error;
    throw failure("NoClassDefFoundError", missingClassText(vm, name), error.exception);
  }
}

export function* requireClass(vm: Vm, loader: Loader, name: string): Task<JavaClass> {
  return yield* attempt(() => vm.classes.require(loader, name));
}

function record(vm: Vm, loader: Loader, type: JavaClass): void {
  checkConstraints(vm, loader, type);
  loader.classes.set(type.name, type);
}

export function* defineClass(vm: Vm, definition: Definition): Task<JavaClass> {
  const { loader, bytes, isHidden } = definition;
  const isFromLibrary = yield* attempt(() => isLibraryClass(vm, definition));
  const isTrusted = isFromLibrary || loader.object === null;
  const file = parse(vm, definition, isTrusted);
  const name = isHidden ? vm.classes.hiddenName(definition.name ?? file.name) : file.name;
  const supertypes = yield* loadSupertypes(vm, loader, file, name);
  if (loader.classes.has(name)) throw duplicate(vm, loader, loader.classes.get(name) as JavaClass);
  const type = vm.classes.derive(loader, file, name, supertypes);
  type.isTrusted = isTrusted;
  type.isFromLibrary = isFromLibrary;
  type.isHidden = isHidden;
  const size = isFromLibrary ? 0 : bytes.length + BYTES_FOR_A_CLASS;
  vm.classBytes += size;
  vm.count(size);
  if (!isTrusted) yield* attempt(() => checkSupertypes(vm, type));
  if (!isHidden) record(vm, loader, type);
  const mirror = mirrorOf(vm, type);
  setField(mirror, "protectionDomain", definition.protectionDomain);
  vm.settings.onClassLoaded?.(type.javaName, definition.source ?? "__JVM_DefineClass__");
  return type;
}

/** The platform loader reads the library's classes for itself, and hands them back. */
function isLibraryClass(vm: Vm, { name, bytes, source, loader }: Definition): boolean {
  if (name === null || !source?.startsWith("jrt:") || !loader.object?.c.isTrusted) return false;
  const module = vm.host.library.moduleOf(packageOf(name));
  const original = module === null ? null : vm.host.library.read(module, `${name}.class`);
  return original?.length === bytes.length && original.every((byte, index) => byte === bytes[index]);
}

function parse(vm: Vm, { bytes, name, isHidden }: Definition, isTrusted: boolean): ClassFile {
  const label = name ?? "<Unknown>";
  checkHeader(vm, bytes, label);
  let file: ClassFile;
  try {
    file = new ClassFile(bytes);
    if (!isTrusted && !vm.aot?.isWellFormed(file)) checkFormat(file);
  } catch (error) {
    if (!(error instanceof ClassFormatError)) throw error;
    const isTruncated = /^the class file ends/.test(error.reason);
    throw failure("ClassFormatError", isTruncated ? "Truncated class file" : `${error.reason} in class file ${label}`);
  }
  if (file.accessFlags & Access.Module && file.majorVersion >= 53) {
    throw failure("NoClassDefFoundError", `${label} is not a class because access_flag ACC_MODULE is set`);
  }
  if (name !== null && name !== file.name && !isHidden) {
    throw failure("NoClassDefFoundError", `${name} (wrong name: ${file.name})`);
  }
  return file;
}

function checkFormat(file: ClassFile): void {
  const format = new FormatChecker(new ConstantResolver(file));
  format.checkClass();
  for (const field of file.fields) format.checkField(field);
  for (const method of file.methods) format.checkMethod(method);
}

function checkHeader(vm: Vm, bytes: Uint8Array, name: string): void {
  if (bytes.length < 8) throw failure("ClassFormatError", "Truncated class file");
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [magic, minor, major] = [view.getUint32(0), view.getUint16(4), view.getUint16(6)];
  if (magic !== 0xcafebabe)
    throw failure("ClassFormatError", `Incompatible magic value ${magic} in class file ${name}`);
  const version = `class file version ${major}.${minor}`;
  const refuse = (reason: string): unknown => failure("UnsupportedClassVersionError", reason);
  if (major < OLDEST_MAJOR_VERSION) throw refuse(`${name} (${version}) was compiled with an invalid major version`);
  if (major > NEWEST_MAJOR_VERSION) {
    throw refuse(
      `${name} has been compiled by a more recent version of the Java Runtime (${version}), this version of the Java ` +
        `Runtime only recognizes class file versions up to ${NEWEST_MAJOR_VERSION}.0`,
    );
  }
  if (major < FIRST_VERSION_WITH_PREVIEW || minor === 0) return;
  if (minor !== PREVIEW_MINOR_VERSION) {
    throw refuse(`${name} (${version}) was compiled with an invalid non-zero minor version`);
  }
  if (major !== NEWEST_MAJOR_VERSION) {
    throw refuse(
      `${name} (${version}) was compiled with preview features that are unsupported. This version of the Java Runtime ` +
        `only recognizes preview features for class file version ${NEWEST_MAJOR_VERSION}.${PREVIEW_MINOR_VERSION}`,
    );
  }
  if (!vm.settings.options.enablesPreview) {
    throw refuse(`Preview features are not enabled for ${name} (${version}). Try running with '--enable-preview'`);
  }
}

function* loadSupertypes(vm: Vm, loader: Loader, file: ClassFile, name: string): Task<JavaClass[]> {
  const { thread } = vm;
  const threads = loader.defining.get(name) ?? new Set();
  if (threads.has(thread)) throw failure("ClassCircularityError", name);
  loader.defining.set(name, threads.add(thread));
  try {
    const [superName, ...interfaceNames] = supertypeNames(file);
    const interfaces: JavaClass[] = [];
    for (const interfaceName of interfaceNames) interfaces.push(yield* requireClass(vm, loader, interfaceName));
    return [yield* requireClass(vm, loader, superName), ...interfaces];
  } finally {
    threads.delete(thread);
    if (threads.size === 0) loader.defining.delete(name);
  }
}

function duplicate(vm: Vm, loader: Loader, existing: JavaClass): unknown {
  const kind = existing.isInterface ? "interface" : existing.isAbstract ? "abstract class" : "class";
  const what = `attempted duplicate ${kind} definition for ${existing.javaName}`;
  const where = vm.modules.describe(existing, true);
  return failure("LinkageError", `loader ${vm.modules.loaderName(loader)} ${what}. (${where})`);
}

function checkSupertypes(vm: Vm, type: JavaClass): void {
  const superclass = type.superclass as JavaClass;
  const name = type.javaName;
  const refuse = (reason: string): unknown => failure("IncompatibleClassChangeError", reason);
  if (superclass.isInterface) throw refuse(`class ${name} has interface ${superclass.javaName} as super class`);
  if (superclass.isFinal) throw refuse(`class ${name} cannot inherit from final class ${superclass.javaName}`);
  for (const supertype of [superclass, ...type.interfaces]) {
    const isClass = supertype === superclass;
    if (!isClass && !supertype.isInterface) {
      const where = vm.modules.describe(supertype);
      throw refuse(`class ${name} can not implement ${supertype.javaName}, because it is not an interface (${where})`);
    }
    if (!isPermitted(vm, supertype, type)) {
      const verb = isClass
        ? "inherit from sealed class"
        : `${type.isInterface ? "extend" : "implement"} sealed interface`;
      throw refuse(`class ${name} cannot ${verb} ${supertype.javaName}`);
    }
    if (!canAccessClass(vm, type, supertype)) {
      const role = isClass ? `${supertype.isAbstract ? "abstract " : ""}superclass` : "superinterface";
      const where = describePair(vm, type, supertype);
      throw failure("IllegalAccessError", `class ${name} cannot access its ${role} ${supertype.javaName} (${where})`);
    }
  }
  checkFinalMethods(type);
}

function isPermitted(vm: Vm, sealed: JavaClass, type: JavaClass): boolean {
  const file = sealed.file as ClassFile;
  const attribute = file.majorVersion >= 61 ? file.attribute("PermittedSubclasses") : undefined;
  if (attribute === undefined) return true;
  if (vm.modules.of(sealed) !== vm.modules.of(type)) return false;
  if (!(type.flags & Access.Public) && !isInSamePackage(sealed, type)) return false;
  return readIndexList(attribute).some((index) => file.pool.className(index) === type.name);
}

function checkFinalMethods(type: JavaClass): void {
  for (const method of type.methods) {
    if (method.isPrivate || method.isStatic || method.name[0] === "<") continue;
    for (let owner = type.superclass; owner !== null; owner = owner.superclass) {
      const flags = owner.declaredMethod(method.name, method.descriptor)?.flags ?? 0;
      const isInherited = flags & (Access.Public | Access.Protected) || (flags !== 0 && isInSamePackage(owner, type));
      if (!(flags & Access.Final) || flags & (Access.Private | Access.Static) || !isInherited) continue;
      const overridden = `${owner.javaName}.${method.name}${method.descriptor}`;
      throw failure("IncompatibleClassChangeError", `class ${type.javaName} overrides final method ${overridden}`);
    }
  }
}
