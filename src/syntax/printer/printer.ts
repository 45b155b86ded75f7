// The state of one printing, and what the printers of expressions, statements and declarations share.

import type { ClassSymbol, VariableSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import type { Node } from "../tree.ts";
import { Layout, type Mark } from "./layout.ts";
import { commentText, identifierText } from "./lexical.ts";
import { typeText } from "./types.ts";

const TIGHT_LIST_DEPTH: number = 8;

export interface Comment {
  /** Lines above a statement, case, member or unit; in an expression, a block comment in front. */
  readonly before?: readonly string[];
  /** At the end of a statement's or member's last line; in an expression, a block comment behind. */
  readonly after?: string;
  /** Lines at the start of a block or class body. */
  readonly inside?: readonly string[];
}

export interface PrintOptions {
  /** The dotted name for a class in a type that has no syntax (`InferredTypeTree`). By default, its full name. */
  readonly nameClass?: (symbol: ClassSymbol) => string;
  /** The whole text of such a type, in place of the above. It is trusted to be a type. */
  readonly nameType?: (type: Type) => string;
  /** Renames a variable, where it is declared and wherever a name resolves to it. */
  readonly nameVariable?: (symbol: VariableSymbol) => string | undefined;
  readonly comments?: ReadonlyMap<Node, Comment>;
  /** The `int` and `long` literals to write in hexadecimal. */
  readonly hexadecimal?: ReadonlySet<Node>;
  /** The strings to write as text blocks, if they need no escapes but for backslashes. */
  readonly textBlocks?: ReadonlySet<Node>;
  /** Print the inferred type in place of `var`. */
  readonly expandVar?: boolean;
  /** Print `Parenthesized` nodes even where precedence does not need them. */
  readonly keepParentheses?: boolean;
  /** Add parentheses between operators whose precedence few readers are sure of. */
  readonly clarifiesPrecedence?: boolean;
  /** Print names that are no identifiers (`<clinit>`) as they are, for text that is not meant to compile. */
  readonly rawNames?: boolean;
  /** 120 by default. */
  readonly lineWidth?: number;
}

export interface MarkedNode {
  readonly node: Node;
  readonly start: Mark;
  readonly end: Mark;
}

export class Printer extends Layout {
  /** Names constructors. */
  className = "";
  /** For each open brace, the levels that it has added to the one of a block. */
  private readonly hangs: number[] = [];

  constructor(
    readonly options: PrintOptions,
    /** Null unless the caller wants ranges. */
    readonly marked: MarkedNode[] | null,
  ) {
    super(options.lineWidth ?? 120);
  }

  name(name: string): void {
    this.write(this.options.rawNames ? commentText(name) : identifierText(name));
  }

  typeText(type: Type): string {
    return this.options.nameType?.(type) ?? typeText(type, this.options.nameClass);
  }

  begin(): Mark | null {
    return this.marked === null ? null : this.mark();
  }

  end(node: Node, start: Mark | null): void {
    if (start !== null) this.marked?.push({ node, start, end: this.mark() });
  }

  list<T>(items: readonly T[], print: (out: Printer, item: T) => void, separator: string = ", "): void {
    this.depth++;
    for (let i = 0; i < items.length; i++) {
      if (i > 0) {
        this.write(separator);
        this.allowBreak();
      }
      print(this, items[i]);
    }
    this.depth--;
  }

  /** A list that is broken only as a last resort. */
  tightList<T>(items: readonly T[], print: (out: Printer, item: T) => void): void {
    this.depth += TIGHT_LIST_DEPTH;
    this.list(items, print);
    this.depth -= TIGHT_LIST_DEPTH;
  }

  commentLines(lines: readonly string[] | undefined): void {
    if (lines === undefined) return;
    for (const line of lines) {
      this.write(`// ${commentText(line)}`.trimEnd());
      this.newLine();
    }
  }

  /** Prints a node on lines of its own, with its comments. */
  lines<T extends Node>(node: T, print: (out: Printer, node: T) => void): void {
    const comment = this.options.comments?.get(node);
    this.commentLines(comment?.before);
    const start = this.begin();
    print(this, node);
    this.end(node, start);
    if (comment?.after !== undefined) this.write(` // ${commentText(comment.after)}`);
    this.newLine();
  }

  /** `hangs`: the block is part of an expression, and is indented from where wrapping has put that. */
  openBrace(owner: Node, hangs: boolean = false): void {
    this.write("{");
    this.newLine();
    const hang = hangs ? this.hang : 0;
    this.hangs.push(hang);
    this.indent(hang + 1);
    this.commentLines(this.options.comments?.get(owner)?.inside);
  }

  closeBrace(): void {
    this.outdent();
    this.write("}");
    this.outdent(this.hangs.pop());
  }
}
