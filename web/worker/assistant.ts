// The page's questions about names, answered by the language service. Loaded on first use.

import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import { serviceOn } from "../../src/service/service.ts";
import type { Completion, Description, Fix, Service, Signatures } from "../../src/service/types.ts";
import type { InputOf, Job, NameFacts, Position, SourceText } from "../protocol.ts";
import type { Builder } from "./builder.ts";

const MOST_COMPLETIONS: number = 200;

const KINDS: ReadonlyMap<Description["kind"], string> = new Map([
  ["typeParameter", "type parameter"],
  ["enumConstant", "enum constant"],
  ["variable", "local variable"],
]);

export class Assistant {
  private open: { readonly args: string; readonly service: Service; texts: Map<string, string> } | null = null;

  constructor(private readonly builder: Builder) {}

  /** One service follows the job from edit to edit, until the options change. */
  async serviceFor(job: Job): Promise<Service> {
    const texts = new Map(job.files.map(({ name, text }: SourceText) => [name, text]));
    const { files, args } = this.builder.inputsOf(job);
    const { open } = this;
    if (open?.args !== JSON.stringify(args)) {
      this.open = { args: JSON.stringify(args), service: serviceOn(this.builder.openPack, files, args), texts };
      return this.open.service;
    }
    const changed = [...new Set([...open.texts.keys(), ...texts.keys()])].filter(
      (name) => open.texts.get(name) !== texts.get(name),
    );
    await open.service.update(Object.fromEntries(changed.map((name: string) => [name, texts.get(name) ?? null])));
    open.texts = texts;
    return open.service;
  }

  /** Unlike the compiler, which stops after syntax errors, the service also finds the errors of the rest. */
  async diagnostics(job: Job): Promise<readonly DiagnosticRecord[]> {
    return (await this.serviceFor(job)).diagnostics();
  }

  async completions({ job, file, offset }: Position): Promise<readonly Completion[]> {
    return (await (await this.serviceFor(job)).completions(file, offset)).slice(0, MOST_COMPLETIONS);
  }

  async signatures({ job, file, offset }: Position): Promise<Signatures | null> {
    return (await this.serviceFor(job)).signatures(file, offset);
  }

  async fixes({ job, files }: InputOf<"fixes">): Promise<readonly Fix[]> {
    const service = await this.serviceFor(job);
    return (await Promise.all(files.map((file: string): Promise<Fix[]> => service.fixes(file)))).flat();
  }

  async describeName({ job, file, offset }: Position): Promise<NameFacts | null> {
    const service = await this.serviceFor(job);
    // `var` stands for the type of the variable after it.
    const text = job.files.find(({ name }: SourceText): boolean => name === file)?.text ?? "";
    const keyword = [...text.matchAll(/\bvar\s+(?=[\p{ID_Start}$_])/gu)].find(
      ({ index }) => index <= offset && offset <= index + 3,
    );
    const at = keyword === undefined ? offset : keyword.index + keyword[0].length;
    const found = await service.describe(file, at);
    if (found === null || found.kind === "expression") return null;
    const { kind, location, declaration, here, owner, documentation } = found;
    // Finding a declaration of the platform's would decompile its class.
    const isOwn = owner === null || (kind !== "package" && !/^javax?\./.test(owner));
    const declared = isOwn ? await service.definition(file, at) : null;
    return {
      start: keyword?.index ?? location.start.offset,
      end: location.end.offset,
      declaration,
      here,
      documentation,
      origin: (KINDS.get(kind) ?? kind) + (owner ? ` of ${owner}` : ""),
      declaredAt:
        declared === null || !job.files.some(({ name }: SourceText) => name === declared.file)
          ? null
          : { file: declared.file, start: declared.caret.offset, end: declared.end.offset, line: declared.caret.line },
    };
  }
}
