// -Xlint:serial: declarations that Java serialization would ignore or fail on.

import type { WarningKey } from "../../diagnostics/catalogue.ts";
import type { Argument } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { isSameType, isSubtype, isUncheckedException } from "../../model/subtyping.ts";
import { isSubclass } from "../../model/supertypes.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR_NAME,
  type MethodSymbol,
  Nesting,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { ArrayType, isPrimitive, LONG, type Type, TypeKind, VOID } from "../../model/types.ts";
import { Kind, type MethodDeclaration, skipParentheses, type VariableDeclaration } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import type { LintedClass } from "./linted-class.ts";

interface SerialMethod {
  readonly parameter: string | null;
  /** It stands in for the object, rather than reading or writing it. */
  readonly replaces: boolean;
  readonly mayThrow: readonly string[];
}

const STREAM_EXCEPTION: readonly string[] = ["java/io/ObjectStreamException"];
const SERIAL_METHODS: ReadonlyMap<string, SerialMethod> = new Map([
  ["writeObject", { parameter: "java/io/ObjectOutputStream", replaces: false, mayThrow: ["java/io/IOException"] }],
  [
    "readObject",
    {
      parameter: "java/io/ObjectInputStream",
      replaces: false,
      mayThrow: ["java/io/IOException", "java/lang/ClassNotFoundException"],
    },
  ],
  ["readObjectNoData", { parameter: null, replaces: false, mayThrow: STREAM_EXCEPTION }],
  ["writeReplace", { parameter: null, replaces: true, mayThrow: STREAM_EXCEPTION }],
  ["readResolve", { parameter: null, replaces: true, mayThrow: STREAM_EXCEPTION }],
]);
const EXTERNAL_METHODS: ReadonlyMap<string, string> = new Map([
  ["writeExternal", "java/io/ObjectOutput"],
  ["readExternal", "java/io/ObjectInput"],
]);
const VERSION = "serialVersionUID";
const FIELDS = "serialPersistentFields";
const STATIC_FINAL: number = Flag.Static | Flag.Final;

export function lintSerial(source: LintedClass): void {
  const { checker, symbol } = source;
  if (symbol.nesting !== Nesting.Anonymous && isSubclass(symbol, checker.known.serializable.symbol))
    new SerialLint(source).run();
}

class SerialLint {
  private readonly cls: ClassSymbol;
  private readonly isExternalizable: boolean;

  constructor(private readonly source: LintedClass) {
    this.cls = source.symbol;
    this.isExternalizable = isSubclass(this.cls, source.checker.known.symbol("java/io/Externalizable"));
  }

  run(): void {
    const { cls, source } = this;
    if (!(cls.flags & (Flag.Enum | Flag.Record | Flag.Interface))) {
      this.checkConstructors();
      if (cls.field(VERSION) === null) this.warn(source.tree, "missing.SVUID", cls);
    }
    for (const member of source.tree.members) {
      if (member.kind === Kind.VariableDeclaration && member.symbol !== null) this.checkField(member, member.symbol);
      else if (member.kind === Kind.MethodDeclaration && member.symbol !== null)
        this.checkMethod(member, member.symbol);
    }
  }

  private warn(at: Span, key: WarningKey, ...args: Argument[]): void {
    this.source.checker.log.lint("serial", at, key, ...args);
  }

  private type(binaryName: string): Type {
    return this.source.checker.known.type(binaryName);
  }

  private checkConstructors(): void {
    const { checker, tree } = this.source;
    const withoutArguments = (cls: ClassSymbol): MethodSymbol | undefined =>
      cls.methodsNamed(CONSTRUCTOR_NAME).find((method: MethodSymbol): boolean => method.type.parameters.length === 0);
    const isInner = (cls: ClassSymbol): boolean => cls.nesting === Nesting.Member && cls.hasEnclosingInstance;
    if (this.isExternalizable) {
      const isPublic = ((withoutArguments(this.cls)?.flags ?? 0) & Flag.Public) !== 0;
      if (!isPublic || isInner(this.cls)) this.warn(tree, "externalizable.missing.public.no.arg.ctor");
      return;
    }
    let base = this.cls;
    while (base.superclass !== null && isSubclass(base, checker.known.serializable.symbol))
      base = base.superclass.symbol;
    const needed = withoutArguments(base);
    if (needed !== undefined && (needed.flags & Flag.Private || isInner(base))) {
      this.warn(tree, "serializable.missing.access.no.arg.ctor", base);
    }
  }

