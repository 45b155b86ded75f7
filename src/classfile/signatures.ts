// Generic signatures (JVMS 4.7.9.1), parsed into trees. A descriptor is also a signature.

import { PRIMITIVE_NAMES } from "./descriptors.ts";
import { ClassFormatError } from "./errors.ts";

export interface ClassTypeSignature {
  readonly kind: "class";
  /** An internal name; with an `outer`, only the part after the dot. */
  readonly name: string;
  readonly args: readonly TypeArgument[];
  readonly outer: ClassTypeSignature | undefined;
}

export type TypeSignature =
  | { readonly kind: "primitive"; readonly keyword: string }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "array"; readonly component: TypeSignature }
  | ClassTypeSignature;

export type TypeArgument =
  TypeSignature | { readonly kind: "any" } | { readonly kind: "extends" | "super"; readonly bound: TypeSignature };

export interface TypeParameterSignature {
  readonly name: string;
  readonly classBound: TypeSignature | undefined;
  readonly interfaceBounds: readonly TypeSignature[];
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly superclass: TypeSignature;
  readonly interfaces: readonly TypeSignature[];
}

export interface MethodSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly parameters: readonly TypeSignature[];
  readonly result: TypeSignature;
  readonly thrown: readonly TypeSignature[];
}

/** Deeper nesting than any source has; it keeps a corrupt signature from exhausting the stack. */
const MAX_NESTING: number = 512;
const ENDS_CLASS_NAME: RegExp = /[<.]/;

class SignatureParser {
  private readonly text: string;
  private at: number = 0;

  constructor(text: string) {
    this.text = text;
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  accept(char: string): boolean {
    if (this.text[this.at] !== char) return false;
    this.at++;
    return true;
  }

  check(condition: boolean): void {
    if (!condition) throw new ClassFormatError(`malformed signature "${this.text}"`);
  }

  typeParameters(): TypeParameterSignature[] {
    const parameters: TypeParameterSignature[] = [];
    if (!this.accept("<")) return parameters;
    do {
      const name = this.nameBefore(":");
      this.at++;
      const classBound = "LT[".includes(this.text[this.at]) ? this.type(0) : undefined;
      const interfaceBounds: TypeSignature[] = [];
      while (this.accept(":")) interfaceBounds.push(this.type(0));
      parameters.push({ name, classBound, interfaceBounds });
    } while (!this.accept(">"));
    return parameters;
  }

  type(depth: number): TypeSignature {
    this.check(depth < MAX_NESTING);
    const letter = this.text[this.at++];
    if (letter === "[") return { kind: "array", component: this.type(depth + 1) };
    if (letter === "L") return this.classType(depth);
    if (letter === "T") {
      const name = this.nameBefore(";");
      this.at++;
      return { kind: "variable", name };
    }
    const keyword = PRIMITIVE_NAMES[letter] ?? "";
    this.check(keyword !== "");
    return { kind: "primitive", keyword };
  }

  private classType(depth: number): ClassTypeSignature {
    let type: ClassTypeSignature | undefined;
    let nesting = depth;
    do {
      this.check(nesting++ < MAX_NESTING);
      const name = this.nameBefore(";", true);
      const args: TypeArgument[] = [];
      if (this.accept("<")) while (!this.accept(">")) args.push(this.typeArgument(nesting));
      type = { kind: "class", name, args, outer: type };
    } while (this.accept("."));
    this.check(this.accept(";"));
    return type;
  }

  private typeArgument(depth: number): TypeArgument {
    if (this.accept("*")) return { kind: "any" };
    if (this.accept("+")) return { kind: "extends", bound: this.type(depth) };
    return this.accept("-") ? { kind: "super", bound: this.type(depth) } : this.type(depth);
  }

  private nameBefore(stop: string, endsClassName: boolean = false): string {
    const start = this.at;
    // This is the compiler's hot path through class files, so the engine does the search.
    let end = this.text.indexOf(stop, start);
    if (endsClassName && end > start) {
      const inner = this.text.slice(start, end).search(ENDS_CLASS_NAME);
      if (inner >= 0) end = start + inner;
    }
    this.check(end > start);
    this.at = end;
    return this.text.slice(start, this.at);
  }
}

export function parseTypeSignature(text: string): TypeSignature {
  const parser = new SignatureParser(text);
  const type = parser.type(0);
  parser.check(parser.atEnd);
  return type;
}

export function parseClassSignature(text: string): ClassSignature {
  const parser = new SignatureParser(text);
  const typeParameters = parser.typeParameters();
  const superclass = parser.type(0);
  const interfaces: TypeSignature[] = [];
  while (!parser.atEnd) interfaces.push(parser.type(0));
  return { typeParameters, superclass, interfaces };
}

export function parseMethodSignature(text: string): MethodSignature {
  const parser = new SignatureParser(text);
  const typeParameters = parser.typeParameters();
  parser.check(parser.accept("("));
  const parameters: TypeSignature[] = [];
  while (!parser.accept(")")) parameters.push(parser.type(0));
  const result = parser.type(0);
  const thrown: TypeSignature[] = [];
  while (parser.accept("^")) thrown.push(parser.type(0));
  parser.check(parser.atEnd);
  return { typeParameters, parameters, result, thrown };
}
