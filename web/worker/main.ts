// The worker's entry: takes calls from the page, and fetches each part of the pack when a call first needs it.

import { fileOfBytes, InputError, type PackPart, type RandomAccessFile } from "../../src/classpath/host.ts";
import { type CallMessage, messageOf, type WorkerMessage } from "../protocol.ts";
import { Session } from "./session.ts";

function post(message: WorkerMessage): void {
  postMessage(message);
}

async function loading<T>(download: Promise<T>): Promise<T> {
  post({ kind: "loading" });
  const result = await download;
  post({ kind: "working" });
  return result;
}

async function fetchPart(part: PackPart): Promise<RandomAccessFile> {
  const response = await fetch(`platform-${part}.pack`).catch((): null => null);
  if (!response?.ok) throw new Error(`the platform's classes (platform-${part}.pack) could not be loaded`);
  return fileOfBytes(new Uint8Array(await response.arrayBuffer()));
}

function serve(): void {
  const parts = new Map<PackPart, RandomAccessFile>();
  const wanted = new Set<PackPart>(["base"]);
  const openPack = (part: PackPart): RandomAccessFile => {
    const file = parts.get(part);
    if (file !== undefined) return file;
    wanted.add(part);
    throw new InputError("the embedded pack", "it is not loaded yet");
  };
  const session = new Session(openPack, loading);

  // The compiler cannot wait for a download, so a call that missed a part is thrown away and made again.
  const answer = async (call: CallMessage): Promise<WorkerMessage> => {
    for (const part of wanted) {
      if (part !== "base") wanted.delete(part);
      parts.set(part, await loading(fetchPart(part)));
      wanted.delete(part);
    }
    post({ kind: "working" });
    try {
      const result = await session.call(call);
      if (wanted.size === 0) return { kind: "done", result };
    } catch (error: unknown) {
      if (wanted.size === 0) throw error;
    }
    session.forget();
    return answer(call);
  };
  addEventListener("message", ({ data }: MessageEvent<CallMessage>): void => {
    if (data.libraries !== null) session.setLibraries(data.libraries);
    answer(data).then(post, (error: unknown): void => post({ kind: "failed", message: messageOf(error) }));
  });
}

serve();
