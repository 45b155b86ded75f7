// The first completer of every class that is not in the given sources: it finds the file, or reports why it cannot.

import { MAJOR_VERSION_OFFSET, NEWEST_MAJOR_VERSION, PREVIEW_MINOR_VERSION } from "../../classfile/class-file.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import type { Log } from "../../diagnostics/log.ts";
import type { Settings } from "../../model/context.ts";
import { Flag } from "../../model/flags.ts";
import type { ModuleSymbol } from "../../model/packages.ts";
import { type ClassSymbol, type Completer, Part } from "../../model/symbols.ts";
import type { ClassType } from "../../model/types.ts";
import type { Span } from "../../text/source-file.ts";
import type { FoundFile } from "../containers.ts";
import { InputError } from "../host.ts";
import type { Definition } from "../modules/module.ts";
import { ClassReader } from "./class-reader.ts";
import type { NameResolver } from "./signatures.ts";

export const ALL_CLASS_PARTS: number = Part.Outline | Part.Header | Part.Members | Part.Permits | Part.Annotations;

/** What the loader asks of the finder. */
export interface ClassSources {
  readonly place: Span | null;
  definitionOf(cls: ClassSymbol): Definition | null;
  namesIn(module: ModuleSymbol): NameResolver;
  enterSource(file: FoundFile, module: ModuleSymbol): void;
}

/** Stands in for a class that is absent or unusable. Merely naming such a class is no error. */
class MissingClass implements Completer<ClassSymbol> {
  private isReported = false;

  constructor(
    private readonly object: ClassType,
    private readonly onFirstUse: () => void,
  ) {}

  complete(cls: ClassSymbol, part: Part): void {
    if (part === Part.Header && cls !== this.object.symbol) cls.rawSuperclass = this.object;
    if (part === Part.Header || part === Part.Members) this.report();
  }

  report(): void {
    if (!this.isReported) this.onFirstUse();
    this.isReported = true;
  }
}

export class ClassLoader implements Completer<ClassSymbol> {
  constructor(
    private readonly sources: ClassSources,
    private readonly log: Log,
    private readonly settings: Settings,
  ) {}

  complete(cls: ClassSymbol, part: Part): void {
    cls.pending |= part;
    this.load(cls, this.sources.definitionOf(cls));
    cls.need(part);
  }

  /** Gives `cls` its real completer. */
  load(cls: ClassSymbol, definition: Definition | null): void {
    if (definition === null) {
      this.markMissing(cls, fragment("class.file.not.found", cls.binaryName));
      return;
    }
    const { file, isSource } = definition;
    let problem: Fragment | string | null;
    try {
      problem = isSource ? this.loadSource(cls, file) : this.loadClassFile(cls, definition);
    } catch (error: unknown) {
      if (!(error instanceof ClassFormatError || error instanceof InputError)) throw error;
      problem = error instanceof InputError ? error.reason : error.message;
    }
    if (problem === null) return;
    const reason = fragment(isSource ? "bad.source.file.header" : "bad.class.file.header", file.path, problem);
    this.markMissing(cls, reason).report();
  }

  private loadSource(cls: ClassSymbol, file: FoundFile): Fragment | null {
    this.sources.enterSource(file, cls.package.module);
    // Entering a declaration takes over its symbol.
    return cls.completer === this ? fragment("file.doesnt.contain.class", cls.binaryName.replaceAll("/", ".")) : null;
  }

  private loadClassFile(cls: ClassSymbol, { file, isSystem }: Definition): Fragment | null {
    const classFile = new ClassFile(file.read());
    if (classFile.name !== cls.binaryName)
      return fragment("class.file.wrong.class", classFile.name.replaceAll("/", "."));
    const { majorVersion, minorVersion } = classFile;
    // A newer JDK's own classes are taken as they are, since there is no other way to compile against it.
    if (!isSystem) {
      if (majorVersion > NEWEST_MAJOR_VERSION + 1)
        return fragment("wrong.version", majorVersion, minorVersion, NEWEST_MAJOR_VERSION);
      if (majorVersion > NEWEST_MAJOR_VERSION)
        this.log.warning(null, "big.major.version", file.path, majorVersion, NEWEST_MAJOR_VERSION);
      if (minorVersion === PREVIEW_MINOR_VERSION && !this.settings.enablePreview) {
        this.log.error(null, "preview.feature.disabled.classfile", file.path, majorVersion - MAJOR_VERSION_OFFSET);
      }
    }
    cls.completer = new ClassReader(
      cls,
      classFile,
      this.sources.namesIn(cls.package.module),
      (error: ClassFormatError): void => {
        this.reportUnusable(cls, fragment("bad.class.file.header", file.path, error.message));
      },
    );
    return null;
  }

  private reportUnusable(cls: ClassSymbol, reason: Fragment): void {
    this.log.error(this.sources.place, "cant.access", cls.binaryName.replaceAll("/", "."), reason);
  }

  private markMissing(cls: ClassSymbol, reason: Fragment): MissingClass {
    const missing = new MissingClass(this.sources.namesIn(cls.package.module).object, (): void =>
      this.reportUnusable(cls, reason),
    );
    cls.completer = missing;
    cls.isMissing = true;
    cls.hasBadSupertype = true;
    cls.rawFlags = Flag.Public;
    return missing;
  }
}
