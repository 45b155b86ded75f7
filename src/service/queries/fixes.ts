// Turns the cures that diagnostics name into edits.

import type { Diagnostic, Fragment } from "../../diagnostics/diagnostic.ts";
import { toRecord } from "../../diagnostics/format/structured.ts";
import { type Block, isStepOperator, Kind, type MethodDeclaration, type Node } from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import type { Span } from "../../text/source-file.ts";
import type { Declarations } from "../project/declarations.ts";
import type { DeclaredFile } from "../project/declared-file.ts";
import type { Edit, Fix } from "../types.ts";
import type { ClassNames } from "./class-index.ts";
import { classesNamed, importEdit, lineBreakOf, usableClass } from "./imports.ts";
import { attributedAround, forEachMention, type Mention } from "./names.ts";

type Cure = [title: string, edits: Edit[]];

const MAX_IMPORTS: number = 8;
const UNFINISHED: string = "throw new UnsupportedOperationException();";

function isStatementList(node: Node | undefined): boolean {
  return node?.kind === Kind.Block || (node?.kind === Kind.Case && !node.isArrow);
}

/** Offsets are those of the shadow, until an edit is made of them. */
export class Fixer {
  private readonly text: string;
  private readonly lineBreak: string;
  private readonly step: string;

  constructor(
    private readonly declarations: Declarations,
    private readonly declared: DeclaredFile,
    private readonly index: () => readonly ClassNames[],
  ) {
    this.text = declared.unit.file.text;
    this.lineBreak = lineBreakOf(this.text);
    this.step = /^(\t| {2,4})(?=[\w@])/m.exec(this.text)?.[1] ?? "    ";
  }

  /** Its offsets are those of the file as it was given. */
  fixesFor(diagnostic: Diagnostic): Fix[] {
    const { key, span, args, help } = diagnostic;
    if (span === null) return [];
    const at = this.declared.document.shadow.fromOriginal(span.pos + 1) - 1;
    const missing = key === "expected" ? /^'([;)\]])'$/.exec(String(args[0]))?.[1] : undefined;
    const cures: Cure[] =
      missing === undefined
        ? []
        : [
            [
              `Insert '${missing}'`,
              [{ file: this.declared.document.path, start: span.pos, end: span.pos, text: missing }],
            ],
          ];
    if (key === "doesnt.exist") cures.push(...this.imports(String(args[0])));
    else if (key.startsWith("cant.resolve") && !key.includes(".args") && this.text.startsWith(String(args[1]), at))
      cures.push(...this.imports(String(args[1])));
    for (const cure of help) cures.push(...this.curesFor(cure, diagnostic, at));
    return cures.map(([title, edits]: Cure): Fix => ({ title, diagnostic: toRecord(diagnostic), edits }));
  }

  private curesFor({ key, args }: Fragment, diagnostic: Diagnostic, at: number): Cure[] {
    const first = String(args[0]);
    switch (key) {
      case "help.near.miss": {
        const name = String(diagnostic.args[diagnostic.key === "doesnt.exist" ? 0 : 1]);
        const start = diagnostic.key === "doesnt.exist" ? this.text.lastIndexOf(name, at) : this.text.indexOf(name, at);
        return start < 0 ? [] : [[`Change to ${first}`, [this.edit(start, start + name.length, first)]]];
      }
      case "help.catch.or.declare":
        return [...this.declareThrown(first, at), ...this.surround(first, at)];
      case "help.catch.in.lambda":
        return this.surround(String(diagnostic.args[0]), at);
      case "help.add.cases":
        return [...this.addCases((args[0] as readonly unknown[]).map(String), at), ...this.addCases([], at)];
      case "help.add.default":
        return this.addCases([], at);
      case "help.copy.variable":
        return this.copyVariable(at);
      case "add.main.method": {
        const { lineBreak, text } = this;
        return [
          [
            "Add void main()",
            [this.edit(text.length, text.length, `${lineBreak}void main() {${lineBreak}}${lineBreak}`)],
          ],
        ];
      }
      case "help.add.requires":
        return this.addRequires(first);
      default:
        return [];
    }
  }

