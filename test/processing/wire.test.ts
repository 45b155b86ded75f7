import fc from "fast-check";
import { expect, it } from "vitest";
import { encodeFrame, FrameReader, joinBytes } from "../../src/processing/wire.ts";

// The Java side writes every string as UTF-16, which a wide character forces here.
const text = fc.string({ unit: "binary" }).map((value) => `\ud800${value}`);
const leaf = fc.oneof(fc.constant(null), fc.boolean(), fc.integer(), text, fc.uint8Array());
const request = fc.array(fc.oneof(leaf, fc.array(leaf)));

it("finds each request however the stream is cut, and passes on what stands between them", () => {
  const stray = new TextEncoder().encode("[gc] a JVM's log\n");
  const property = fc.property(
    fc.array(request, { minLength: 1 }),
    fc.integer({ min: 1, max: 40 }),
    (requests, size) => {
      const stream = joinBytes(requests.flatMap((one) => [stray, encodeFrame(one)]));
      const [found, between] = [[], []] as [unknown[], Uint8Array[]];
      const reader = new FrameReader(
        (one) => found.push(one),
        (bytes) => between.push(bytes),
      );
      for (let at = 0; at < stream.length; at += size) reader.push(stream.subarray(at, at + size));
      expect(found).toEqual(requests);
      expect(joinBytes(between)).toEqual(joinBytes(requests.map(() => stray)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});
