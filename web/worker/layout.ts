// Places boxes in rows, and draws arrows between them, in the manner of Sugiyama's layered layout.
//
// An arrow leaves the bottom of its box and enters the top of its target. It bends only in the gaps between rows, and
// it passes a row in a lane that takes up room there as a box does. So no arrow can cross a box, even one that goes
// back up or to its own box.

import type { Point } from "../protocol.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Boxes come in the order of the code, so an arrow to the same or an earlier one goes back. */
export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly labelWidth: number;
  /** Arrows of one style that go the same way to one box share their lane and their tip. */
  readonly style: string;
}

export interface Route {
  /** The start, and then three points for each cubic Bézier curve. */
  readonly points: readonly Point[];
  readonly labelAt: Point;
}

export interface Layout extends Size {
  readonly boxes: readonly (Point & Size)[];
  readonly routes: readonly Route[];
}

const MARGIN: number = 20;
const BOX_GAP: number = 26;
const LANE_GAP: number = 14;
const PORT_WIDTH: number = 16;
/** The straight stretches under a box, which holds the labels, and above one, which holds the tips. */
const LABEL_ROOM: number = 24;
const TIP_ROOM: number = 10;
const LOOP_LEAN: number = 260;
const ROUNDS: number = 24;

/** A box or a lane. It has one `x`, its middle, in all the rows that it is in. */
interface Item {
  x: number;
  width: number;
  firstRow: number;
  lastRow: number;
  /** -1 or 1 for a lane that would rather run on the left or the right. */
  readonly side: number;
  readonly isLane: boolean;
  readonly ties: Tie[];
}

interface Port {
  readonly item: Item;
  /** From the item's middle. */
  offset: number;
}

/** Two ports that would best be one above the other. */
interface Tie {
  readonly own: Port;
  readonly other: Port;
  readonly weight: number;
}

interface Exit extends Port {
  readonly width: number;
  next: Port;
}

interface Entrance extends Port {
  readonly lane: Item;
  readonly sources: Port[];
}

interface Path {
  readonly exit: Exit;
  readonly entrance: Entrance;
  readonly isBack: boolean;
  readonly usesLane: boolean;
}

function xOf({ item, offset }: Port): number {
  return item.x + offset;
}

function distance(a: Item, b: Item): number {
  return (a.width + b.width) / 2 + (a.isLane || b.isLane ? LANE_GAP : BOX_GAP);
}

/** Each box lies below all that lead forward to it. */
function rowsOf(count: number, arrows: readonly Arrow[]): number[] {
  const rows = new Array<number>(count).fill(0);
  for (const { from, to } of arrows.toSorted((a, b) => a.from - b.from))
    if (to > from) rows[to] = Math.max(rows[to], rows[from] + 1);
  return rows;
}

class Layouter {
  private readonly boxes: Item[];
  private readonly paths: Path[];
  private readonly exits: Exit[][];
  private readonly entrances: Map<string, Entrance>[];
  private readonly rowCount: number;
  private items: Item[];

  constructor(
    private readonly sizes: readonly Size[],
    arrows: readonly Arrow[],
  ) {
    const rows = rowsOf(sizes.length, arrows);
    this.rowCount = Math.max(...rows) + 1;
    this.boxes = sizes.map(({ width }: Size, index: number): Item => {
      return { x: index, width, firstRow: rows[index], lastRow: rows[index], side: 0, isLane: false, ties: [] };
    });
    this.items = [...this.boxes];
    this.exits = sizes.map((): Exit[] => []);
    this.entrances = sizes.map((): Map<string, Entrance> => new Map());
    this.paths = arrows.map((arrow: Arrow): Path => this.pathOf(arrow));
    for (const [index, box] of this.boxes.entries()) {
      const exitsWidth = this.exits[index].reduce((sum: number, { width }: Exit): number => sum + width, 0);
      box.width = Math.max(box.width, exitsWidth, this.entrances[index].size * PORT_WIDTH);
    }
  }

  run(): Layout {
    for (let round = 0; round < ROUNDS; round++) {
      this.spread(round < ROUNDS * 0.75);
      this.sortPorts();
    }
    this.straighten();
    return this.draw();
  }

