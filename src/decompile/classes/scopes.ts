// Declares each variable and local class in the innermost block that holds all its uses, just before the first of them.

import { assign, type Expr, localOf, type Pattern, Variable, zeroOf } from "../ir/expressions.ts";
import { type CatchClause, type LoopStmt, localStore, type Stmt, type SwitchCase } from "../ir/statements.ts";
import { blocksOf, contains, forEachBinding, mapOwnExpressions, mentions, refersTo } from "../ir/walk.ts";
import type { Body } from "./bodies.ts";
import type { ClassModel, Nest } from "./model.ts";

interface Place {
  readonly block: Stmt[];
  index: number;
  /** The body of the method or of a lambda: variables cannot be hoisted out of it. */
  readonly isBody: boolean;
}

/** The blocks around all the uses so far, each with the index of the first use; and the last use in the innermost. */
interface Extent {
  readonly path: Place[];
  last: number;
}

/** Pattern variables that are used where a pattern cannot put them in scope. */
export class MisplacedBindings extends Error {
  constructor(readonly variables: readonly Variable[]) {
    super("a pattern variable is used outside its scope");
  }
}

function namesClass(text: string | null, cls: ClassModel): boolean {
  const at = text?.indexOf(cls.name) ?? -1;
  return text !== null && at >= 0 && ";<.$".includes(text[at + cls.name.length] ?? ";");
}

function patternNames(pattern: Pattern, cls: ClassModel): boolean {
  return (
    namesClass(pattern.type, cls) ||
    (pattern.components?.some((it: Pattern): boolean => patternNames(it, cls)) ?? false)
  );
}

function expressionNames(expr: Expr, cls: ClassModel): boolean {
  if (namesClass(expr.type, cls)) return true;
  if (expr.kind === "local") return namesClass(expr.variable.type, cls) || namesClass(expr.variable.signature, cls);
  if (expr.kind === "constant") return expr.constant.kind === "class" && namesClass(expr.constant.value, cls);
  if (expr.kind === "instanceOf") return patternNames(expr.pattern, cls);
  if ("target" in expr && namesClass(expr.target.instantiated, cls)) return true;
  return "member" in expr && (namesClass(expr.member.owner, cls) || namesClass(expr.member.descriptor, cls));
}

function allReferences(cls: ClassModel): string[] {
  return [...cls.referencedClasses(), ...cls.nested.flatMap(allReferences)];
}

class Scoper {
  private readonly path: Place[] = [];
  private readonly variables: Map<Variable, Extent> = new Map();
  private readonly classes: Map<ClassModel, Extent> = new Map();
  /** The variables that a construct of their own declares. */
  private readonly declared: Set<Variable>;
  /** Where the scope starts of those that are declared at the head of a block. */
  private readonly homes: Map<Variable, Place[]> = new Map();
  private readonly bindings: Map<Variable, Place> = new Map();

  constructor(
    private readonly body: Body,
    /** The local classes that may belong to it. */
    private readonly candidates: readonly ClassModel[],
  ) {
    this.declared = new Set(body.parameters);
  }

  run(own: readonly ClassModel[]): ClassModel[] {
    const { statements } = this.body;
    this.visitBlock(statements, true);
    for (const cls of own) if (!this.classes.has(cls)) this.placeUnused(cls);
    this.checkBindings();
    const insertions = new Map<Stmt[], [number, Stmt][]>();
    const insert = ({ block, index }: Place, statement: Stmt): void => {
      insertions.set(block, [...(insertions.get(block) ?? []), [index, statement]]);
    };
    const loopVariables = new Map<Stmt, LoopStmt>();
    for (const [variable, extent] of this.variables) {
      const isOwn = variable.method === "" || variable.method.startsWith(`${this.body.method.owner.name}.`);
      if (isOwn && !this.declared.has(variable) && !variable.isParameter)
        this.declare(variable, extent, insert, loopVariables);
    }
    for (const [cls, { path }] of this.classes) {
      for (const variable of this.missingCaptures(cls))
        insert(path[path.length - 1], { kind: "declare", at: 0, variable, value: zeroOf(variable.type) });
      insert(path[path.length - 1], { kind: "class", at: 0, name: cls.name });
    }
    for (const [block, list] of insertions) {
      list
        .reverse()
        .sort((a: [number, Stmt], b: [number, Stmt]): number => b[0] - a[0] || this.rankOf(b[1]) - this.rankOf(a[1]));
      for (const [index, statement] of list) block.splice(index, 0, statement);
    }
    for (const block of new Set(
      [...this.variables.values()].map(({ path }: Extent): Stmt[] => path[path.length - 1].block),
    )) {
      moveIntoLoops(block, loopVariables);
    }
    const classBlocks = new Set(
      [...this.classes.values()].map(({ path }: Extent): Stmt[] => path[path.length - 1].block),
    );
    for (const block of classBlocks) separateNamesakes(block, this.body.method.owner.nest);
    return [...this.classes.keys()];
  }

