// Divides a file into its declarations and its parts, the pieces of code that can be checked alone.

import { hasConstantForm } from "../../check/bodies.ts";
import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  type Initializer,
  Kind,
  type MethodDeclaration,
  type VariableDeclaration,
} from "../../syntax/tree.ts";

export type CodeMember = MethodDeclaration | Initializer | VariableDeclaration;

/** One method; or a class's constructors, initializers and fields, which assign its final fields together. */
export interface Part {
  readonly owner: ClassDeclaration;
  readonly members: readonly CodeMember[];
  readonly isMethod: boolean;
}

/** Text that nothing outside its part depends on: a body, or an initializer that is no constant. */
export interface Region {
  readonly start: number;
  readonly end: number;
  /** The index of its part. */
  readonly part: number;
  /** The body of an enum constant makes its enum a sealed class. */
  readonly isEnumBody: boolean;
}

/** A field whose value other code may depend on. It counts among the declarations. */
export function mayBeConstant(owner: ClassDeclaration, member: CodeMember): boolean {
  if (member.kind !== Kind.VariableDeclaration || member.initializer === null) return false;
  // The check of a serializable class looks at this one.
  if (member.name === "serialPersistentFields") return member.initializer.kind === Kind.Literal;
  const isFinal = member.modifiers.flags & Flag.Final || owner.modifiers.flags & Flag.Interface;
  const type = member.typeTree.kind === Kind.AnnotatedTypeTree ? member.typeTree.underlying : member.typeTree;
  const isString = (type.kind === Kind.Identifier || type.kind === Kind.FieldAccess) && type.name === "String";
  return isFinal !== 0 && (isString || type.kind === Kind.PrimitiveTypeTree) && hasConstantForm(member.initializer);
}

export function isWritten(member: CodeMember): boolean {
  return member.kind !== Kind.MethodDeclaration || (member.modifiers.flags & Flag.Generated) === 0;
}

/** Top-level and member classes, each before those in it. */
export function classesOf({ classes }: Pick<CompilationUnit, "classes">): ClassDeclaration[] {
  return classes.flatMap((tree: ClassDeclaration): ClassDeclaration[] => [
    tree,
    ...classesOf({
      classes: tree.members.filter((member): member is ClassDeclaration => member.kind === Kind.ClassDeclaration),
    }),
  ]);
}

/** The indexes are the same before and after the checker adds a default constructor. */
export function partsOf(unit: CompilationUnit): Part[] {
  const parts: Part[] = [];
  for (const owner of classesOf(unit)) {
    const initializing: CodeMember[] = [];
    parts.push({ owner, members: initializing, isMethod: false });
    for (const member of owner.members) {
      if (member.kind === Kind.ClassDeclaration) continue;
      if (member.kind !== Kind.MethodDeclaration || member.name === CONSTRUCTOR_NAME) initializing.push(member);
      else parts.push({ owner, members: [member], isMethod: true });
    }
  }
  return parts;
}

/** In the order of the text. */
export function regionsOf(unit: CompilationUnit): Region[] {
  const regions: Region[] = [];
  for (const [part, { owner, members }] of partsOf(unit).entries()) {
    for (const member of members) {
      const code = member.kind === Kind.VariableDeclaration ? member.initializer : member.body;
      if (code === null || mayBeConstant(owner, member)) continue;
      if (member.kind === Kind.VariableDeclaration && member.modifiers.flags & Flag.Enum) {
        const isEnumBody = code.kind === Kind.New && code.body !== null;
        const start = member.typeTree.end;
        regions.push({ start, end: Math.max(member.end, start), part, isEnumBody });
      } else {
        regions.push({ start: code.start, end: code.end, part, isEnumBody: false });
      }
    }
  }
  return regions.sort((a: Region, b: Region): number => a.start - b.start);
}