  private pathOf({ from, to, labelWidth, style }: Arrow): Path {
    const source = this.boxes[from];
    const target = this.boxes[to];
    const isBack = target.firstRow <= source.firstRow;
    const entrance = this.entranceOf(to, style, isBack);
    const { lane } = entrance;
    const usesLane = target.firstRow !== source.firstRow + 1;
    const laneTop: Port = { item: lane, offset: 0 };
    const next = usesLane ? laneTop : entrance;
    const exit: Exit = { item: source, offset: 0, width: Math.max(PORT_WIDTH, labelWidth + 10), next };
    this.exits[from].push(exit);
    const tie = (a: Port, b: Port, weight: number): void => {
      a.item.ties.push({ own: a, other: b, weight });
      // A loop's lane follows its boxes, but does not pull them aside.
      if (!isBack || b.item.isLane) b.item.ties.push({ own: b, other: a, weight });
    };
    if (!usesLane) {
      entrance.sources.push(exit);
      tie(exit, entrance, style === "exception" ? 1 : 4);
      return { exit, entrance, isBack, usesLane };
    }
    if (lane.ties.length === 0) {
      this.items.push(lane);
      entrance.sources.push(laneTop);
      tie(laneTop, entrance, 1);
    }
    tie(laneTop, exit, 1);
    lane.firstRow = Math.min(lane.firstRow, isBack ? target.firstRow : source.firstRow + 1);
    lane.lastRow = Math.max(lane.lastRow, isBack ? source.firstRow : target.firstRow - 1);
    return { exit, entrance, isBack, usesLane };
  }

  private entranceOf(index: number, style: string, isBack: boolean): Entrance {
    const key = `${style} ${isBack}`;
    const side = isBack ? -1 : 1;
    const lane: Item = { x: index, width: 0, firstRow: Infinity, lastRow: -1, side, isLane: true, ties: [] };
    const entrance = this.entrances[index].get(key) ?? { item: this.boxes[index], offset: 0, lane, sources: [] };
    this.entrances[index].set(key, entrance);
    return entrance;
  }

  /** Moves each item towards those that it is tied to, and then as little as it takes to end all overlaps. */
  private spread(reorders: boolean): void {
    const wanted = new Map<Item, number>();
    for (const item of this.items) {
      const weight = item.ties.reduce((sum: number, tie: Tie): number => sum + tie.weight, 0);
      const pull = item.ties.reduce((sum, { own, other, weight }) => sum + weight * (xOf(other) - xOf(own)), 0);
      // The length counts, so that an outer loop's lane runs outside an inner one's.
      const lean = reorders
        ? item.side * ((item.side < 0 ? LOOP_LEAN : LANE_GAP) + 4 * (item.lastRow - item.firstRow))
        : 0;
      wanted.set(item, item.x + (weight === 0 ? 0 : (item.isLane ? 1 : 0.8) * (pull / weight)) + lean);
    }
    if (reorders) this.items.sort((a: Item, b: Item): number => (wanted.get(a) ?? 0) - (wanted.get(b) ?? 0));
    const pushed = (order: readonly Item[], sign: number): Map<Item, number> => {
      const placed = new Map<Item, number>();
      this.withNeighbours(order, (item: Item, before: readonly Item[]): void => {
        const limits = before.map((other: Item): number => sign * (placed.get(other) ?? 0) + distance(other, item));
        placed.set(item, sign * Math.max(sign * (wanted.get(item) ?? 0), ...limits));
      });
      return placed;
    };
    // Both keep every distance, and so does their mean.
    const rightwards = pushed(this.items, 1);
    const leftwards = pushed(this.items.toReversed(), -1);
    for (const item of this.items) item.x = ((rightwards.get(item) ?? 0) + (leftwards.get(item) ?? 0)) / 2;
  }

  /** Gives each item with the one before it in each of its rows. */
  private withNeighbours(order: readonly Item[], visit: (item: Item, before: readonly Item[]) => void): void {
    const last = new Array<Item | undefined>(this.rowCount);
    for (const item of order) {
      visit(
        item,
        [...new Set(last.slice(item.firstRow, item.lastRow + 1))].filter((other) => other !== undefined),
      );
      last.fill(item, item.firstRow, item.lastRow + 1);
    }
  }

  private sortPorts(): void {
    for (const [index, box] of this.boxes.entries()) {
      const exits = this.exits[index].sort((a: Exit, b: Exit): number => xOf(a.next) - xOf(b.next));
      const spare = (box.width - exits.reduce((sum, { width }) => sum + width, 0)) / (exits.length + 1);
      let left = -box.width / 2;
      for (const exit of exits) {
        exit.offset = left + spare + exit.width / 2;
        left += spare + exit.width;
      }
      const middle = ({ sources }: Entrance): number =>
        sources.reduce((sum, port) => sum + xOf(port), 0) / sources.length;
      const entrances = [...this.entrances[index].values()].sort((a, b) => middle(a) - middle(b));
      const step = Math.min(48, box.width / entrances.length);
      for (const [rank, entrance] of entrances.entries()) entrance.offset = (rank - (entrances.length - 1) / 2) * step;
    }
  }