  /** Nothing shows which variables a class captures if it is never instantiated, so it gets new ones. */
  private missingCaptures(cls: ClassModel): Variable[] {
    const known = [
      ...this.body.parameters,
      ...this.declared,
      ...[...this.variables.keys()].filter((it: Variable): boolean => it.slot >= 0),
    ];
    for (let outer: ClassModel | undefined = this.body.method.owner; outer !== undefined; ) {
      known.push(...outer.addedParameters.captures.values());
      outer = cls.nest.classes.get(outer.symbol.enclosingClass?.binaryName ?? "");
    }
    const isMissing = (standIn: Variable): boolean =>
      standIn.alias === null &&
      (standIn.name === null || !known.some((it: Variable): boolean => it.name === standIn.name));
    return [...cls.addedParameters.captures.values()].filter(isMissing).map((standIn: Variable): Variable => {
      const variable = new Variable(standIn.type, -1);
      variable.name = standIn.name;
      variable.method = this.body.method.key;
      variable.isTyped = true;
      variable.isCaptured = true;
      standIn.alias = variable;
      return variable;
    });
  }

  /** A class comes after the variables that it may capture, and before those that have it as their type. */
  private rankOf(declaration: Stmt): number {
    if (declaration.kind !== "declare") return 1;
    const { type, signature } = declaration.variable;
    return this.candidates.some((cls: ClassModel): boolean => namesClass(type, cls) || namesClass(signature, cls))
      ? 2
      : 0;
  }

  private checkBindings(): void {
    const misplaced: Variable[] = [];
    for (const [variable, place] of this.bindings) {
      const extent = this.variables.get(variable);
      const first = extent?.path.at(-1);
      if (first?.block !== place.block || first.index !== place.index) misplaced.push(variable);
      variable.outlivesStatement = extent !== undefined && extent.last > place.index;
    }
    if (misplaced.length > 0) throw new MisplacedBindings(misplaced);
  }

  private declare(
    variable: Variable,
    extent: Extent,
    insert: (place: Place, statement: Stmt) => void,
    loopVariables: Map<Stmt, LoopStmt>,
  ): void {
    const { scopes, initializesVariables } =
      this.body.method.owner.nest.readings.get(variable.method) ?? this.body.method.reading;
    const innermost = extent.path[extent.path.length - 1];
    const mayHoist = scopes === "widest" && !variable.isCaptured;
    const { threadedBlocks } = this.body.method.owner.nest;
    const mayHold = (it: Place): boolean =>
      it.isBody || !(mayHoist || (scopes === "fitted" && threadedBlocks.has(it.block) && !variable.isCaptured));
    const place = this.isLoopVariable(innermost, extent) ? innermost : (extent.path.findLast(mayHold) ?? innermost);
    const statement = place.block[place.index];
    const store = localStore(statement);
    const { at } = statement;
    if (
      store?.variable.original !== variable ||
      contains(store.value, (expr: Expr): boolean => refersTo(expr, variable))
    ) {
      insert(place, {
        kind: "declare",
        at,
        variable,
        value: initializesVariables && !variable.isCaptured ? zeroOf(variable.type) : null,
      });
      return;
    }
    const declaration: Stmt = { kind: "declare", at, variable, value: store.value };
    place.block[place.index] = declaration;
    const loop = place.block[extent.last];
    if (loop?.kind !== "loop" || loop.form !== "while" || mayHoist) return;
    const next = place.block[extent.last + 1];
    const endsWithLoop =
      variable.scopeEnd < 0 || next === undefined
        ? mentions(loop.updates, variable) || (loop.updates.length > 0 && variable.scopeEnd >= 0)
        : variable.scopeEnd <= next.at;
    if (endsWithLoop) loopVariables.set(declaration, loop);
  }

  /** A variable of a `for` is not in the block around the loop. */
  private isLoopVariable({ block, index }: Place, { last }: Extent): boolean {
    const loop = block[last];
    return (
      loop?.kind === "loop" &&
      loop.updates.length > 0 &&
      last > index &&
      last - index <= 2 &&
      localStore(block[index]) !== null
    );
  }

