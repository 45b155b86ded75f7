// The main section of a jar's manifest (JAR File Specification).

import type { ZipArchive } from "./zip.ts";

/** By lower-case attribute name; empty if there is no manifest. */
export function readManifest(archive: ZipArchive): Map<string, string> {
  const attributes = new Map<string, string>();
  const entry = archive.find("META-INF/MANIFEST.MF");
  if (entry === undefined) return attributes;
  const text = new TextDecoder().decode(archive.read(entry)).replace(/\r\n?/g, "\n");
  const end = text.indexOf("\n\n");
  for (const line of (end < 0 ? text : text.slice(0, end)).replaceAll("\n ", "").split("\n")) {
    const colon = line.indexOf(":");
    if (colon > 0) attributes.set(line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim());
  }
  return attributes;
}
