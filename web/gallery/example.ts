// An example of the gallery: a short program, with the view or the run that makes its point.

import type { SourceText } from "../protocol.ts";
import { type Workspace, workspaceOf } from "../state/workspace.ts";

/** Run it, or step through it by that unit. */
export type Start = "run" | "line" | "instruction";

export interface Example {
  readonly title: string;
  readonly point: string;
  readonly workspace: Workspace;
  readonly start?: Start;
}

export function main(text: string): SourceText[] {
  return [{ name: "Main.java", text: `${text.trim()}\n` }];
}

export function example(
  title: string,
  point: string,
  { start, ...settings }: Partial<Workspace> & { start?: Start },
  text: string,
): Example {
  return { title, point, start, workspace: workspaceOf(main(text), settings) };
}
