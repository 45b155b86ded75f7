// What class files of classes, packages and modules have in common (JVMS 4.1, 4.7.6, 4.7.10, 4.7.23).

import { MAGIC, MAJOR_VERSION_OFFSET, PREVIEW_MINOR_VERSION } from "../classfile/class-file.ts";
import { Flag } from "../model/flags.ts";
import { Nesting } from "../model/symbols.ts";
import type { Span } from "../text/source-file.ts";
import type { AttributeList } from "./attribute-list.ts";
import type { Origin } from "./code.ts";
import type { ClassEmitter } from "./emitter.ts";

export interface MethodOrigins {
  readonly name: string;
  readonly descriptor: string;
  readonly origins: readonly Origin[];
}

export interface GeneratedClass {
  /** In internal form. */
  readonly binaryName: string;
  readonly bytes: Uint8Array;
  /** Empty unless asked for. */
  readonly methods: readonly MethodOrigins[];
}

export function writeSourceFile({ context, unit, pool }: ClassEmitter, list: AttributeList): void {
  if (context.settings.debugSource) list.begin("SourceFile").u2(pool.utf8(unit.file.baseName));
}

/** Writes the attributes that depend on everything before them, and ends the list. */
export function endClassAttributes(list: AttributeList): void {
  const pool = list.pool;
  if (pool.builder.bootstrapMethods.length > 0) pool.writeBootstrapMethods(list.begin("BootstrapMethods"));
  if (pool.nestedClasses.size > 0) {
    const out = list.begin("InnerClasses");
    out.u2(pool.nestedClasses.size);
    for (const nested of pool.nestedClasses) {
      const outer = nested.nesting === Nesting.Member ? nested.enclosingClass : null;
      out.u2(pool.class(nested));
      out.u2(outer === null ? 0 : pool.class(outer));
      out.u2(nested.name === "" ? 0 : pool.utf8(nested.name));
      out.u2((nested.flags & ~Flag.Strict) | (nested.isInterface ? Flag.Abstract : 0));
    }
  }
  list.end();
}

/** Puts the version and the pool before `owner.out`. Null if a limit is exceeded. */
export function assemble(owner: ClassEmitter, at: Span): Uint8Array | null {
  const builder = owner.pool.builder;
  if (builder.count > 0xffff) owner.error(at, "limit.pool");
  else if (builder.oversizeString !== undefined) {
    owner.error(at, "limit.string.overflow", builder.oversizeString.slice(0, 20));
  }
  if (owner.hasErrors) return null;
  const head = owner.scratch;
  head.length = 0;
  head.u4(MAGIC);
  head.u2(owner.unit.usesPreview ? PREVIEW_MINOR_VERSION : 0);
  head.u2(MAJOR_VERSION_OFFSET + owner.context.settings.target);
  builder.writeTo(head);
  head.appendBuffer(owner.out);
  return head.toBytes();
}
