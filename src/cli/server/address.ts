// Where a server listens: a socket in a folder that only its user can open, named for all that must be the same.

import { lstatSync, mkdirSync, readlinkSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

export const SOCKET_SUFFIX: string = ".sock";
/** macOS allows 104 bytes, and a server first listens under a longer name. */
const MAX_SOCKET_PATH: number = 92;

/** Makes it if need be. Null where there can be no server: on Windows, or if the folder is not the user's alone. */
export function serverFolder(): string | null {
  const uid = process.getuid?.();
  if (uid === undefined) return null;
  const { CORTADO_SERVER_DIR, XDG_RUNTIME_DIR, TMPDIR } = process.env;
  const folder = resolve(CORTADO_SERVER_DIR || join(XDG_RUNTIME_DIR || TMPDIR || "/tmp", `cortado-server-${uid}`));
  try {
    if (lstatSync(folder, { throwIfNoEntry: false }) === undefined) mkdirSync(folder, { recursive: true, mode: 0o700 });
    const status = lstatSync(folder);
    return status.isDirectory() && status.uid === uid && (status.mode & 0o077) === 0 ? folder : null;
  } catch {
    return null;
  }
}

/** A process in a container or a sandbox sees other files. */
function fileSystemView(): string {
  try {
    return readlinkSync("/proc/self/ns/mnt");
  } catch {
    return "";
  }
}

/** FNV-1a, twice over: `node:crypto` takes longer to load than a small job takes. */
function digest(text: string): string {
  let [a, b] = [0x811c9dc5, 0x01000193];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ a, 0x85ebca6b);
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}

/** `bundle` is the file of the compiler that the server runs. Another version or build of it gets another server. */
export function socketPath(bundle: string): string | null {
  const folder = serverFolder();
  if (folder === null) return null;
  const { ino, size, ctimeMs } = statSync(bundle);
  const { execPath, version, env } = process;
  const identity = [
    bundle,
    ino,
    size,
    ctimeMs,
    execPath,
    version,
    env.NODE_OPTIONS,
    env.TZ,
    process.getgroups?.(),
    fileSystemView(),
  ];
  const path = join(folder, digest(identity.join("\0")) + SOCKET_SUFFIX);
  return Buffer.byteLength(path) <= MAX_SOCKET_PATH ? path : null;
}

export function folderIdentity(path: string): string {
  const { dev, ino } = statSync(path);
  return `${dev} ${ino}`;
}
