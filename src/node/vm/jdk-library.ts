// The class library of an installed JDK 25, read from its runtime image.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, type RandomAccessFile } from "../../archives/input.ts";
import { RuntimeImage } from "../../archives/jimage.ts";
import { type ClassLibrary, IMAGE_FILE } from "../../vm/host/host.ts";
import { NodeHost } from "../file-system.ts";

export const JAVA_VERSION: number = 25;

/** What the library reads from `java.home`, and its licence. The trusted certificates stay out: there are no sockets. */
export const HOME_FILES: readonly string[] = [
  "release",
  "NOTICE",
  "conf",
  "lib/tzdb.dat",
  "lib/jrt-fs.jar",
  "lib/security/blocked.certs",
  "lib/security/public_suffix_list.dat",
];

/** The values in a JDK's `release` file; empty if there is none. */
function readRelease(home: string): Map<string, string> {
  try {
    const lines = [...readFileSync(join(home, "release"), "utf8").matchAll(/^(\w+)="?(.*?)"?\r?$/gm)];
    return new Map(lines.map(([, name, value]: string[]): [string, string] => [name, value]));
  } catch {
    return new Map();
  }
}

/** Why the VM cannot run on the library in `home`, or null if it can. */
export function unfitReason(home: string): string | null {
  const release = readRelease(home);
  const [version, system = "Linux"] = [release.get("JAVA_VERSION"), release.get("OS_NAME")];
  if (version === undefined) return "not a JDK: it has no `release` file";
  if (Number.parseInt(version, 10) !== JAVA_VERSION) return `Java ${version}, but Java ${JAVA_VERSION} is needed`;
  if (system !== "Linux") return `a JDK for ${system}, but cortado runs Linux's class library on every system`;
  return filesUnder(home, IMAGE_FILE).length === 0 ? `not a whole JDK: it has no ${IMAGE_FILE}` : null;
}

/** The files at or under `name` in `home`, sorted, by their path from `home`. */
export function filesUnder(home: string, name: string): string[] {
  const status = statSync(join(home, name), { throwIfNoEntry: false });
  if (status === undefined) return [];
  if (!status.isDirectory()) return [name];
  return readdirSync(join(home, name))
    .sort()
    .flatMap((child: string): string[] => filesUnder(home, `${name}/${child}`));
}

export class JdkLibrary implements ClassLibrary {
  readonly id: string;
  readonly version: string;
  readonly modules: readonly string[];
  readonly isComplete: boolean = true;
  private readonly host: NodeHost = new NodeHost();
  private readonly modulesByPackage: Map<string, string | null> = new Map();
  private openedImage: RuntimeImage | null = null;

  constructor(readonly home: string) {
    const release = readRelease(home);
    const status = this.host.status(join(home, IMAGE_FILE));
    if (status === null || !release.has("JAVA_VERSION")) throw new InputError(home, "not a JDK");
    this.version = release.get("JAVA_RUNTIME_VERSION") ?? release.get("JAVA_VERSION") ?? "";
    this.id = `jdk-${this.version}-${status.size}-${Math.floor(status.modified)}`;
    this.modules = release.get("MODULES")?.split(" ") ?? this.image.moduleNames();
  }

  get image(): RuntimeImage {
    this.openedImage ??= new RuntimeImage(this.host, join(this.home, IMAGE_FILE));
    return this.openedImage;
  }

  moduleOf(packageName: string): string | null {
    let module = this.modulesByPackage.get(packageName);
    if (module === undefined) {
      const isPackage = packageName !== "" && !packageName.includes(".");
      module = isPackage ? (this.image.modulesOfPackage(packageName.replaceAll("/", "."))[0] ?? null) : null;
      this.modulesByPackage.set(packageName, module);
    }
    return module;
  }

  read(module: string, path: string): Uint8Array | null {
    const location = this.image.find(`/${module}/${path}`);
    return location === null ? null : this.image.read(location);
  }

  fileNames(): readonly string[] {
    return [IMAGE_FILE, ...HOME_FILES.flatMap((name: string): string[] => filesUnder(this.home, name))];
  }

  openFile(name: string): RandomAccessFile {
    return this.host.open(join(this.home, name));
  }

  extra(): null {
    return null;
  }
}

/** Throws `InputError` if `home` is no JDK. */
export function libraryOfJdk(home: string): JdkLibrary {
  return new JdkLibrary(home);
}
