// From a graph of blocks to nested loops and labelled blocks, by the dominator tree (Ramsey, "Beyond Relooper", 2022;
// the dominators by Cooper, Harvey and Kennedy). A block that several others lead to follows a labelled block that they
// break out of. A loop with two ways in has no such form, so such a graph becomes one loop around a switch.

export interface Edge {
  /** What runs on the way. */
  readonly code: string;
  /** Null where `code` does not end normally. */
  readonly target: Block | null;
}

export type Ending =
  | { readonly kind: "jump"; readonly edges: readonly [Edge] }
  /** The first edge is taken if the condition holds. */
  | { readonly kind: "branch"; readonly condition: string; readonly edges: readonly [Edge, Edge] }
  /** `labels` has the `case` and `default` labels of each edge. */
  | {
      readonly kind: "switch";
      readonly selector: string;
      readonly labels: readonly string[];
      readonly edges: readonly Edge[];
    };

export interface Block {
  code: string;
  ending: Ending;
}

class Node {
  /** In reverse postorder. */
  order: number = -1;
  readonly predecessors: Node[] = [];
  dominator: Node = this;
  isLoopHead: boolean = false;
  /** The head of the innermost loop around it, other than its own. */
  loop: Node | null = null;
  /** Whether it is written where the one edge into it is. */
  isInline: boolean = false;
  /** The blocks that are written after it, and after its loop; in order. */
  readonly followers: Node[] = [];
  readonly afterLoop: Node[] = [];
  /** How many blocks it dominates. */
  size: number = 1;

  constructor(readonly block: Block) {}
}

class Structurer {
  private readonly nodes: Map<Block, Node> = new Map();
  private readonly ordered: Node[] = [];

  /** `prefix` keeps the labels apart from those of a graph around this one. */
  constructor(
    entry: Block,
    private readonly prefix: string,
  ) {
    this.visit(entry);
    this.ordered.reverse();
    for (const [order, node] of this.ordered.entries()) node.order = order;
    this.findDominators();
  }

  write(): string {
    if (!this.findLoops()) return this.writeAsSwitch();
    this.placeBlocks();
    return this.writeTree(this.ordered[0]);
  }

  private visit(block: Block): Node {
    const node = new Node(block);
    this.nodes.set(block, node);
    // The jump is visited first, so that the block that follows in the bytecode comes first in the order.
    for (const { target } of block.ending.edges) {
      if (target !== null) (this.nodes.get(target) ?? this.visit(target)).predecessors.push(node);
    }
    this.ordered.push(node);
    return node;
  }

  private findDominators(): void {
    for (let hasChanged = true, isFirst = true; hasChanged; isFirst = false) {
      hasChanged = false;
      for (const node of this.ordered.slice(1)) {
        let common: Node | null = null;
        for (const predecessor of node.predecessors) {
          if (isFirst && predecessor.order >= node.order) continue;
          common = common === null ? predecessor : nearestCommonDominator(common, predecessor);
        }
        hasChanged ||= common !== node.dominator;
        node.dominator = common as Node;
      }
    }
  }

  /** False if a loop can be entered other than by its head. Inner loops are found first. */
  private findLoops(): boolean {
    for (const head of this.ordered.toReversed()) {
      const pending = head.predecessors.filter((source) => source.order >= head.order);
      if (pending.some((source) => nearestCommonDominator(source, head) !== head)) return false;
      head.isLoopHead = pending.length > 0;
      for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
        while (node.loop !== null) node = node.loop;
        if (node === head) continue;
        node.loop = head;
        pending.push(...node.predecessors);
      }
    }
    return true;
  }

  /** What comes after a loop is written after it, or V8 would take it for a part of the loop. */
  private placeBlocks(): void {
    for (const node of this.ordered.slice(1)) {
      const { dominator } = node;
      const isSingle = node.predecessors.filter((source) => source.order < node.order).length === 1;
      let left: Node | null = null;
      for (
        let loop = dominator.isLoopHead ? dominator : dominator.loop;
        loop !== null && !isInLoop(node, loop);
        loop = loop.loop
      ) {
        left = loop;
      }
      if (left !== null) left.afterLoop.push(node);
      else if (isSingle) node.isInline = true;
      else dominator.followers.push(node);
    }
    for (const node of this.ordered.slice(1).reverse()) node.dominator.size += node.size;
  }

  private writeTree(node: Node): string {
    const own = node.block.code + this.writeEnding(node, (target) => this.writeJump(node, target));
    const body = this.followedBy(own, node.followers);
    return node.isLoopHead
      ? this.followedBy(`${this.prefix}L${node.order}:for(;;){\n${body}}\n`, node.afterLoop)
      : body;
  }

  private followedBy(code: string, followers: readonly Node[]): string {
    let text = code;
    for (const follower of followers)
      text = `${this.prefix}B${follower.order}:{\n${text}}\n${this.writeTree(follower)}`;
    return text;
  }

  private writeJump(source: Node, target: Node): string {
    if (target.order <= source.order) return `continue ${this.prefix}L${target.order};\n`;
    return target.isInline ? this.writeTree(target) : `break ${this.prefix}B${target.order};\n`;
  }

  private writeEnding({ block: { ending } }: Node, jump: (target: Node) => string): string {
    const nodeOf = ({ target }: Edge): Node | undefined => (target === null ? undefined : this.nodes.get(target));
    const arms = ending.edges.map((edge) => {
      const target = nodeOf(edge);
      return target === undefined ? edge.code : edge.code + jump(target);
    });
    if (ending.kind === "jump") return arms[0];
    if (ending.kind === "switch") {
      return `switch(${ending.selector}){\n${arms.map((arm, index) => `${ending.labels[index]}\n${arm}`).join("")}}\n`;
    }
    // The smaller arm goes inside, which keeps a long chain of conditions flat.
    const [taken, other] = ending.edges.map((edge) => (nodeOf(edge)?.isInline ? (nodeOf(edge) as Node).size : 0));
    return taken <= other
      ? `if(${ending.condition}){\n${arms[0]}}\n${arms[1]}`
      : `if(!(${ending.condition})){\n${arms[1]}}\n${arms[0]}`;
  }

  private writeAsSwitch(): string {
    const { prefix } = this;
    const jump = (target: Node): string => `${prefix}p=${target.order};continue ${prefix}L;\n`;
    const cases = this.ordered.map((node) => `case ${node.order}:\n${node.block.code}${this.writeEnding(node, jump)}`);
    return `${prefix}L:for(var ${prefix}p=0;;)switch(${prefix}p){\n${cases.join("")}}\n`;
  }
}

function nearestCommonDominator(first: Node, second: Node): Node {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.order > b.order) a = a.dominator;
    else b = b.dominator;
  }
  return a;
}

function isInLoop(node: Node, head: Node): boolean {
  let loop: Node | null = node;
  while (loop !== null && loop !== head) loop = loop.loop;
  return loop === head;
}

export function writeStructured(entry: Block, prefix: string): string {
  const { code, ending } = entry;
  const isAlone = ending.kind === "jump" && ending.edges[0].target === null;
  return isAlone ? code + ending.edges[0].code : new Structurer(entry, prefix).write();
}
