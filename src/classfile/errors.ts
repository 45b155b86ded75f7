// The errors of the class-file library.

/** Bytes that are not a well-formed class file. `offset` is where in the file the fault lies, or -1 if unknown. */
export class ClassFormatError extends Error {
  readonly reason: string;
  readonly offset: number;

  constructor(reason: string, offset: number = -1) {
    super(offset < 0 ? reason : `${reason} (at byte ${offset})`);
    this.name = "ClassFormatError";
    this.reason = reason;
    this.offset = offset;
  }
}

/** Instructions or members that cannot be written as a class file, or a request for an operand that is not there. */
export class BytecodeError extends Error {
  /** The instruction at fault, if one is. */
  instruction: object | undefined = undefined;

  constructor(message: string) {
    super(message);
    this.name = "BytecodeError";
  }
}