  private edit(start: number, end: number, text: string): Edit {
    const { shadow, path } = this.declared.document;
    return { file: path, start: shadow.toOriginal(start), end: shadow.toOriginal(end), text };
  }

  /** The nodes around an offset, the outermost first. */
  private pathTo(at: number): Node[] {
    const path: Node[] = [];
    walkTree(
      attributedAround(this.declared, at),
      (node: Node): boolean => node.start <= at && at < node.end && path.push(node) > 0,
    );
    return path;
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", offset - 1) + 1, offset))?.[0] ?? "";
  }

  private imports(name: string): Cure[] {
    const env = this.declarations.checker.declarations.units.get(this.declared.unit)?.env;
    if (env === undefined) return [];
    const found = classesNamed(this.index(), (other: string): boolean => other === name).flatMap(
      ([packageName]): string[] => (usableClass(env, packageName, name) === null ? [] : [`${packageName}.${name}`]),
    );
    return [...new Set(found)]
      .slice(0, MAX_IMPORTS)
      .map((cls: string): Cure => [`Import ${cls}`, [importEdit(this.declared, cls)]]);
  }

  /** How this file can name a class, and the import that this needs. */
  private naming(qualified: string): [name: string, edits: Edit[]] {
    const unit = this.declarations.checker.declarations.units.get(this.declared.unit);
    const simple = qualified.slice(qualified.lastIndexOf(".") + 1);
    const meant = unit?.typesNamed(simple).map(String) ?? [];
    if (meant.includes(qualified) || simple === qualified) return [simple, []];
    const isTopLevel = /^(?:[a-z][\w$]*\.)+[\w$]+$/.test(qualified);
    return meant.length > 0 || !isTopLevel ? [qualified, []] : [simple, [importEdit(this.declared, qualified)]];
  }

  private declareThrown(exception: string, at: number): Cure[] {
    const method = this.pathTo(at).findLast(
      (node: Node): node is MethodDeclaration => node.kind === Kind.MethodDeclaration,
    );
    if (method?.body == null) return [];
    const [name, imports] = this.naming(exception);
    const end = method.thrown.at(-1)?.end ?? this.text.lastIndexOf(")", method.body.start) + 1;
    if (end <= method.pos) return [];
    return [
      [
        `Add 'throws ${name}'`,
        [this.edit(end, end, method.thrown.length > 0 ? `, ${name}` : ` throws ${name}`), ...imports],
      ],
    ];
  }

  /** A name that the member around `at` does not use. */
  private freshName(stem: string, at: number): string {
    const { start, end } = attributedAround(this.declared, at);
    const used = new Set(this.text.slice(start, end).match(/[\w$]+/g));
    let name = stem;
    for (let number = 2; used.has(name); number++) name = stem + number;
    return name;
  }

  private surround(exception: string, at: number): Cure[] {
    const { lineBreak, step, text } = this;
    const path = this.pathTo(at);
    const index = path.findLastIndex(
      (node: Node, i: number): boolean =>
        isStatementList(path[i - 1]) || (path[i - 1]?.kind === Kind.Lambda && node.kind !== Kind.Block),
    );
    if (index < 0) return [];
    const [parent, node] = [path[index - 1], path[index]];
    if (node.kind === Kind.ExpressionStatement && node.expression.kind === Kind.ConstructorCall) return [];
    // What follows a declaration may use it, so that goes into the `try` too.
    const end =
      node.kind === Kind.VariableDeclaration ? ((parent as Block).statements.at(-1)?.end ?? node.end) : node.end;
    const [name, imports] = this.naming(exception);
    const variable = this.freshName("e", at);
    const outer = this.indentAt(node.start);
    const isLambda = parent.kind === Kind.Lambda;
    const indent = isLambda ? outer + step : outer;
    let code = text.slice(node.start, end);
    if (isLambda) code = `${String(parent.functionType?.result) === "void" ? "" : "return "}${code};`;
    const lines = [
      "try {",
      step + code.replaceAll("\n", `\n${isLambda ? step + step : step}`),
      `} catch (${name} ${variable}) {`,
      `${step}throw new RuntimeException(${variable});`,
      "}",
    ];
    const statement = lines.join(lineBreak + indent);
    const replacement = isLambda ? `{${lineBreak}${indent}${statement}${lineBreak}${outer}}` : statement;
    return [[`Catch ${name}`, [this.edit(node.start, end, replacement), ...imports]]];
  }

