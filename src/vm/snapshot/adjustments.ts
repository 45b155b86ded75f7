// What the library learnt of its surroundings as it booted, put right for the run at hand.

import type { JavaClass } from "../classes/java-class.ts";
import { call, callStatic, callVirtual, construct, libraryClass, methodOf, type Task } from "../execution/tasks.ts";
import { newByteArray } from "../heap/arrays.ts";
import { fieldNamed, getStatic, setField, setStatic } from "../heap/fields.ts";
import { longSlots } from "../heap/longs.ts";
import { newString } from "../heap/strings.ts";
import type { JavaObject } from "../heap/values.ts";
import { vmProperties } from "../natives/lang/properties.ts";
import type { VmSettings } from "../settings.ts";
import type { Vm } from "../vm.ts";

/** The library may read properties with these beginnings as it boots or warms up… */
const OWN_PROPERTY: RegExp = /^(?:javax?|jdk|sun|user|file|line|path|os|native|std(?:in|out|err)|stackwalk)\./;
/** …but for these, which it reads later or is told again. */
const LATE_PROPERTY: RegExp =
  /^(?:java\.(?:class\.path|awt\..*|util\.logging\..*|io\.tmpdir|library\.path)|sun\.java\.(?:command|launcher)|jdk\.launcher\.sourcefile|user\.(?:timezone|language|country|home|name))$/;
const ENCODING: RegExp = /^(?:file|std(?:in|out|err))\.encoding$/;
const OBJECT: string = "Ljava/lang/Object;";

/** Whether the library would boot as it did for the snapshot, but for what `adjustSurroundings` mends. */
export function bootsAsUsual({ options }: VmSettings): boolean {
  for (const [name, value] of options.properties) {
    if (OWN_PROPERTY.test(name) && !LATE_PROPERTY.test(name) && !(ENCODING.test(name) && value === "UTF-8"))
      return false;
  }
  return !options.systemAssertions && options.assertionRules.every(({ name }) => !OWN_PROPERTY.test(`${name}.`));
}

export function* adjustSurroundings(vm: Vm): Task {
  const { user } = vm.host;
  const given = vmProperties(vm);
  const properties = getStatic<JavaObject>(yield* libraryClass(vm, "java/lang/System"), "props");
  const changes = new Map([
    ["user.dir", user.workingFolder],
    ["user.home", user.homeFolder],
    ["user.name", user.name],
    ["user.language", user.language],
    ["java.io.tmpdir", user.temporaryFolder],
    ["java.vm.info", given.get("java.vm.info") as string],
    ...(user.country === "" ? [] : [["user.country", user.country] as const]),
    ...vm.settings.options.properties,
  ]);
  for (const [name, value] of changes) {
    yield* callVirtual(vm, properties, `put(${OBJECT}${OBJECT})${OBJECT}`, newString(vm, name), newString(vm, value));
  }
  yield* libraryClass(vm, "jdk/internal/util/StaticProperty");
  if (changes.get("user.language") !== "en" || changes.has("user.country")) yield* adjustLocale(vm);
  const path = newString(vm, given.get("java.class.path") as string);
  const classPath = yield* construct(vm, "jdk/internal/loader/URLClassPath", "(Ljava/lang/String;Z)V", path, 0);
  const loader = yield* callStatic(vm, "jdk/internal/loader/ClassLoaders", "appClassLoader()Ljava/lang/ClassLoader;");
  setField(loader as JavaObject, "ucp", classPath);
}

function* adjustLocale(vm: Vm): Task {
  const locale = yield* libraryClass(vm, "java/util/Locale");
  setStatic(locale, "defaultLocale", yield* call(methodOf(locale, "initDefault()Ljava/util/Locale;")));
  setStatic(locale, "defaultDisplayLocale", null);
  setStatic(locale, "defaultFormatLocale", null);
}

/** For a class whose static fields have just been restored. */
export function adjustClass(vm: Vm, type: JavaClass): void {
  if (type.name !== "jdk/internal/misc/VM") return;
  const { cell } = fieldNamed(type, "directMemory");
  [cell.v, cell.w] = longSlots(vm.collector.limit);
}

/** For an object whose fields have just been restored. Both file systems keep the working folder. */
export function adjustObject(vm: Vm, object: JavaObject): void {
  const { name } = object.c;
  if (name === "java/io/UnixFileSystem") setField(object, "userDir", newString(vm, vm.host.user.workingFolder));
  if (name !== "sun/nio/fs/LinuxFileSystem") return;
  setField(object, "defaultDirectory", newByteArray(vm, new TextEncoder().encode(vm.host.user.workingFolder)));
}