  /** A class that nothing uses goes after the variables that it captures. */
  private placeUnused(cls: ClassModel): void {
    let path: Place[] = [{ block: this.body.statements, index: this.body.method.isConstructor ? 1 : 0, isBody: true }];
    for (const held of cls.addedParameters.captures.values()) {
      // It may only pass the variable on to another class that nothing creates.
      const standIn = held.original.isParameter && held.original.slot < 0 ? held.original : held;
      const all = [...this.body.parameters, ...this.variables.keys(), ...this.homes.keys()];
      const variable =
        standIn.alias?.original ??
        all.find((it: Variable): boolean => it.name !== null && it.name === standIn.name) ??
        this.adoptUnnamed(standIn, cls);
      if (variable === undefined || variable === standIn) continue;
      standIn.alias = variable;
      const own = this.homes.get(variable) ?? (variable.isParameter ? [] : (this.variables.get(variable)?.path ?? []));
      const last = own.at(-1);
      if (
        last === undefined ||
        own.length < path.length ||
        (own.length === path.length && last.index < path[path.length - 1].index)
      )
        continue;
      path = [...own.slice(0, -1), { ...last, index: last.index + 1 }];
    }
    this.path.push(...path);
    this.noteClass(cls, new Set(), false);
    this.path.length = 0;
  }

  /** Any effectively final variable of the right type will do, if it is in scope together with the others. */
  private adoptUnnamed(standIn: Variable, cls: ClassModel): Variable | undefined {
    if (standIn.name === null) return undefined;
    const suits = (it: Variable): boolean =>
      it.name === null && it.type === standIn.type && it.stores <= (it.isParameter ? 0 : 1);
    const local = cls.addedParameters.captures.size === 1 ? [...this.homes.keys()].find(suits) : undefined;
    const variable = this.body.parameters.find(suits) ?? local;
    if (variable !== undefined) variable.name = standIn.name;
    return variable;
  }

  private extend<K>(extents: Map<K, Extent>, key: K): void {
    const { path } = this;
    const extent = extents.get(key);
    if (extent === undefined) {
      extents.set(key, { path: path.map((place: Place): Place => ({ ...place })), last: path[path.length - 1].index });
      return;
    }
    let depth = Math.min(extent.path.length, path.length);
    while (extent.path[depth - 1].block !== path[depth - 1].block) depth--;
    extent.path.length = depth;
    extent.path[depth - 1].index = Math.min(extent.path[depth - 1].index, path[depth - 1].index);
    extent.last = path[depth - 1].index;
  }

  /** A use of a class is a use of what it captures, and of the local classes that it uses. */
  private noteClass(cls: ClassModel, seen: Set<ClassModel>, notesCaptures: boolean = true): void {
    if (seen.has(cls)) return;
    seen.add(cls);
    const references = allReferences(cls);
    for (const other of this.candidates) if (references.includes(other.name)) this.noteClass(other, seen);
    for (const standIn of notesCaptures ? cls.addedParameters.captures.values() : [])
      this.extend(this.variables, standIn.original);
    if (!cls.isAnonymous) this.extend(this.classes, cls);
  }

  private noteClassesIf(isNamed: (cls: ClassModel) => boolean): void {
    for (const cls of this.candidates) if (isNamed(cls)) this.noteClass(cls, new Set());
  }

  /** `scope` is the block that the variable is declared for, if there is one. */
  private declareHere(variable: Variable, scope?: Stmt[]): void {
    if (scope !== undefined && this.candidates.length > 0)
      this.homes.set(variable, [
        ...this.path.map((place: Place): Place => ({ ...place })),
        { block: scope, index: -1, isBody: false },
      ]);
    this.declared.add(variable);
    this.noteClassesIf(
      (cls: ClassModel): boolean => namesClass(variable.type, cls) || namesClass(variable.signature, cls),
    );
  }

  private visitBlock(block: Stmt[], isBody: boolean = false): void {
    const place: Place = { block, index: 0, isBody };
    this.path.push(place);
    for (; place.index < block.length; place.index++) this.visitStatement(block[place.index]);
    this.path.pop();
  }

  private visitStatement(statement: Stmt): void {
    mapOwnExpressions(statement, (expr: Expr): Expr => this.visitExpression(expr));
    if (statement.kind === "loop") {
      if (statement.each !== null) this.declareHere(statement.each.variable, statement.body);
      this.visitBlock(statement.body);
      for (const update of statement.updates) this.visitStatement(update);
      return;
    }
    if (statement.kind === "switch") {
      for (const group of statement.cases) this.visitLabels(group);
    } else if (statement.kind === "try") {
      for (const resource of statement.resources) {
        const store = localStore(resource);
        if (store !== null) this.declareHere(store.variable, statement.body);
        this.visitStatement(resource);
      }
      for (const clause of statement.catches) this.visitCatch(clause);
    }
    for (const block of blocksOf(statement))
      if (statement.kind !== "try" || block !== statement.resources) this.visitBlock(block);
  }

