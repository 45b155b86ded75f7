// Decides whether a source file can be affected by a change in the API of some classes.
// A file reaches the classes whose simple names it has; from a class, its header, and the signatures of those members
// that the file names or that the language uses implicitly. A subclass also reaches every member that it inherits.

import type { ClassLinks } from "./class-api.ts";

class ClassNode {
  isChanged = false;
  readonly supertypes: ClassNode[] = [];
  /** Reached whenever this class is. */
  readonly always: Set<ClassNode> = new Set();
  readonly byMember: Map<string, ClassNode[]> = new Map();
}

/** Every name that can be the simple name: a `$` may be part of one, or stand between two. */
function simpleNames(binaryName: string): string[] {
  const parts = binaryName.slice(binaryName.lastIndexOf("/") + 1).split("$");
  return parts.map((_: string, i: number): string => parts.slice(i).join("$"));
}

export class DependencyGraph {
  private readonly nodes: Map<string, ClassNode> = new Map();
  private readonly bySimpleName: Map<string, ClassNode[]> = new Map();

  /** `classes` are all that the build has now; `changed` may also name some that it had before. */
  constructor(classes: ReadonlyMap<string, ClassLinks>, changed: ReadonlySet<string>) {
    for (const name of new Set([...classes.keys(), ...changed])) {
      const node = new ClassNode();
      node.isChanged = changed.has(name);
      this.nodes.set(name, node);
      for (const simple of simpleNames(name)) {
        const namesakes = this.bySimpleName.get(simple);
        if (namesakes === undefined) this.bySimpleName.set(simple, [node]);
        else namesakes.push(node);
      }
    }
    for (const [name, node] of this.nodes) {
      const links = classes.get(name);
      if (links !== undefined) this.link(node, links);
    }
  }

  /** `identifiers` are those in the file's text, and `ownClasses` those that it was compiled to. */
  isAffected(identifiers: ReadonlySet<string>, ownClasses: readonly string[]): boolean {
    const inherited = new Set(this.resolve(ownClasses));
    for (const node of inherited) for (const supertype of node.supertypes) inherited.add(supertype);
    const reached = new Set(inherited);
    for (const name of identifiers) for (const node of this.bySimpleName.get(name) ?? []) reached.add(node);
    for (const node of reached) {
      if (node.isChanged) return true;
      for (const next of node.always) reached.add(next);
      for (const [name, classes] of node.byMember) {
        if (identifiers.has(name) || inherited.has(node)) for (const next of classes) reached.add(next);
      }
    }
    return false;
  }

  private link(node: ClassNode, { supertypes, header, members }: ClassLinks): void {
    node.supertypes.push(...this.resolve(supertypes));
    for (const next of this.resolve(header)) node.always.add(next);
    for (const { name, isImplicit, classes } of members) {
      const found = this.resolve(classes);
      if (isImplicit) for (const next of found) node.always.add(next);
      else if (found.length > 0) node.byMember.set(name, found.concat(node.byMember.get(name) ?? []));
    }
  }

  /** Classes from outside the build are left out: a change in one of them means a full build. */
  private resolve(names: readonly string[]): ClassNode[] {
    return names.flatMap(
      (name: string): ClassNode | ClassNode[] =>
        (name[0] === "." ? this.bySimpleName.get(name.slice(1)) : this.nodes.get(name)) ?? [],
    );
  }
}
