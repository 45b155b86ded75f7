// The main section of a jar's manifest (JAR File Specification).

import type { ZipArchive, ZipEntry } from "./zip.ts";

export const MANIFEST_NAME: string = "META-INF/MANIFEST.MF";
/** The name under which `readManifest` gives the first line that is no header. No attribute can have it. */
export const MALFORMED_LINE: string = "";

/** Java finds it whatever the case of its name. */
function findManifest(archive: ZipArchive): ZipEntry | undefined {
  const exact = archive.find(MANIFEST_NAME);
  if (exact !== undefined) return exact;
  for (const folder of archive.folders()) {
    if (folder.length !== "META-INF".length || folder.toUpperCase() !== "META-INF") continue;
    for (const [name, entry] of archive.filesIn(folder)) if (name.toUpperCase() === "MANIFEST.MF") return entry;
  }
  return undefined;
}

/** Drops each line end that a blank follows, before decoding: `jar` wraps lines even inside a character. */
function unwrapped(bytes: Uint8Array): Uint8Array {
  const joined = new Uint8Array(bytes.length);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const isLineEnd = bytes[i] === 10 || bytes[i] === 13;
    if (bytes[i] === 13 && bytes[i + 1] === 10) i++;
    if (!isLineEnd) joined[length++] = bytes[i];
    else if (length === 0 || joined[length - 1] === 10) break;
    else if (bytes[i + 1] === 32) i++;
    else joined[length++] = 10;
  }
  return joined.subarray(0, length);
}

/** By lower-case attribute name; empty if there is no manifest. As in Java, a last line with no line end does not count. */
export function readManifest(archive: ZipArchive): Map<string, string> {
  const attributes = new Map<string, string>();
  const entry = findManifest(archive);
  if (entry === undefined) return attributes;
  for (const line of new TextDecoder()
    .decode(unwrapped(archive.read(entry)))
    .split("\n")
    .slice(0, -1)) {
    const header = /^([\w-]+): (.*)$/s.exec(line);
    if (header !== null) attributes.set(header[1].toLowerCase(), header[2]);
    else if (!attributes.has(MALFORMED_LINE)) attributes.set(MALFORMED_LINE, line);
  }
  return attributes;
}
