// The page's icons, as strokes on a grid of 16 by 16.

import { svg } from "./dom.ts";

const PATHS = {
  enlarge: "M9.5 2.5h4v4M13.5 2.5 9 7M6.5 13.5h-4v-4M2.5 13.5 7 9",
  run: "M4.5 2.8v10.4L13 8z",
  step: "M3 3.2v9.6L10 8zM13 3v10",
  stop: "M4 4h8v8H4z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  resume: "M3 3v10M6.5 3.2v9.6L13.5 8z",
  into: "M3 2.5c3.5 0 5 2 5 7.5M5 7.2l3 3 3-3M7.5 13.7h1",
  over: "M2 9.5c1-6.5 10-6.5 12 0M14.3 5.7 14 9.5l-3.6-1.1M7.5 12.7h1",
  out: "M8 10.5C8 6 9 4 13 4M10.5 1.3 13.3 4l-2.8 2.7M7.5 13.7h1",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  return svg("svg", { class: `glyph ${name}-glyph`, viewBox: "0 0 16 16", "aria-hidden": "true" }, [
    svg("path", { d: PATHS[name] }),
  ]);
}
