// A file among the declarations. It checks them once, and each part of its code as often as that changes.

import { attributeMember, attributeTopLevel } from "../../check/declarations/class-bodies.ts";
import { checkConstructorCycles } from "../../check/declarations/constructors.ts";
import { releaseWarnings, type SourceClass, sourceOf } from "../../check/declarations/source-class.ts";
import { attributeUnitExtras } from "../../check/declarations/units.ts";
import { analyzeFlow } from "../../check/flow/index.ts";
import { lintClass } from "../../check/lint/index.ts";
import { InheritedMethods } from "../../check/lookup/inherited.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import { parseBody } from "../../syntax/parser.ts";
import { ClassDeclaration, type CompilationUnit, Kind, type MemberDeclaration, NO_NODES } from "../../syntax/tree.ts";
import { quietly } from "../repair/lexemes.ts";
import { dropBody } from "../repair/syntax-check.ts";
import type { Alignment } from "./alignment.ts";
import { isDamaged, withoutEchoes } from "./damage.ts";
import type { Declarations } from "./declarations.ts";
import type { Document } from "./document.ts";
import { type Finding, findingsOf, moveFindings, Phase } from "./findings.ts";
import { graft } from "./graft.ts";
import { type CodeMember, classesOf, mayBeConstant, type Part, partsOf } from "./parts.ts";

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** Constants and classes are checked with the declarations. */
function isCode({ tree }: SourceClass, member: MemberDeclaration): boolean {
  return member.kind !== Kind.ClassDeclaration && !mayBeConstant(tree, member);
}

export class DeclaredFile {
  readonly unit: CompilationUnit;
  /** What was reported about it before its own turn. */
  readonly reportedEarly: Diagnostic[] = [];
  /** The binary names of the supertypes of the classes that have been checked. */
  readonly supertypes: Set<string> = new Set();
  private checked: { findings: readonly Finding[]; readonly parts: readonly Part[] } | null = null;
  /** The parts whose trees are attributed, by index, with what that found. */
  private readonly attributed: Map<number, readonly Finding[]> = new Map();
  private readonly inherited: Map<SourceClass, InheritedMethods> = new Map();

  constructor(
    private readonly declarations: Declarations,
    public document: Document,
  ) {
    this.unit = document.freshTree();
  }

  get parts(): readonly Part[] {
    return this.checkDeclarations().parts;
  }

  checkDeclarations(): { readonly findings: readonly Finding[]; readonly parts: readonly Part[] } {
    if (this.checked !== null) return this.checked;
    const { declarations, unit } = this;
    const { checker, log, areEntered } = declarations;
    if (areEntered) declarations.complete([this]);
    const early = this.reportedEarly.splice(0);
    const late = !areEntered
      ? []
      : declarations.run(this, null, (): void => {
          attributeUnitExtras(checker, unit);
          checker.leavesForLater = isCode;
          try {
            for (const tree of unit.classes) attributeTopLevel(checker, tree);
          } finally {
            checker.leavesForLater = null;
          }
          for (const { members, symbol } of classesOf(unit)) {
            for (const member of members) releaseWarnings(checker, member);
            if (symbol !== null) this.noteSupertypes(symbol);
          }
        });
    const found = (entries: readonly Diagnostic[], phase: Phase): Finding[] =>
      findingsOf(log, withoutEchoes(this.document.shadow, unit, entries), phase, unit.moduleDeclaration?.start);
    const findings = [...found(early, Phase.Declaring), ...found(late, Phase.Attribution)];
    this.checked = { findings, parts: areEntered ? partsOf(unit) : [] };
    return this.checked;
  }

  noteSupertypes(cls: ClassSymbol): void {
    for (const { binaryName } of supertypeTable(cls).keys()) this.supertypes.add(binaryName);
  }

