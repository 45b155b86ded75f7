// The text of a `NoClassDefFoundError`.

import type { Vm } from "../vm.ts";
import { packageOf } from "./java-class.ts";

/** The name, and for a class of the JDK that the pack leaves out, why it is missing. */
export function missingClassText({ host: { library } }: Vm, name: string): string {
  const module = library.isComplete ? null : library.moduleOf(packageOf(name));
  if (module === "java.desktop") return `${name} (cortado's virtual machine has no windows)`;
  if (module === null || library.modules.includes(module)) return name;
  return `${name} (cortado's class library has no module ${module}; a JDK 25 in JAVA_HOME supplies it)`;
}