  private visitLabels({ labels, body }: SwitchCase): void {
    for (const label of labels) {
      if (label.kind !== "pattern") continue;
      forEachBinding(label.pattern, (variable: Variable): void => this.declareHere(variable, body));
      this.noteClassesIf((cls: ClassModel): boolean => patternNames(label.pattern, cls));
    }
  }

  private visitCatch(clause: CatchClause): void {
    this.declareHere(clause.variable, clause.body);
    this.noteClassesIf((cls: ClassModel): boolean =>
      clause.types.some((type: string): boolean => namesClass(type, cls)),
    );
  }

  private visitExpression(expr: Expr): Expr {
    for (const operand of expr.operands) this.visitExpression(operand);
    if (this.candidates.length > 0) this.noteClassesIf((cls: ClassModel): boolean => expressionNames(expr, cls));
    if (expr.kind === "local") {
      this.extend(this.variables, expr.variable.original);
    } else if (expr.kind === "new" || expr.kind === "construct") {
      for (const variable of expr.captured) this.extend(this.variables, variable.original);
      const cls =
        this.candidates.length > 0 ? this.body.method.owner.nest.classes.get(expr.type.slice(1, -1)) : undefined;
      if (cls?.isAnonymous) this.noteClass(cls, new Set());
    } else if (expr.kind === "instanceOf") {
      forEachBinding(expr.pattern, (variable: Variable): void => {
        this.declareHere(variable);
        this.extend(this.variables, variable);
        this.bindings.set(variable, { ...this.path[this.path.length - 1] });
      });
    } else if (expr.kind === "lambda") {
      for (const parameter of expr.parameters) this.declareHere(parameter, expr.body);
      this.visitBlock(expr.body, true);
    } else if (expr.kind === "switch") {
      this.visitStatement(expr.statement);
    }
    return expr;
  }
}

/** Ends the scope of a local class before another of the same name is declared. */
function separateNamesakes(block: Stmt[], nest: Nest): void {
  const nameOf = (statement: Stmt): string | undefined =>
    statement.kind === "class" ? nest.classes.get(statement.name)?.symbol.name : undefined;
  const declares = (statement: Stmt, name: string): boolean =>
    nameOf(statement) === name ||
    blocksOf(statement).some((inner: Stmt[]): boolean => inner.some((it: Stmt): boolean => declares(it, name)));
  for (let start = 0; start < block.length; start++) {
    const name = nameOf(block[start]);
    const end =
      name === undefined ? -1 : block.findIndex((it: Stmt, i: number): boolean => i > start && declares(it, name));
    if (end < 0) continue;
    const rest = block.slice(end);
    const kept: Stmt[] = [];
    const body = block.slice(start, end).flatMap((it: Stmt): Stmt[] => {
      if (it.kind !== "declare" || !mentions(rest, it.variable)) return [it];
      kept.push({ ...it, value: null });
      return it.value === null
        ? []
        : [{ kind: "expression", at: it.at, value: assign(localOf(it.variable), it.value) }];
    });
    block.splice(start, end - start, ...kept, { kind: "block", at: block[start].at, body });
  }
}

/** Makes the declarations just before a loop its initializers, if their variables end with it. */
function moveIntoLoops(block: Stmt[], loopVariables: ReadonlyMap<Stmt, LoopStmt>): void {
  for (let i = block.length - 1; i > 0; i--) {
    const [declaration, loop] = [block[i - 1], block[i]];
    if (loop.kind !== "loop" || declaration.kind !== "declare" || loopVariables.get(declaration) !== loop) continue;
    const [other] = loop.initializers;
    const { variable } = declaration;
    if (
      other?.kind === "declare" &&
      (variable.type !== other.variable.type || variable.signature !== other.variable.signature)
    )
      continue;
    if (other !== undefined && variable.type.length > 1 && variable.name === null) continue;
    loop.initializers.unshift(declaration);
    block.splice(i - 1, 1);
  }
}

/** `own` are the local classes that are known to belong to the body. Returns all that it has declared. */
export function declareLocals(body: Body, candidates: readonly ClassModel[], own: readonly ClassModel[]): ClassModel[] {
  return new Scoper(body, candidates).run(own);
}
