// The warnings of -Xlint:try.

import type { Context } from "../../model/context.ts";
import { isCoveredBy, thrownByClose } from "../../model/exception-sets.ts";
import type { JavaSymbol } from "../../model/symbols.ts";
import { Kind, type Node, type Try } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";

export function lintResources({ log, known }: Context, tree: Try): void {
  for (const resource of tree.resources) {
    const isDeclaration = resource.kind === Kind.VariableDeclaration;
    const type = isDeclaration ? resource.symbol?.type : resource.type;
    if (type === undefined || type === known.type("java/lang/AutoCloseable")) continue;
    if (isDeclaration && isCoveredBy(known.type("java/lang/InterruptedException"), thrownByClose(known, type))) {
      log.lint("try", resource, "try.resource.throws.interrupted.exc", type);
    }
  }
  const used = new Set<JavaSymbol | null>();
  walkTree(tree, (node: Node): boolean => {
    if (node.kind === Kind.Identifier) used.add(node.symbol);
    return true;
  });
  for (const resource of tree.resources) {
    if (resource.kind === Kind.VariableDeclaration && resource.name !== "" && !used.has(resource.symbol)) {
      log.lint("try", resource, "try.resource.not.referenced", resource.name);
    }
  }
}
