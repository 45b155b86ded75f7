// Turns descriptors and generic signatures (JVMS 4.3, 4.7.9.1) into types. Naming a class does not read it.

import { ClassFormatError } from "../../classfile/errors.ts";
import {
  type ClassTypeSignature,
  parseMethodSignature,
  parseTypeSignature,
  type TypeArgument,
  type TypeParameterSignature,
  type TypeSignature,
} from "../../classfile/signatures.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import {
  ArrayType,
  type ClassType,
  classType,
  IntersectionType,
  MethodType,
  NO_TYPES,
  PRIMITIVES,
  type Type,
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

/** Its methods throw `ClassFormatError`. */
export class SignatureReader {
  /** The type parameters of `cls` and of the classes around it are in scope. */
  constructor(
    private readonly names: NameResolver,
    private readonly cls: ClassSymbol,
    /** Those of the method that the signature stands in. */
    private variables: readonly TypeVariable[] = NO_TYPES,
  ) {}

  /** Makes the variables without their bounds, which may name any of them: `readBounds` follows. */
  declare(parameters: readonly TypeParameterSignature[], owner: ClassSymbol | MethodSymbol): readonly TypeVariable[] {
    if (parameters.length === 0) return NO_TYPES;
    return parameters.map(({ name }) => new TypeVariable(name, owner, this.names.object));
  }

  readBounds(parameters: readonly TypeParameterSignature[], variables: readonly TypeVariable[]): void {
    this.variables = variables;
    parameters.forEach(({ classBound, interfaceBounds }, index) => {
      const bounds = this.types(classBound === undefined ? interfaceBounds : [classBound, ...interfaceBounds]);
      variables[index].upperBound = bounds.length > 1 ? new IntersectionType(bounds) : (bounds[0] ?? this.names.object);
    });
  }

  /** `declaredThrown` supplies the Exceptions attribute, which counts if the signature has no such clause. */
  methodType(text: string, owner: MethodSymbol, declaredThrown: readonly Type[]): MethodType {
    const { typeParameters, parameters, result, thrown } = parseMethodSignature(text);
    const variables = this.declare(typeParameters, owner);
    if (variables.length > 0) this.readBounds(typeParameters, variables);
    const types = this.types(parameters);
    return new MethodType(
      variables,
      types,
      this.typeOf(result),
      thrown.length > 0 ? this.types(thrown) : declaredThrown,
    );
  }

  supertype(signature: TypeSignature): ClassType {
    if (signature.kind !== "class") throw new ClassFormatError("a signature has a supertype that is not a class");
    return this.classType(signature);
  }

  type(text: string): Type {
    return this.typeOf(parseTypeSignature(text));
  }

  private types(signatures: readonly TypeArgument[]): readonly Type[] {
    if (signatures.length === 0) return NO_TYPES;
    const types: Type[] = [];
    for (const signature of signatures) types.push(this.typeOf(signature));
    return types;
  }

  private typeOf(signature: TypeArgument): Type {
    switch (signature.kind) {
      case "class":
        return this.classType(signature);
      case "primitive":
        return PRIMITIVES.find(({ name }) => name === signature.keyword) ?? VOID;
      case "variable":
        return this.variable(signature.name);
      case "array":
        return new ArrayType(this.typeOf(signature.component));
      case "any":
        return new WildcardType(Variance.Unbounded, this.names.object);
      default:
        return new WildcardType(
          signature.kind === "extends" ? Variance.Extends : Variance.Super,
          this.typeOf(signature.bound),
        );
    }
  }

  private classType({ name, args, outer }: ClassTypeSignature): ClassType {
    if (outer === undefined) return classType(this.names.classNamed(name), this.types(args), null);
    const enclosing = this.classType(outer);
    const symbol = this.names.classNamed(`${enclosing.symbol.binaryName}$${name}`);
    return classType(symbol, this.types(args), enclosing === enclosing.symbol.erasure ? null : enclosing);
  }

  private variable(name: string): TypeVariable {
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
}
