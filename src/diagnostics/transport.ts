// Diagnostics as plain data that can pass between threads. Types and symbols become their text.

import { SourceFile, type Span } from "../text/source-file.ts";
import type { FragmentKey } from "./catalogue.ts";
import { type Argument, Diagnostic, Fragment, type RelatedPlace, type Severity } from "./diagnostic.ts";

interface PackedFragment {
  readonly key: FragmentKey;
  readonly args: PackedArgument[];
}

type PackedArgument = string | number | PackedFragment | { readonly printed: string } | PackedArgument[];

interface PackedPlace {
  readonly path: string | null;
  readonly span: Span;
  readonly label: PackedFragment;
}

export interface PackedDiagnostic {
  readonly severity: Severity;
  readonly key: string;
  readonly category: string | null;
  readonly path: string | null;
  readonly span: Span | null;
  readonly args: PackedArgument[];
  readonly details: PackedFragment[];
  readonly help: PackedFragment[];
  readonly related: PackedPlace[];
}

function packFragment({ key, args }: Fragment): PackedFragment {
  return { key, args: args.map(packArgument) };
}

function packArgument(argument: Argument): PackedArgument {
  if (typeof argument !== "object") return argument;
  if (argument instanceof Fragment) return packFragment(argument);
  if (argument instanceof SourceFile) return argument.path;
  return Array.isArray(argument) ? argument.map(packArgument) : { printed: String(argument) };
}

function unpackFragment({ key, args }: PackedFragment): Fragment {
  return new Fragment(key, args.map(unpackArgument));
}

function unpackArgument(packed: PackedArgument): Argument {
  if (typeof packed !== "object") return packed;
  if (Array.isArray(packed)) return packed.map(unpackArgument);
  return "key" in packed ? unpackFragment(packed) : { toString: (): string => packed.printed };
}

/** Leave out those that `Log.isSuppressed`: the ranges do not travel. */
export function packDiagnostic(diagnostic: Diagnostic): PackedDiagnostic {
  const { severity, key, category, file, span, args, details, help, related } = diagnostic;
  const packPlace = (place: RelatedPlace): PackedPlace => ({
    path: place.file?.path ?? null,
    span: { pos: place.span.pos, start: place.span.start, end: place.span.end },
    label: packFragment(place.label),
  });
  return {
    severity,
    key,
    category,
    path: file?.path ?? null,
    span,
    args: args.map(packArgument),
    details: details.map(packFragment),
    help: help.map(packFragment),
    related: related.map(packPlace),
  };
}

/** `fileAt` must give the same object each time for a path. */
export function unpackDiagnostic(packed: PackedDiagnostic, fileAt: (path: string) => SourceFile | null): Diagnostic {
  const fileOf = (path: string | null): SourceFile | null => (path === null ? null : fileAt(path));
  const { severity, key, path, span, args } = packed;
  const diagnostic = new Diagnostic(severity, key, fileOf(path), span, args.map(unpackArgument));
  diagnostic.category = packed.category;
  for (const detail of packed.details) diagnostic.withDetail(unpackFragment(detail));
  for (const help of packed.help) diagnostic.withHelp(unpackFragment(help));
  for (const place of packed.related)
    diagnostic.withRelated(place.span, unpackFragment(place.label), fileOf(place.path));
  return diagnostic;
}
