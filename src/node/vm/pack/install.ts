// Installs a pack from a JDK's folder, archive or address. All is made aside, and moved into place at the end.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { extract } from "tar/extract";
import { InputError } from "../../../archives/input.ts";
import { ZipArchive } from "../../../archives/zip.ts";
import { IMAGE_FILE } from "../../../vm/host/host.ts";
import { MANIFEST_FILE } from "../../../vm/host/pack/manifest.ts";
import { NodeHost } from "../../file-system.ts";
import { vmStamp } from "../find-library.ts";
import { filesUnder, HOME_FILES, libraryOfJdk, unfitReason } from "../jdk-library.ts";
import { writeExtras, writePack } from "./maker.ts";

export interface InstallRequest {
  /** A JDK's folder, its .tar.gz or .zip, or the URL of one of those. */
  readonly from: string;
  /** Of the archive. For a URL the default is what stands at the URL with ".sha256.txt" added. */
  readonly sha256: string | null;
  readonly target: string;
  /** `done` is from 0 to 1. */
  onProgress(step: string, done: number): void;
}

const SILENCE_LIMIT: number = 60_000;

/** Throws `InputError`, and then the pack that was installed before is still there. */
export async function installPack(request: InstallRequest): Promise<void> {
  const { target, onProgress } = request;
  if (fs.existsSync(target) && fs.readdirSync(target).length > 0 && !fs.existsSync(join(target, MANIFEST_FILE))) {
    throw new InputError(target, "this folder holds other files, so the class library cannot replace it");
  }
  fs.mkdirSync(dirname(target), { recursive: true });
  const work = fs.mkdtempSync(`${target}.new-`);
  const cleanUp = (): void => fs.rmSync(work, { recursive: true, force: true });
  process.once("exit", cleanUp);
  try {
    const home = await obtainJdk(request, work);
    const reason = unfitReason(home);
    if (reason !== null) throw new InputError(request.from, reason);
    const pack = join(work, "pack");
    writePack(libraryOfJdk(home), pack, (done: number): void => onProgress("Packing", done));
    onProgress("Preparing a fast start", 0);
    await writeExtras(pack, vmStamp());
    onProgress("Preparing a fast start", 1);
    if (fs.existsSync(target)) fs.renameSync(target, join(work, "old"));
    fs.renameSync(pack, target);
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
}

async function obtainJdk({ from, sha256, onProgress }: InstallRequest, work: string): Promise<string> {
  let archive = from;
  let expected = sha256;
  if (/^https?:\/\//.test(from)) {
    expected ??= await publishedChecksum(from);
    archive = join(work, "download");
    await download(from, archive, (done: number): void => onProgress("Downloading", done));
  } else if (!fs.existsSync(from)) {
    throw new InputError(from, "no such file or folder");
  } else if (fs.statSync(from).isDirectory()) {
    if (sha256 !== null) throw new InputError(from, "a folder has no checksum");
    return from;
  }
  if (expected !== null) await verifyChecksum(archive, expected.toLowerCase(), from);
  const folder = join(work, "jdk");
  onProgress("Unpacking", 0);
  await unpack(archive, folder, from);
  onProgress("Unpacking", 1);
  const release = filesUnder(folder, ".").find((name: string): boolean => name.endsWith("/release"));
  return release === undefined ? folder : dirname(join(folder, release));
}

function reasonOf(error: unknown): string {
  const { cause, message } = error as Error;
  return cause instanceof Error && cause.message !== "" ? cause.message : message;
}

async function publishedChecksum(url: string): Promise<string> {
  const place = `${url}.sha256.txt`;
  let reason = "it holds no SHA-256";
  try {
    const response = await fetch(place, { signal: AbortSignal.timeout(SILENCE_LIMIT) });
    const checksum = /^[0-9a-f]{64}\b/i.exec(await response.text())?.[0];
    if (!response.ok) reason = `status ${response.status}`;
    else if (checksum !== undefined) return checksum;
  } catch (error: unknown) {
    reason = reasonOf(error);
  }
  throw new InputError(place, `the checksum cannot be fetched (${reason}); give it with --sha256, or give a file`);
}

async function download(url: string, path: string, onProgress: (done: number) => void): Promise<void> {
  const stop = new AbortController();
  const watchdog = setTimeout((): void => stop.abort(new Error("the server does not answer")), SILENCE_LIMIT);
  const file = fs.openSync(path, "w");
  try {
    const response = await fetch(url, { signal: stop.signal });
    if (!response.ok || response.body === null) throw new Error(`status ${response.status}`);
    const total = Number(response.headers.get("content-length")) || Number.POSITIVE_INFINITY;
    const reader = response.body.getReader();
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      fs.writeFileSync(file, part.value);
      size += part.value.length;
      watchdog.refresh();
      onProgress(size / total);
    }
    onProgress(1);
  } catch (error: unknown) {
    stop.abort();
    throw new InputError(url, `the download failed (${reasonOf(error)})`);
  } finally {
    clearTimeout(watchdog);
    fs.closeSync(file);
  }
}

async function verifyChecksum(archive: string, expected: string, shownName: string): Promise<void> {
  const hash = createHash("sha256");
  for await (const part of fs.createReadStream(archive)) hash.update(part);
  const actual = hash.digest("hex");
  if (actual !== expected) throw new InputError(shownName, `its SHA-256 is ${actual}, but should be ${expected}`);
}

/** The JDK may lie in some folder of the archive. */
function isNeeded(path: string): boolean {
  if (path.split(/[/\\]/).includes("..")) return false;
  return [IMAGE_FILE, "legal", ...HOME_FILES].some((name: string): boolean => `/${path}/`.includes(`/${name}/`));
}

/** Only plain files are taken, so no link can lead out of `folder`. */
async function unpack(archive: string, folder: string, shownName: string): Promise<void> {
  fs.mkdirSync(folder);
  const host = new NodeHost();
  try {
    if (host.decodeBytewise(host.open(archive).read(0, 2)) === "PK") {
      const zip = new ZipArchive(host, archive);
      for (const entry of zip.entries()) {
        if (!isNeeded(zip.nameOf(entry))) continue;
        const path = join(folder, zip.nameOf(entry));
        fs.mkdirSync(dirname(path), { recursive: true });
        fs.writeFileSync(path, zip.read(entry));
      }
    } else {
      const filter = (path: string, entry: object): boolean =>
        "type" in entry && entry.type === "File" && isNeeded(path);
      await extract({ file: archive, cwd: folder, filter, strict: true, preserveOwner: false });
    }
  } catch (error: unknown) {
    const reason = error instanceof InputError ? error.reason : reasonOf(error);
    throw new InputError(shownName, `it cannot be unpacked as a .tar.gz or .zip (${reason})`);
  } finally {
    host.close();
  }
}
