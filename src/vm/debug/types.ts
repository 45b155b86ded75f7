// What the debugger takes and gives. All of it is plain data, so it can pass between a worker and a page.

export interface CodeAddress {
  /** With slashes, as `java/util/List`. */
  readonly className: string;
  /** The index among the class's methods. */
  readonly method: number;
  readonly pc: number;
}

export interface Breakpoint {
  readonly className: string;
  readonly line: number;
}

export interface Move {
  readonly isBackward: boolean;
  /** `into` follows whichever thread runs next; `over` and `out` stay in one thread. */
  readonly depth: "into" | "over" | "out" | "breakpoint";
  readonly unit: "line" | "instruction";
}

/** A local, a slot of the operand stack, a field or an element. */
export interface Variable {
  /** Empty for a local that the compiler made. */
  readonly name: string;
  /** For a local. */
  readonly slot?: number;
  readonly type: string;
  /** The value as Java would write it; for an object, its class or, if it is a string or the like, its content. */
  readonly text: string;
  /** The id of the object that it refers to, if that has parts to show. */
  readonly object: number | null;
}

export interface FrameState {
  readonly address: CodeAddress;
  /** Such as `Main.sum(List)`. */
  readonly title: string;
  /** 0 if the class has no line numbers. */
  readonly line: number;
  /** It runs the program's code, not the library's. Only such frames have locals and a stack here. */
  readonly isWatched: boolean;
  readonly locals: readonly Variable[];
  /** The top comes last. */
  readonly stack: readonly Variable[];
  /** The instruction that is next or, in a caller, under way; and what it does. */
  readonly instruction: string;
  readonly description: string;
}

export interface ThreadState {
  readonly id: number;
  readonly name: string;
  readonly status: string;
  /** The innermost first. */
  readonly frames: readonly FrameState[];
  readonly omittedFrames: number;
}

export interface ObjectState {
  readonly id: number;
  readonly type: string;
  readonly parts: readonly Variable[];
  readonly omittedParts: number;
}

/** The program just before one of its instructions. */
export interface Moment {
  /** The number of the program's own instructions that have run. */
  readonly time: number;
  /** The id of the thread that runs next. */
  readonly thread: number;
  readonly threads: readonly ThreadState[];
  readonly statics: readonly Variable[];
  readonly objects: readonly ObjectState[];
}

/** How often each instruction of a method has run, by its offset. */
export interface MethodCounts {
  readonly className: string;
  readonly method: number;
  readonly title: string;
  readonly counts: readonly number[];
}

export interface CompiledMethod {
  readonly className: string;
  readonly method: number;
  readonly title: string;
  readonly isLibrary: boolean;
  /** The JavaScript that the JIT wrote. */
  readonly source: string;
}
