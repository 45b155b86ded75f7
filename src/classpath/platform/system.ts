// What the finder needs from the platform's classes, wherever they are stored.

import type { Container, FoundFile } from "../containers.ts";

/** Packages are named by their folder. */
export interface Platform {
  /** It was chosen with `--release`, so it offers the documented API alone. */
  readonly isForRelease: boolean;
  /** Names the stored classes: it changes when they may have. */
  identity(): string;
  moduleNames(): readonly string[];
  hasModule(module: string): boolean;
  modulesWithPackage(folder: string): readonly string[];
  /** `className` has no package and no extension. */
  findClass(module: string, folder: string, className: string): FoundFile | null;
  classNamesIn(module: string, folder: string): string[];
}

export const NO_PLATFORM: Platform = {
  isForRelease: false,
  identity: (): string => "none",
  moduleNames: (): readonly string[] => [],
  hasModule: (): boolean => false,
  modulesWithPackage: (): readonly string[] => [],
  findClass: (): null => null,
  classNamesIn: (): string[] => [],
};

const CLASS_EXTENSION: string = ".class";

/** One system module, or with `module` null all of them together, as source level 8 sees them. */
export class SystemContainer implements Container {
  constructor(
    private readonly platform: Platform,
    private readonly module: string | null,
  ) {}

  hasPackage(folder: string): boolean {
    const modules = this.platform.modulesWithPackage(folder);
    return this.module === null ? modules.length > 0 : modules.includes(this.module);
  }

  fileNames(folder: string): string[] {
    const modules = this.module === null ? this.platform.modulesWithPackage(folder) : [this.module];
    const names = modules.flatMap((module: string): string[] => this.platform.classNamesIn(module, folder));
    return names.map((name: string): string => name + CLASS_EXTENSION);
  }

  find(folder: string, fileName: string): FoundFile | null {
    if (!fileName.endsWith(CLASS_EXTENSION)) return null;
    const className = fileName.slice(0, -CLASS_EXTENSION.length);
    if (this.module !== null) return this.platform.findClass(this.module, folder, className);
    for (const module of this.platform.modulesWithPackage(folder)) {
      const file = this.platform.findClass(module, folder, className);
      if (file !== null) return file;
    }
    return null;
  }
}

export function systemFile(path: string, read: () => Uint8Array): FoundFile {
  return { path, read, modified: (): number => 0 };
}