  /** Without labels it adds a `default`. */
  private addCases(labels: readonly string[], at: number): Cure[] {
    const tree = this.pathTo(at).findLast(
      ({ kind }: Node): boolean => kind === Kind.SwitchStatement || kind === Kind.SwitchExpression,
    );
    if ((tree?.kind !== Kind.SwitchStatement && tree?.kind !== Kind.SwitchExpression) || labels.includes("…"))
      return [];
    const last = tree.cases.at(-1);
    const indent = last === undefined ? this.indentAt(tree.start) + this.step : this.indentAt(last.start);
    // Before Java 22, a pattern's variable must have a name.
    let count = 0;
    const named = (label: string): string =>
      this.declarations.checker.settings.source >= 22
        ? label
        : label.replace(
            /(?<=^|[(,] ?)_|(?<= )_/g,
            (_: string, i: number): string =>
              `${/[\w\]>] $/.test(label.slice(0, i)) ? "" : "var "}${this.freshName(`unused${++count}`, at)}`,
          );
    const heads = labels.length === 0 ? ["default"] : labels.map((label: string): string => `case ${named(label)}`);
    const added = heads.map(
      (head: string): string =>
        `${this.lineBreak}${indent}${head}${last?.isArrow === false ? ":" : " ->"} ${UNFINISHED}`,
    );
    const end = last?.end ?? tree.end - 1;
    return [[labels.length === 0 ? "Add a default" : "Add the missing cases", [this.edit(end, end, added.join(""))]]];
  }

  private copyVariable(at: number): Cure[] {
    const path = this.pathTo(at);
    const use = path.at(-1);
    if (use?.kind !== Kind.Identifier || use.symbol === null || !("role" in use.symbol)) return [];
    const variable = use.symbol;
    const captor = path.find(
      ({ kind, start }: Node): boolean =>
        (kind === Kind.Lambda || kind === Kind.ClassDeclaration) && start > variable.pos,
    );
    const statement = path
      .slice(0, captor === undefined ? 0 : path.indexOf(captor) + 1)
      .findLast((_: Node, i: number): boolean => isStatementList(path[i - 1]));
    if (captor === undefined || statement === undefined || statement.start < variable.pos) return [];
    let isAssigned = false;
    walkTree(captor, (node: Node): boolean => {
      const isStep = node.kind === Kind.Unary && isStepOperator(node.operator);
      const target =
        node.kind === Kind.Assignment || node.kind === Kind.CompoundAssignment
          ? node.target
          : isStep
            ? node.operand
            : null;
      isAssigned ||= target?.kind === Kind.Identifier && target.symbol === variable;
      return !isAssigned;
    });
    if (isAssigned) return [];
    const name = this.freshName(`${variable.name}Copy`, at);
    const [type, imports] =
      this.declarations.checker.settings.source >= 10 ? ["var", []] : this.naming(String(variable.type));
    const { start }: Span = statement;
    const edits = [
      this.edit(start, start, `${type} ${name} = ${variable.name};${this.lineBreak}${this.indentAt(start)}`),
      ...imports,
    ];
    forEachMention(this.declarations, this.declared, captor, (mention: Mention): void => {
      if (mention.meaning === variable) edits.push(this.edit(mention.start, mention.end, name));
    });
    return [[`Copy ${variable.name} into a new variable`, edits]];
  }

  private addRequires(module: string): Cure[] {
    for (const { unit, document } of this.declarations.files.values()) {
      const declaration = unit.moduleDeclaration;
      if (declaration === null || unit.module !== this.declared.unit.module) continue;
      const at = document.shadow.toOriginal(unit.file.text.indexOf("{", declaration.name.end) + 1);
      const text = `${lineBreakOf(unit.file.text)}${this.step}requires ${module};`;
      return [[`Add 'requires ${module}'`, [{ file: document.path, start: at, end: at, text }]]];
    }
    return [];
  }
}
