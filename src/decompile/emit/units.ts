// Writes compilation units: a top-level class with its imports, a package's annotations, or a module (JLS 7).

import { Access } from "../../classfile/access-flags.ts";
import { type PackageGrant, readModule } from "../../classfile/attributes.ts";
import type { Attribute } from "../../classfile/class-file.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import * as Tree from "../../syntax/tree.ts";
import { SourceFile } from "../../text/source-file.ts";
import { Annotated } from "./annotations.ts";
import { classDeclaration } from "./classes.ts";
import { hiddenCallMethod, rethrowMethod } from "./helpers.ts";
import { dottedName } from "./names.ts";
import type { Writer } from "./writer.ts";

function moduleDeclaration(out: Writer, attribute: Attribute): Tree.ModuleDeclaration {
  const { file } = out.nest.top;
  const { pool } = file;
  const module = readModule(attribute);
  const moduleName = (index: number): Tree.Expression => dottedName(pool.moduleName(index));
  const className = (index: number): Tree.Expression =>
    dottedName(out.program.classNamed(pool.className(index)).toString());
  const directives: Tree.Directive[] = [];
  for (const { module: required, flags } of module.requires) {
    if (flags & (Access.Mandated | Access.Synthetic)) continue;
    const directive = new Tree.Directive(0, "requires", moduleName(required), []);
    directive.isTransitive = (flags & Access.Transitive) !== 0;
    directive.isStatic = (flags & Access.StaticPhase) !== 0;
    directives.push(directive);
  }
  for (const form of ["exports", "opens"] as const) {
    directives.push(
      ...module[form].map(
        (grant: PackageGrant): Tree.Directive =>
          new Tree.Directive(0, form, dottedName(pool.packageName(grant.package)), grant.to.map(moduleName)),
      ),
    );
  }
  for (const service of module.uses) directives.push(new Tree.Directive(0, "uses", className(service), []));
  for (const { service, implementations } of module.provides)
    directives.push(new Tree.Directive(0, "provides", className(service), implementations.map(className)));
  const modifiers = new Tree.Modifiers(0, 0, new Annotated(out, file, file.attributes).trees());
  return new Tree.ModuleDeclaration(
    0,
    modifiers,
    (module.flags & Access.Open) !== 0,
    moduleName(module.module),
    directives,
  );
}

export function compilationUnit(out: Writer): Tree.CompilationUnit {
  const { top } = out.nest;
  const { file, symbol } = top;
  const module = file.attribute("Module");
  const isPackageInfo = symbol.name === "package-info";
  const annotations = isPackageInfo ? new Annotated(out, file, file.attributes).trees() : [];
  const name = symbol.package.name;
  const declaration = name === "" ? null : new Tree.PackageDeclaration(0, annotations, dottedName(name));
  const classes = isPackageInfo || module !== undefined ? [] : [classDeclaration(out, top)];
  for (const tree of classes) {
    const helpers = (): Tree.MemberDeclaration[] => [
      ...Array.from(
        out.nest.hiddenCalls.values(),
        (it: MemberReference): Tree.MemberDeclaration => hiddenCallMethod(out, it),
      ),
      ...(out.needsRethrow ? [rethrowMethod(out)] : []),
    ];
    tree.members = [...tree.members, ...out.at({ classes: [symbol] }, helpers)];
  }
  const moduleTree = module === undefined ? null : moduleDeclaration(out, module);
  return new Tree.CompilationUnit(
    0,
    new SourceFile(top.name, ""),
    declaration,
    out.classNames.imports,
    classes,
    moduleTree,
  );
}
