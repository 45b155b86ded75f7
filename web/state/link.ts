// A workspace as the fragment of a link: `#1.` and its JSON, deflated, in base64url.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Library } from "../protocol.ts";
import { fromStored, isRecord, toStored, type Workspace } from "./workspace.ts";

const VERSION: string = "1";
/** A small fragment could otherwise inflate to more than the page can hold. */
const MAX_INFLATED_BYTES: number = 8 * 1024 * 1024;
const MAX_TITLE_LENGTH: number = 120;
export const MAX_LINKED_LIBRARY_BYTES: number = 256 * 1024;

export interface Shared {
  readonly workspace: Workspace;
  readonly libraries: readonly Library[];
  readonly title?: string;
  /** The names of the jars that were too large for the link. */
  readonly omitted?: readonly string[];
}

function toBase64(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array {
  return strToU8(atob(text.replaceAll("-", "+").replaceAll("_", "/")), true);
}

export function encodeLink({ workspace, libraries, title, omitted }: Shared): string {
  const stored = libraries.map((library: Library): object => ({ ...library, bytes: toBase64(library.bytes) }));
  const json = strToU8(JSON.stringify({ ...toStored(workspace), libraries: stored, title, omitted }));
  if (json.length > MAX_INFLATED_BYTES) throw new Error("the source is too large for a link");
  return `#${VERSION}.${toBase64(deflateSync(json, { level: 9 }))}`;
}

function readLibrary(value: unknown): Library {
  if (!isRecord(value) || typeof value.name !== "string" || typeof value.bytes !== "string")
    throw new Error("one of its jars is damaged");
  return { name: value.name, bytes: fromBase64(value.bytes), isOnClassPath: value.isOnClassPath === true };
}

/** Throws an error that says what is wrong with the link. */
export function decodeLink(fragment: string): Shared {
  const [, version, data] = /^#(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (version !== undefined && version !== VERSION) throw new Error("it was made by a newer version of this page");
  let stored: unknown;
  try {
    stored = JSON.parse(strFromU8(inflateSync(fromBase64(data), { out: new Uint8Array(MAX_INFLATED_BYTES) })));
  } catch {
    throw new Error("it is damaged or cut short");
  }
  const workspace = fromStored(stored);
  const { libraries, title, omitted } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  return {
    workspace,
    libraries: Array.isArray(libraries) ? libraries.map(readLibrary) : [],
    title: typeof title === "string" && title.trim() !== "" ? title.slice(0, MAX_TITLE_LENGTH) : undefined,
    omitted: Array.isArray(omitted) ? omitted.map(String) : undefined,
  };
}
