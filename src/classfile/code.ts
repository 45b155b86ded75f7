// The body of a method as a list of normalised instructions and labels.

import type { TypeAnnotation } from "./annotations.ts";
import type { Instruction, Label, LocalVariable } from "./instructions.ts";
import type { ClassFile } from "./reader.ts";

export type CodeElement = Instruction | Label;

export interface ExceptionHandler {
  /** The handler covers the instructions from `start` up to `end`. */
  start: Label;
  end: Label;
  handler: Label;
  /** An internal name; undefined catches everything. */
  catchType: string | undefined;
}

/** A type annotation inside a method, with its offsets turned into what they stand for, so that it survives edits. */
export interface CodeAnnotation {
  /** The class in whose pool the annotation's indices lie. */
  readonly origin: ClassFile;
  readonly attributeName: string;
  readonly annotation: TypeAnnotation;
  /** The annotated instruction, or the start and end of each range of a variable. */
  readonly labels: readonly Label[];
  readonly handler: ExceptionHandler | undefined;
}

export class Code {
  elements: CodeElement[];
  /** In the order in which the JVM tries them. */
  handlers: ExceptionHandler[];
  variables: LocalVariable[] = [];
  /** @internal */
  annotations: CodeAnnotation[] = [];

  constructor(elements: CodeElement[] = [], handlers: ExceptionHandler[] = []) {
    this.elements = elements;
    this.handlers = handlers;
  }

  /** A fresh list of the elements that are not labels. */
  get instructions(): Instruction[] {
    return this.elements.filter((element: CodeElement): element is Instruction => element.kind !== "label");
  }
}
