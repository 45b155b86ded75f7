// The legal combinations of access flags (JVMS 4.1, 4.5, 4.6), with the leeway that the JVM gives to old classes.

import { Access } from "../classfile/access-flags.ts";
import { FIRST_VERSION_WITH_INTERFACE_CODE } from "./pool-checks.ts";

const JAVA_5: number = 49;
const JAVA_6: number = 50;
const JAVA_17: number = 61;
const VISIBILITY: number = Access.Public | Access.Private | Access.Protected;

function hasOneVisibility(flags: number): boolean {
  const visibility = flags & VISIBILITY;
  return (visibility & (visibility - 1)) === 0;
}

export function areClassFlagsLegal(flags: number, version: number): boolean {
  const isInterface = (flags & Access.Interface) !== 0;
  const isAbstract = (flags & Access.Abstract) !== 0 || (isInterface && version < JAVA_6);
  if ((isAbstract && flags & Access.Final) || (isInterface && !isAbstract)) return false;
  return version < JAVA_5 || !(flags & (isInterface ? Access.Super | Access.Enum : Access.Annotation));
}

export function areFieldFlagsLegal(flags: number, inInterface: boolean, version: number): boolean {
  if (!hasOneVisibility(flags) || (flags & Access.Final && flags & Access.Volatile)) return false;
  if (!inInterface) return true;
  const required = Access.Public | Access.Static | Access.Final;
  return (flags & required) === required && !(flags & (Access.Transient | (version < JAVA_5 ? 0 : Access.Enum)));
}

export function areMethodFlagsLegal(flags: number, name: string, inInterface: boolean, version: number): boolean {
  if (name === "<clinit>") return version <= JAVA_6 || (flags & Access.Static) !== 0;
  const isOld = version < JAVA_5;
  let forbidden = 0;
  if (flags & Access.Abstract) {
    forbidden |= Access.Final | Access.Native | Access.Static | (isOld && inInterface ? 0 : Access.Private);
    if (!isOld) forbidden |= Access.Synchronized | (version < JAVA_17 ? Access.Strict : 0);
  }
  if (name === "<init>") {
    if (inInterface) return false;
    forbidden |= Access.Static | Access.Final | Access.Synchronized | Access.Native | Access.Abstract;
    if (!isOld) forbidden |= Access.Bridge;
  }
  if (inInterface && version < FIRST_VERSION_WITH_INTERFACE_CODE) {
    return (
      (flags & Access.Public) !== 0 &&
      (flags & Access.Abstract) !== 0 &&
      !(flags & forbidden) &&
      (isOld || hasOneVisibility(flags))
    );
  }
  if (inInterface) {
    if (!(flags & (Access.Public | Access.Private))) return false;
    forbidden |= Access.Final | Access.Synchronized | Access.Native;
  }
  return hasOneVisibility(flags) && !(flags & forbidden);
}
