// What the passes over one top-level class share.

import type { Context, Note, Settings } from "../../model/context.ts";
import type { KnownClasses } from "../../model/known.ts";
import type { ClassSymbol, VariableSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import type { ClassLayout } from "../../syntax/lowered.ts";
import type { ClassDeclaration, CompilationUnit, MethodDeclaration, VariableDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { TreeBuilder } from "./builder.ts";
import type { MemberTable } from "./member-table.ts";
import type { Quirks } from "./quirks.ts";
import type { Sugar } from "./sugar.ts";
import type { Tables } from "./tables.ts";

/** A value that attribution always supplies. */
export function present<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error("lowering met a tree that is not fully attributed");
  return value;
}

export class Lowering {
  readonly known: KnownClasses;
  readonly settings: Settings;
  readonly members: MemberTable;
  readonly quirks: Quirks;
  readonly build: TreeBuilder;
  /** Every class in the top-level class, and that class. */
  readonly trees: Map<ClassSymbol, ClassDeclaration> = new Map();
  /** The members of classes in which erasure saw patterns, or classes with such members. */
  readonly withPatterns: Set<object> = new Set();
  /** Likewise for lambdas and method references. */
  readonly withLambdas: Set<object> = new Set();
  /** From each `val$x` field to the variable that it holds. */
  readonly originals: Map<VariableSymbol, VariableSymbol> = new Map();
  /** Updates of generic fields whose value is wanted as more than the field's erased type. */
  readonly narrowedUpdates: Set<object> = new Set();
  /** Primitive tests whose operand has lost its type to erasure, with that type. */
  readonly narrowedOperands: Map<object, Type> = new Map();
  /** Method references whose receiver had an intersection type before erasure. */
  readonly referencesOnIntersections: Set<object> = new Set();
  readonly output: ClassDeclaration[] = [];
  /** Null unless someone asks for notes: write `note?.(…)`. */
  readonly note: ((topic: string, span: Span, facts: Note["facts"]) => void) | null;

  constructor(
    readonly context: Context,
    readonly unit: CompilationUnit,
    readonly top: ClassDeclaration,
    private readonly sugar: number,
    tables: Tables,
  ) {
    this.known = context.known;
    this.settings = context.settings;
    this.build = new TreeBuilder(context.known, tables.members, tables.quirks);
    this.members = tables.members;
    this.quirks = tables.quirks;
    const notes = context.notes;
    this.note =
      notes === null
        ? null
        : (topic: string, { pos, start, end }: Span, facts: Note["facts"]): void => {
            notes.push({ topic, file: unit.file, span: { pos, start, end }, facts });
          };
  }

  undoes(sugar: Sugar): boolean {
    return (this.sugar & sugar) !== 0;
  }

  treeOf(cls: ClassSymbol): ClassDeclaration {
    return present(this.trees.get(cls));
  }
}

export function layoutOf(tree: ClassDeclaration): ClassLayout {
  tree.layout ??= { members: [], memberClasses: [], localClasses: [], nestMembers: [] };
  return tree.layout;
}

/** The member is compiled first, but written after those that the class has so far. */
export function prependMember(tree: ClassDeclaration, member: MethodDeclaration | VariableDeclaration): void {
  tree.members = [member, ...tree.members];
  layoutOf(tree).members.push(present(member.symbol));
}

export function appendMembers(
  tree: ClassDeclaration,
  members: readonly (MethodDeclaration | VariableDeclaration)[],
): void {
  tree.members = tree.members.concat(members);
  for (const member of members) layoutOf(tree).members.push(present(member.symbol));
}
