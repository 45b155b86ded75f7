// Describes a program that stands still: its threads, their frames, and what those hold.

import { readLocalVariables } from "../../classfile/attributes.ts";
import type { Member } from "../../classfile/class-file.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { ClassExplainer, type Step, type StepEntry } from "../../javap/method-steps.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import type { Body } from "../execution/body.ts";
import type { Frame } from "../execution/frame.ts";
import { isHiddenMethod } from "../execution/stack-traces.ts";
import { getNumber, getReference } from "../heap/fields.ts";
import { type JavaThread, ThreadStatus } from "../threads/java-thread.ts";
import { shortName, shortType, titleOf } from "./names.ts";
import { ObjectGraph, ObjectNumbers, staticFieldsOf } from "./objects.ts";
import type { FrameState, Moment, ThreadState, Variable } from "./types.ts";
import type { Watcher } from "./watcher.ts";

const MOST_FRAMES: number = 60;
const MOST_THREADS: number = 40;

const STATUSES: ReadonlyMap<number, string> = new Map([
  [ThreadStatus.Sleeping, "sleeping"],
  [ThreadStatus.Waiting, "waiting"],
  [ThreadStatus.WaitingTimed, "waiting"],
  [ThreadStatus.Parked, "parked"],
  [ThreadStatus.ParkedTimed, "parked"],
  [ThreadStatus.Blocked, "blocked on a monitor"],
]);

/** By offset: the instruction, and the types that the verifier sees before it. */
type Types = ReadonlyMap<number, { readonly step: Step; readonly entry: StepEntry | undefined }>;

function widthOf(type: string): number {
  return type === "long" || type === "double" ? 2 : 1;
}

/** The name and the declared type of each slot that the debugging table knows at `pc`. */
function declaredAt({ owner, body }: Method, pc: number): Map<number, { name: string; type: string }> {
  const { pool } = owner.file as ClassFile;
  const tables = (body as Body).attribute.attributes.filter(
    ({ nameIndex }) => pool.utf8(nameIndex) === "LocalVariableTable",
  );
  const live = tables
    .flatMap(readLocalVariables)
    .filter(({ startPc, length }) => startPc <= pc && pc < startPc + length);
  return new Map(
    live.map(({ slot, nameIndex, typeIndex }) => [
      slot,
      { name: pool.utf8(nameIndex), type: shortType(pool.utf8(typeIndex)) },
    ]),
  );
}

/** It serves every run of one program. */
export class Inspector {
  private readonly numbers: ObjectNumbers = new ObjectNumbers();
  private readonly types: Map<string, Types> = new Map();

  /** The stack of the running thread must have unwound. */
  inspect(watcher: Watcher, time: number): Moment {
    const { vm, classes } = watcher;
    const graph = new ObjectGraph(this.numbers, watcher.serials);
    const isWatched = ({ method, task }: Frame): boolean =>
      method !== null && task === null && classes.has(method.owner);
    // The running thread comes first, so that its objects are among those that are shown.
    const all = [...new Set([vm.thread, ...vm.scheduler.threads])].filter(({ frames }: JavaThread) =>
      frames.some(isWatched),
    );
    const threads = all.slice(0, MOST_THREADS).map((thread: JavaThread, index: number): ThreadState => {
      const frames = thread.frames.filter(({ method }: Frame): boolean => method !== null && !isHiddenMethod(method));
      const shown = frames.slice(Math.max(frames.findIndex(isWatched), frames.length - MOST_FRAMES)).reverse();
      const holder = thread.object && getReference(thread.object, "holder");
      return {
        id: watcher.threadId(thread.object) ?? -index,
        name: thread.name || "unnamed",
        status: index === 0 ? "running" : (STATUSES.get(holder ? getNumber(holder, "threadStatus") : 0) ?? "ready"),
        frames: shown.map((frame: Frame): FrameState => this.frame(frame, isWatched(frame) ? graph : null)),
        omittedFrames: frames.length - frames.findIndex(isWatched) - shown.length,
      };
    });
    const { owner } = (vm.thread.frames.findLast(isWatched) as Frame).method as Method;
    const own = [...new Set(owner.loader.classes.values())].filter((type: JavaClass): boolean => classes.has(type));
    const statics = own
      .flatMap(staticFieldsOf)
      .map(
        (field): Variable =>
          graph.staticField(field, field.owner === owner ? field.name : `${shortName(field.owner)}.${field.name}`),
      );
    const thread = threads[0].id;
    return { time, thread, threads: threads.sort((a, b) => a.id - b.id), statics, objects: graph.objects() };
  }

  /** `graph` is null for a frame of the library's. */
  private frame(frame: Frame, graph: ObjectGraph | null): FrameState {
    const method = frame.method as Method;
    const { pc, sp, slots } = frame;
    const title = titleOf(method);
    const address = { className: method.owner.name, method: method.index, pc };
    if (graph === null)
      return { address, title, line: 0, isWatched: false, locals: [], stack: [], instruction: "", description: "" };
    const body = method.body as Body;
    const { step, entry } = this.typesOf(method).get(pc) ?? {};
    const declared = declaredAt(method, pc);
    const variable = (slot: number, name: string, type: string): Variable =>
      graph.variable(title, name, type, slots[slot], slots[slot + 1]);
    const stack: Variable[] = [];
    let slot = body.maxLocals;
    // A call that is under way has taken its arguments.
    for (const type of entry?.stack ?? []) {
      if (slot < sp) stack.push(variable(slot, String(stack.length), type));
      slot += widthOf(type);
    }
    const locals = (entry?.locals ?? []).map(({ slot, type }): Variable => {
      const { name = "", type: declaredType = type } = declared.get(slot) ?? {};
      return { ...variable(slot, name || String(slot), declaredType), name, slot };
    });
    const line = Math.max(0, body.lineAt(pc));
    return {
      address,
      title,
      line,
      isWatched: true,
      locals,
      stack,
      instruction: `${pc}: ${step?.mnemonic}`,
      description: step?.description ?? "",
    };
  }

  private typesOf({ owner, index, member }: Method): Types {
    const key = `${owner.name} ${index}`;
    if (!this.types.has(key)) {
      const entries = new Map<number, StepEntry>();
      const steps = new ClassExplainer(owner.file as ClassFile).steps(member as Member, entries.set.bind(entries));
      this.types.set(key, new Map(steps.map((step: Step) => [step.offset, { step, entry: entries.get(step.offset) }])));
    }
    return this.types.get(key) as Types;
  }
}
