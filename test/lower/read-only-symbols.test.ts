import { expect, it } from "vitest";
import { loadCases } from "../../scripts/support/cases.ts";
import { type Member, SymbolKind } from "../../src/model/symbols.ts";
import { walkTree } from "../../src/syntax/walk.ts";
import { compileWith } from "../support/compile.ts";

/** What a symbol derives from itself on first use. */
const CACHES = /Cache$|^(descriptorText|declaredType)$/;

function stateOf(symbol: Member): [string, unknown][] {
  // Parts that are still pending are completed first.
  void [symbol.type, symbol.annotations, symbol.kind === SymbolKind.Variable && symbol.constant];
  const entries = Object.entries(symbol).filter(([key]) => !CACHES.test(key));
  return entries.flatMap(([key, value]) =>
    [value, ...(Array.isArray(value) ? value : [])].map((part): [string, unknown] => [key, part]),
  );
}

it.each([...loadCases("run"), ...loadCases("compile")])("$name leaves its symbols as they were checked", (program) => {
  for (const release of new Set([program.releases[0], 25])) {
    const before = new Map<Member, [string, unknown][]>();
    const checked = (_checker, _unit, tree) =>
      walkTree(tree, (node) => {
        const symbol = "symbol" in node ? node.symbol : null;
        if (symbol === null || symbol.kind === SymbolKind.Package || symbol.kind === SymbolKind.Module) return true;
        const members = node === tree || "members" in node ? symbol.members : [];
        for (const each of [symbol, ...members]) {
          const owner = each.kind === SymbolKind.Class ? each : each.declaringClass;
          if (owner.outermostClass === tree.symbol) before.set(each, stateOf(each));
        }
        return true;
      });
    const files = { [`${program.name}.java`]: program.text };
    expect(compileWith({ observer: { checked } }, files, ...program.options, "--release", `${release}`).errors).toEqual(
      [],
    );
    expect(before.size).toBeGreaterThan(0);
    const changes = [...before].flatMap(([symbol, old]) => {
      const now = stateOf(symbol);
      const changed = now.find(([, value], i) => !Object.is(value, old[i]?.[1])) ?? old[now.length];
      return changed === undefined ? [] : [`${symbol}: ${changed[0]}`];
    });
    expect(changes).toEqual([]);
  }
});
