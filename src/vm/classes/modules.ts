// Which module a class is in. The library's `Module` objects know who reads and exports what, so they are asked.

import { callVirtual, Retry, type Task } from "../execution/tasks.ts";
import { getReference, setField } from "../heap/fields.ts";
import { newString, textOf, textOrNull } from "../heap/strings.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import type { JavaClass } from "./java-class.ts";
import type { Loader } from "./loader.ts";

export const enum ModuleAccess {
  Granted,
  NotRead,
  NotExported,
}

export class Modules {
  /** Null until the library has defined it. */
  javaBase: Reference = null;
  /** The version of each module that has one. */
  readonly versions: Map<JavaObject, string> = new Map();
  /** By the module that asks, then by the one that is asked and the package. */
  private readonly answers: Map<Reference, Map<Reference, Map<string, ModuleAccess>>> = new Map();

  constructor(private readonly vm: Vm) {}

  define(module: JavaObject, loader: Loader, version: string | null, packages: readonly string[]): void {
    for (const name of packages) loader.modules.set(name, module);
    if (version !== null) this.versions.set(module, version);
    if (loader.object !== null || !packages.includes("java/lang")) return;
    this.javaBase = module;
    for (const { mirror } of this.vm.classes.all) if (mirror !== null) setField(mirror, "module", module);
  }

  isOfBootLoader(packageName: string): boolean {
    return this.vm.classes.bootLoader.modules.has(packageName);
  }

  /** Null only early in the boot. */
  of(type: JavaClass): Reference {
    const { loader, packageName } = type;
    if (loader.object === null && this.vm.host.library.moduleOf(packageName) === "java.base") return this.javaBase;
    const named = loader.modules.get(packageName);
    return named ?? (loader.object === null ? loader.unnamedModule : getReference(loader.object, "unnamedModule"));
  }

  /** Whether the module of `from` can use the public class `to`. It throws `Retry` to find out. */
  access(from: JavaClass, to: JavaClass): ModuleAccess {
    const [reader, target] = [this.of(from), this.of(to)];
    if (reader === target || target === null || reader === null) return ModuleAccess.Granted;
    if (nameOf(reader) === null && (nameOf(target) === null || isPublicPackage(to.packageName, target, this))) {
      return ModuleAccess.Granted;
    }
    const ofReader = this.answers.get(reader) ?? new Map<Reference, Map<string, ModuleAccess>>();
    const answers = ofReader.get(target) ?? new Map<string, ModuleAccess>();
    this.answers.set(reader, ofReader.set(target, answers));
    const answer = answers.get(to.packageName);
    if (answer === undefined) throw new Retry(this.ask(reader, target, to.packageName, answers));
    // A refusal may be lifted later, by `addExports` or `addReads`.
    if (answer !== ModuleAccess.Granted) answers.delete(to.packageName);
    return answer;
  }

  /** As HotSpot's messages say it: `java.lang.String is in module java.base of loader 'bootstrap'`. */
  describe(type: JavaClass, namesParent: boolean = false): string {
    return `${type.javaName} is in ${this.place(type, namesParent)}`;
  }

  place(type: JavaClass, namesParent: boolean = false): string {
    const module = this.of(type);
    const name = module === null ? "java.base" : nameOf(module);
    const version =
      module === null || type.element.isFromLibrary || type.element.isPrimitive ? null : this.versions.get(module);
    const moduleText = name === null ? "unnamed module" : `module ${name}${version ? `@${version}` : ""}`;
    const { object } = type.loader;
    const hasParent = namesParent && object !== null && !object.c.name.startsWith("jdk/internal/loader/");
    const parent = hasParent ? this.loaderName(this.vm.classes.loaderOf(getReference(object, "parent"))) : null;
    return `${moduleText} of loader ${this.loaderName(type.loader)}${parent === null ? "" : `, parent loader ${parent}`}`;
  }

  loaderName({ object }: Loader): string {
    return object === null ? "'bootstrap'" : textOf(getReference<JavaObject>(object, "nameAndId"));
  }

  /** As `Module.toString` gives it, or nearly. */
  moduleText(type: JavaClass): string {
    const module = this.of(type) as JavaObject;
    const name = nameOf(module);
    return name === null ? `unnamed module @0x${this.vm.hashes.of(module).toString(16)}` : `module ${name}`;
  }

  private *ask(reader: JavaObject, target: JavaObject, name: string, answers: Map<string, ModuleAccess>): Task {
    const { vm } = this;
    const packageName = newString(vm, name.replaceAll("/", "."));
    let answer = ModuleAccess.NotRead;
    if (yield* callVirtual(vm, reader, "canRead(Ljava/lang/Module;)Z", target)) {
      const query = "isExported(Ljava/lang/String;Ljava/lang/Module;)Z";
      const isExported = yield* callVirtual(vm, target, query, packageName, reader);
      answer = isExported ? ModuleAccess.Granted : ModuleAccess.NotExported;
    }
    answers.set(name, answer);
  }
}

/** Java SE exports all its `java.*` packages to everyone, which spares most programs the question. */
function isPublicPackage(packageName: string, module: JavaObject, modules: Modules): boolean {
  return module === modules.javaBase && packageName.startsWith("java/");
}

export function nameOf(module: JavaObject): string | null {
  return textOrNull(getReference(module, "name"));
}
