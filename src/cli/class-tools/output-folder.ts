// Writes one file for each class under a folder, and never outside it.

import { joinPath } from "../../classpath/host.ts";
import { writeFiles } from "../../node/write-files.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { OutputNames } from "../../tools/shared/inputs.ts";

export class OutputFolder {
  private readonly names: OutputNames;

  constructor(
    private readonly folder: string,
    faults: Faults,
  ) {
    this.names = new OutputNames(faults);
  }

  write(origin: string, className: string, suffix: string, bytes: Uint8Array): void {
    const relative = this.names.claim(origin, className, suffix);
    if (relative !== null) writeFiles([{ path: joinPath(this.folder, relative), bytes }]);
  }
}
