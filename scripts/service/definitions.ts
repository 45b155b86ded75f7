// Compares the service's definition of each name with the symbol that a batch compilation bound it to.

import { prepareInMemory } from "../../src/compiler/in-memory.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import type { Location } from "../../src/compiler/library/types.ts";
import { Flag } from "../../src/model/flags.ts";
import { type JavaSymbol, type Member, SymbolKind } from "../../src/model/symbols.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import type { Service } from "../../src/service/types.ts";
import { Kind, type Node } from "../../src/syntax/tree.ts";
import { walkTree } from "../../src/syntax/walk.ts";
import type { MemoryProject } from "./projects.ts";

export class DefinitionTally {
  names: number = 0;
  right: number = 0;
  inLibraries: number = 0;
}

/** The offset of a name's last character, and its symbol. */
function boundName(node: Node, text: string): [number, JavaSymbol | null] | null {
  if (node.kind === Kind.Call) return [text.lastIndexOf(node.name, node.pos - 1) + node.name.length - 1, node.method];
  if (node.kind === Kind.MethodReference) return [node.end - 1, node.method];
  if (node.kind !== Kind.Identifier && node.kind !== Kind.FieldAccess) return null;
  // An enum constant has a made-up type at its own name.
  const isWritten = node.kind === Kind.FieldAccess || text.slice(node.start, node.end) === node.name;
  return isWritten ? [node.end - 1, node.symbol] : null;
}

async function isDefinitionOf(service: Service, found: Location | null, symbol: Member): Promise<boolean> {
  if (found === null) return false;
  const cls = symbol.kind === SymbolKind.Class ? symbol : symbol.declaringClass;
  const text = await service.source(found.file);
  const word = text.slice(found.start.offset, found.end.offset);
  const isImplicit =
    symbol.kind === SymbolKind.Method &&
    (symbol.flags & Flag.Generated || (cls.flags & Flag.Enum && /^value(s|Of)$/.test(symbol.name)));
  const isNamed =
    word === (symbol.name === "<init>" ? cls.name : symbol.name) || (Boolean(isImplicit) && word === cls.name);
  if (cls.sourceFile === null) {
    const header = /^\(([^{;]*)/.exec(text.slice(found.end.offset, found.end.offset + 2000))?.[1];
    let list = header?.slice(0, header.lastIndexOf(")")) ?? "";
    while (/<[^<>]*>|\([^()]*\)/.test(list)) list = list.replace(/<[^<>]*>|\([^()]*\)/g, "");
    const hasArity =
      symbol.kind !== SymbolKind.Method ||
      header === undefined ||
      (list === "" ? 0 : list.split(",").length) === symbol.type.parameters.length;
    return isNamed && hasArity && found.file.endsWith(`/${cls.outermostClass.binaryName}.java`);
  }
  // The position of a class or an enum constant is before its name, with no body between.
  const isAtName = symbol.kind !== SymbolKind.Class && !(symbol.flags & Flag.Enum) && !isImplicit;
  const isThere = isAtName
    ? found.start.offset === symbol.pos
    : found.start.offset >= symbol.pos &&
      !/[{;]/.test(text.slice(symbol.pos, found.start.offset).replace(/\([\s\S]*\)|\/\*[\s\S]*?\*\/|\/\/.*/g, ""));
  return isNamed && isThere && found.file === cls.sourceFile.path;
}

/** Takes every `stride`th name. */
export async function measureDefinitions(
  service: Service,
  { files, args }: MemoryProject,
  stride: number,
  tally: DefinitionTally,
): Promise<void> {
  const pack = new NodeHost();
  const { options, host, paths } = prepareInMemory(files, args, pack.openPack.bind(pack));
  const { units, checker } = compilePaths({ options, host, stopAfter: "check" }, paths);
  let count = 0;
  for (const { file, ...rest } of units) {
    const names: [number, Member][] = [];
    walkTree({ file, ...rest }, (node: Node): boolean => {
      const [offset, symbol] = boundName(node, file.text) ?? [0, null];
      const isDeclared =
        symbol !== null &&
        symbol.kind !== SymbolKind.Package &&
        symbol.kind !== SymbolKind.Module &&
        symbol !== checker.arrayLength;
      if (isDeclared && count++ % stride === 0) names.push([offset, symbol]);
      return node.kind !== Kind.MethodDeclaration || !(node.modifiers.flags & Flag.Generated);
    });
    for (const [offset, symbol] of names) {
      const found = await service.definition(file.path, offset);
      tally.names++;
      if (found !== null && !Object.hasOwn(files, found.file)) tally.inLibraries++;
      if (await isDefinitionOf(service, found, symbol)) tally.right++;
      else
        console.log(
          `wrong definition: ${file.path}:${file.lineOf(offset)}: ${symbol} at ${found?.file}:${found?.start.line}`,
        );
    }
  }
}
