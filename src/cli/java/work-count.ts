// Counts the work that a program does, for `compare --run`. The VM only interprets, so the counts are exact and repeatable.

import { readCode } from "../../classfile/attributes.ts";
import { Op } from "../../classfile/opcodes.ts";
import { findLibrary } from "../../node/vm/find-library.ts";
import { createNodeHost } from "../../node/vm/host.ts";
import type { Work, WorkRequest } from "../../tools/compare-work.ts";
import { createVm, runProgram } from "../../vm/boot/program.ts";
import type { Method } from "../../vm/classes/members.ts";
import type { Frame } from "../../vm/execution/frame.ts";
import { defaultOptions } from "../../vm/launcher/options.ts";
import { DEFAULT_SETTINGS } from "../../vm/settings.ts";
import type { Vm } from "../../vm/vm.ts";

const MOST_MILLISECONDS: number = 60_000;
const MOST_OUTPUT: number = 1 << 20;
/** What the JVM calls to load a class or to link a call site. That happens once, however much the program does. */
const SET_UP: RegExp = /^java\/lang\/(?:ClassLoader\.loadClass|invoke\/MethodHandleNatives\.\w+)$/;

interface Activation {
  readonly frame: Frame;
  readonly code: Uint8Array | null;
  readonly isOwn: boolean;
  readonly isCounted: boolean;
  readonly isSetUp: boolean;
}

class Counter {
  readonly counts = { own: 0, library: 0, allocations: 0, bytes: 0 };
  private readonly stacks: Map<object, Activation[]> = new Map();
  private readonly codes: Map<Method, Uint8Array | null> = new Map();
  private allocated = 0;
  private wasCounted = false;

  constructor(
    private readonly vm: Vm,
    private readonly request: WorkRequest,
  ) {}

  observe(frame: Frame): undefined {
    const { vm, counts } = this;
    // The collector takes the count over from time to time, and it starts again.
    const bytes = vm.allocated - (vm.allocated < this.allocated ? 0 : this.allocated);
    this.allocated = vm.allocated;
    if (bytes > 0 && this.wasCounted) {
      counts.allocations++;
      counts.bytes += bytes;
    }
    const stack = this.stacks.get(vm.thread) ?? [];
    if (stack.at(-1)?.frame !== frame) this.enter(stack, frame);
    const { code, isOwn, isCounted } = stack[stack.length - 1];
    this.wasCounted = isCounted;
    if (isCounted) counts[isOwn ? "own" : "library"]++;
    const op = code?.[frame.pc] ?? Op.nop;
    if (op >= Op.ireturn && op <= Op.return) stack.pop();
  }

  /** The frame is a new one, or one that an exception has come back to. */
  private enter(stack: Activation[], frame: Frame): void {
    const { classes, method: wanted } = this.request;
    this.stacks.set(this.vm.thread, stack);
    const known = frame.pc === 0 ? -1 : stack.findLastIndex((it: Activation): boolean => it.frame === frame);
    if (known >= 0) {
      stack.length = known + 1;
      return;
    }
    const caller = stack.at(-1);
    const [owner, name] = [frame.method?.owner.name ?? "", frame.method?.name ?? ""];
    const isOwn = classes.has(owner);
    const isSetUp = !isOwn && (caller?.isSetUp === true || name === "<clinit>" || SET_UP.test(`${owner}.${name}`));
    const starts = isOwn && (wanted === null || wanted === `${owner}.${name}${frame.method?.descriptor}`);
    const isCounted = !isSetUp && (starts || caller?.isCounted === true);
    stack.push({ frame, code: frame.method && this.codeOf(frame.method), isOwn, isCounted, isSetUp });
  }

  private codeOf(method: Method): Uint8Array | null {
    if (!this.codes.has(method)) {
      const attribute = method.member && method.owner.file?.attribute("Code", method.member.attributes);
      this.codes.set(method, attribute ? readCode(attribute).code : null);
    }
    return this.codes.get(method) ?? null;
  }
}

export async function countWork(request: WorkRequest): Promise<Work> {
  const { classes, mainClass, classPath } = request;
  const printed = ["", "", ""];
  const write = (stream: 1 | 2, bytes: Uint8Array): void => {
    if (printed[stream].length < MOST_OUTPUT) printed[stream] += Buffer.from(bytes).toString();
  };
  const stdin = {
    read: (): Uint8Array => new Uint8Array(0),
    available: (): number => 0,
    ready: async (): Promise<void> => {},
  };
  const options = { ...defaultOptions(), enablesPreview: request.enablesPreview };
  options.properties.set("java.class.path", classPath.join(":"));
  const settings = {
    ...DEFAULT_SETTINGS,
    options,
    jit: { threshold: Number.POSITIVE_INFINITY },
    fixedTime: 0,
    stopsAtDeadlock: true,
  };
  const vm = await createVm({ ...createNodeHost(findLibrary()), write, stdin }, settings);
  const counter = new Counter(vm, request);
  const deadline = Date.now() + MOST_MILLISECONDS;
  let seen = 0;
  vm.observer = (frame: Frame): undefined => {
    if ((++seen & 0xfffff) === 0 && Date.now() > deadline) vm.stop("time", 1);
    return counter.observe(frame);
  };
  const { exitCode, stoppedBy } = await runProgram(vm, { kind: "class", name: mainClass, classes, args: [] });
  return { ...counter.counts, exitCode, stoppedBy, stdout: printed[1], stderr: printed[2] };
}