  /** An arrow that is nearly straight looks like a mistake, so an item goes right under its neighbour if it has room. */
  private straighten(): void {
    const neighbours = new Map<Item, Item[]>();
    for (const order of [this.items, this.items.toReversed()])
      this.withNeighbours(order, (item, before) => neighbours.set(item, [...(neighbours.get(item) ?? []), ...before]));
    for (const item of this.items.toSorted((a: Item, b: Item): number => a.firstRow - b.firstRow)) {
      const isFree = (x: number): boolean =>
        (neighbours.get(item) ?? []).every(
          (other: Item): boolean => Math.sign(item.x - other.x) * (x - other.x) >= distance(item, other) - 0.01,
        );
      const above = item.ties.filter(({ other }: Tie): boolean => other.item.lastRow < item.firstRow);
      const shifts = above.map(({ own, other }: Tie): number => xOf(other) - xOf(own));
      const shift = shifts.sort((a, b) => Math.abs(a) - Math.abs(b)).find((by) => isFree(item.x + by));
      if (shift !== undefined && (above.length === 1 || Math.abs(shift) < 30)) item.x += shift;
    }
  }

  /** The gap with index `i` lies above row `i`. One that arrows cross a long way sideways is taller. */
  private gapHeights(): number[] {
    const gaps = new Array<number>(this.rowCount + 1).fill(0);
    const widen = (gap: number, from: number, to: number): void => {
      gaps[gap] = Math.max(gaps[gap], Math.min(110, 14 + 2.2 * Math.sqrt(Math.abs(to - from))));
    };
    for (const { exit, entrance, usesLane } of this.paths) {
      widen(exit.item.firstRow + 1, xOf(exit), xOf(exit.next));
      if (usesLane) widen(entrance.item.firstRow, entrance.lane.x, xOf(entrance));
    }
    return gaps;
  }

  private draw(): Layout {
    const { items, sizes } = this;
    const left = Math.min(...items.map(({ x, width }: Item): number => x - width / 2));
    for (const item of items) item.x += MARGIN - left;
    const heights = new Array<number>(this.rowCount).fill(0);
    for (const [index, { firstRow }] of this.boxes.entries())
      heights[firstRow] = Math.max(heights[firstRow], sizes[index].height);
    const labelRooms = new Array<number>(this.rowCount).fill(0);
    for (const { exit } of this.paths) if (exit.width > PORT_WIDTH) labelRooms[exit.item.firstRow] = LABEL_ROOM;
    const gaps = this.gapHeights();
    const gapTops = [MARGIN / 2];
    for (let row = 0; row < this.rowCount; row++)
      gapTops.push(gapTops[row] + gaps[row] + TIP_ROOM + heights[row] + labelRooms[row]);
    const topOf = ({ firstRow }: Item): number => gapTops[firstRow] + gaps[firstRow] + TIP_ROOM;
    const route = ({ exit, entrance, isBack, usesLane }: Path): Route => {
      const start = { x: xOf(exit), y: topOf(exit.item) + sizes[this.boxes.indexOf(exit.item)].height };
      const points: Point[] = [start];
      const lineTo = (y: number): void => {
        const from = points[points.length - 1];
        points.push(from, { x: from.x, y }, { x: from.x, y });
      };
      // It enters and leaves the gap at its top (0) or its bottom (1), which gives an S or a U.
      const cross = (gap: number, x: number, enters: number, leaves: number): void => {
        const yAt = (part: number): number => gapTops[gap] + part * gaps[gap];
        const bend = yAt(enters === leaves ? Math.abs(0.7 - enters) : 0.5);
        lineTo(yAt(enters));
        points.push({ x: points[points.length - 1].x, y: bend }, { x, y: bend }, { x, y: yAt(leaves) });
      };
      cross(exit.item.firstRow + 1, xOf(exit.next), 0, isBack ? 0 : 1);
      if (usesLane) cross(entrance.item.firstRow, xOf(entrance), isBack ? 1 : 0, 1);
      lineTo(topOf(entrance.item));
      return { points, labelAt: { x: start.x, y: start.y + LABEL_ROOM / 2 + 1 } };
    };
    return {
      width: Math.max(...items.map(({ x, width }: Item): number => x + width / 2)) + MARGIN,
      height: gapTops[this.rowCount] + gaps[this.rowCount] + MARGIN,
      boxes: this.boxes.map((box: Item, index: number): Point & Size => {
        return { x: box.x - box.width / 2, y: topOf(box), width: box.width, height: sizes[index].height };
      }),
      routes: this.paths.map(route),
    };
  }
}

/** A box may come out wider than it was given, to make room for the labels of its arrows. */
export function layOut(sizes: readonly Size[], arrows: readonly Arrow[]): Layout {
  return new Layouter(sizes, arrows).run();
}
