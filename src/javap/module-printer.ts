// Module declarations and the attributes that go with them.

import { Access, type FlagSite, flagNames } from "../classfile/access-flags.ts";
import type { ModuleAttribute, ModuleEntry, PackageGrant, ProvidesEntry } from "../classfile/attributes.ts";
import type { ByteReader } from "../classfile/byte-reader.ts";
import type { ConstantPool } from "../classfile/constant-pool.ts";
import type { PrintContext } from "./context.ts";
import { classNames, dotted } from "./declarations.ts";
import type { Listing } from "./listing.ts";

const RESOLUTION_FLAGS: readonly string[] = [
  "DO_NOT_RESOLVE_BY_DEFAULT",
  "WARN_DEPRECATED",
  "WARN_DEPRECATED_FOR_REMOVAL",
  "WARN_INCUBATING",
];

export function moduleDeclaration(pool: ConstantPool, { module, flags, versionIndex }: ModuleAttribute): string {
  const version = versionIndex === 0 ? "" : `@${pool.utf8(versionIndex)}`;
  return `${flags & Access.Open ? "open " : ""}module ${dotted(pool.moduleName(module))}${version}`;
}

function printDirective(out: Listing, head: string, link: string, names: readonly string[]): void {
  out.line(names.length === 0 ? `${head};` : `${head} ${link}`);
  for (let i = 0; i < names.length; i++) out.line(`  ${names[i]}${i === names.length - 1 ? ";" : ","}`);
}

export function printDirectives({ out, pool }: PrintContext, module: ModuleAttribute): void {
  for (const { module: name, flags } of module.requires) {
    const modifiers = (flags & Access.StaticPhase ? "static " : "") + (flags & Access.Transitive ? "transitive " : "");
    out.line(`requires ${modifiers}${pool.moduleName(name)};`);
  }
  for (const keyword of ["exports", "opens"] as const) {
    for (const grant of module[keyword]) {
      const targets = grant.to.map((index: number): string => pool.moduleName(index));
      printDirective(out, `${keyword} ${dotted(pool.packageName(grant.package))}`, "to", targets);
    }
  }
  for (const service of classNames(pool, module.uses)) out.line(`uses ${service};`);
  for (const { service, implementations } of module.provides) {
    printDirective(out, `provides  ${dotted(pool.className(service))}`, "with", classNames(pool, implementations));
  }
}

/** Begins a line with an index, and any flags, and a comment that says what they are. */
function reference(context: PrintContext, index: number, flags?: number, site: FlagSite = "module"): Listing {
  const out = context.out.begin().index(index);
  if (flags !== undefined) out.text(`,${flags.toString(16)}`);
  out.comment();
  context.constants.value(index);
  for (const name of flagNames(flags ?? 0, site)) if (!name.startsWith("0x")) out.text(` ACC_${name.toUpperCase()}`);
  return out;
}

function printModuleEntry(context: PrintContext, entry: ModuleEntry, site: FlagSite): void {
  reference(context, entry.module, entry.flags, site).end();
  (entry.versionIndex === 0 ? context.out.begin().index(0) : reference(context, entry.versionIndex)).end();
}

function printTargets({ out, constants }: PrintContext, link: string, targets: readonly number[]): void {
  out.text(` ${link} ... ${targets.length}`).end();
  out.indent++;
  for (const target of targets) {
    out.begin().index(target).comment().text(`... ${link} `);
    constants.value(target).end();
  }
  out.indent--;
}

function printTable<T>(out: Listing, name: string, rows: readonly T[], print: (row: T) => void): void {
  out.begin().int(rows.length).comment().text(name).end();
  out.nested((): void => rows.forEach(print));
}

export function printModule(context: PrintContext, module: ModuleAttribute): void {
  const out = context.out;
  printModuleEntry(context, module, "module");
  printTable(out, "requires", module.requires, (entry: ModuleEntry): void =>
    printModuleEntry(context, entry, "requires"),
  );
  for (const keyword of ["exports", "opens"] as const) {
    printTable(out, keyword, module[keyword], (grant: PackageGrant): void => {
      reference(context, grant.package, grant.flags, "exports");
      if (grant.to.length === 0) out.end();
      else printTargets(context, "to", grant.to);
    });
  }
  printTable(out, "uses", module.uses, (service: number): void => reference(context, service).end());
  printTable(out, "provides", module.provides, ({ service, implementations }: ProvidesEntry): void => {
    reference(context, service);
    printTargets(context, "with", implementations);
  });
}

export function printModuleHashes({ out, pool }: PrintContext, input: ByteReader): void {
  const algorithm = input.u2();
  out.begin().text("algorithm: ").index(algorithm).comment().text(pool.utf8(algorithm)).end();
  const count = input.u2();
  out.begin().int(count).comment().text("hashes").end();
  for (let i = 0; i < count; i++) {
    const module = input.u2();
    const hash = input.list((): string => input.u1().toString(16).padStart(2, "0"));
    out.begin().index(module).comment().text(pool.moduleName(module)).end();
    out.line(`hash_length: ${hash.length}`);
    out.line(`hash: [${hash.join("")}]`);
  }
}

export function printModuleResolution(out: Listing, flags: number): void {
  out.begin().text(flags.toString(16)).comment();
  for (const [bit, name] of RESOLUTION_FLAGS.entries()) if (flags & (1 << bit)) out.text(` ${name}`);
  out.end();
}
