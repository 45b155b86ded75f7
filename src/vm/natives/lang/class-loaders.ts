// Class loaders and modules.

import { nestHostOf } from "../../classes/access.ts";
import { initialize, link } from "../../classes/initialization.ts";
import type { JavaClass } from "../../classes/java-class.ts";
import { type Definition, defineClass, defineGivenClass } from "../../classes/loading.ts";
import { classOfMirror, mirrorOf } from "../../classes/mirrors.ts";
import { failure, nonNull } from "../../execution/failures.ts";
import { attempt, libraryClass, type Task } from "../../execution/tasks.ts";
import { bytesOf, newArray } from "../../heap/arrays.ts";
import { getLong, getReference, setField, setFields } from "../../heap/fields.ts";
import { newObject } from "../../heap/shapes.ts";
import { newStringArray, newStringOrNull, textOf, textOrNull } from "../../heap/strings.ts";
import type { ByteArray, JavaObject, Reference, ReferenceArray } from "../../heap/values.ts";
import type { AssertionRule } from "../../launcher/options.ts";
import type { Vm } from "../../vm.ts";
import { type NativeTable, nothing } from "../native.ts";

/** The flags of `Lookup.defineClass`, as `MethodHandleNatives.Constants` has them. */
const NESTMATE: number = 1;
const HIDDEN: number = 2;

function internalName(name: Reference): string | null {
  return textOrNull(name)?.replaceAll(".", "/") ?? null;
}

/** A copy, since Java may change the array afterwards. */
function bytesIn(array: ByteArray | null, offset: number, length: number): Uint8Array {
  if (offset < 0 || length < 0 || offset + length > nonNull(array).length)
    throw failure("ArrayIndexOutOfBoundsException");
  return bytesOf(nonNull(array)).slice(offset, offset + length);
}

function definition(vm: Vm, loader: Reference, name: Reference, bytes: Uint8Array, domain: Reference): Definition {
  const parts = { name: internalName(name), protectionDomain: domain, source: null, isHidden: false };
  if (parts.name?.startsWith("java/") && loader !== null && !loader.c.isTrusted) {
    throw failure("SecurityException", `Prohibited package name: ${textOrNull(name)?.replace(/\.[^.]*$/, "")}`);
  }
  return { ...parts, loader: vm.classes.loaderOf(loader), bytes };
}

function* define(vm: Vm, parts: Definition, source: Reference = null): Task<JavaObject> {
  return mirrorOf(vm, yield* defineClass(vm, { ...parts, source: textOrNull(source) }));
}

function* defineThroughLookup(
  vm: Vm,
  loader: Reference,
  lookup: JavaObject,
  name: Reference,
  array: ByteArray,
  offset: number,
  length: number,
  domain: Reference,
  initializes: number,
  flags: number,
  classData: Reference,
): Task<JavaObject> {
  const host = classOfMirror(lookup);
  const parts = definition(vm, loader, name, bytesIn(array, offset, length), domain);
  const type = yield* defineClass(vm, { ...parts, source: host.javaName, isHidden: (flags & HIDDEN) !== 0 });
  if (flags & NESTMATE) type.nestHost = yield* attempt(() => nestHostOf(vm, host));
  setField(mirrorOf(vm, type), "classData", classData);
  yield* initializes ? initialize(vm, type) : link(vm, type);
  return mirrorOf(vm, type);
}

function mirrorOrNull(vm: Vm, type: JavaClass | null | undefined): Reference {
  return type === null || type === undefined ? null : mirrorOf(vm, type);
}

function* findLoaded(vm: Vm, object: JavaObject, name: Reference): Task<Reference> {
  const loader = vm.classes.loaderOf(object);
  const wanted = internalName(name) ?? "";
  return mirrorOrNull(
    vm,
    (wanted[0] === "[" ? null : vm.classes.findLoaded(loader, wanted)) ?? (yield* defineGivenClass(vm, loader, wanted)),
  );
}

