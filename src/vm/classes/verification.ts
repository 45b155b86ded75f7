// Runs the verifier on a class, and loads the classes that it asks about.

import { readCode } from "../../classfile/attributes.ts";
import { decodeCode } from "../../classfile/code-decoder.ts";
import { ConstantResolver } from "../../classfile/constants.ts";
import { BytecodeError, ClassFormatError } from "../../classfile/errors.ts";
import { ClassCache } from "../../classfile/frames/hierarchy.ts";
import { CodeFormatError } from "../../classfile/raw-instructions.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { ClassRules } from "../../verify/class-rules.ts";
import { verifyCode } from "../../verify/verifier.ts";
import { failure } from "../execution/failures.ts";
import { attempt, type Task } from "../execution/tasks.ts";
import type { Vm } from "../vm.ts";
import type { JavaClass } from "./java-class.ts";

/** The classes as the loader of one class gives them. A class that is not yet loaded throws `Retry`. */
class LoadedClasses extends ClassCache {
  /** Those that were asked for by name, on which the verdict depends. */
  readonly consulted: Set<JavaClass> = new Set();
  /** The superclasses of those, which their own loaders have chosen. */
  private readonly known: Map<string, JavaClass> = new Map();

  constructor(
    private readonly vm: Vm,
    private readonly type: JavaClass,
  ) {
    super((): undefined => undefined);
    this.remember(type);
  }

  override find(name: string): ClassFile | undefined {
    return this.classNamed(name).file ?? undefined;
  }

  classNamed(name: string): JavaClass {
    const found = this.known.get(name) ?? this.vm.classes.require(this.type.loader, name);
    this.consulted.add(found);
    this.remember(found);
    return found;
  }

  private remember(type: JavaClass): void {
    for (const ancestor of type.ancestors) if (!this.known.has(ancestor.name)) this.known.set(ancestor.name, ancestor);
  }
}

export function* verify(vm: Vm, type: JavaClass): Task {
  const file = type.file as ClassFile;
  const constants = new ConstantResolver(file);
  const classes = new LoadedClasses(vm, type);
  if (yield* attempt(() => vm.aot?.wasVerified(type, (name) => classes.classNamed(name)))) return;
  const rules = new ClassRules(file, classes);
  for (const method of type.methods) {
    const attribute = method.attribute("Code");
    if (attribute === undefined || method.member === null) continue;
    const { member } = method;
    try {
      const body = readCode(attribute);
      const code = decodeCode(constants, body);
      yield* attempt((): void => verifyCode(rules, member, body, code));
    } catch (error) {
      if (!(error instanceof BytecodeError || error instanceof ClassFormatError)) throw error;
      // A fault in a table beside the code, such as a handler's range, is one of format; one in the code is not.
      if (error instanceof ClassFormatError && !(error instanceof CodeFormatError)) {
        throw failure("ClassFormatError", `${error.reason} in class file ${type.name}`);
      }
      const offset = (error as { instruction?: { offset?: number } }).instruction?.offset;
      const place = `${type.name}.${method.name}${method.descriptor}${offset === undefined ? "" : ` @${offset}`}`;
      throw failure("VerifyError", `${error.message}\nException Details:\n  Location:\n    ${place}`);
    }
  }
  vm.aot?.noteVerified(type, classes.consulted);
}
