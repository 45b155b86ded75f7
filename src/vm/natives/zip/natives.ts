// `java.util.zip`. Each native comes in a form for arrays, with an offset, and one for direct buffers, with an address.

import { Z_BUF_ERROR, Z_DATA_ERROR, Z_NEED_DICT, Z_STREAM_END } from "pako";
import { crc32 } from "../../../archives/crc32.ts";
import { failure } from "../../execution/failures.ts";
import { bytesOf } from "../../heap/arrays.ts";
import { setFields } from "../../heap/fields.ts";
import type { ByteArray, JavaObject } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { Native, NativeTable } from "../native.ts";
import { adler32 } from "./checksums.ts";
import { DeflateStream, InflateStream, type Step } from "./streams.ts";

type Stream = DeflateStream | InflateStream;
type Argument = ByteArray | bigint | number;

/** Java holds a stream by its number. */
class Streams {
  private readonly byNumber: Map<bigint, Stream> = new Map();
  private count: bigint = 0n;

  constructor(private readonly vm: Vm) {}

  /** A stream that is never ended is freed by a cleaner, so its memory must bring the next collection nearer. */
  add(stream: Stream): bigint {
    const { memory, settings } = this.vm;
    if (memory.used + stream.bytes > settings.heapBytes) throw this.vm.collector.exhausted();
    memory.used += stream.bytes;
    this.vm.count(stream.bytes);
    this.byNumber.set(++this.count, stream);
    return this.count;
  }

  get<T extends Stream>(number: bigint, type: new (...args: never[]) => T): T {
    const stream = this.byNumber.get(number);
    if (!(stream instanceof type)) throw failure("InternalError", "no such zlib stream");
    return stream;
  }

  remove(number: bigint): void {
    this.vm.memory.used -= this.byNumber.get(number)?.bytes ?? 0;
    this.byNumber.delete(number);
  }
}

/** Takes `array, offset, length` or `address, length` from the front of `args`. */
function takeBytes(vm: Vm, args: Argument[]): Uint8Array {
  const first = args.shift();
  if (typeof first === "bigint") return vm.memory.bytesAt(first, args.shift() as number);
  const [offset, length] = args.splice(0, 2) as number[];
  return bytesOf(first as ByteArray).subarray(offset, offset + length);
}

/** The counts and two flags, as the library unpacks them. */
function packed({ status, read, written }: Step, lastFlag: boolean): bigint {
  const flags = (status === Z_STREAM_END ? 1n : 0n) | (lastFlag ? 2n : 0n);
  return BigInt(read) | (BigInt(written) << 31n) | (flags << 62n);
}

function inflate(vm: Vm, inflater: JavaObject, number: bigint, ...args: Argument[]): bigint {
  const stream = vm.state(Streams).get(number, InflateStream);
  const step = stream.inflate(takeBytes(vm, args), takeBytes(vm, args));
  if (step.status !== Z_DATA_ERROR) return packed(step, step.status === Z_NEED_DICT);
  setFields(inflater, { inputConsumed: step.read, outputConsumed: step.written });
  throw failure("java/util/zip/DataFormatException", stream.stream.msg);
}

function deflate(vm: Vm, _deflater: JavaObject, number: bigint, ...args: Argument[]): bigint {
  const stream = vm.state(Streams).get(number, DeflateStream);
  const [input, output] = [takeBytes(vm, args), takeBytes(vm, args)];
  const [flush, parameters] = args as number[];
  if ((parameters & 1) === 0) return packed(stream.deflate(input, output, flush), false);
  const step = stream.setParameters(parameters >> 3, (parameters >> 1) & 3, input, output);
  return packed(step, step.status === Z_BUF_ERROR);
}

function newDeflater(vm: Vm, level: number, strategy: number, isRaw: number): bigint {
  if (level < -1 || level > 9 || strategy < 0 || strategy > 2) throw failure("IllegalArgumentException");
  return vm.state(Streams).add(new DeflateStream(level, strategy, isRaw !== 0));
}

function streamNatives(type: new (...args: never[]) => Stream, verb: string, work: Native): Record<string, Native> {
  const setDictionary = (vm: Vm, number: bigint, ...args: Argument[]): void => {
    if (!vm.state(Streams).get(number, type).setDictionary(takeBytes(vm, args)))
      throw failure("IllegalArgumentException");
  };
  const forms = ["BytesBytes", "BytesBuffer", "BufferBytes", "BufferBuffer"];
  return {
    ...Object.fromEntries(forms.map((form: string): [string, Native] => [verb + form, work])),
    "setDictionary(J[BII)V": setDictionary,
    setDictionaryBuffer: setDictionary,
    "getAdler(J)I": (vm: Vm, number: bigint) => vm.state(Streams).get(number, type).stream.adler,
    "reset(J)V": (vm: Vm, number: bigint) => vm.state(Streams).get(number, type).reset(),
    "end(J)V": (vm: Vm, number: bigint) => vm.state(Streams).remove(number),
  };
}

function checksumNatives(sum: (earlier: number, bytes: Uint8Array) => number, suffix: string): Record<string, Native> {
  return {
    "update(II)I": (_vm: Vm, earlier: number, byte: number) => sum(earlier, Uint8Array.of(byte)),
    [`updateBytes${suffix}`]: (vm: Vm, earlier: number, ...args: Argument[]) => sum(earlier, takeBytes(vm, args)),
    [`updateByteBuffer${suffix}`]: (vm: Vm, earlier: number, address: bigint, offset: number, length: number) =>
      sum(earlier, vm.memory.bytesAt(address + BigInt(offset), length)),
  };
}

export const ZIP_NATIVES: NativeTable = {
  "java/util/zip/Inflater": {
    init: (vm: Vm, isRaw: number) => vm.state(Streams).add(new InflateStream(isRaw !== 0)),
    ...streamNatives(InflateStream, "inflate", inflate),
  },
  "java/util/zip/Deflater": { init: newDeflater, ...streamNatives(DeflateStream, "deflate", deflate) },
  "java/util/zip/CRC32": checksumNatives(crc32, "0"),
  "java/util/zip/Adler32": checksumNatives(adler32, ""),
};
