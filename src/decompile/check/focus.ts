// While other readings of some methods are tried, the rest of the file gets no bodies. Every verdict is on the whole file.

/** By method: the outermost methods that it is written in. Null stands for code that is always written. */
type Hosts = ReadonlyMap<string, ReadonlySet<string | null>>;

export class Focus {
  /** The hosts that get no body. */
  resting: ReadonlySet<string> = new Set();
  private readonly all: readonly string[];
  /** The hosts that errors elsewhere have kept from being compared. */
  private waiting: readonly string[];

  constructor(private readonly hosts: Hosts) {
    this.all = [...hosts.keys()].filter((method: string): boolean => hosts.get(method)?.has(method) === true);
    this.waiting = this.all;
  }

  get isWhole(): boolean {
    return this.resting.size === 0;
  }

  /** Whether the source has the method's code in all its places. */
  isOn(method: string): boolean {
    const hosts = this.hosts.get(method);
    return hosts !== undefined && ![...hosts].some((host: string | null): boolean => this.resting.has(host ?? ""));
  }

  /** With no `methods`, it takes in the whole file. `wasCompared`: the last source had no errors. */
  moveTo(methods: readonly string[], wasCompared: boolean): void {
    const { hosts, resting } = this;
    if (wasCompared) this.waiting = this.waiting.filter((host: string): boolean => resting.has(host));
    const kept = new Set([
      ...methods.flatMap((method: string): (string | null)[] => [...(hosts.get(method) ?? this.all)]),
      ...(wasCompared ? this.waiting : []),
    ]);
    this.resting = new Set(methods.length === 0 ? [] : this.all.filter((host: string): boolean => !kept.has(host)));
  }
}
