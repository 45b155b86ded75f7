// Orders basic blocks so that every jump goes forwards or to the head of a loop around it, and the blocks of a loop or a
// lock stand together (a weak topological order, Bourdoncle 1993). Blocks keep their order where they can.

export interface Graph<B> {
  successors(block: B): readonly B[];
  /** Lower ranks go first. */
  rank(block: B): number;
  /** Gives a cycle with several entries a single one. `all` may jump to them. Returns the blocks that it has added. */
  joinEntries(entries: readonly B[], all: readonly B[]): B[];
}

/** A block, or a cycle with its head first. */
export type Ordered<B> = B | Ordered<B>[];

/** Tarjan's algorithm. Edges to `head` do not count. */
function componentsOf<B>(graph: Graph<B>, head: B, blocks: ReadonlySet<B>): B[][] {
  const components: B[][] = [];
  const lowest = new Map<B, number>();
  const stack: B[] = [];
  const visit = (block: B): number => {
    const own = stack.length;
    let low = own;
    lowest.set(block, own);
    stack.push(block);
    for (const next of graph.successors(block))
      if (next !== head && blocks.has(next)) low = Math.min(low, lowest.get(next) ?? visit(next));
    if (low < own) {
      lowest.set(block, low);
      return low;
    }
    components.push(stack.splice(own));
    for (const member of components[components.length - 1]) lowest.set(member, Number.POSITIVE_INFINITY);
    return Number.POSITIVE_INFINITY;
  };
  visit(head);
  return components;
}

interface Component<B> {
  readonly blocks: B[];
  readonly entries: Set<B>;
  readonly successors: Set<Component<B>>;
  waitsFor: number;
}

/** `blocks` are entered only at `head`. Those that cannot be reached are left out. */
export function ordered<B>(graph: Graph<B>, head: B, blocks: ReadonlySet<B>): Ordered<B>[] {
  const owners = new Map<B, Component<B>>();
  for (const members of componentsOf(graph, head, blocks)) {
    const component: Component<B> = { blocks: members, entries: new Set(), successors: new Set(), waitsFor: 0 };
    for (const block of members) owners.set(block, component);
  }
  for (const [block, own] of owners) {
    for (const next of graph.successors(block)) {
      const other = owners.get(next);
      if (other === undefined || other === own || next === head) continue;
      other.entries.add(next);
      if (!own.successors.has(other)) other.waitsFor++;
      own.successors.add(other);
    }
  }
  const tangle = [...owners.values()].find(({ entries }: Component<B>): boolean => entries.size > 1);
  if (tangle !== undefined) {
    const added = graph.joinEntries([...tangle.entries], [...owners.keys()]);
    return ordered(graph, head, new Set([...owners.keys(), ...added]));
  }
  const result: Ordered<B>[] = [];
  const ready = [...owners.values()].filter((it: Component<B>): boolean => it.blocks[0] === head);
  const entryOf = ({ entries }: Component<B>): B => [...entries][0] ?? head;
  for (let next = ready.pop(); next !== undefined; next = ready.pop()) {
    const entry = entryOf(next);
    result.push(next.blocks.length === 1 ? entry : ordered(graph, entry, new Set(next.blocks)));
    for (const other of next.successors) if (--other.waitsFor === 0) ready.push(other);
    ready.sort((a: Component<B>, b: Component<B>): number => graph.rank(entryOf(b)) - graph.rank(entryOf(a)));
  }
  return result;
}
