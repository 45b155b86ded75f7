// What a jar's own Maven POM says of the libraries that it needs. Versions that only its parent POM has stay unknown.

import { ZipArchive, type ZipEntry } from "../archives/zip.ts";
import { fileNameOf, type Host } from "../classpath/host.ts";

export interface Artifact {
  readonly group: string;
  readonly name: string;
  readonly version: string | null;
}

export interface Pom {
  readonly own: Artifact;
  /** Without those for tests. */
  readonly dependencies: readonly Artifact[];
}

/** They go into commands, so nothing else is taken. */
const COORDINATE: RegExp = /^\w[\w.+-]*$/;
const OTHER_SECTIONS: RegExp =
  /<!--[\s\S]*?-->|<(dependencyManagement|build|reporting|profiles|exclusions)>[\s\S]*?<\/\1>/g;
const COMMON_WORDS: ReadonlySet<string> = new Set(["com", "org", "net", "io", "api", "core", "java"]);

function elementIn(xml: string, tag: string): string | undefined {
  const start = xml.indexOf(`<${tag}>`);
  const end = xml.indexOf(`</${tag}>`, start);
  return start < 0 || end < 0 ? undefined : xml.slice(start + tag.length + 2, end).trim();
}

function artifactOf([group, name, version]: readonly (string | undefined)[]): Artifact | null {
  if (group === undefined || name === undefined || !COORDINATE.test(group) || !COORDINATE.test(name)) return null;
  return { group, name, version: version !== undefined && COORDINATE.test(version) ? version : null };
}

export function parsePom(text: string): Pom | null {
  const xml = text.replace(OTHER_SECTIONS, "");
  const parent = elementIn(xml, "parent") ?? "";
  const head = xml.replace(/<(parent|dependencies|properties)>[\s\S]*?<\/\1>/g, "");
  const tags = ["groupId", "artifactId", "version"];
  const own = artifactOf(tags.map((tag: string): string | undefined => elementIn(head, tag) ?? elementIn(parent, tag)));
  if (own === null) return null;
  const properties = elementIn(xml, "properties") ?? "";
  const expanded = (whole: string, name: string): string =>
    name === "project.version"
      ? (own.version ?? whole)
      : name === "project.groupId"
        ? own.group
        : (elementIn(properties, name) ?? whole);
  const dependencies = [...xml.matchAll(/<dependency>([\s\S]*?)<\/dependency>/g)]
    .filter(([, entry]: RegExpExecArray): boolean => elementIn(entry, "scope") !== "test")
    .flatMap(
      ([, entry]: RegExpExecArray): Artifact | [] =>
        artifactOf(
          tags.map((tag: string): string | undefined => elementIn(entry, tag)?.replace(/\$\{([^}]*)\}/g, expanded)),
        ) ?? [],
    );
  return { own, dependencies };
}

/** Of several, as in a jar that bundles its libraries, the one that the jar is named for. Throws `InputError`. */
export function readPom(host: Host, jar: string): Pom | null {
  const archive = new ZipArchive(host, jar);
  const poms = archive
    .entries()
    .filter((entry: ZipEntry): boolean => /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.xml$/.test(archive.nameOf(entry)))
    .flatMap((entry: ZipEntry): Pom | [] => parsePom(new TextDecoder().decode(archive.read(entry))) ?? []);
  return poms.find(({ own }: Pom): boolean => poms.length === 1 || fileNameOf(jar).startsWith(`${own.name}-`)) ?? null;
}

export function coordinatesOf({ group, name, version }: Artifact): string {
  return version === null ? `${group}:${name}` : `${group}:${name}:${version}`;
}

function wordsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[./-]/)
    .filter((word: string): boolean => !COMMON_WORDS.has(word));
}

/** The library whose coordinates share the most words with the package's name; null if none shares any. */
export function likelySource(packageName: string, artifacts: readonly Artifact[]): Artifact | null {
  const words = new Set(wordsOf(packageName));
  const scoreOf = ({ group, name }: Artifact): number =>
    new Set(wordsOf(`${group}.${name}`).filter((word: string): boolean => words.has(word))).size;
  const best = Math.max(0, ...artifacts.map(scoreOf));
  return best === 0 ? null : (artifacts.find((it: Artifact): boolean => scoreOf(it) === best) ?? null);
}
