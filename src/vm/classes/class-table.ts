// The classes of one VM: it creates them (JVMS 5.3), and loads those of the boot loader from the library.

import { Access } from "../../classfile/access-flags.ts";
import { descriptorToClassName, PRIMITIVE_NAMES } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { failure } from "../execution/failures.ts";
import { Retry } from "../execution/tasks.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { type ClassDeclaration, ClassState, JavaClass, packageOf } from "./java-class.ts";
import { libraryFile } from "./library-files.ts";
import { Loader } from "./loader.ts";
import { askLoader } from "./loading.ts";
import { missingClassText } from "./missing.ts";

const MAX_DIMENSIONS: number = 255;
const UNINSTANTIABLE: number = Access.Final | Access.Abstract;

type Parts = Omit<ClassDeclaration, "id" | "interfaceNumber">;

export class ClassTable {
  readonly bootLoader: Loader = new Loader(null);
  readonly loaders: Loader[] = [this.bootLoader];
  readonly all: JavaClass[] = [];
  /** Counts the hidden classes, to give each a name of its own. */
  hiddenCount: number = 0;
  private interfaceCount: number = 0;
  private readonly primitives: Map<string, JavaClass> = new Map();

  constructor(private readonly vm: Vm) {}

  /** The record of a `ClassLoader`, or of the boot loader for null. */
  loaderOf(object: Reference): Loader {
    if (object === null) return this.bootLoader;
    if (object.x === null) {
      object.x = new Loader(object);
      this.loaders.push(object.x as Loader);
    }
    return object.x as Loader;
  }

  /** A class of the library that the VM counts on. */
  boot(name: string): JavaClass {
    const found = this.find(this.bootLoader, name);
    if (found === null) throw failure("NoClassDefFoundError", missingClassText(this.vm, name));
    return found;
  }

  /** By its descriptor, such as "I" or "V". */
  primitive(descriptor: string): JavaClass {
    let type = this.primitives.get(descriptor);
    if (type === undefined) {
      const name = PRIMITIVE_NAMES[descriptor] as string;
      const parts = { name, descriptor, loader: this.bootLoader, flags: Access.Public | UNINSTANTIABLE };
      type = this.create({ ...parts, file: null, superclass: null, interfaces: [], component: null });
      type.state = ClassState.Initialized;
      this.primitives.set(descriptor, type);
    }
    return type;
  }

  arrayOf(component: JavaClass): JavaClass {
    if (component.arrayClass === null) {
      const name = `[${component.descriptor}`;
      component.arrayClass = this.create({
        name,
        descriptor: name,
        loader: component.loader,
        flags: (component.flags & Access.Public) | UNINSTANTIABLE,
        file: null,
        superclass: this.boot("java/lang/Object"),
        interfaces: [this.boot("java/lang/Cloneable"), this.boot("java/io/Serializable")],
        component,
      });
      component.arrayClass.state = ClassState.Initialized;
    }
    return component.arrayClass;
  }

  /** The class that `loader` gives for an internal name or an array's descriptor, if that is known without asking it. */
  find(loader: Loader, name: string): JavaClass | null {
    if (name[0] === "[") return this.findArray(loader, name);
    const known = this.findLoaded(loader, name);
    if (known !== null) return known;
    if (loader === this.bootLoader) return this.readFromLibrary(name);
    // The library's own loaders give the boot loader's class for a package of its modules, and have no other effect.
    const delegates = (loader.object as JavaObject).c.superclass?.name === "jdk/internal/loader/BuiltinClassLoader";
    const found = delegates ? this.find(this.bootLoader, name) : null;
    if (found === null || !found.isFromLibrary) return null;
    loader.classes.set(name, found);
    return found;
  }

  /** A class that the loader has defined, or has been seen to give. */
  findLoaded(loader: Loader, name: string): JavaClass | null {
    return loader.classes.get(name) ?? this.vm.snapshot?.findClass(loader, name) ?? null;
  }

  /** As `find`, but it throws `Retry` to ask the loader, and a `NoClassDefFoundError` if there is no such class. */
  require(loader: Loader, name: string): JavaClass {
    const found = this.find(loader, name);
    if (found !== null) return found;
    const element = name[0] === "[" ? elementName(name) : name;
    if (loader === this.bootLoader || element === null)
      throw failure("NoClassDefFoundError", missingClassText(this.vm, name));
    throw new Retry(askLoader(this.vm, loader, element, name));
  }

  /** As `require`, for a field descriptor or "V". */
  requireType(loader: Loader, descriptor: string): JavaClass {
    if (descriptor.length === 1) return this.primitive(descriptor);
    return this.require(loader, descriptorToClassName(descriptor));
  }

  /** A class of a file that has been checked. It is not yet entered in its loader. */
  derive(loader: Loader, file: ClassFile, name: string, supertypes: readonly JavaClass[]): JavaClass {
    const [superclass = null, ...interfaces] = supertypes;
    const flags = file.accessFlags;
    return this.create({ name, descriptor: `L${name};`, loader, flags, file, superclass, interfaces, component: null });
  }

  /** The name of a new hidden class, which no class file can spell. */
  hiddenName(name: string): string {
    return `${name}.0x${(0x7f0001000000 + 0x400 * ++this.hiddenCount).toString(16).padStart(16, "0")}`;
  }

  private create(parts: Parts): JavaClass {
    const interfaceNumber = parts.flags & Access.Interface ? this.interfaceCount++ : -1;
    const type = new JavaClass({ ...parts, id: this.all.length, interfaceNumber });
    this.all.push(type);
    return type;
  }

  private findArray(loader: Loader, name: string): JavaClass | null {
    const inner = name.slice(1);
    if (inner.length === 1)
      return inner !== "V" && inner in PRIMITIVE_NAMES ? this.arrayOf(this.primitive(inner)) : null;
    if (elementName(name) === null && !/^\[{2,255}[BCDFIJSZ]$/.test(name)) return null;
    const component = this.find(loader, descriptorToClassName(inner));
    return component === null ? null : this.arrayOf(component);
  }

  private readFromLibrary(name: string): JavaClass | null {
    const { library } = this.vm.host;
    const packageName = packageOf(name);
    const module = library.moduleOf(packageName);
    if (module === null || (module !== "java.base" && !this.vm.modules.isOfBootLoader(packageName))) return null;
    const file = libraryFile(library, module, name);
    if (file === null) return null;
    const supertypes = supertypeNames(file).map((supertype) => this.boot(supertype));
    const type = this.derive(this.bootLoader, file, name, supertypes);
    type.isTrusted = true;
    type.isFromLibrary = true;
    this.bootLoader.classes.set(name, type);
    this.vm.snapshot?.noteLoaded(type);
    this.vm.settings.onClassLoaded?.(type.javaName, `jrt:/${module}`);
    return type;
  }
}

/** The superclass, if there is one, and then the interfaces. */
export function supertypeNames(file: ClassFile): string[] {
  const { superName } = file;
  return superName === undefined ? [] : [superName, ...file.interfaces.map((index) => file.pool.className(index))];
}

/** The class of the elements of a well-formed array descriptor; null if it is malformed or they are primitive. */
export function elementName(descriptor: string): string | null {
  const match = /^(\[+)L([^;[]+);$/.exec(descriptor);
  return match !== null && match[1].length <= MAX_DIMENSIONS ? match[2] : null;
}
