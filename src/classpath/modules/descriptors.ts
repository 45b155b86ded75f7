// Module descriptors (JLS 7.7), from a module-info.class, from a declaration, or made up for an automatic module.

import { Access } from "../../classfile/access-flags.ts";
import {
  type ModuleEntry,
  readIndex,
  readModule,
  type PackageGrant as StoredGrant,
} from "../../classfile/attributes.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { ModuleDescriptor, PackageGrant, Requires } from "../../model/packages.ts";
import { type Expression, Kind, type ModuleDeclaration } from "../../syntax/tree.ts";

export const JAVA_BASE: string = "java.base";

/** The flags of the JDK's ModuleResolution attribute. */
export const enum Resolution {
  NotByDefault = 1,
  WarnIncubating = 8,
}

const REQUIRES_BASE: Requires = { name: JAVA_BASE, flags: Access.Mandated };

export function dottedName(tree: Expression): string {
  if (tree.kind === Kind.FieldAccess) return `${dottedName(tree.receiver)}.${tree.name}`;
  return tree.kind === Kind.Identifier ? tree.name : "";
}

export function emptyDescriptor(name: string): ModuleDescriptor {
  const requires = name === JAVA_BASE ? [] : [REQUIRES_BASE];
  return { name, isOpen: false, isAutomatic: false, version: null, resolution: 0, requires, exports: [], opens: [] };
}

export function automaticDescriptor(name: string, packages: readonly string[]): ModuleDescriptor {
  const exports = packages.map((exported: string): PackageGrant => ({ package: exported, targets: [] }));
  return { ...emptyDescriptor(name), isAutomatic: true, exports };
}

/** Throws `ClassFormatError`. */
export function readDescriptor(file: ClassFile): ModuleDescriptor {
  const attribute = file.attribute("Module");
  if (attribute === undefined) throw new ClassFormatError("it has no Module attribute");
  const pool = file.pool;
  const stored = readModule(attribute);
  const resolution = file.attribute("ModuleResolution");
  const grant = (entry: StoredGrant): PackageGrant => ({
    package: pool.packageName(entry.package).replaceAll("/", "."),
    targets: entry.to.map((index: number): string => pool.moduleName(index)),
  });
  return {
    name: pool.moduleName(stored.module),
    isOpen: (stored.flags & Access.Open) !== 0,
    isAutomatic: false,
    version: stored.versionIndex === 0 ? null : pool.utf8(stored.versionIndex),
    resolution: resolution === undefined ? 0 : readIndex(resolution),
    requires: stored.requires.map(
      (entry: ModuleEntry): Requires => ({ name: pool.moduleName(entry.module), flags: entry.flags }),
    ),
    exports: stored.exports.map(grant),
    opens: stored.opens.map(grant),
  };
}

export function declaredDescriptor(tree: ModuleDeclaration): ModuleDescriptor {
  const name = dottedName(tree.name);
  const requires: Requires[] = [];
  const exports: PackageGrant[] = [];
  const opens: PackageGrant[] = [];
  for (const directive of tree.directives) {
    if (directive.form === "requires") {
      const flags = (directive.isTransitive ? Access.Transitive : 0) | (directive.isStatic ? Access.StaticPhase : 0);
      requires.push({ name: dottedName(directive.name), flags });
    } else if (directive.form === "exports" || directive.form === "opens") {
      const grant = { package: dottedName(directive.name), targets: directive.targets.map(dottedName) };
      (directive.form === "exports" ? exports : opens).push(grant);
    }
  }
  const namesBase = name === JAVA_BASE || requires.some((entry: Requires): boolean => entry.name === JAVA_BASE);
  if (!namesBase) requires.unshift(REQUIRES_BASE);
  return { name, isOpen: tree.isOpen, isAutomatic: false, version: null, resolution: 0, requires, exports, opens };
}
