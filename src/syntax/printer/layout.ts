// Collects printed text: indentation, and the wrapping of long lines at their shallowest break points.

const INDENT: string = "    ";
export const CONTINUATION_LEVELS: number = 2;
/** Breaks inside more broken constructs than this are indented no further. */
const MAX_CONTINUATIONS: number = 3;

interface BreakPoint {
  /** In the unwrapped line. */
  readonly column: number;
  readonly depth: number;
  /** If one break of a group is taken, all are. */
  readonly group: object | null;
}

/** A place in the text, whose offset is final once its line has ended. */
export interface Mark {
  offset: number;
}

export class Layout {
  /** How deep in an expression the text is; lines break where it is least. */
  depth = 0;
  /** By how many levels wrapping has indented the end of the last line. */
  hang = 0;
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

  lineEndsWith(text: string): boolean {
    return this.line.endsWith(text);
  }

  /** The line may be broken here. A space before the break is dropped. */
  allowBreak(group: object | null = null): void {
    this.breaks.push({ column: this.line.length, depth: this.depth, group });
  }

  mark(): Mark {
    const mark = { offset: this.line.length };
    this.marks.push(mark);
    return mark;
  }

  indent(levels: number = 1): void {
    this.level += levels;
  }

  outdent(levels: number = 1): void {
    this.level -= levels;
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
    this.hang = 0;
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
    /** The last break taken in each broken construct that is still open, outermost first. */
    const open: BreakPoint[] = [];
    for (;;) {
      const chosen = this.nextBreak(start, firstBreak, this.width - prefix.length, open);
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
      const taken = this.breaks[chosen];
      while (open.length > 0 && open[open.length - 1].depth >= taken.depth) open.pop();
      open.push(taken);
      this.hang = CONTINUATION_LEVELS * Math.min(open.length, MAX_CONTINUATIONS);
      prefix = indent + INDENT.repeat(this.hang);
    }
    this.marks = [];
  }

  /** Where the piece from `start` ends; -1 at the end of the line. */
  private nextBreak(start: number, first: number, room: number, open: readonly BreakPoint[]): number {
    const { breaks } = this;
    let forced = -1;
    for (let i = first; i < breaks.length && forced < 0 && breaks[i].column - start <= room; i++) {
      const { group } = breaks[i];
      if (group !== null && open.some((it: BreakPoint): boolean => it.group === group)) forced = i;
    }
    const chosen = forced >= 0 ? forced : this.chooseBreak(start, first, room);
    const group = chosen < 0 ? null : breaks[chosen].group;
    if (group === null) return chosen;
    let earliest = first;
    while (breaks[earliest].group !== group) earliest++;
    return earliest;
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
