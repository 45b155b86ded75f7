// -Xlint:this-escape: a constructor lets code that it cannot see reach an object whose subclass is not yet initialized.
// It follows references to the new object through local variables, and into the methods of the same top-level class.

import { type ElementValue, findAnnotation } from "../../model/annotations.ts";
import type { Context } from "../../model/context.ts";
import { Flag } from "../../model/flags.ts";
import { findImplementation } from "../../model/overriding.ts";
import { isSubclass } from "../../model/supertypes.ts";
import {
  type ClassSymbol,
  type MethodSymbol,
  Role,
  Special,
  SymbolKind,
  type VariableSymbol,
} from "../../model/symbols.ts";
import { isPrimitive, TypeKind } from "../../model/types.ts";
import {
  type Call,
  type ClassDeclaration,
  type ConstructorCall,
  type Expression,
  type ForEach,
  Kind,
  type MethodDeclaration,
  type MethodReference,
  type New,
  type Node,
  ReferenceForm,
  skipParentheses,
} from "../../syntax/tree.ts";
import { forEachChild, walkTree } from "../../syntax/walk.ts";
import { isExportedToAny } from "./exports.ts";

/** How a value may lead to the new object. */
const enum Reach {
  None = 0,
  SameObject = 1,
  /** Through an array element, a field or a lambda. */
  Holder = 2,
  /** As its enclosing instance. */
  InnerInstance = 4,
}

/** One activation of a method. */
class Frame {
  readonly locals: Map<VariableSymbol, number> = new Map();
  result: number = Reach.None;
  yielded: number = Reach.None;

  constructor(
    readonly cls: ClassSymbol,
    readonly self: number,
  ) {}
}

export function lintThisEscape(checker: Context, topLevel: ClassDeclaration): void {
  const analysis = new EscapeAnalysis(checker, topLevel);
  const leaks = analysis.findLeaks().sort(compareLeaks);
  let previous: readonly number[] | null = null;
  for (const leak of leaks) {
    if (previous?.every((pos: number, depth: number): boolean => leak[depth] === pos)) continue;
    previous = leak;
    const [first, ...later] = leak.toReversed();
    checker.log.lint("this-escape", first, "possible.this.escape");
    for (const pos of later) checker.log.lint("this-escape", pos, "possible.this.escape.location");
  }
}

function compareLeaks(a: readonly number[], b: readonly number[]): number {
  const depth = a.findIndex((pos: number, i: number): boolean => pos !== b[i]);
  return depth < 0 || depth >= b.length ? a.length - b.length : a[depth] - b[depth];
}

function isSuppressed({ annotations }: ClassSymbol | MethodSymbol | VariableSymbol): boolean {
  const value = findAnnotation(annotations, "java/lang/SuppressWarnings")?.values.get("value");
  return (
    value?.kind === "array" &&
    value.elements.some((name: ElementValue): boolean => name.kind === "constant" && name.value === "this-escape")
  );
}

class EscapeAnalysis {
  private readonly methods: Map<MethodSymbol, MethodDeclaration> = new Map();
  private readonly classes: Map<ClassSymbol, ClassDeclaration> = new Map();
  /** The position of each leak, then those of the calls that led to it. */
  private leaks: number[][] = [];
  private calls: number[] = [];
  private readonly active: Set<string> = new Set();
  private hasLeakedInStatement = false;
  private target: ClassSymbol;
  private frame: Frame;

  constructor(
    private readonly checker: Context,
    topLevel: ClassDeclaration,
  ) {
    this.target = checker.known.object.symbol;
    this.frame = new Frame(this.target, Reach.None);
    walkTree(topLevel, (node: Node): boolean => {
      if (node.kind === Kind.ClassDeclaration && node.symbol !== null) this.classes.set(node.symbol, node);
      if (node.kind === Kind.MethodDeclaration && node.symbol !== null) this.methods.set(node.symbol, node);
      return true;
    });
  }

  findLeaks(): number[][] {
    for (const [method, { body }] of this.methods) {
      const cls = method.declaringClass;
      if (!method.isConstructor || !(method.flags & (Flag.Public | Flag.Protected)) || body === null) continue;
      if (!this.isExtendable(cls) || this.isQuiet(method)) continue;
      this.target = cls;
      this.frame = new Frame(cls, Reach.SameObject);
      this.run(body.statements);
    }
    return this.leaks;
  }

  private isExtendable(cls: ClassSymbol): boolean {
    if (cls.flags & (Flag.Final | Flag.Sealed | Flag.Private) || cls.isLocal) return false;
    const outer = cls.enclosingClass;
    const isVisible = (cls.flags & (Flag.Public | Flag.Protected)) !== 0;
    return isVisible && (outer === null || !outer.isLocal) && isExportedToAny(this.checker, cls);
  }

