// What the parts of one class's listing share.

import type { Member } from "../classfile/class-file.ts";
import type { ConstantPool } from "../classfile/constant-pool.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { ConstantPrinter } from "./constant-printer.ts";
import type { Listing } from "./listing.ts";
import { ClassExplainer } from "./method-steps.ts";
import type { JavapOptions } from "./options.ts";

export class PrintContext {
  readonly out: Listing;
  readonly file: ClassFile;
  readonly pool: ConstantPool;
  readonly options: JavapOptions;
  readonly constants: ConstantPrinter;
  readonly explainer: ClassExplainer | undefined;
  /** The faults that the listing has passed over. */
  readonly problems: ClassFormatError[] = [];
  /** The method being printed. */
  method: Member | undefined = undefined;

  constructor(out: Listing, file: ClassFile, options: JavapOptions) {
    this.out = out;
    this.file = file;
    this.pool = file.pool;
    this.options = options;
    this.constants = new ConstantPrinter(out, file);
    this.explainer = options.explain ? new ClassExplainer(file, options.findClass) : undefined;
  }

  /** Notes a fault and gets ready to go on at `indent`: people run javap to look at broken classes too. */
  recover(error: unknown, indent: number): void {
    if (!(error instanceof ClassFormatError)) throw error;
    this.problems.push(error);
    this.out.indent = indent;
    this.out.finish();
  }

  /** Prints a part of the listing; a fault ends only that part. */
  attempt(print: () => void): void {
    const indent = this.out.indent;
    try {
      print();
    } catch (error) {
      this.recover(error, indent);
    }
  }
}
