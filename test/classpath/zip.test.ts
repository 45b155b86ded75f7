import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { ZipArchive } from "../../src/archives/zip.ts";
import { JarContainer } from "../../src/classpath/containers.ts";
import { InputError } from "../../src/classpath/host.ts";
import { tempFolder } from "../support/files.ts";
import { memoryHost, nodeHost } from "./support.ts";

const TEXT = "some text that deflates, some text that deflates";
const open = (bytes: Uint8Array) => new ZipArchive(memoryHost({ "a.jar": bytes }), "a.jar");
const textOf = (zip: ZipArchive, name: string) => new TextDecoder().decode(zip.read(zip.find(name)));
const simple = (level = 6) => Buffer.from(zipSync({ "p/A.txt": strToU8(TEXT) }, { level }));

/** Moves the sizes and the offset of the one entry into a zip64 field, and adds the zip64 end records. */
function toZip64(zip: Buffer) {
  const start = zip.indexOf("PK\x01\x02");
  const entry = Buffer.from(zip.subarray(start, zip.length - 22));
  const extra = Buffer.alloc(28);
  extra.writeUInt32LE(0x00180001);
  for (const [i, at] of [24, 20, 42].entries()) {
    extra.writeUInt32LE(entry.readUInt32LE(at), 4 + i * 8);
    entry.writeUInt32LE(0xffffffff, at);
  }
  entry.writeUInt16LE(28, 30);
  const end = Buffer.alloc(98);
  end.write("PK\x06\x06");
  end.writeUInt32LE(entry.length + 28, 40);
  end.writeUInt32LE(start, 48);
  end.write("PK\x06\x07", 56);
  end.write("PK\x05\x06", 76);
  end.fill(0xff, 84, 96);
  return Buffer.concat([zip.subarray(0, start), entry, extra, end]);
}

describe("zip reader", () => {
  const script = Buffer.from('#!/bin/sh\nexec java -jar "$0"\n');
  it.each([
    ["deflated", simple()],
    ["stored", simple(0)],
    ["behind a launcher script", Buffer.concat([script, simple()])],
    [
      "with a comment",
      Buffer.concat([simple().fill(5, simple().length - 2, simple().length - 1), Buffer.from("hello")]),
    ],
    ["zip64", toZip64(simple())],
    ["zip64 behind a script", Buffer.concat([script, toZip64(simple())])],
  ])("reads an archive that is %s", (_, bytes) => {
    expect(textOf(open(bytes), "p/A.txt")).toBe(TEXT);
    expect(textOf(new ZipArchive(nodeHost, `${tempFolder({ "a.jar": bytes })}/a.jar`), "p/A.txt")).toBe(TEXT);
  });

  it("indexes scattered and non-ASCII names", () => {
    const names = ["é/ü.txt", "p/A", "top", "q/B", "p/C", "p/q/D"];
    const zip = open(zipSync(Object.fromEntries(names.map((name) => [name, strToU8(name)]))));
    expect(zip.entries().map((entry) => zip.nameOf(entry))).toEqual(names);
    expect([...zip.filesIn("p").keys()]).toEqual(["A", "C"]);
    expect(textOf(zip, "é/ü.txt")).toBe("é/ü.txt");
  });

  it.each([
    [0x7fffffff, /a\.jar: entry p\/A\.txt is larger than the limit of 256 MB \(at byte 0\)/],
    [5, /a\.jar: entry p\/A\.txt has .* \(at byte 0\)/],
  ])("refuses an entry that declares %d bytes", (size, message) => {
    const bytes = simple();
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    expect(() => textOf(open(bytes), "p/A.txt")).toThrow(message);
    expect(() => textOf(new ZipArchive(nodeHost, `${tempFolder({ "a.jar": bytes })}/a.jar`), "p/A.txt")).toThrow(
      message,
    );
  });

  it("says that a truncated file is no zip file", () => {
    expect(() => open(simple().subarray(0, 90))).toThrow(/not a zip file, or cut short/);
  });

  it("fails only with InputError on a damaged byte", () => {
    const damage = fc.property(fc.nat(simple().length - 1), fc.nat(255), (at, value) => {
      try {
        const zip = open(simple().fill(value, at, at + 1));
        for (const entry of zip.entries()) zip.read(entry);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(damage, { seed: 1, numRuns: 500 });
  });

  it.each([
    ["true", 8, "base"],
    ["true", 11, "9"],
    ["true", 25, "17"],
    ["false", 25, "base"],
  ])("with Multi-Release: %s picks for release %d the %s entry", (flag, release, expected) => {
    const jar = zipSync({
      "META-INF/MANIFEST.MF": strToU8(`Manifest-Version: 1.0\r\nMulti-Release: ${flag}\r\n\r\n`),
      "META-INF/versions/17/p/A.class": strToU8("17"),
      "META-INF/versions/9/p/A.class": strToU8("9"),
      "p/A.class": strToU8("base"),
    });
    expect(new TextDecoder().decode(new JarContainer(open(jar), release).find("p", "A.class").read())).toBe(expected);
  });
});
