// An ordered list of containers with one index by package, so that a look-up costs the same however many jars there are.

import { MALFORMED_LINE } from "../archives/manifest.ts";
import { ZipArchive } from "../archives/zip.ts";
import type { Log } from "../diagnostics/log.ts";
import { type Container, FolderContainer, type FoundFile, JarContainer } from "./containers.ts";
import { type Host, InputError } from "./host.ts";
import { manifestClassPath } from "./manifest-urls.ts";

export class SearchPath implements Container {
  /** Positions in `containers`: of the jars by package, and of everything else. */
  private readonly jarsByFolder: Map<string, number[]> = new Map();
  private readonly others: number[] = [];
  private readonly holders: Map<string, readonly Container[]> = new Map();

  constructor(private readonly containers: readonly Container[]) {
    containers.forEach((container: Container, position: number): void => {
      if (!(container instanceof JarContainer)) {
        this.others.push(position);
        return;
      }
      for (const folder of container.folders()) {
        const jars = this.jarsByFolder.get(folder);
        if (jars === undefined) this.jarsByFolder.set(folder, [position]);
        else jars.push(position);
      }
    });
  }

  hasPackage(folder: string): boolean {
    return this.holdersOf(folder).length > 0;
  }

  find(folder: string, fileName: string): FoundFile | null {
    for (const container of this.holdersOf(folder)) {
      const file = container.find(folder, fileName);
      if (file !== null) return file;
    }
    return null;
  }

  /** Whether the first is found in an earlier container than the second. */
  isBefore(folder: string, first: string, second: string): boolean {
    const place = (name: string): number =>
      this.holdersOf(folder).findIndex((container: Container): boolean => container.find(folder, name) !== null);
    return place(first) < place(second);
  }

  fileNames(folder: string): string[] {
    return this.holdersOf(folder).flatMap((container: Container): string[] => container.fileNames(folder));
  }

  private holdersOf(folder: string): readonly Container[] {
    let holders = this.holders.get(folder);
    if (holders === undefined) {
      holders = this.others
        .concat(this.jarsByFolder.get(folder) ?? [])
        .sort((a: number, b: number): number => a - b)
        .map((position: number): Container => this.containers[position])
        .filter((container: Container): boolean => container.hasPackage(folder));
      this.holders.set(folder, holders);
    }
    return holders;
  }
}

/** Turns the paths of the options into containers, and reports those that cannot be used. */
export class PathOpener {
  /** Every file and folder that was asked for, whether or not it is there. */
  readonly visited: Set<string> = new Set();
  /** Compare each entry that is read with its checksum, as the class-file tools do. */
  checksEntries: boolean = false;

  constructor(
    readonly host: Host,
    readonly log: Log,
    private readonly release: number,
    private readonly ignored: ReadonlyMap<string, ReadonlySet<string>> = new Map(),
  ) {}

  /** Follows the `Class-Path` of each jar, as the JVM does. */
  openClassPath(paths: readonly string[]): SearchPath {
    const containers: Container[] = [];
    const seen = new Set<string>();
    const waiting = paths.toReversed();
    for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
      const identity = this.host.canonicalPath(path === "" ? "." : path);
      if (seen.has(identity)) continue;
      seen.add(identity);
      const container = this.open(path);
      if (container === null) continue;
      containers.push(container);
      if (container instanceof JarContainer) waiting.push(...this.namedBy(container, path).reverse());
    }
    return new SearchPath(containers);
  }

  openPath(paths: readonly string[]): SearchPath {
    return new SearchPath(paths.flatMap((path: string): Container | [] => this.open(path) ?? []));
  }

  /** Throws `InputError`. */
  openJar(path: string): JarContainer {
    this.visited.add(path);
    const { host, release, checksEntries } = this;
    const open = (): JarContainer =>
      new JarContainer(new ZipArchive(host, path, checksEntries), release, path.endsWith(".jmod") ? "classes/" : "");
    return host.keep?.(`jar ${release} ${checksEntries}`, [path], open) ?? open();
  }

  openFolder(path: string): FolderContainer {
    this.visited.add(path);
    return new FolderContainer(this.host, path, this.ignored);
  }

  private namedBy({ manifest }: JarContainer, path: string): string[] {
    try {
      const malformed = manifest.get(MALFORMED_LINE);
      if (malformed !== undefined)
        throw new InputError(path, `its manifest has a line that is no header: ${malformed}`);
      return manifestClassPath(path, manifest.get("class-path") ?? "");
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      this.log.error(null, "error.reading.file", path, error.reason);
      return [];
    }
  }

  private open(given: string): Container | null {
    const path = given === "" ? "." : given;
    this.visited.add(path);
    const status = this.host.status(path);
    if (status === null) {
      this.log.lint("path", null, "path.element.not.found", path);
      return null;
    }
    if (status.isFolder) return this.openFolder(path);
    try {
      const jar = this.openJar(path);
      if (!/\.(jar|zip|jmod)$/i.test(path)) this.log.lint("path", null, "unexpected.archive.file", path);
      return jar;
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      if (/\.(jar|zip)$/i.test(path)) this.log.error(null, "error.reading.file", path, error.reason);
      else this.log.lint("path", null, "invalid.archive.file", path);
      return null;
    }
  }
}