  /** Attributes a part, unless its tree is attributed already. */
  checkPart(index: number): readonly Finding[] {
    const { owner, members, isMethod } = this.parts[index];
    const source = owner.symbol === null ? null : sourceOf(owner.symbol);
    if (source === null || source.symbol.isErroneous) return [];
    const findings =
      this.attributed.get(index) ?? this.inIsolation((): Finding[] => this.checkCode(source, members, isMethod));
    this.attributed.set(index, findings);
    return findings;
  }

  /** Frees the tree of a method. Initializers stay, as only a parse of the whole file could make theirs again. */
  dropPart(index: number): void {
    const { members, isMethod } = this.parts[index];
    const [method] = members;
    if (!isMethod || method.kind !== Kind.MethodDeclaration || method.body === null) return;
    dropBody(method.body);
    this.attributed.delete(index);
  }

  /** The lint checks that walk whole classes. Every part must be attributed. */
  lintClasses(): Finding[] {
    const { declarations, unit } = this;
    const entries = declarations.run(this, null, (): void => {
      for (const tree of unit.classes) lintClass(declarations.checker, tree);
    });
    return findingsOf(declarations.log, entries, Phase.Flow, unit.end);
  }

  /** What `@SuppressWarnings` in code silences is forgotten afterwards, since that code may change. */
  inIsolation<T>(action: () => T): T {
    const suppressions = this.declarations.log.suppressionsIn(this.unit.file);
    const count = suppressions.length;
    try {
      return action();
    } finally {
      suppressions.length = count;
    }
  }

  /** Takes on a later version of the file that declares the same. The symbols stay. */
  adopt(document: Document, alignment: Alignment): void {
    const { parts, findings } = this.checkDeclarations();
    graft(this.unit, parts, document.freshTree(), alignment, this.declarations.log);
    this.checked = { parts, findings: moveFindings(findings, document.path, alignment) };
    this.document = document;
    this.attributed.clear();
    this.reportedEarly.length = 0;
  }

  private checkCode(source: SourceClass, members: readonly CodeMember[], isMethod: boolean): Finding[] {
    const { declarations, unit } = this;
    const { shadow } = this.document;
    const { checker, log } = declarations;
    const inherited = this.inherited.get(source) ?? new InheritedMethods(source.symbol);
    this.inherited.set(source, inherited);
    // The classes of an enum's constants are its permitted subclasses, and are about to be made anew.
    if (!isMethod && source.symbol.flags & Flag.Enum && source.symbol.permitted.length > 0)
      source.symbol.rawPermitted = NO_NODES;
    const findings: Finding[] = [];
    let isSound = true;
    for (const member of members) {
      isSound &&= !isDamaged(shadow, member);
      if (!isCode(source, member)) continue;
      const entries = declarations.run(this, member, (): void => {
        if (member.kind !== Kind.VariableDeclaration && member.body !== null)
          parseBody(unit, member.body, quietly(declarations.grammar));
        if (member.kind === Kind.MethodDeclaration)
          for (const { symbol } of member.parameters) if (symbol !== null) symbol.flags |= Flag.EffectivelyFinal;
        attributeMember(source, member, inherited, false);
      });
      isSound &&= !entries.some(isError);
      findings.push(...findingsOf(log, withoutEchoes(shadow, member, entries), Phase.Attribution, member.start));
    }
    const { tree } = source;
    const cycles = isMethod ? [] : declarations.run(this, tree, (): void => checkConstructorCycles(source));
    findings.push(...findingsOf(log, cycles, Phase.Attribution, tree.end - 1));
    if (!isSound || cycles.length > 0 || declarations.isSpoilt) return findings;
    // Flow analysis takes a class, so it gets one with these members alone.
    const alone = new ClassDeclaration(tree.pos, tree.modifiers, tree.name, NO_NODES, null, NO_NODES, members);
    Object.assign(alone, {
      start: tree.start,
      end: tree.end,
      symbol: tree.symbol,
      components: isMethod ? NO_NODES : tree.components,
    });
    const entries = declarations.run(this, tree, (): void => analyzeFlow(checker, alone));
    return [...findings, ...findingsOf(log, entries, Phase.Flow)];
  }
}
