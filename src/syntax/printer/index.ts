// The Java printer: any tree to well-formatted source.

import { isPattern, isStatementPart, Kind, type Node, type Statement } from "../tree.ts";
import { printDirective, printImport, printMember, printModule, printPackage, printUnit } from "./declarations.ts";
import { printExpression, printPattern } from "./expressions.ts";
import { type MarkedNode, Printer, type PrintOptions } from "./printer.ts";
import { printStatement } from "./statements.ts";

export type { Comment, PrintOptions } from "./printer.ts";

/** The parts that mean nothing without the node around them are printed through that node. */
export type Printable = Exclude<
  Node,
  { kind: Kind.DefaultLabel | Kind.Case | Kind.Catch | Kind.TypeParameter | Kind.Modifiers }
>;

/** Where a node's text is in the output. Its own `start` and `end` say where it came from. */
export interface PrintedRange {
  readonly node: Node;
  readonly start: number;
  readonly end: number;
}

export interface PrintedJava {
  readonly text: string;
  /** Expressions, statements, cases and members; inner ones come before those around them. */
  readonly ranges: readonly PrintedRange[];
}

function isStatement(node: Node): node is Statement {
  return isStatementPart(node);
}

function print(out: Printer, node: Printable): string {
  if (node.kind === Kind.CompilationUnit) printUnit(out, node);
  else if (node.kind === Kind.Import) printImport(out, node);
  else if (node.kind === Kind.PackageDeclaration) printPackage(out, node);
  else if (node.kind === Kind.ModuleDeclaration) printModule(out, node);
  else if (node.kind === Kind.Directive) printDirective(out, node);
  else if (node.kind === Kind.ClassDeclaration || node.kind === Kind.MethodDeclaration) out.lines(node, printMember);
  else if (node.kind === Kind.VariableDeclaration || node.kind === Kind.Initializer) out.lines(node, printMember);
  else if (isStatement(node)) out.lines(node, printStatement);
  else if (isPattern(node)) printPattern(out, node);
  else printExpression(out, node);
  return out.finish();
}

/** A unit, class, member or statement ends with a line break. */
export function printJava(node: Printable, options: PrintOptions = {}): string {
  return print(new Printer(options, null), node);
}

export function printJavaWithRanges(node: Printable, options: PrintOptions = {}): PrintedJava {
  const marked: MarkedNode[] = [];
  const text = print(new Printer(options, marked), node);
  const ranges = marked.map(
    (entry: MarkedNode): PrintedRange => ({ node: entry.node, start: entry.start.offset, end: entry.end.offset }),
  );
  return { text, ranges };
}
