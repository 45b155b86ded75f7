// What the compiler is asked to do for a workspace, and for the other side of its comparison.

import type { Job } from "../protocol.ts";
import { NEWEST_RELEASE, type Workspace } from "./workspace.ts";

const SOURCE_LEVEL: RegExp = /(?<!\S)(?:--release|--?source)(?:=|\s+)(?:1\.)?(\d+)(?!\S)/g;
const ANY_LEVEL: RegExp = /(?<!\S)(?:--release|--?source|--?target)(?:=|\s+)\S+\s*/g;
const PREVIEW: string = "--enable-preview";

/** A release among the further options counts for more than the one that was chosen. */
export function releaseOf({ release, options }: Workspace): number {
  return Number([...options.matchAll(SOURCE_LEVEL)].at(-1)?.[1] ?? release);
}

/** The change that makes `release` count. */
export function choosingRelease({ options }: Workspace, release: number): Pick<Workspace, "release" | "options"> {
  return { release, options: options.replace(ANY_LEVEL, "").trim() };
}

export function jobOf({ files, release, debug, concatenation, options }: Workspace): Job {
  const further = options.split(/\s+/).filter(Boolean);
  const args = [];
  // `--release` rules out options such as `--add-exports`, so it is left out where it would change nothing.
  if (options.search(SOURCE_LEVEL) < 0) {
    if (release !== NEWEST_RELEASE) args.push("--release", String(release), "-Xlint:-options");
    else if (further.includes(PREVIEW)) args.push("--source", String(release));
  }
  if (debug) args.push("-g");
  if (concatenation !== "") args.push(`-XDstringConcat=${concatenation}`);
  return { files, args: [...args, ...further] };
}

export function otherJobOf(workspace: Workspace): Job {
  const { compareWith, otherFiles, otherRelease } = workspace;
  if (compareWith === "source") return jobOf({ ...workspace, files: otherFiles });
  const { files, args } = jobOf({ ...workspace, ...choosingRelease(workspace, otherRelease) });
  // Only the newest release has previews.
  return { files, args: args.filter((arg: string): boolean => arg !== PREVIEW || otherRelease === NEWEST_RELEASE) };
}

export function sideTitles(workspace: Workspace): [string, string] {
  if (workspace.compareWith === "source") return ["Version A", "Version B"];
  return [`Java ${releaseOf(workspace)}`, `Java ${workspace.otherRelease}`];
}
