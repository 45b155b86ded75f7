// What is wrong with a tool's inputs. One bad input does not stop the others.

import { ClassFormatError } from "../../classfile/errors.ts";
import { InputError } from "../../classpath/host.ts";

export interface Fault {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** In a text. Lines and columns count from 1. */
  readonly place: { readonly path: string; readonly line: number; readonly column: number } | null;
}

export class Faults {
  /** Of errors. */
  count: number = 0;

  constructor(private readonly report: (fault: Fault) => void) {}

  error(message: string, place: Fault["place"] = null): void {
    this.count++;
    this.report({ severity: "error", message, place });
  }

  warning(message: string): void {
    this.report({ severity: "warning", message, place: null });
  }

  /** Runs `work` on the input at `path`, and reports it if that cannot be read or is corrupt. */
  attempt<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) this.error(error.message);
      else if (error instanceof ClassFormatError) this.error(`${path}: ${error.message}`);
      else throw error;
      return undefined;
    }
  }
}
