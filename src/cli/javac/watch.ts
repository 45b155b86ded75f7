// `--watch`: builds incrementally after every change, in a process whose compiler stays warm.

import { readlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type FileStatus, fileNameOf } from "../../classpath/host.ts";
import { openPlatform, type Platform } from "../../classpath/platform.ts";
import { searchedFolders, searchedPaths } from "../../compiler/incremental/surroundings.ts";
import { NodeHost } from "../../node/file-system.ts";
import { FolderWatcher } from "../../node/folder-watcher.ts";
import { printError } from "../../node/output.ts";
import { orHandOver, preferJavacWhereBetter } from "./handover.ts";
import { type Invocation, readInvocation } from "./invocation.ts";
import { describeInputs } from "./processed-rebuild.ts";
import { expandOperands, rebuild, requireOutputFolder } from "./rebuild.ts";
import { ExitStatus, type Rebuilt, reportingFailures } from "./session.ts";

function summary({ status, compiled, removed, total }: Rebuilt, milliseconds: number): string {
  if (status !== ExitStatus.Done) return "build failed";
  const deleted = removed === 0 ? "" : `, deleted ${removed} class ${removed === 1 ? "file" : "files"}`;
  return `compiled ${compiled} of ${total} ${total === 1 ? "file" : "files"}${deleted} in ${Math.round(milliseconds)} ms`;
}

function linkTarget(path: string): string | null {
  try {
    return readlinkSync(path);
  } catch {
    return null;
  }
}

function isLink(path: string): boolean {
  return linkTarget(path) !== null;
}

class WatchSession {
  private readonly watcher: FolderWatcher = new FolderWatcher((folder: string, name: string | null): boolean =>
    this.notice(folder, name),
  );
  private readonly argumentFiles: readonly string[];
  private readonly platforms: Map<string, Platform> = new Map();
  /** Class files that no event has named since they were looked at, by their last name and then their path. */
  private readonly outputs: Map<string, Map<string, FileStatus | null>> = new Map();
  /** The folders in which any source, class, jar or subfolder matters. */
  private contentFolders: ReadonlySet<string> = new Set();
  /** For the folders on the way to those and to linked sources, the names that lead there. */
  private readonly waysIn: Map<string, Set<string>> = new Map();
  private foldersMayDiffer = true;
  private wasClean = false;
  private processedInputs = "";

  constructor(
    private invocation: Invocation,
    private readonly args: readonly string[],
  ) {
    this.argumentFiles = args.flatMap((arg: string): string | [] => (/^@[^@]/.test(arg) ? arg.slice(1) : []));
  }

  async run(): Promise<never> {
    try {
      this.watchFolders();
      for (;;) {
        const build = (): Promise<number> => orHandOver(this.args, (): Promise<number> => this.build());
        this.wasClean = (await reportingFailures(build)) === ExitStatus.Done;
        if (!this.watchFolders()) await this.watcher.nextChange();
      }
    } finally {
      this.watcher.close();
    }
  }

  /** Whether an event can matter to the build. Editors' temporary files do not. */
  private notice(folder: string, name: string | null): boolean {
    if (name === null ? this.waysIn.has(folder) : this.waysIn.get(folder)?.has(name)) {
      this.forgetFolders();
      return true;
    }
    if (!this.contentFolders.has(folder)) return false;
    if (name?.endsWith(".java")) {
      if (name.startsWith(".")) return false;
      if (isLink(join(folder, name))) this.forgetFolders();
      return true;
    }
    if (name?.endsWith(".class")) {
      this.outputs.delete(name);
      return true;
    }
    // A name without a dot may be a folder that has just gone.
    const matters =
      name === null ||
      /\.(jar|jmod|zip)$|^[^.]*$/.test(name) ||
      this.argumentFiles.some((path: string): boolean => basename(path) === name) ||
      this.invocation.host.status(join(folder, name))?.isFolder === true;
    if (matters) this.forgetFolders();
    return matters;
  }

