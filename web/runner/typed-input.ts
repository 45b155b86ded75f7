// What the user has typed for the program. It is kept, so that a repeated run reads just the same.

import { NotYetLoaded, type StandardInput } from "../../src/vm/host/host.ts";

export interface ReaderEvents {
  /** A line is read for the first time in any run. */
  echo(line: string): void;
  /** There is nothing to read until the user types. */
  starve(): void;
}

export class TypedInput {
  private readonly lines: string[] = [];
  private hasEnded: boolean = false;
  private echoed: number = 0;
  private arrived: () => void = (): void => undefined;
  private arrival: Promise<void> = this.nextArrival();

  /** Null ends the input. */
  add(text: string | null): void {
    if (text === null) this.hasEnded = true;
    else for (const line of text.match(/[^\n]*\n|[^\n]+/g) ?? []) this.lines.push(line);
    this.arrived();
    this.arrival = this.nextArrival();
  }

  /**
   * Reads from the start, a line at a time as from a terminal. With `standsStill`, no other thread runs while one waits,
   * so that it makes no difference when a line was typed.
   */
  reader(events: ReaderEvents, standsStill: boolean): StandardInput {
    let next = 0;
    let rest = new Uint8Array(0);
    const isDry = (): boolean => rest.length === 0 && next === this.lines.length && !this.hasEnded;
    const read = (length: number): Uint8Array | null => {
      if (isDry()) {
        events.starve();
        if (standsStill) throw new NotYetLoaded(this.arrival);
        return null;
      }
      if (rest.length === 0 && next < this.lines.length) {
        if (next === this.echoed) events.echo(this.lines[this.echoed++]);
        rest = new TextEncoder().encode(this.lines[next++]);
      }
      const bytes = rest.subarray(0, length);
      rest = rest.subarray(bytes.length);
      return bytes;
    };
    const available = (): number =>
      rest.length || (standsStill ? 0 : new TextEncoder().encode(this.lines[next] ?? "").length);
    return { read, available, ready: (): Promise<void> => (isDry() ? this.arrival : Promise.resolve()) };
  }

  private nextArrival(): Promise<void> {
    return new Promise<void>((arrived: () => void): void => {
      this.arrived = arrived;
    });
  }
}
