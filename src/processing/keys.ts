// The names by which the Java side knows elements. They hold from one round to the next, though the symbols do not.

import type { Finder } from "../classpath/finder.ts";
import type { PackageSymbol } from "../model/packages.ts";
import type { ClassSymbol } from "../model/symbols.ts";

/** `java.base /java/util/Map$Entry`. A module's key is its name. */
export function classKey(cls: ClassSymbol): string {
  return `${cls.package.module.name} /${cls.binaryName}`;
}

/** `java.base java.util` */
export function packageKey(container: PackageSymbol): string {
  return `${container.module.name} ${container.name}`;
}

export function packageAt(finder: Finder, key: string): PackageSymbol {
  const [module, name] = key.split(" ");
  return finder.table.symbol(module).ownPackage(name);
}

export function classAt(finder: Finder, key: string): ClassSymbol {
  const slash = key.indexOf("/");
  const binaryName = key.slice(slash + 1);
  const packageName = binaryName.slice(0, Math.max(binaryName.lastIndexOf("/"), 0)).replaceAll("/", ".");
  return finder.classSymbol(packageAt(finder, key.slice(0, slash) + packageName), binaryName);
}