  private forgetFolders(): void {
    this.foldersMayDiffer = true;
    this.outputs.clear();
  }

  /** True if there are new ones, whose content may have changed unseen. */
  private watchFolders(): boolean {
    if (!this.foldersMayDiffer) return false;
    this.foldersMayDiffer = false;
    this.outputs.clear();
    const { host, options, paths } = this.invocation;
    const searched = searchedPaths(host, options);
    const parents = new Set([...paths, ...searched, ...this.argumentFiles].map(dirname));
    const folders = [...parents, ...searchedFolders(host, searched)];
    const sources = expandOperands(host, paths, (folder: string): void => void folders.push(folder));
    this.contentFolders = new Set(folders.map((folder: string): string => host.canonicalPath(folder)));
    this.waysIn.clear();
    for (const path of [...paths, ...searched, ...sources.filter(isLink), ...folders.filter(isLink)])
      this.noteWayTo(resolve(path), new Set());
    return this.watcher.watchOnly(new Set([...this.contentFolders, ...this.waysIn.keys()]));
  }

  /** Any name on a path may be moved or replaced, and so may those on the path that a link holds. */
  private noteWayTo(path: string, followed: Set<string>): void {
    for (let step = path; dirname(step) !== step; step = dirname(step)) {
      const folder = this.invocation.host.canonicalPath(dirname(step));
      this.waysIn.set(folder, (this.waysIn.get(folder) ?? new Set<string>()).add(basename(step)));
      const link = join(folder, basename(step));
      const target = followed.has(link) ? null : linkTarget(link);
      if (target !== null) this.noteWayTo(resolve(folder, target), followed.add(link));
    }
  }

  private outputStatus(path: string): FileStatus | null {
    const name = fileNameOf(path);
    const namesakes = this.outputs.get(name) ?? new Map<string, FileStatus | null>();
    if (!namesakes.has(path)) this.outputs.set(name, namesakes.set(path, this.invocation.host.status(path)));
    return namesakes.get(path) ?? null;
  }

  private async build(): Promise<number> {
    const started = performance.now();
    // The argument files may have changed, and a new host forgets the jars that the old one had open.
    if (this.invocation.host instanceof NodeHost) this.invocation.host.close();
    this.invocation = preferJavacWhereBetter(readInvocation(this.args), this.args);
    const { host, options, paths } = this.invocation;
    const choice = JSON.stringify(options.platform);
    const platform = this.platforms.get(choice) ?? openPlatform(new NodeHost(), options.platform);
    this.platforms.set(choice, platform);
    const sources = expandOperands(
      host,
      paths.filter((path: string): boolean => host.status(path) !== null),
    );
    if (options.processing !== undefined) {
      // Such a build writes every file each time, and must not set itself off.
      const inputs = describeInputs(this.invocation, sources, requireOutputFolder(this.invocation));
      if (inputs === this.processedInputs) return this.wasClean ? ExitStatus.Done : ExitStatus.SourceErrors;
      this.processedInputs = inputs;
    }
    const result = await rebuild(this.invocation, sources, platform, (path: string): FileStatus | null =>
      this.outputStatus(path),
    );
    // The events for what this build wrote may come only after the next has begun.
    for (const name of result.written) this.outputs.delete(fileNameOf(name));
    if (result.compiled === result.total) this.forgetFolders();
    const isNews = !this.wasClean || result.status !== ExitStatus.Done || result.compiled + result.removed > 0;
    if (isNews) printError(`${summary(result, performance.now() - started)}; watching for changes\n`);
    return result.status;
  }
}

/** Returns only by throwing; Ctrl-C ends it. */
export function watchAndBuild(invocation: Invocation, args: readonly string[]): Promise<number> {
  requireOutputFolder(invocation);
  return new WatchSession(invocation, args).run();
}
