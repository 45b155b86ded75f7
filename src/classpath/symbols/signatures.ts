// Turns descriptors and generic signatures (JVMS 4.3, 4.7.9.1) into types. Naming a class does not read it.

import { ClassFormatError } from "../../classfile/errors.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import {
  ArrayType,
  BOOLEAN,
  BYTE,
  CHAR,
  type ClassType,
  classType,
  DOUBLE,
  FLOAT,
  INT,
  IntersectionType,
  LONG,
  MethodType,
  NO_TYPES,
  SHORT,
  type Type,
  TypeKind,
  TypeVariable,
  Variance,
  VOID,
  WildcardType,
} from "../../model/types.ts";

/** Finds what the names in one class file mean. */
export interface NameResolver {
  readonly object: ClassType;
  /** `-parameters`, without which javac ignores the names in class files. */
  readonly wantsParameterNames: boolean;
  classNamed(binaryName: string): ClassSymbol;
}

const enum Char {
  CloseParenthesis = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Less = 0x3c,
  Greater = 0x3e,
  Caret = 0x5e,
}

/** Deeper than any real signature; it keeps a corrupt one from exhausting the stack. */
const MAX_DEPTH: number = 1000;

/** Throws `ClassFormatError`. */
export class SignatureReader {
  private at = 0;
  private depth = 0;

  /** The type parameters of `cls` and of the classes around it are in scope. */
  constructor(
    private readonly text: string,
    private readonly names: NameResolver,
    private readonly cls: ClassSymbol,
    /** Those of the method that the signature stands in. */
    private variables: readonly TypeVariable[] = NO_TYPES,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Makes the variables and passes over their bounds, which may name any of them: `readBounds` follows. */
  declareTypeParameters(owner: ClassSymbol | MethodSymbol): readonly TypeVariable[] {
    if (!this.accept(Char.Less)) return NO_TYPES;
    const variables: TypeVariable[] = [];
    while (!this.accept(Char.Greater)) {
      variables.push(new TypeVariable(this.upTo(":"), owner, this.names.object));
      while (this.accept(Char.Colon)) if (this.peek() !== Char.Colon) this.skipReference();
    }
    return variables;
  }

  /** Reads the type parameters from the start of the text, and stops after them. */
  readBounds(variables: readonly TypeVariable[]): void {
    this.variables = variables;
    this.at = 0;
    if (!this.accept(Char.Less)) return;
    for (const variable of variables) {
      this.upTo(":");
      const bounds: Type[] = [];
      while (this.accept(Char.Colon)) if (this.peek() !== Char.Colon) bounds.push(this.type());
      variable.upperBound = bounds.length === 1 ? bounds[0] : new IntersectionType(bounds);
    }
    this.at++;
  }

  /** `declaredThrown` supplies the Exceptions attribute, which counts if the signature has no such clause. */
  methodType(owner: MethodSymbol, declaredThrown: readonly Type[]): MethodType {
    const variables = this.declareTypeParameters(owner);
    if (variables.length > 0) this.readBounds(variables);
    if (this.text[this.at++] !== "(") throw this.malformed();
    const parameters: Type[] = [];
    while (!this.accept(Char.CloseParenthesis)) parameters.push(this.type());
    const result = this.type();
    if (this.isAtEnd) return new MethodType(variables, parameters, result, declaredThrown);
    const thrown: Type[] = [];
    while (this.accept(Char.Caret)) thrown.push(this.type());
    return new MethodType(variables, parameters, result, thrown);
  }

  supertype(): ClassType {
    const type = this.type();
    if (type.kind !== TypeKind.Class) throw this.malformed();
    return type;
  }

  type(): Type {
    switch (this.text[this.at++]) {
      case "L":
        return this.classType();
      case "T":
        return this.variable();
      case "[":
        return new ArrayType(this.nestedType());
      case "I":
        return INT;
      case "V":
        return VOID;
      case "Z":
        return BOOLEAN;
      case "J":
        return LONG;
      case "B":
        return BYTE;
      case "C":
        return CHAR;
      case "S":
        return SHORT;
      case "F":
        return FLOAT;
      case "D":
        return DOUBLE;
      default:
        throw this.malformed();
    }
  }

  private nestedType(): Type {
    if (++this.depth > MAX_DEPTH) throw new ClassFormatError("a signature is nested too deeply");
    const type = this.type();
    this.depth--;
    return type;
  }

  private classType(): ClassType {
    let binaryName = this.className();
    let outer: ClassType | null = null;
    for (;;) {
      const type: ClassType = classType(this.names.classNamed(binaryName), this.typeArguments(), outer);
      if (this.accept(Char.Semicolon)) return type;
      if (!this.accept(Char.Dot)) throw this.malformed();
      outer = type === type.symbol.erasure ? null : type;
      binaryName = `${binaryName}$${this.className()}`;
    }
  }

  private className(): string {
    const start = this.at;
    for (let char = this.peek(); char !== Char.Semicolon && char !== Char.Less && char !== Char.Dot; ) {
      if (++this.at >= this.text.length) throw this.malformed();
      char = this.peek();
    }
    return this.text.slice(start, this.at);
  }

  private typeArguments(): readonly Type[] {
    if (!this.accept(Char.Less)) return NO_TYPES;
    const types: Type[] = [];
    while (!this.accept(Char.Greater)) {
      if (this.accept(Char.Star)) types.push(new WildcardType(Variance.Unbounded, this.names.object));
      else if (this.accept(Char.Plus)) types.push(new WildcardType(Variance.Extends, this.nestedType()));
      else if (this.accept(Char.Minus)) types.push(new WildcardType(Variance.Super, this.nestedType()));
      else types.push(this.nestedType());
    }
    return types;
  }

  private variable(): TypeVariable {
    const name = this.upTo(";");
    this.at++;
    for (const variable of this.variables) if (variable.name === name) return variable;
    for (let cls: ClassSymbol | null = this.cls; cls !== null; cls = cls.enclosingClass) {
      for (const variable of cls.typeParameters) if (variable.name === name) return variable;
      const owner = cls.owner;
      if (owner.kind !== SymbolKind.Method) continue;
      for (const variable of owner.type.typeParameters) if (variable.name === name) return variable;
    }
    // It belongs to a method around a local class, or an obfuscator has dropped its declaration.
    return new TypeVariable(name, this.cls, this.names.object);
  }

  private skipReference(): void {
    for (let depth = 0; ; ) {
      if (this.isAtEnd) throw this.malformed();
      const char = this.text.charCodeAt(this.at++);
      if (char === Char.Less) depth++;
      else if (char === Char.Greater) depth--;
      else if (char === Char.Semicolon && depth === 0) return;
    }
  }

  private upTo(delimiter: string): string {
    const start = this.at;
    this.at = this.text.indexOf(delimiter, start);
    if (this.at <= start) throw this.malformed();
    return this.text.slice(start, this.at);
  }

  private peek(): number {
    return this.isAtEnd ? 0 : this.text.charCodeAt(this.at);
  }

  private accept(char: Char): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  private malformed(): ClassFormatError {
    return new ClassFormatError(`the signature ${this.text} is malformed`);
  }
}
