// Shows the steps of a long job on standard error: a bar on a terminal, and otherwise one line for each.

import { printError, STDERR } from "../../node/output.ts";
import { isTerminal } from "../../node/terminal.ts";

const BAR_WIDTH: number = 30;

export class Progress {
  private readonly drawsBar: boolean = isTerminal(STDERR);
  private step: string | null = null;
  private percent: number = -1;

  show(step: string, done: number): void {
    if (step !== this.step) {
      this.end();
      this.step = step;
      if (!this.drawsBar) printError(`${step}...\n`);
    }
    const percent = Math.min(Math.floor(done * 100), 100);
    if (!this.drawsBar || percent === this.percent) return;
    this.percent = percent;
    const bar = "#".repeat(Math.floor((percent * BAR_WIDTH) / 100)).padEnd(BAR_WIDTH);
    printError(`\r${step.padEnd(24)}[${bar}] ${String(percent).padStart(3)}%`);
  }

  end(): void {
    if (this.drawsBar && this.step !== null) printError("\n");
    this.step = null;
    this.percent = -1;
  }
}
