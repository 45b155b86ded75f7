// What the back end knows about one top-level class beyond its symbols, which are read-only after checking.

import type { KnownClasses } from "../../model/known.ts";
import { MemberTable } from "./member-table.ts";
import { Quirks } from "./quirks.ts";

/** Lowering fills them, and the code generator reads them. */
export interface Tables {
  readonly members: MemberTable;
  readonly quirks: Quirks;
}

export function newTables(known: KnownClasses): Tables {
  return { members: new MemberTable(known), quirks: new Quirks() };
}