function findInBootLoader(vm: Vm, name: Reference): Reference {
  const wanted = internalName(name);
  return wanted === null || wanted[0] === "[" ? null : mirrorOrNull(vm, vm.classes.find(vm.classes.bootLoader, wanted));
}

function* assertionDirectives(vm: Vm): Task<JavaObject> {
  const { assertionRules, userAssertions } = vm.settings.options;
  const directives = newObject(vm, yield* libraryClass(vm, "java/lang/AssertionStatusDirectives"));
  const describe = (rules: readonly AssertionRule[]): [JavaObject, JavaObject] => {
    const enabled = newArray<ByteArray>(vm, vm.classes.arrayOf(vm.classes.primitive("Z")), rules.length);
    enabled.set(rules.map((rule) => +rule.isEnabled));
    const names = rules.map((rule) => rule.name);
    return [newStringArray(vm, names), enabled];
  };
  const [classes, classEnabled] = describe(assertionRules.filter((rule) => !rule.isPackage));
  const [packages, packageEnabled] = describe(assertionRules.filter((rule) => rule.isPackage));
  return setFields(directives, { classes, classEnabled, packages, packageEnabled, deflt: userAssertions });
}

function bootPackages(vm: Vm): Set<string> {
  return new Set([...vm.classes.bootLoader.classes.values()].map((type) => type.packageName));
}

function bootPackageLocation(vm: Vm, name: JavaObject): Reference {
  const module = bootPackages(vm).has(textOf(name)) ? vm.host.library.moduleOf(textOf(name)) : null;
  return newStringOrNull(vm, module === null ? null : `jrt:/${module}`);
}

function defineModule(
  vm: Vm,
  module: JavaObject,
  _isOpen: number,
  version: Reference,
  _at: Reference,
  packages: ReferenceArray,
): void {
  vm.modules.define(
    module,
    vm.classes.loaderOf(getReference(module, "loader")),
    textOrNull(version),
    packages.d.map(internalName) as string[],
  );
}

export const CLASS_LOADER_NATIVES: NativeTable = {
  "java/lang/ClassLoader": {
    defineClass0: defineThroughLookup,
    defineClass1: (
      vm: Vm,
      loader: Reference,
      name: Reference,
      array: ByteArray,
      offset: number,
      length: number,
      domain: Reference,
      source: Reference,
    ) => define(vm, definition(vm, loader, name, bytesIn(array, offset, length), domain), source),
    defineClass2: (
      vm: Vm,
      loader: Reference,
      name: Reference,
      buffer: JavaObject,
      offset: number,
      length: number,
      domain: Reference,
      source: Reference,
    ) => {
      const bytes = vm.memory.bytesAt(getLong(buffer, "address") + BigInt(offset), length).slice();
      return define(vm, definition(vm, loader, name, bytes, domain), source);
    },
    findBootstrapClass: findInBootLoader,
    findLoadedClass0: findLoaded,
    retrieveDirectives: assertionDirectives,
  },
  "jdk/internal/misc/Unsafe": {
    defineClass0: (
      vm: Vm,
      _unsafe: JavaObject,
      name: Reference,
      array: ByteArray,
      offset: number,
      length: number,
      loader: Reference,
      domain: Reference,
    ) => define(vm, definition(vm, loader, name, bytesIn(array, offset, length), domain)),
  },
  "jdk/internal/loader/BootLoader": {
    setBootLoaderUnnamedModule0: (vm: Vm, module: JavaObject): void => {
      vm.classes.bootLoader.unnamedModule = module;
    },
    getSystemPackageNames: (vm: Vm) => newStringArray(vm, [...bootPackages(vm)]),
    getSystemPackageLocation: bootPackageLocation,
    // The library's natives are all built in.
    loadLibrary: nothing,
  },
  // Who reads and exports what is asked of the `Module` objects when it matters.
  "java/lang/Module": {
    defineModule0: defineModule,
    addReads0: nothing,
    addExports0: nothing,
    addExportsToAll0: nothing,
    addExportsToAllUnnamed0: nothing,
  },
};
