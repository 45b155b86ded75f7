// Counts findings by cause, and keeps a few examples of each.

export class Tally {
  private readonly groups: Map<string, string[]> = new Map();

  constructor(private readonly title: string) {}

  add(cause: string, example: string): void {
    const examples = this.groups.get(cause);
    if (examples === undefined) this.groups.set(cause, [example]);
    else examples.push(example);
  }

  /** The `top` largest groups. With a `pattern`, only the findings whose cause or example matches it. */
  format(top: number, examplesEach: number, pattern: RegExp | null): string {
    const groups = [...this.groups]
      .map(
        ([cause, examples]: Group): Group => [
          cause,
          examples.filter((example: string): boolean => pattern?.test(`${cause} ${example}`) ?? true),
        ],
      )
      .filter(([, examples]: Group): boolean => examples.length > 0)
      .sort((a: Group, b: Group): number => b[1].length - a[1].length);
    if (groups.length === 0) return "";
    const total = groups.reduce((sum: number, [, examples]: Group): number => sum + examples.length, 0);
    const lines = [`\n== ${this.title}: ${total} in ${groups.length} groups`];
    for (const [cause, examples] of groups.slice(0, top)) {
      lines.push(`${String(examples.length).padStart(5)}  ${cause}`);
      // Spread out, because neighbours tend to share one cause.
      const count = Math.min(examplesEach, examples.length);
      for (let i = 0; i < count; i++) lines.push(`         ${examples[Math.floor((i * examples.length) / count)]}`);
    }
    return `${lines.join("\n")}\n`;
  }
}

type Group = [cause: string, examples: string[]];
