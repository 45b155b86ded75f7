// Answers the page's calls: picks the classes that a request means, and hands them to the view.

import type { ClassFile } from "../../src/classfile/reader.ts";
import type { PackOpener } from "../../src/compiler/in-memory.ts";
import { UsageError } from "../../src/compiler/options/command-line.ts";
import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import {
  type CallMessage,
  type CallName,
  counted,
  type InputOf,
  type InstructionAddress,
  type Job,
  type Library,
  type Location,
  messageOf,
  type NamedBytes,
  type Output,
  type Position,
  type Program,
  type Rendered,
  type RenderRequest,
  type ResultOf,
} from "../protocol.ts";
import type { Assistant } from "./assistant.ts";
import { type Build, Builder, ShownClass } from "./builder.ts";
import type { Jar } from "./jars.ts";
import { bytecodeLines, joinLines, verboseLines } from "./listings.ts";
import { locate, makeProgram } from "./program.ts";

type Handlers = { readonly [K in CallName]: (input: InputOf<K>) => ResultOf<K> | Promise<ResultOf<K>> };
type Loader = <T>(download: Promise<T>) => Promise<T>;
type Drawn = Partial<Rendered> & Pick<Rendered, "output">;

const NOTHING: Rendered = {
  output: null,
  diagnostics: [],
  otherDiagnostics: [],
  classNames: [],
  className: "",
  methods: [],
  method: "",
  summary: "",
};

function message(text: string): Output {
  return { kind: "message", text };
}

function fileOf({ file }: ShownClass): ClassFile {
  return file;
}

function sizeOf(classes: readonly ShownClass[]): string {
  const bytes = classes.reduce((sum: number, { file }: ShownClass): number => sum + file.bytes.length, 0);
  return `${counted(classes.length, "class", "classes")}, ${counted(bytes, "byte")}`;
}

export class Session {
  private readonly builder: Builder;
  private readonly jars: Map<Library, Jar> = new Map();
  private loadedAssistant: Assistant | null = null;
  private shown: readonly ShownClass[] = [];
  private readonly handlers: Handlers = {
    render: (request: RenderRequest): Promise<Rendered> => this.render(request),
    describeName: async (position: Position) => (await this.assistant()).describeName(position),
    completions: async (position: Position) => (await this.assistant()).completions(position),
    signatures: async (position: Position) => (await this.assistant()).signatures(position),
    fixes: async (request: InputOf<"fixes">) => (await this.assistant()).fixes(request),
    describeInstruction: async (address: InstructionAddress) =>
      (await this.loading(import("./instructions.ts"))).describeInstruction(this.shown.map(fileOf), address),
    makeJar: (job: Job): Promise<Uint8Array> => this.makeJar(job),
    countClasses: async (jar: NamedBytes) =>
      new (await this.jarTools()).Jar(jar, this.builder.openPack).classNames.length,
    packClasses: async (files: readonly NamedBytes[]) => (await this.jarTools()).packClasses(files),
    makeProgram: (request: InputOf<"makeProgram">): Program => makeProgram(this.builder, request),
    locate: (request: InputOf<"locate">): Location | null => locate(this.builder, request),
    keysOf: (job: Job): readonly string[] => this.keysOf(job),
  };

  constructor(
    openPack: PackOpener,
    private readonly loading: Loader,
  ) {
    this.builder = new Builder(openPack);
  }

  async call<K extends CallName>({ name, input }: Pick<CallMessage<K>, "name" | "input">): Promise<ResultOf<K>> {
    return await this.handlers[name](input);
  }

  setLibraries(libraries: readonly Library[]): void {
    this.builder.libraries = libraries;
    this.jars.clear();
    this.forget();
  }

  forget(): void {
    this.builder.forget();
    this.loadedAssistant = null;
  }

  private render(request: RenderRequest): Promise<Rendered> {
    const library = this.builder.libraries.find(({ name }: Library): boolean => name === request.subject);
    return library === undefined ? this.renderSource(request) : this.renderLibrary(request, library);
  }