  private isQuiet(method: MethodSymbol): boolean {
    if (!method.isConstructor || !this.methods.has(method)) return false;
    for (let cls: ClassSymbol | null = method.declaringClass; cls !== null; cls = cls.enclosingClass) {
      if (isSuppressed(cls)) return true;
    }
    return isSuppressed(method);
  }

  /** Only the first leak of a statement counts. */
  private leakAt(pos: number): void {
    if (!this.hasLeakedInStatement) this.leaks.push([pos, ...this.calls.toReversed()]);
    this.hasLeakedInStatement = true;
  }

  private evaluate(node: Node): number {
    const { frame } = this;
    switch (node.kind) {
      case Kind.ClassDeclaration:
      case Kind.Modifiers:
        return Reach.None;

      case Kind.This:
      case Kind.Super:
        return this.instanceOf(node.symbol ?? frame.cls);
      case Kind.Identifier:
        return node.symbol?.kind === SymbolKind.Variable ? (frame.locals.get(node.symbol) ?? Reach.None) : Reach.None;
      case Kind.Parenthesized:
        return this.evaluate(node.expression);
      case Kind.Cast:
        return this.evaluate(node.expression) & (isPrimitive(node.type) ? Reach.None : ~Reach.None);
      case Kind.Conditional:
        this.evaluate(node.condition);
        return this.evaluate(node.whenTrue) | this.evaluate(node.whenFalse);
      case Kind.VariableDeclaration:
        return node.initializer === null ? Reach.None : this.store(node.symbol, this.evaluate(node.initializer));
      case Kind.Assignment: {
        const target = skipParentheses(node.target);
        if (target.kind !== Kind.Identifier) this.evaluate(target);
        const variable =
          target.kind === Kind.Identifier && target.symbol?.kind === SymbolKind.Variable ? target.symbol : null;
        return this.store(variable, this.evaluate(node.value));
      }
      case Kind.Return:
        if (node.value !== null) frame.result |= this.evaluate(node.value);
        return Reach.None;
      case Kind.Yield:
        frame.yielded |= this.evaluate(node.value);
        return Reach.None;
      case Kind.SwitchExpression:
        frame.yielded = Reach.None;
        this.evaluateChildren(node);
        return frame.yielded;
      case Kind.Throw:
        if (this.evaluate(node.exception) !== Reach.None) this.leakAt(node.pos);
        return Reach.None;
      case Kind.NewArray:
        return this.evaluateChildren(node) === Reach.None ? Reach.None : Reach.Holder;
      case Kind.ArrayAccess:
        this.evaluate(node.index);
        return this.evaluate(node.array) & Reach.Holder ? Reach.SameObject | Reach.Holder : Reach.None;
      case Kind.ForEach:
        return this.iterate(node);
      case Kind.Lambda:
        return this.deferred((): number => this.evaluate(node.body));
      case Kind.MethodReference:
        return this.reference(node);
      case Kind.Call:
        return this.call(node);
      case Kind.ConstructorCall:
        return this.constructorCall(node);
      case Kind.New:
        return this.create(node);
      default:
        this.evaluateChildren(node);
        return Reach.None;
    }
  }

  private evaluateChildren(node: Node): number {
    let reach: number = Reach.None;
    forEachChild(node, (child: Node): void => {
      reach |= this.evaluate(child);
    });
    return reach;
  }

  /** A constructor or initializer is given up at its first leak. */
  private run(statements: readonly Node[]): void {
    for (const statement of statements) {
      this.evaluate(statement);
      if (!this.hasLeakedInStatement) continue;
      this.hasLeakedInStatement = false;
      return;
    }
  }

  private store(variable: VariableSymbol | null, reach: number): number {
    if (variable === null || variable.role === Role.Field) return reach;
    if (isPrimitive(variable.type)) return Reach.None;
    this.frame.locals.set(variable, reach);
    return reach;
  }

  /** The reach of the instance of `cls` around the current code. */
  private instanceOf(cls: ClassSymbol): number {
    const { frame } = this;
    if (cls === frame.cls) return frame.self;
    return frame.self & Reach.InnerInstance ? Reach.SameObject : Reach.None;
  }

  private iterate(node: ForEach): number {
    const reach = this.evaluate(node.iterable);
    const { type } = node.iterable;
    if (type.kind === TypeKind.Array) {
      this.store(node.variable.symbol, reach & Reach.Holder ? Reach.SameObject | Reach.Holder : Reach.None);
    } else if (type.kind === TypeKind.Class) {
      const iterator = this.checker.known.symbol("java/lang/Iterable").methodsNamed("iterator")[0];
      this.invoke(node.iterable.pos, findImplementation(iterator, type.symbol) ?? iterator, reach, []);
    }
    return this.evaluate(node.body);
  }

