// The platform's classes as an installed JDK runs them.

import { RuntimeImage } from "../../archives/jimage.ts";
import type { FoundFile } from "../containers.ts";
import { type Host, joinPath } from "../host.ts";
import { type Platform, systemFile } from "./system.ts";

export class ImagePlatform implements Platform {
  readonly isForRelease: boolean = false;
  private readonly image: RuntimeImage;
  private readonly modulesByFolder: Map<string, readonly string[]> = new Map([["", []]]);

  constructor(
    private readonly host: Host,
    path: string,
  ) {
    this.image = new RuntimeImage(host, path);
  }

  identity(): string {
    const status = this.host.status(this.image.path);
    return `${this.image.path} ${status?.size} ${status?.modified}`;
  }

  moduleNames(): readonly string[] {
    return this.image.moduleNames();
  }

  hasModule(module: string): boolean {
    return this.image.find(`/${module}/module-info.class`) !== null;
  }

  modulesWithPackage(folder: string): readonly string[] {
    let modules = this.modulesByFolder.get(folder);
    if (modules === undefined) {
      modules = this.image.modulesOfPackage(folder.replaceAll("/", "."));
      this.modulesByFolder.set(folder, modules);
    }
    return modules;
  }

  classNamesIn(module: string, folder: string): string[] {
    return this.image.classNamesIn(`/modules/${module}/${folder}`);
  }

  findClass(module: string, folder: string, className: string): FoundFile | null {
    const name = `/${module}/${joinPath(folder, className)}.class`;
    const location = this.image.find(name);
    return location === null ? null : systemFile(`/modules${name}`, (): Uint8Array => this.image.read(location));
  }
}
