// One error, warning or note, as data. Formatters turn it into text.

import type { SourceFile, Span } from "../text/source-file.ts";
import type { FragmentKey } from "./catalogue.ts";

export type Severity = "error" | "warning" | "note";

/** Types and symbols print themselves, and only when a message is shown. */
export interface Printable {
  toString(): string;
}

/** An array is shown as a list with commas. */
export type Argument = string | number | Fragment | Printable | readonly Argument[];

export class Fragment {
  constructor(
    readonly key: FragmentKey,
    readonly args: readonly Argument[],
  ) {}
}

export function fragment(key: FragmentKey, ...args: Argument[]): Fragment {
  return new Fragment(key, args);
}

export interface RelatedPlace {
  readonly file: SourceFile | null;
  readonly span: Span;
  readonly label: Fragment;
}

export class Diagnostic {
  /** The `-Xlint` category of a warning that has one. */
  category: string | null = null;
  /** Indented lines below the message, such as why each overload failed. */
  readonly details: Fragment[] = [];
  readonly related: RelatedPlace[] = [];
  /** What the formatters show in its place, except in raw output and under `-Xdiags:verbose`. */
  simplified: Diagnostic | null = null;
  /** Cures that we know of. */
  readonly help: Fragment[] = [];

  constructor(
    readonly severity: Severity,
    readonly key: string,
    readonly file: SourceFile | null,
    readonly span: Span | null,
    readonly args: readonly Argument[],
  ) {}

  withDetail(detail: Fragment): this {
    this.details.push(detail);
    return this;
  }

  withRelated(span: Span, label: Fragment, file: SourceFile | null = this.file): this {
    this.related.push({ file, span, label });
    return this;
  }

  withHelp(help: Fragment): this {
    this.help.push(help);
    return this;
  }
}
