// Collects printed text: indentation, and the wrapping of long lines at their shallowest break points.

const INDENT: string = "    ";
const CONTINUATION: string = INDENT + INDENT;

interface BreakPoint {
  /** In the unwrapped line. */
  readonly column: number;
  readonly depth: number;
}

/** A place in the text, whose offset is final once its line has ended. */
export interface Mark {
  offset: number;
}

export class Layout {
  /** How deep in an expression the text is; lines break where it is least. */
  depth = 0;
  private text = "";
  private line = "";
  private level = 0;
  private lineLevel = 0;
  private breaks: BreakPoint[] = [];
  private marks: Mark[] = [];

  constructor(private readonly width: number) {}

  write(text: string): void {
    if (this.line === "") this.lineLevel = this.level;
    this.line += text;
  }

  /** The line may be broken here. A space before the break is dropped. */
  allowBreak(): void {
    this.breaks.push({ column: this.line.length, depth: this.depth });
  }

  mark(): Mark {
    const mark = { offset: this.line.length };
    this.marks.push(mark);
    return mark;
  }

  indent(): void {
    this.level++;
  }

  outdent(): void {
    this.level--;
  }

  newLine(): void {
    this.flush();
    this.text += "\n";
  }

  finish(): string {
    this.flush();
    return this.text;
  }

  private flush(): void {
    const indent = this.line === "" ? "" : INDENT.repeat(this.lineLevel);
    if (this.marks.length === 0 && indent.length + this.line.length <= this.width) this.text += indent + this.line;
    else this.writeWrapped(indent);
    this.line = "";
    if (this.breaks.length > 0) this.breaks = [];
  }

  private writeWrapped(indent: string): void {
    let start = 0;
    let firstBreak = 0;
    let nextMark = 0;
    let prefix = indent;
    for (;;) {
      const chosen = this.chooseBreak(start, firstBreak, this.width - prefix.length);
      const end = chosen < 0 ? this.line.length : this.breaks[chosen].column;
      const piece = chosen < 0 ? this.line.slice(start) : this.line.slice(start, end).trimEnd();
      for (; nextMark < this.marks.length && (chosen < 0 || this.marks[nextMark].offset < end); nextMark++) {
        const mark = this.marks[nextMark];
        mark.offset = this.text.length + prefix.length + Math.min(mark.offset - start, piece.length);
      }
      this.text += prefix + piece;
      if (chosen < 0) break;
      this.text += "\n";
      start = end;
      firstBreak = chosen + 1;
      prefix = indent + CONTINUATION;
    }
    this.marks = [];
  }

  /** The last of the shallowest breaks that fit and leave a fair part of the line filled; -1 for none. */
  private chooseBreak(start: number, first: number, room: number): number {
    if (this.line.length - start <= room) return -1;
    let best = -1;
    for (let i = first; i < this.breaks.length; i++) {
      const length = this.breaks[i].column - start;
      if (length <= 0) continue;
      if (best >= 0 && length > room) break;
      const isTooShort = best >= 0 && this.breaks[best].column - start < room / 4;
      if (best < 0 || isTooShort || this.breaks[i].depth <= this.breaks[best].depth) best = i;
    }
    return best;
  }
}
