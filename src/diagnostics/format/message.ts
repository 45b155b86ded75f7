// Fills message templates with their arguments.

import { SourceFile } from "../../text/source-file.ts";
import { ERROR_TABLES, FRAGMENT_TABLES, findTemplate, WARNING_TABLES } from "../catalogue.ts";
import { type Argument, type Diagnostic, Fragment, type Severity } from "../diagnostic.ts";
import { noteTemplate } from "../messages/notes.ts";
import { type ProcessingKey, processingMessages } from "../messages/processing.ts";

const KEY_PREFIXES: Readonly<Record<Severity, string>> = { error: "err", warning: "warn", note: "note" };

/** A class name with its package, which by convention is in lower case. */
const QUALIFIED_NAME = /(?<![\w$.])(?:[a-z][\w$]*\.)+([A-Z][\w$]*)/g;

/** Such as `compiler.err.expected`. */
export function fullKey(diagnostic: Diagnostic): string {
  return `compiler.${KEY_PREFIXES[diagnostic.severity]}.${diagnostic.key}`;
}

export function templateOf(severity: Severity, key: string): string | undefined {
  if (Object.hasOwn(processingMessages, key)) return processingMessages[key as ProcessingKey];
  if (severity === "note") return noteTemplate(key);
  return findTemplate(severity === "error" ? ERROR_TABLES : WARNING_TABLES, key);
}

function collectNames(argument: Argument, names: Map<string, Set<string>>): void {
  if (argument instanceof Fragment) collectNames(argument.args, names);
  else if (Array.isArray(argument)) for (const element of argument) collectNames(element, names);
  else {
    for (const [qualified, simple] of String(argument).matchAll(QUALIFIED_NAME)) {
      // A plain string may be a path or a module's name, so only the platform's classes are recognized in one.
      if (typeof argument === "string" && !qualified.startsWith("java.")) continue;
      names.set(simple, (names.get(simple) ?? new Set<string>()).add(qualified));
    }
  }
}

/** The words of one diagnostic. Types lose their packages, unless two of them would then look the same. */
export class Wording {
  private readonly qualifiedNames: Map<string, Set<string>> = new Map();

  constructor(private readonly diagnostic: Diagnostic) {
    collectNames([diagnostic.args, diagnostic.details], this.qualifiedNames);
  }

  get message(): string {
    const { severity, key, args } = this.diagnostic;
    const template = templateOf(severity, key) ?? key;
    // What processors say stays as they said it.
    if (key.startsWith("proc."))
      return template.replace(/\{(\d)\}/g, (_: string, i: string): string => String(args[Number(i)]));
    return this.fill(template, args);
  }

  text(argument: Argument): string {
    if (argument instanceof Fragment)
      return this.fill(findTemplate(FRAGMENT_TABLES, argument.key) ?? argument.key, argument.args);
    if (argument instanceof SourceFile) return argument.path;
    if (Array.isArray(argument)) return argument.map((element: Argument): string => this.text(element)).join(", ");
    const shorten = (qualified: string, simple: string): string =>
      [...(this.qualifiedNames.get(simple) ?? [])].join() === qualified ? simple : qualified;
    return String(argument).replace(QUALIFIED_NAME, shorten);
  }

  private fill(template: string, args: readonly Argument[]): string {
    return template.replace(/(\ba )?\{(\d)\}/g, (_: string, article: string | undefined, index: string): string => {
      const text = this.text(args[Number(index)] ?? "");
      return article === undefined ? text : `${/^[aeio]/i.test(text) ? "an" : "a"} ${text}`;
    });
  }
}
