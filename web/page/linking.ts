// Ties source to output: a colour for each source line, and which anchors go with a place.

import {
  type Extension,
  type Range,
  StateEffect,
  type StateEffectType,
  StateField,
  type Transaction,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Anchor, InstructionAddress, Place } from "../protocol.ts";

const TINT_COUNT: number = 6;
/** Pointing anywhere inside a longer construct, such as a loop's body, does not mean the construct. */
const LONGEST_DISTANT_PLACE: number = 100;

/** A class name for each source line that has output. Neighbours among them never share one. */
export type Tints = ReadonlyMap<number, string>;

export function tintsOf(anchors: readonly Anchor[]): Tints {
  const lines = new Set(anchors.flatMap(({ place }: Anchor): number | [] => place?.line ?? []));
  const sorted = [...lines].sort((a: number, b: number): number => a - b);
  return new Map(
    sorted.map((line: number, rank: number): [number, string] => [line, `tint tint-${rank % TINT_COUNT}`]),
  );
}

export function tintOf(tints: Tints, { place }: Anchor): string {
  return (place && tints.get(place.line)) ?? "";
}

/** An offset in the source, and the text of its line without the blanks at its ends. */
export interface SourcePoint extends Place {
  readonly offset: number;
}

/** A place that is pointed at. */
export interface Focus extends Place {
  /** It stands for all that starts on its line. */
  readonly isLine?: boolean;
}

function inOneFile(a: Place, b: Place): boolean {
  return a.file === b.file && (a.isOther ?? false) === (b.isOther ?? false);
}

/** The smallest construct around a position that has output. Beside the text, or between constructs, it is the line. */
export function placeAround(anchors: readonly Anchor[], point: SourcePoint): Focus | null {
  const { offset, ...line } = point;
  const isOnText = line.start <= offset && offset < line.end;
  let best: Place | null = null;
  let hasOutput = false;
  for (const { place } of anchors) {
    if (place === null || !inOneFile(place, line)) continue;
    hasOutput ||= place.line === line.line;
    if (offset < place.start || offset >= place.end) continue;
    const length = place.end - place.start;
    if (place.line !== line.line && length > LONGEST_DISTANT_PLACE) continue;
    if (best === null || length < best.end - best.start) best = place;
  }
  return hasOutput && (!isOnText || best?.line !== line.line) ? { ...line, isLine: true } : best;
}

/** The class name for output of the construct itself, or of one of its parts on the same line. */
export function emphasisOf({ place }: Anchor, focus: Focus | null): "linked" | "linked-part" | null {
  if (place === null || focus === null || !inOneFile(place, focus)) return null;
  if (focus.isLine) return place.line === focus.line ? "linked" : null;
  if (place.start < focus.start || place.end > focus.end) return null;
  if (place.start === focus.start && place.end === focus.end) return "linked";
  return place.line === focus.line ? "linked-part" : null;
}

/** A set of decorations in an editor that is replaced as a whole, and follows edits in between. */
export class Layer {
  readonly extension: Extension;
  private readonly replace: StateEffectType<DecorationSet> = StateEffect.define();

  constructor() {
    this.extension = StateField.define<DecorationSet>({
      create: (): DecorationSet => Decoration.none,
      update: (set: DecorationSet, { effects, changes }: Transaction): DecorationSet => {
        for (const effect of effects) if (effect.is(this.replace)) return effect.value;
        return set.map(changes);
      },
      provide: (field: StateField<DecorationSet>): Extension => EditorView.decorations.from(field),
    });
  }

  set(ranges: readonly Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.replace.of(Decoration.set(ranges, true));
  }
}

/** Decorates what `regexp` matches in the visible lines. */
export function matchMarks(
  regexp: RegExp,
  decoration: (match: RegExpExecArray, view: EditorView, offset: number) => Decoration | null,
): Extension {
  const matcher = new MatchDecorator({ regexp, decoration });
  class Marks {
    set: DecorationSet;

    constructor(view: EditorView) {
      this.set = matcher.createDeco(view);
    }

    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.set = matcher.createDeco(update.view);
    }
  }
  return ViewPlugin.fromClass(Marks, { decorations: ({ set }: Marks): DecorationSet => set });
}

export function isSameAddress(a: InstructionAddress | null, b: InstructionAddress | null): boolean {
  return a !== null && b !== null && a.pc === b.pc && a.method === b.method && a.className === b.className;
}

/** The offset of the character under the pointer; beside a line's text, the nearest end of that line. */
export function offsetUnder(view: EditorView, { clientX, clientY }: MouseEvent): number | null {
  if (clientY > view.documentTop + view.contentHeight) return null;
  const offset = view.posAtCoords({ x: clientX, y: clientY });
  if (offset === null) return null;
  const isLeftOfIt = clientX < (view.coordsAtPos(offset)?.left ?? 0);
  return isLeftOfIt && offset > view.state.doc.lineAt(offset).from ? offset - 1 : offset;
}

/** The lengths of the common prefix and suffix, which do not overlap. */
export function commonEnds(a: string, b: string): [number, number] {
  const most = Math.min(a.length, b.length);
  let prefix = 0;
  let suffix = 0;
  while (prefix < most && a[prefix] === b[prefix]) prefix++;
  while (prefix + suffix < most && a[a.length - 1 - suffix] === b[b.length - 1 - suffix]) suffix++;
  return [prefix, suffix];
}
