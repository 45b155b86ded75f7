// What a plain run and a stepped one have in common: the console, and the way to the page.

import type { StandardInput } from "../../src/vm/host/host.ts";
import type { Circumstances } from "./machine.ts";
import type { Command, Piece, Report } from "./protocol.ts";
import { Transcript } from "./transcript.ts";
import type { TypedInput } from "./typed-input.ts";

export interface RunContext extends Circumstances {
  readonly input: TypedInput;
  readonly signal: AbortSignal;
  report(report: Report): void;
}

export abstract class Run {
  protected readonly transcript: Transcript;
  private isWaiting: boolean = false;

  constructor(protected readonly context: RunContext) {
    this.transcript = new Transcript((pieces: readonly Piece[], replaces: boolean): void =>
      context.report({ kind: "output", pieces, replaces }),
    );
  }

  /** Rejects for a fault of the VM or of the class library. */
  abstract start(): Promise<void>;

  /** The input has already taken what was typed. */
  obey(command: Command): void {
    if (command.kind !== "input" || !this.isWaiting) return;
    this.isWaiting = false;
    this.reportRunning();
  }

  protected reportRunning(): void {
    if (!this.isWaiting) this.context.report({ kind: "running" });
  }

  /** `now` gives the time that a line is read at. */
  protected stdin(standsStill: boolean, now: () => number): StandardInput {
    const { input, report } = this.context;
    const starve = (): void => {
      this.isWaiting = true;
      this.transcript.rewindTo(Number.POSITIVE_INFINITY);
      report({ kind: "waiting" });
    };
    return input.reader({ echo: (line: string): void => this.transcript.add("in", line, now()), starve }, standsStill);
  }
}
