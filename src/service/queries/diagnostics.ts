// The diagnostics of a project or a file, in the compiler's order, from what is known of each file and part.

import { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { finishDiagnostics } from "../../diagnostics/finish.ts";
import { Log } from "../../diagnostics/log.ts";
import { type PackedDiagnostic, unpackDiagnostic } from "../../diagnostics/transport.ts";
import type { SourceFile, Span } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import { type Finding, moveDiagnostic, Phase } from "../project/findings.ts";
import type { Project } from "../project/project.ts";

/** Their offsets are those of the files as they were given. */
export function diagnosticsOf(project: Project, path: string | undefined): readonly Diagnostic[] {
  const declarations = project.declarations();
  const files = path === undefined ? [...declarations.files.values()] : [project.file(path)];
  if (declarations.areEntered)
    declarations.complete(files.filter(({ document }: DeclaredFile): boolean => !project.isChecked(document.path)));
  const declaring: Finding[] = [];
  const checking: Finding[] = [];
  for (const { document } of files) {
    for (const finding of project.findingsIn(document.path))
      (finding.phase === Phase.Declaring ? declaring : checking).push(finding);
  }
  const toOriginal = (file: string | null, span: Span): Span =>
    declarations.files.get(file ?? "")?.document.shadow.originalSpan(span) ?? span;
  const fileAt = (file: string): SourceFile | null => declarations.files.get(file)?.document.file ?? null;
  const unpack = (packed: PackedDiagnostic): Diagnostic => unpackDiagnostic(moveDiagnostic(packed, toOriginal), fileAt);
  const { report } = project.setup.options;
  const log = new Log(new Set(report.lint));
  if (path === undefined) log.restore(Array.from(declarations.general.values(), unpack));
  for (const file of files) log.restore(syntaxDiagnostics(declarations, file));
  for (const { diagnostic } of [...declaring, ...checking]) log.restore([unpack(diagnostic)]);
  const { diagnostics } = finishDiagnostics(log, report);
  return path === undefined ? diagnostics : diagnostics.filter(({ file }: Diagnostic): boolean => file !== null);
}

function syntaxDiagnostics({ log }: Declarations, declared: DeclaredFile): readonly Diagnostic[] {
  const { syntaxDiagnostics: all, shadow } = declared.document;
  return all.filter(({ category, span, severity, key }: Diagnostic): boolean => {
    if (category === null || span === null) return true;
    // That finds the `@SuppressWarnings`.
    declared.checkDeclarations();
    const pos = shadow.fromOriginal(span.pos);
    const inShadow = new Diagnostic(severity, key, shadow.file, { pos, start: pos, end: pos }, []);
    inShadow.category = category;
    return !log.isSuppressed(inShadow);
  });
}
