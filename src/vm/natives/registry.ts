// Finds the VM's own implementation of a method of the library.

import type { FastPath, Method } from "../classes/members.ts";
import { MEMBER_NAME_NATIVES } from "../invoke/member-names.ts";
import type { Vm } from "../vm.ts";
import { ARRAY_FAST_PATHS } from "./fast/arrays.ts";
import { NUMBER_FAST_PATHS } from "./fast/numbers.ts";
import { OBJECT_FAST_PATHS } from "./fast/objects.ts";
import { STRING_FAST_PATHS } from "./fast/strings.ts";
import { FILE_NATIVES } from "./io/files.ts";
import { STREAM_NATIVES } from "./io/streams.ts";
import { CLASS_LOADER_NATIVES } from "./lang/class-loaders.ts";
import { CLASS_NATIVES } from "./lang/classes.ts";
import { OBJECT_NATIVES } from "./lang/objects.ts";
import { PROPERTY_NATIVES } from "./lang/properties.ts";
import { STACK_NATIVES } from "./lang/stacks.ts";
import { SYSTEM_NATIVES } from "./lang/system.ts";
import { THREAD_NATIVES } from "./lang/threads.ts";
import { UNSAFE_FAST_PATHS, UNSAFE_NATIVES } from "./misc/unsafe.ts";
import { type FastPathTable, type Native, type NativeTable, nothing } from "./native.ts";
import { ATTRIBUTE_NATIVES } from "./nio/attributes.ts";
import { CHANNEL_NATIVES } from "./nio/channels.ts";
import { PATH_NATIVES } from "./nio/paths.ts";
import { REFLECTED_ARRAY_NATIVES } from "./reflect/arrays.ts";
import { REFLECTION_NATIVES } from "./reflect/members.ts";
import { IMAGE_NATIVES } from "./system/image.ts";
import { MANAGEMENT_NATIVES } from "./system/management.ts";
import { SURROUNDING_NATIVES } from "./system/surroundings.ts";
import { ZIP_NATIVES } from "./zip/natives.ts";

type Entries<T> = Readonly<Record<string, T>>;

/** The tables are gathered on first use, since their modules and this one import each other. */
class Index<T> {
  private byClass: Map<string, Entries<T>[]> | null = null;

  constructor(private readonly tables: () => readonly Entries<Entries<T>>[]) {}

  find(method: Method): T | null {
    this.byClass ??= this.gather();
    const { name } = method;
    for (const entries of this.byClass.get(method.owner.name) ?? []) {
      const found = entries[name + method.descriptor] ?? (Object.hasOwn(entries, name) ? entries[name] : undefined);
      if (found !== undefined) return found;
    }
    return null;
  }

  private gather(): Map<string, Entries<T>[]> {
    const byClass = new Map<string, Entries<T>[]>();
    for (const table of this.tables())
      for (const name in table) byClass.set(name, [...(byClass.get(name) ?? []), table[name]]);
    return byClass;
  }
}

export const nativeTables: () => NativeTable[] = () => [
  OBJECT_NATIVES,
  CLASS_NATIVES,
  CLASS_LOADER_NATIVES,
  PROPERTY_NATIVES,
  STACK_NATIVES,
  SYSTEM_NATIVES,
  THREAD_NATIVES,
  UNSAFE_NATIVES,
  REFLECTION_NATIVES,
  REFLECTED_ARRAY_NATIVES,
  MEMBER_NAME_NATIVES,
  STREAM_NATIVES,
  FILE_NATIVES,
  PATH_NATIVES,
  ATTRIBUTE_NATIVES,
  CHANNEL_NATIVES,
  ZIP_NATIVES,
  IMAGE_NATIVES,
  MANAGEMENT_NATIVES,
  SURROUNDING_NATIVES,
];

const NATIVES: Index<Native> = new Index(nativeTables);

const FAST_PATHS: Index<(vm: Vm) => FastPath> = new Index((): FastPathTable[] => [
  OBJECT_FAST_PATHS,
  ARRAY_FAST_PATHS,
  NUMBER_FAST_PATHS,
  STRING_FAST_PATHS,
  UNSAFE_FAST_PATHS,
]);

/** They prepare the library's C code. */
const SET_UP: RegExp = /^(?:registerNatives|initIDs|initNative)$/;

export function findNative(method: Method): Native | null {
  return NATIVES.find(method) ?? (method.isNative && SET_UP.test(method.name) ? nothing : null);
}

export function findFastPath(vm: Vm, method: Method): FastPath | null {
  return FAST_PATHS.find(method)?.(vm) ?? null;
}
