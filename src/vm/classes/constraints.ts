// Loading constraints (JVMS 5.3.4): two loaders whose classes pass objects to each other must agree on their types.

import { failure } from "../execution/failures.ts";
import type { Vm } from "../vm.ts";
import type { JavaClass } from "./java-class.ts";
import type { Loader } from "./loader.ts";

/** For each class name, the groups of loaders that must give one class for it. */
export type Constraints = Map<string, Set<Loader>[]>;

/** Ties two loaders for each class in a descriptor. It gives the first name for which they already differ, or null. */
export function constrain(vm: Vm, descriptor: string, a: Loader, b: Loader): string | null {
  if (a === b) return null;
  for (const [, name] of descriptor.matchAll(/L([^;]*);/g)) {
    // Only the library's loaders can define these.
    if (name.startsWith("java/")) continue;
    const groups = vm.constraints.get(name) ?? [];
    const joined = new Set([a, b]);
    const others = groups.filter((group) => !group.has(a) && !group.has(b));
    for (const group of groups) if (!others.includes(group)) for (const loader of group) joined.add(loader);
    if (classesOf(joined, name).size > 1) return name;
    vm.constraints.set(name, [...others, joined]);
  }
  return null;
}

function classesOf(group: ReadonlySet<Loader>, name: string): Set<JavaClass> {
  return new Set([...group].flatMap((loader) => loader.classes.get(name) ?? []));
}

/** Before `loader` is recorded as giving `type`. */
export function checkConstraints(vm: Vm, loader: Loader, type: JavaClass): void {
  const group = vm.constraints.get(type.name)?.find((candidate) => candidate.has(loader));
  const [other] = group === undefined ? [] : classesOf(group, type.name);
  if (other === undefined || other === type) return;
  const { modules } = vm;
  throw failure(
    "LinkageError",
    `loader constraint violation: loader ${modules.loaderName(loader)} wants to load class ${type.javaName}. A different ` +
      `class with the same name was previously loaded by ${modules.loaderName(other.loader)}. (${modules.describe(other, true)})`,
  );
}