  /** Code that runs later: its value leads to the object if the code would leak it. */
  private deferred(body: () => number): number {
    const { leaks, calls, hasLeakedInStatement, frame } = this;
    this.leaks = [];
    this.calls = [];
    this.hasLeakedInStatement = false;
    this.frame = new Frame(frame.cls, frame.self);
    for (const [variable, reach] of frame.locals) this.frame.locals.set(variable, reach);
    body();
    const wouldLeak = this.leaks.length > 0;
    this.leaks = leaks;
    this.calls = calls;
    this.hasLeakedInStatement = hasLeakedInStatement;
    this.frame = frame;
    return wouldLeak ? Reach.Holder : Reach.None;
  }

  private reference(node: MethodReference): number {
    const { method, form } = node;
    let receiver =
      form === ReferenceForm.Bound || form === ReferenceForm.Super ? this.evaluate(node.receiver) : Reach.None;
    if (method === null) return Reach.None;
    if (form === ReferenceForm.Constructor) receiver = this.enclosingInstanceFor(method.declaringClass, null);
    return this.deferred((): number => this.invoke(node.pos, method, receiver, []));
  }

  private call(node: Call): number {
    const { method, receiver } = node;
    let reach = receiver !== null ? this.evaluate(receiver) : this.instanceOf(node.enclosingClass ?? this.frame.cls);
    if (method === null) return Reach.None;
    if (method.flags & Flag.Static) reach = Reach.None;
    return this.invoke(node.pos, method, reach, node.args);
  }

  private constructorCall(node: ConstructorCall): number {
    const { frame } = this;
    if (!node.isSuper)
      return node.method === null ? Reach.None : this.invoke(node.pos, node.method, frame.self, node.args);
    const { calls } = this;
    if (frame.cls === this.target) this.calls = [];
    this.initialize(frame.cls);
    this.calls = calls;
    return Reach.None;
  }

  private initialize(cls: ClassSymbol): void {
    for (const member of this.classes.get(cls)?.members ?? []) {
      if (member.symbol === null || member.symbol.flags & Flag.Static) continue;
      if (member.kind === Kind.Initializer) this.run(member.body.statements);
      else if (member.kind === Kind.VariableDeclaration && !isSuppressed(member.symbol)) this.run([member]);
    }
  }

  private enclosingInstanceFor(cls: ClassSymbol, outer: Expression | null): number {
    const enclosing = cls.hasEnclosingInstance ? cls.enclosingClass : null;
    if (enclosing === null) return Reach.None;
    const implicit = isSubclass(this.frame.cls, enclosing) ? this.frame.cls : enclosing;
    return (outer === null ? this.instanceOf(implicit) : this.evaluate(outer)) === Reach.None
      ? Reach.None
      : Reach.InnerInstance;
  }

  private create(node: New): number {
    if (node.method === null) return Reach.None;
    const cls = node.method.declaringClass;
    const self = this.enclosingInstanceFor(cls, node.body === null ? node.outer : null);
    if (node.body === null) {
      this.invoke(node.pos, node.method, self, node.args);
    } else {
      for (const argument of node.args) this.evaluate(argument);
      const { frame } = this;
      this.frame = new Frame(cls, self);
      this.initialize(cls);
      this.frame = frame;
    }
    return self;
  }

  private invoke(pos: number, called: MethodSymbol, self: number, args: readonly Expression[]): number {
    if (this.isQuiet(called) || (called.declaringClass.special === Special.Object && called.flags & Flag.Final))
      return Reach.None;
    const isOwn =
      self === Reach.SameObject && !this.methods.has(called) && isSubclass(this.target, called.declaringClass);
    const method = (isOwn ? findImplementation(called, this.target) : null) ?? called;
    const body = this.methods.get(method)?.body ?? null;
    const isFixed = method.isConstructor || (method.flags & (Flag.Static | Flag.Private | Flag.Final)) !== 0;
    if (body !== null && (isFixed || !this.isExtendable(method.declaringClass)))
      return this.enter(pos, method, body, self, args);
    if (self !== Reach.None) this.leakAt(pos);
    for (const argument of args) if (this.evaluate(argument) !== Reach.None) this.leakAt(argument.pos);
    return Reach.None;
  }

  private enter(pos: number, method: MethodSymbol, body: Node, self: number, args: readonly Expression[]): number {
    const reaches = args.map((argument: Expression): number => this.evaluate(argument));
    const key = `${pos} ${self} ${reaches.join()}`;
    if ((self === Reach.None && !reaches.some(Boolean)) || this.active.has(key)) return Reach.None;
    const caller = this.frame;
    const callee = new Frame(method.declaringClass, self);
    method.parameters.forEach((parameter: VariableSymbol, i: number): void => {
      callee.locals.set(parameter, reaches[i] ?? Reach.None);
    });
    this.active.add(key);
    this.calls.push(pos);
    this.frame = callee;
    this.evaluate(body);
    this.frame = caller;
    this.calls.pop();
    this.active.delete(key);
    return callee.result;
  }
}