  private checkField(tree: VariableDeclaration, field: VariableSymbol): void {
    const { flags } = this.cls;
    if (!(field.flags & (Flag.Static | Flag.Transient)) && this.cls.field(FIELDS) === null)
      this.checkInstanceField(tree, field.type);
    if (field.name !== VERSION && field.name !== FIELDS) return;
    if (flags & Flag.Enum) this.warn(tree, "ineffectual.serial.field.enum", field.name);
    else if (field.name === VERSION) this.checkVersion(tree, field);
    else if (flags & Flag.Interface) this.warn(tree, "ineffectual.serial.field.interface");
    else if (flags & Flag.Record) this.warn(tree, "ineffectual.serial.field.record");
    else this.checkPersistentFields(tree, field);
  }

  private checkInstanceField(tree: VariableDeclaration, type: Type): void {
    if (this.cls.flags & Flag.Enum) return;
    let element = type;
    while (element.kind === TypeKind.Array) element = element.element;
    if (isPrimitive(element) || isSubtype(element, this.source.checker.known.serializable)) return;
    this.warn(
      tree,
      element === type ? "non.serializable.instance.field" : "non.serializable.instance.field.array",
      element,
    );
  }

  private checkVersion(tree: VariableDeclaration, field: VariableSymbol): void {
    if ((field.flags & STATIC_FINAL) !== STATIC_FINAL) this.warn(tree, "improper.SVUID", this.cls);
    if (field.type !== LONG) this.warn(tree, "long.SVUID", this.cls);
    if (field.constant === null) this.warn(tree, "constant.SVUID", this.cls);
  }

  private checkPersistentFields(tree: VariableDeclaration, field: VariableSymbol): void {
    const wanted = Flag.Private | STATIC_FINAL;
    if ((field.flags & wanted) !== wanted) this.warn(tree, "improper.SPF");
    if (!isSameType(field.type, new ArrayType(this.type("java/io/ObjectStreamField"))))
      this.warn(tree, "OSF.array.SPF");
    if (this.isExternalizable) this.warn(tree, "ineffectual.serial.field.externalizable");
    if (tree.initializer !== null && skipParentheses(tree.initializer).type.kind === TypeKind.Null)
      this.warn(tree.initializer, "SPF.null.init");
  }

  private checkMethod(tree: MethodDeclaration, method: MethodSymbol): void {
    const { flags } = this.cls;
    const expected = SERIAL_METHODS.get(method.name);
    if (expected === undefined) {
      this.checkExternalMethod(tree, method);
    } else if (flags & Flag.Enum) {
      this.warn(tree, "ineffectual.serial.method.enum", method.name);
    } else if (flags & Flag.Interface) {
      if (!expected.replaces && !(method.flags & Flag.Private)) this.warn(tree, "non.private.method.weaker.access");
      else if (expected.replaces && method.flags & Flag.Default) this.warn(tree, "default.ineffective");
    } else if (flags & Flag.Record && !expected.replaces) {
      this.warn(tree, "ineffectual.serial.method.record", method.name);
    } else {
      this.checkSignature(tree, method, expected);
    }
  }

  private checkExternalMethod(tree: MethodDeclaration, { name, type }: MethodSymbol): void {
    const parameter = EXTERNAL_METHODS.get(name);
    if (parameter === undefined || !this.isExternalizable || type.parameters.length !== 1) return;
    if (type.parameters[0] !== this.type(parameter)) return;
    if (this.cls.flags & Flag.Enum) this.warn(tree, "ineffectual.extern.method.enum", name);
    if (this.cls.flags & Flag.Record) this.warn(tree, "ineffectual.externalizable.method.record", name);
  }

  private checkSignature(tree: MethodDeclaration, { flags, name, type }: MethodSymbol, expected: SerialMethod): void {
    const { known } = this.source.checker;
    if (expected.replaces) {
      if (flags & (Flag.Static | Flag.Abstract)) this.warn(tree, "serial.concrete.instance.method", name);
    } else {
      if (!(flags & Flag.Private)) this.warn(tree, "serial.method.not.private", name);
      if (flags & Flag.Static) this.warn(tree, "serial.method.static", name);
    }
    const result = expected.replaces ? known.object : VOID;
    if (type.result !== result) this.warn(tree, "serial.method.unexpected.return.type", name, type.result, result);
    if (expected.parameter === null) {
      if (tree.parameters.length > 0) this.warn(tree.parameters[0], "serial.method.no.args", name);
    } else if (type.parameters.length !== 1) {
      this.warn(tree, "serial.method.one.arg", name, type.parameters.length);
    } else if (type.parameters[0] !== this.type(expected.parameter)) {
      this.warn(tree, "serial.method.parameter.type", name, this.type(expected.parameter), type.parameters[0]);
    }
    for (const thrown of type.thrown) {
      const isExpected = expected.mayThrow.some((allowed: string): boolean => isSubtype(thrown, this.type(allowed)));
      if (!isExpected && !isUncheckedException(known, thrown))
        this.warn(tree, "serial.method.unexpected.exception", name, thrown);
    }
    if (this.isExternalizable && !expected.replaces) this.warn(tree, "ineffectual.serial.method.externalizable", name);
  }
}
