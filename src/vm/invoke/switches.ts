// Links a switch over patterns, as `SwitchBootstraps` is specified to: the call gives the index of the first label from
// `restart` on that the value matches; -1 for null; or the number of labels.

import { Access } from "../../classfile/access-flags.ts";
import { PoolTag } from "../../classfile/constant-pool.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { isSubtype, type JavaClass } from "../classes/java-class.ts";
import { Method } from "../classes/members.ts";
import { resolveClass } from "../classes/resolution.ts";
import { failure } from "../execution/failures.ts";
import { type CallLink, directCall } from "../execution/linking.ts";
import { getNumber, getReference } from "../heap/fields.ts";
import { textOf } from "../heap/strings.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { bootstrapName, type Site } from "./bootstraps.ts";

type Label = JavaClass | string | number;

const INTEGRAL_BOXES: RegExp = /^java\/lang\/(?:Integer|Character|Short|Byte)$/;

export function linkSwitch(vm: Vm, site: Site): CallLink | null {
  const { caller, descriptor } = site;
  const { pool } = caller.file as ClassFile;
  const { parameters, result } = parseMethodDescriptor(descriptor);
  if (parameters.length !== 2 || parameters[0].length === 1 || parameters[1] !== "I" || result !== "I") return null;
  const isEnum = bootstrapName(site).endsWith(".enumSwitch");
  if (isEnum && !(vm.classes.requireType(caller.loader, parameters[0]).flags & Access.Enum)) return null;
  const labels: Label[] = [];
  for (const index of site.args) {
    const tag = pool.tag(index);
    if (tag === PoolTag.Class) labels.push(resolveClass(vm, caller, index));
    else if (tag === PoolTag.String) labels.push(pool.string(index));
    else if (tag === PoolTag.Integer && !isEnum) labels.push(pool.integer(index));
    else return null;
  }
  const constantOf = (value: JavaObject): string | number | null => {
    if (isEnum) return textOf(getReference(value, "name"));
    if (value.c === vm.core.string) return textOf(value);
    return INTEGRAL_BOXES.test(value.c.name) ? getNumber(value, "value") : null;
  };
  const hasConstants = labels.some((label) => typeof label !== "object");
  const method = new Method(caller, site.name, descriptor, Access.Static | Access.Native);
  const link = directCall(vm, method, false);
  method.fastPath = (value: Reference, restart: number): number | undefined => {
    if (restart >>> 0 > labels.length) return undefined;
    if (value === null) return -1;
    const constant = hasConstants ? constantOf(value) : null;
    let index = restart;
    for (; index < labels.length; index++) {
      const label = labels[index];
      if (typeof label === "object" ? isSubtype(value.c, label) : label === constant) break;
    }
    return index;
  };
  method.native = (_vm: Vm, _value: Reference, restart: number): never => {
    throw failure("IndexOutOfBoundsException", `Index ${restart} out of bounds for length ${labels.length + 1}`);
  };
  return hasConstants ? link : { ...link, typeLabels: labels as JavaClass[] };
}
