// The line numbers of the editor, on which a click sets a breakpoint. Breakpoints follow their lines through edits.

import {
  type EditorState,
  type Extension,
  RangeSet,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { type BlockInfo, type EditorView, GutterMarker, gutterLineClass, keymap, lineNumbers } from "@codemirror/view";

class BreakpointMarker extends GutterMarker {
  override elementClass: string = "breakpoint";
}

const MARKER: GutterMarker = new BreakpointMarker();
const toggled = StateEffect.define<number>();

/** The starts of the lines. */
const starts: StateField<readonly number[]> = StateField.define<readonly number[]>({
  create: (): number[] => [],
  update: (old: readonly number[], { changes, effects, newDoc }: Transaction): readonly number[] => {
    if (changes.empty && !effects.some((effect) => effect.is(toggled))) return old;
    const moved = new Set(old.map((start: number): number => newDoc.lineAt(changes.mapPos(start, 1)).from));
    for (const effect of effects) if (effect.is(toggled) && !moved.delete(effect.value)) moved.add(effect.value);
    return [...moved];
  },
  provide: (field: StateField<readonly number[]>): Extension =>
    gutterLineClass.from(field, (all) =>
      RangeSet.of(
        all.map((start: number) => MARKER.range(start)),
        true,
      ),
    ),
});

function toggle(view: EditorView, offset: number): boolean {
  view.dispatch({ effects: toggled.of(view.state.doc.lineAt(offset).from) });
  return true;
}

export function breakpointGutter(): Extension {
  return [
    starts,
    lineNumbers({
      domEventHandlers: { click: (view: EditorView, line: BlockInfo): boolean => toggle(view, line.from) },
    }),
    keymap.of([{ key: "F9", run: (view: EditorView): boolean => toggle(view, view.state.selection.main.head) }]),
  ];
}

export function breakpointLines(state: EditorState): number[] {
  return (state.field(starts, false) ?? []).map((start: number): number => state.doc.lineAt(start).number);
}
