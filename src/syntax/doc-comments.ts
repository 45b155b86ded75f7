// -Xlint:dangling-doc-comments: documentation comments before or inside a declaration's header that do not document it.

import { Log } from "../diagnostics/log.ts";
import type { SourceFile, Span } from "../text/source-file.ts";
import type { ParseContext } from "./scanner/cursor.ts";
import { Scanner } from "./scanner/scanner.ts";
import { Token } from "./scanner/tokens.ts";
import { type Block, type CompilationUnit, Kind, type Node } from "./tree.ts";
import { walkTree } from "./walk.ts";

const CATEGORY = "dangling-doc-comments";

/** Adjacent lines that start with three slashes are one comment. */
const COMMENT = /\/\/\/.*(?:\r?\n[ \t\f]*\/\/\/.*)*|\/\/.*|\/\*[\s\S]*?\*\//g;

export interface DocComment extends Span {
  readonly text: string;
  /** The start of the token after it. */
  readonly before: number;
  readonly isLast: boolean;
}

export function docCommentsIn(file: SourceFile, { start, end }: Span, context: ParseContext): DocComment[] {
  const scanner = new Scanner({ ...context, log: new Log(new Set()) }, file, start, end);
  const comments: DocComment[] = [];
  for (let gap = scanner.offset; scanner.scan() !== Token.End; gap = scanner.offset) {
    if (scanner.tokenStart - gap < 4) continue;
    const all = [...scanner.slice(gap, scanner.tokenStart).matchAll(COMMENT)];
    const docs = all.filter(([text]: RegExpExecArray): boolean => /^\/(\/\/|\*\*[^/])/.test(text));
    for (const doc of docs) {
      const pos = scanner.original(gap + doc.index);
      comments.push({
        text: doc[0],
        pos,
        start: pos,
        end: pos + 3,
        before: scanner.original(scanner.tokenStart),
        isLast: doc === docs.at(-1),
      });
    }
  }
  return comments;
}

/** The ranges of the declarations' headers, and the starts of those that can be documented. */
function headersIn(root: Node, file: SourceFile): [Span[], Set<number>] {
  const headers: Span[] = [];
  const documented = new Set<number>();
  const add = (node: Node, end: number, canBeDocumented: boolean): void => {
    headers.push({ pos: node.pos, start: node.start, end });
    if (canBeDocumented) documented.add(node.start);
  };
  walkTree(root, (node: Node): boolean => {
    if (node.kind === Kind.Import) add(node, node.end, false);
    else if (node.kind === Kind.PackageDeclaration) add(node, node.end, file.baseName === "package-info.java");
    else if (node.kind === Kind.ModuleDeclaration) add(node, node.pos + 1, true);
    else if (node.kind === Kind.MethodDeclaration) add(node, node.body?.start ?? node.end, true);
    else if (node.kind === Kind.ClassDeclaration) {
      add(node, node.pos + 1, true);
      for (const [i, member] of node.members.entries()) {
        if (member.kind === Kind.VariableDeclaration) add(member, member.pos + 1, true);
        // Before a stray semicolon.
        if (i > 0) headers.push({ pos: member.pos, start: node.members[i - 1].end, end: member.start });
      }
    }
    return true;
  });
  return [headers, documented];
}

export function lintDocComments(file: SourceFile, root: CompilationUnit | Block, context: ParseContext): void {
  if (!context.log.isLintOn(CATEGORY)) return;
  const [headers, documented] = headersIn(root, file);
  for (const comment of docCommentsIn(file, root, context)) {
    if (comment.isLast && documented.has(comment.before)) continue;
    const isNearHeader = headers.some(
      ({ start, end }: Span): boolean => start <= comment.before && comment.before < end,
    );
    if (isNearHeader) context.log.lint(CATEGORY, comment, "dangling.doc.comment");
  }
}