  private async renderLibrary(request: RenderRequest, library: Library): Promise<Rendered> {
    const jar = this.jars.get(library) ?? new (await this.jarTools()).Jar(library, this.builder.openPack);
    this.jars.set(library, jar);
    const { classNames } = jar;
    if (classNames.length === 0) return { ...NOTHING, output: message("This jar holds no class files.") };
    const first = classNames.find((name: string): boolean => !/-info$|^META-INF\//.test(name)) ?? classNames[0];
    const className = classNames.includes(request.className) ? request.className : first;
    const base = { ...NOTHING, classNames, className };
    // One broken class must not keep the user from the others.
    try {
      const files = request.view === "decompiled" ? jar.readNest(className) : [jar.read(className)];
      this.shown = files.map((file: ClassFile): ShownClass => new ShownClass(file));
      return { ...base, summary: sizeOf(this.shown), ...(await this.drawClasses(request, [])) };
    } catch (error: unknown) {
      return { ...base, output: message(`This class cannot be shown: ${messageOf(error)}`) };
    }
  }

  private async renderSource(request: RenderRequest): Promise<Rendered> {
    const build = this.builder.build(request.job);
    const ofFile = build.classes.filter(({ source }: ShownClass): boolean => source?.path === request.subject);
    ofFile.sort((a: ShownClass, b: ShownClass): number => (a.file.name < b.file.name ? -1 : 1));
    const classNames = ofFile.map(({ file }: ShownClass): string => file.name);
    const className = classNames.includes(request.className) ? request.className : "";
    const isWhole = className === "" || request.view === "decompiled";
    if (build.succeeded)
      this.shown = ofFile.filter(({ file }: ShownClass): boolean => isWhole || file.name === className);
    const summary = build.succeeded ? sizeOf(build.classes) : "";
    const drawn = await this.drawSource(request, build);
    return {
      ...NOTHING,
      diagnostics: await this.diagnosticsOf(request.job, build),
      classNames,
      className,
      summary,
      ...drawn,
    };
  }

  private async drawSource(request: RenderRequest, build: Build): Promise<Drawn> {
    const { view, job, other, subject, passes } = request;
    if (view === "compare") {
      const { comparison } = await this.loading(import("./comparison.ts"));
      const right = this.builder.build(other ?? job);
      const isBuilt = build.succeeded && right.succeeded;
      const output = isBuilt ? comparison(build, right, request.compareWith === "source") : null;
      return { output, otherDiagnostics: right.diagnostics };
    }
    if (view !== "notes" && view !== "desugared")
      return build.succeeded ? this.drawClasses(request, build.classes) : { output: null };
    const views = await this.loading(import("./source-views.ts"));
    if (view === "desugared")
      return { output: build.succeeded ? views.desugared(this.builder, job, subject, passes) : null };
    const output = views.notes(this.builder, job, subject);
    return { output: build.succeeded || output.kind === "notes" ? output : null };
  }

  private async drawClasses({ view, method }: RenderRequest, neighbours: readonly ShownClass[]): Promise<Drawn> {
    const { shown } = this;
    if (shown.length === 0) return { output: message("This file declares no class.") };
    switch (view) {
      case "bytecode":
        return { output: joinLines("listing", shown.map(bytecodeLines)) };
      case "javap":
        return { output: joinLines("listing", shown.map(verboseLines)) };
      case "bytes":
        return { output: joinLines("bytes", shown.map((await this.loading(import("./bytes.ts"))).byteLines)) };
      case "graph":
        return (await this.loading(import("./graph.ts"))).drawGraph(shown, method);
      case "decompiled": {
        const { decompile } = await this.loading(import("./decompiled.ts"));
        return decompile(this.builder, shown, neighbours.map(fileOf));
      }
      default:
        return { output: message("This view needs Java source. Choose a source file, or another view.") };
    }
  }

  private jarTools(): Promise<typeof import("./jars.ts")> {
    return this.loading(import("./jars.ts"));
  }

  private async assistant(): Promise<Assistant> {
    this.loadedAssistant ??= new (await this.loading(import("./assistant.ts"))).Assistant(this.builder);
    return this.loadedAssistant;
  }

  /** After a syntax error the compiler says nothing of the rest, which would make errors come and go with the typing. */
  private async diagnosticsOf(job: Job, { diagnostics, isParsed }: Build): Promise<readonly DiagnosticRecord[]> {
    const all = isParsed ? [] : await (await this.assistant()).diagnostics(job);
    return all.some(({ severity }: DiagnosticRecord): boolean => severity === "error") ? all : diagnostics;
  }

  private keysOf(job: Job): string[] {
    try {
      return new Builder(this.builder.openPack).build(job).diagnostics.map(({ key }) => key);
    } catch (error: unknown) {
      if (!(error instanceof UsageError)) throw error;
      return [`compiler.err.${error.key}`];
    }
  }

  private async makeJar(job: Job): Promise<Uint8Array> {
    const { succeeded, outputs } = this.builder.build(job);
    if (!succeeded) throw new Error("the source has errors");
    return (await this.jarTools()).makeJar(outputs);
  }
}
