// Declarations (JLS 7 to 9).

import type { AnnotationValue } from "../../model/annotations.ts";
import type { ModuleSymbol, PackageSymbol } from "../../model/packages.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../../model/symbols.ts";
import type { TypeVariable } from "../../model/types.ts";
import type { Name, SourceFile } from "../../text/source-file.ts";
import type { ClassLayout } from "../lowered.ts";
import type { Lambda } from "./expressions.ts";
import {
  BaseExpression,
  BaseNode,
  type Expression,
  Kind,
  type MemberDeclaration,
  NO_NODES,
  type TypeTree,
} from "./node.ts";
import type { Block } from "./statements.ts";

/** An argument is `name = value` as an `Assignment`, or a lone value. `{…}` is a `NewArray`. */
export class Annotation extends BaseExpression {
  readonly kind: Kind.Annotation = Kind.Annotation;
  resolved: AnnotationValue | null = null;

  constructor(
    pos: number,
    public typeTree: TypeTree,
    public args: readonly Expression[],
  ) {
    super(pos);
  }
}

export class Modifiers extends BaseNode {
  readonly kind: Kind.Modifiers = Kind.Modifiers;

  constructor(
    pos: number,
    /**
     * The `Flag`s written, plus Interface, Annotation, Enum, Record, ImplicitClass, CompactConstructor, Varargs (on a
     * parameter), and Deprecated from a doc comment.
     */
    public flags: number,
    public annotations: readonly Annotation[],
  ) {
    super(pos);
  }
}

/**
 * One declarator: in `int a, b;` two nodes share modifiers and type tree. `pos` is the name. An enum constant has
 * `Flag.Enum` and a `New`.
 */
export class VariableDeclaration extends BaseNode {
  readonly kind: Kind.VariableDeclaration = Kind.VariableDeclaration;
  symbol: VariableSymbol | null = null;

  constructor(
    pos: number,
    public modifiers: Modifiers,
    public typeTree: TypeTree,
    /** Empty for `_`. */
    public name: Name,
    public initializer: Expression | null,
  ) {
    super(pos);
  }
}

/** The explicit `this` parameter (JLS 8.4). */
export interface ReceiverParameter {
  readonly declaration: VariableDeclaration;
  /** `this` or `Outer.this`. */
  readonly name: Expression;
}

/** `pos` is the name. A constructor is named `<init>` and has no result type. */
export class MethodDeclaration extends BaseNode {
  readonly kind: Kind.MethodDeclaration = Kind.MethodDeclaration;
  receiver: ReceiverParameter | null = null;
  defaultValue: Expression | null = null;
  /** Set by lowering: the lambda expression whose body this is. */
  lambda: Lambda | null = null;
  /** Set by lowering: the method that this bridge calls. */
  bridged: MethodSymbol | null = null;
  symbol: MethodSymbol | null = null;

  constructor(
    pos: number,
    public modifiers: Modifiers,
    public typeParameters: readonly TypeParameter[],
    public resultType: TypeTree | null,
    public name: Name,
    public parameters: readonly VariableDeclaration[],
    public thrown: readonly TypeTree[],
    public body: Block | null,
  ) {
    super(pos);
  }
}

export class Initializer extends BaseNode {
  readonly kind: Kind.Initializer = Kind.Initializer;
  /** The stand-in that owns its local classes. */
  symbol: MethodSymbol | null = null;

  constructor(
    pos: number,
    public isStatic: boolean,
    public body: Block,
  ) {
    super(pos);
  }
}

/**
 * Any class or interface. An interface's `extends` clause is in `interfaces`; an anonymous class has no name and
 * no clauses.
 */
export class ClassDeclaration extends BaseNode {
  readonly kind: Kind.ClassDeclaration = Kind.ClassDeclaration;
  permitted: readonly TypeTree[] = NO_NODES;
  /** The record header. Their symbols are the fields. */
  components: readonly VariableDeclaration[] = NO_NODES;
  symbol: ClassSymbol | null = null;
  /** Set by lowering. */
  layout: ClassLayout | null = null;
  /** Set by lowering, for an anonymous class: the type after `new`. */
  createdType: TypeTree | null = null;

  constructor(
    pos: number,
    public modifiers: Modifiers,
    public name: Name,
    public typeParameters: readonly TypeParameter[],
    public superclass: TypeTree | null,
    public interfaces: readonly TypeTree[],
    public members: readonly MemberDeclaration[],
  ) {
    super(pos);
  }
}

export class TypeParameter extends BaseNode {
  readonly kind: Kind.TypeParameter = Kind.TypeParameter;
  variable: TypeVariable | null = null;

  constructor(
    pos: number,
    public annotations: readonly Annotation[],
    public name: Name,
    public bounds: readonly TypeTree[],
  ) {
    super(pos);
  }
}

export class Import extends BaseNode {
  readonly kind: Kind.Import = Kind.Import;

  constructor(
    pos: number,
    public form: "type" | "static" | "module",
    /** An import on demand ends in a `FieldAccess` named `*`. */
    public name: Expression,
  ) {
    super(pos);
  }
}

export class PackageDeclaration extends BaseNode {
  readonly kind: Kind.PackageDeclaration = Kind.PackageDeclaration;

  constructor(
    pos: number,
    public annotations: readonly Annotation[],
    public name: Expression,
  ) {
    super(pos);
  }
}

export class Directive extends BaseNode {
  readonly kind: Kind.Directive = Kind.Directive;
  isTransitive = false;
  isStatic = false;

  constructor(
    pos: number,
    public form: "requires" | "exports" | "opens" | "uses" | "provides",
    public name: Expression,
    /** What follows `to` or `with`. */
    public targets: readonly Expression[],
  ) {
    super(pos);
  }
}

export class ModuleDeclaration extends BaseNode {
  readonly kind: Kind.ModuleDeclaration = Kind.ModuleDeclaration;
  symbol: ModuleSymbol | null = null;

  constructor(
    pos: number,
    public modifiers: Modifiers,
    public isOpen: boolean,
    public name: Expression,
    public directives: readonly Directive[],
  ) {
    super(pos);
  }
}

/** The parser wraps the members of a compact source file in a class. */
export class CompilationUnit extends BaseNode {
  readonly kind: Kind.CompilationUnit = Kind.CompilationUnit;
  /** Set before the unit is entered. */
  module: ModuleSymbol | null = null;
  package: PackageSymbol | null = null;
  /** Its classes get the preview mark. */
  usesPreview = false;

  constructor(
    pos: number,
    public file: SourceFile,
    public packageDeclaration: PackageDeclaration | null,
    public imports: readonly Import[],
    public classes: readonly ClassDeclaration[],
    public moduleDeclaration: ModuleDeclaration | null,
  ) {
    super(pos);
  }
}
