// Short names for types and methods, without packages.

import { descriptorToJava, parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";

export function shortType(descriptor: string): string {
  return descriptorToJava(descriptor).replace(/^.*\./, "");
}

/** A hidden class loses its address: `Main$$Lambda`. */
export function shortName(type: JavaClass): string {
  return type.typeName.replace(/\/\w+/, "").replace(/^.*\./, "");
}

/** Such as `Main.sum(List, int)`. */
export function titleOf({ owner, name, descriptor }: Method): string {
  return `${shortName(owner)}.${name}(${parseMethodDescriptor(descriptor).parameters.map(shortType).join(", ")})`;
}
