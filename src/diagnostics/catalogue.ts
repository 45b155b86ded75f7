// Joins the message tables. Only formatters load this file; the phases import its key types alone.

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

export const errors = {
  ...syntax.errors,
  ...flow.errors,
  ...declarations.errors,
  ...annotations.errors,
  ...lint.errors,
  ...expressions.errors,
  ...modules.errors,
  ...classes.errors,
  ...limits.errors,
  ...options.errors,
};

export const warnings = {
  ...syntax.warnings,
  ...flow.warnings,
  ...declarations.warnings,
  ...annotations.warnings,
  ...lint.warnings,
  ...expressions.warnings,
  ...modules.warnings,
  ...classes.warnings,
  ...limits.warnings,
  ...options.warnings,
};

export const fragments = {
  ...syntax.fragments,
  ...flow.fragments,
  ...declarations.fragments,
  ...annotations.fragments,
  ...lint.fragments,
  ...expressions.fragments,
  ...modules.fragments,
  ...classes.fragments,
  ...limits.fragments,
  ...options.fragments,
};

/** A javac key without its `compiler.err.` prefix. */
export type ErrorKey = keyof typeof errors;
/** A javac key without its `compiler.warn.` prefix. */
export type WarningKey = keyof typeof warnings;
/** Names a phrase that is an argument of another message. */
export type FragmentKey = keyof typeof fragments;
