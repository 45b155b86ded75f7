// Lists the message tables; merging them would slow every start.
// Only formatters load this file; the phases import its key types alone.

import * as annotations from "./messages/annotations.ts";
import * as classes from "./messages/classes.ts";
import * as declarations from "./messages/declarations.ts";
import * as expressions from "./messages/expressions.ts";
import * as flow from "./messages/flow.ts";
import * as limits from "./messages/limits.ts";
import * as lint from "./messages/lint.ts";
import * as modules from "./messages/modules.ts";
import * as options from "./messages/options.ts";
import * as syntax from "./messages/syntax.ts";

export const ERROR_TABLES = [
  syntax.errors,
  flow.errors,
  declarations.errors,
  annotations.errors,
  lint.errors,
  expressions.errors,
  modules.errors,
  classes.errors,
  limits.errors,
  options.errors,
] as const;

export const WARNING_TABLES = [
  syntax.warnings,
  flow.warnings,
  declarations.warnings,
  annotations.warnings,
  lint.warnings,
  expressions.warnings,
  modules.warnings,
  classes.warnings,
  limits.warnings,
  options.warnings,
] as const;

export const FRAGMENT_TABLES = [
  syntax.fragments,
  flow.fragments,
  declarations.fragments,
  annotations.fragments,
  lint.fragments,
  expressions.fragments,
  modules.fragments,
  classes.fragments,
  limits.fragments,
  options.fragments,
] as const;

type KeyOfAny<Table> = Table extends unknown ? keyof Table : never;

/** A javac key without its `compiler.err.` prefix. */
export type ErrorKey = KeyOfAny<(typeof ERROR_TABLES)[number]>;
/** A javac key without its `compiler.warn.` prefix. */
export type WarningKey = KeyOfAny<(typeof WARNING_TABLES)[number]>;
/** Names a phrase that is an argument of another message. */
export type FragmentKey = KeyOfAny<(typeof FRAGMENT_TABLES)[number]>;

export type MessageTable = Readonly<Record<string, string>>;

export function findTemplate(tables: readonly MessageTable[], key: string): string | undefined {
  return tables.findLast((table: MessageTable): boolean => Object.hasOwn(table, key))?.[key];
}
