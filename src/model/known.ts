// The platform classes that the language itself refers to.

import type { ClassFinder } from "./packages.ts";
import { type ClassSymbol, Special } from "./symbols.ts";
import { type ClassType, type PrimitiveType, TypeKind } from "./types.ts";

const BOX_NAMES: readonly string[] = ["Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double"];

/** All types here are erased. Naming a class does not read it. */
export class KnownClasses {
  readonly object: ClassType;
  readonly string: ClassType;
  readonly serializable: ClassType;
  readonly cloneable: ClassType;
  readonly throwable: ClassType;
  readonly exception: ClassType;
  readonly runtimeException: ClassType;
  readonly error: ClassType;
  readonly class: ClassType;
  readonly enum: ClassType;
  private readonly boxes: ClassType[] = [];

  constructor(private readonly finder: ClassFinder) {
    this.object = this.marked("java/lang/Object", Special.Object);
    this.string = this.marked("java/lang/String", Special.String);
    this.serializable = this.marked("java/io/Serializable", Special.Serializable);
    this.cloneable = this.marked("java/lang/Cloneable", Special.Cloneable);
    this.throwable = this.type("java/lang/Throwable");
    this.exception = this.type("java/lang/Exception");
    this.runtimeException = this.type("java/lang/RuntimeException");
    this.error = this.type("java/lang/Error");
    this.class = this.type("java/lang/Class");
    this.enum = this.type("java/lang/Enum");
    for (let kind: number = TypeKind.Boolean; kind <= TypeKind.Double; kind++) {
      this.boxes.push(this.marked(`java/lang/${BOX_NAMES[kind]}`, kind));
    }
  }

  /** Any class of java.base, by internal binary name. */
  symbol(binaryName: string): ClassSymbol {
    return this.finder.platformClass(binaryName);
  }

  type(binaryName: string): ClassType {
    return this.symbol(binaryName).erasure;
  }

  box(primitive: PrimitiveType): ClassType {
    return this.boxes[primitive.kind];
  }

  private marked(binaryName: string, special: Special): ClassType {
    const symbol = this.symbol(binaryName);
    symbol.special = special;
    return symbol.erasure;
  }
}
