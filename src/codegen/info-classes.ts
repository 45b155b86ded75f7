// The class files of `package-info.java` and `module-info.java` (JLS 7.4.1; JVMS 4.7.25).

import { Access } from "../classfile/access-flags.ts";
import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { newTables } from "../lower/shared/tables.ts";
import type { Context } from "../model/context.ts";
import type { CheckedModule, PackageGrant } from "../model/packages.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { writeAnnotations } from "./annotations.ts";
import { AttributeList } from "./attribute-list.ts";
import { assemble, endClassAttributes, type GeneratedClass, writeSourceFile } from "./class-file.ts";
import { ClassEmitter, present } from "./emitter.ts";
import type { ClassPool } from "./pool.ts";

export function generatePackageInfo(context: Context, unit: CompilationUnit): GeneratedClass | null {
  const symbol = present(unit.package, "a unit's package");
  const name = `${internalForm(symbol.name)}/package-info`;
  return generateEmptyClass(
    context,
    unit,
    name,
    Access.Interface | Access.Abstract | Access.Synthetic,
    (list: AttributeList): void => writeAnnotations(list, symbol.annotations),
  );
}

export function generateModuleInfo(context: Context, unit: CompilationUnit): GeneratedClass | null {
  const symbol = present(unit.moduleDeclaration?.symbol, "a module's symbol");
  return generateEmptyClass(context, unit, "module-info", Access.Module, (list: AttributeList): void => {
    writeAnnotations(list, symbol.annotations);
    writeModule(list.begin("Module"), list.pool, present(symbol.checked, "a module's directives"));
  });
}

function generateEmptyClass(
  context: Context,
  unit: CompilationUnit,
  binaryName: string,
  flags: number,
  writeAttributes: (list: AttributeList) => void,
): GeneratedClass | null {
  const owner = new ClassEmitter(context, unit, newTables(context.known), false);
  const out = owner.out;
  out.u2(flags);
  out.u2(owner.pool.builder.class(binaryName));
  out.u2(flags === Access.Module ? 0 : owner.pool.type(context.known.object));
  // No interfaces, fields or methods.
  for (let table = 0; table < 3; table++) out.u2(0);
  const list = new AttributeList(out, owner.pool);
  writeSourceFile(owner, list);
  writeAttributes(list);
  endClassAttributes(list);
  const bytes = assemble(owner, unit.moduleDeclaration ?? unit.packageDeclaration ?? unit);
  return bytes === null ? null : { binaryName, bytes, methods: [] };
}

function writeModule(
  out: ByteBuffer,
  pool: ClassPool,
  { descriptor, requiredVersions, uses, provides }: CheckedModule,
): void {
  const writeVersion = (version: string | null): void => out.u2(version === null ? 0 : pool.utf8(version));
  const writeClasses = (classes: readonly ClassSymbol[]): void => {
    out.u2(classes.length);
    for (const each of classes) out.u2(pool.class(each));
  };
  out.u2(pool.builder.module(descriptor.name));
  out.u2(descriptor.isOpen ? Access.Open : 0);
  writeVersion(descriptor.version);
  out.u2(descriptor.requires.length);
  for (const { name, flags } of descriptor.requires) {
    out.u2(pool.builder.module(name));
    out.u2(flags);
    writeVersion(requiredVersions.get(name) ?? null);
  }
  writeGrants(out, pool, descriptor.exports);
  writeGrants(out, pool, descriptor.opens);
  writeClasses(uses);
  out.u2(provides.length);
  for (const { service, implementations } of provides) {
    out.u2(pool.class(service));
    writeClasses(implementations);
  }
}

function writeGrants(out: ByteBuffer, pool: ClassPool, grants: readonly PackageGrant[]): void {
  out.u2(grants.length);
  for (const grant of grants) {
    out.u2(pool.builder.package(internalForm(grant.package)));
    out.u2(0);
    out.u2(grant.targets.length);
    for (const target of grant.targets) out.u2(pool.builder.module(target));
  }
}

function internalForm(dottedName: string): string {
  return dottedName.replaceAll(".", "/");
}
