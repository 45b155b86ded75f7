// The page's icons, as strokes on a grid of 16 by 16.

import { svg } from "./dom.ts";

const PATHS = {
  enlarge: "M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  return svg("svg", { class: `glyph ${name}-glyph`, viewBox: "0 0 16 16", "aria-hidden": "true" }, [
    svg("path", { d: PATHS[name] }),
  ]);
}
