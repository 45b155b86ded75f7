// A class file as a tree of named byte ranges, for showing what each byte means.

import { type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { readCode } from "../classfile/attributes.ts";
import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { type ByteReader, s4At, u2At } from "../classfile/byte-reader.ts";
import type { Attribute, Member } from "../classfile/class-file.ts";
import { POOL_TAG_NAMES, PoolTag } from "../classfile/constant-pool.ts";
import { type FieldValue, LAYOUTS, readLayout } from "../classfile/layouts.ts";
import { instructionLength, mnemonicAt } from "../classfile/raw-instructions.ts";
import { ClassFile, contentOf } from "../classfile/reader.ts";
import { readFrame } from "../classfile/stack-map.ts";
import { ConstantPrinter } from "./constant-printer.ts";
import { Listing } from "./listing.ts";

/** The bytes from `start` up to `end`. Its children, if it has any, cover it exactly. */
export interface ByteRange {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** What the bytes say; may be empty. */
  readonly value: string;
  readonly children: readonly ByteRange[];
}

/** Code holds attributes, and so does a record component; nothing real goes deeper. */
const MAX_ATTRIBUTE_NESTING: number = 2;

function leaf(name: string, start: number, end: number, value: string = ""): ByteRange {
  return { name, start, end, value, children: [] };
}

/** `children` must not be empty. */
function group(name: string, children: readonly ByteRange[], value: string = ""): ByteRange {
  return { name, start: children[0].start, end: children[children.length - 1].end, value, children };
}

class StructureReader {
  private readonly file: ClassFile;
  private readonly text: ByteBuffer = new ByteBuffer();
  private readonly printer: ConstantPrinter;
  private nesting: number = 0;

  constructor(file: ClassFile) {
    this.file = file;
    this.printer = new ConstantPrinter(new Listing(this.text), file);
  }

  read(): ByteRange[] {
    const file = this.file;
    const at = file.pool.end;
    return [
      leaf("magic", 0, 4, "0xCAFEBABE"),
      this.number("minor_version", 4),
      this.number("major_version", 6),
      this.table("constant_pool", file.pool.start, this.constants()),
      this.flags(at, "class"),
      this.index("this_class", at + 2),
      this.index("super_class", at + 4),
      this.table(
        "interfaces",
        at + 6,
        file.interfaces.map((_: number, i: number): ByteRange => this.index("interface", at + 8 + 2 * i)),
      ),
      this.members("field", file.fields, file.fieldsOffset),
      this.members("method", file.methods, file.methodsOffset),
      this.attributes(file.attributes, file.attributesOffset),
    ];
  }

  private constantText(index: number): string {
    this.text.length = 0;
    this.printer.value(index);
    return new TextDecoder().decode(this.text.toBytes());
  }

  private number(name: string, at: number, width: number = 2): ByteRange {
    const bytes = this.file.bytes;
    return leaf(
      name,
      at,
      at + width,
      String(width === 1 ? bytes[at] : width === 2 ? u2At(bytes, at) : s4At(bytes, at)),
    );
  }

  private index(name: string, at: number): ByteRange {
    const index = u2At(this.file.bytes, at);
    return leaf(name, at, at + 2, index === 0 ? "none" : `#${index} ${this.constantText(index)}`);
  }

  private flags(at: number, site: FlagSite): ByteRange {
    return leaf("access_flags", at, at + 2, flagNames(u2At(this.file.bytes, at), site).join(" "));
  }

  private table(name: string, at: number, rows: readonly ByteRange[], countWidth: number = 2): ByteRange {
    return group(name, [this.number("count", at, countWidth), ...rows]);
  }

  private constants(): ByteRange[] {
    const pool = this.file.pool;
    const ranges: ByteRange[] = [];
    for (let index = pool.count - 1, end = pool.end; index > 0; index--) {
      if (pool.tag(index) === PoolTag.None) continue;
      ranges.push(
        leaf(`#${index} ${POOL_TAG_NAMES[pool.tag(index)]}`, pool.offset(index), end, this.constantText(index)),
      );
      end = pool.offset(index);
    }
    return ranges.reverse();
  }

  private members(site: "field" | "method", members: readonly Member[], start: number): ByteRange {
    let at = start + 2;
    const rows = members.map(({ nameIndex, attributes }: Member): ByteRange => {
      const parts = [
        this.flags(at, site),
        this.index("name", at + 2),
        this.index("descriptor", at + 4),
        this.attributes(attributes, at + 6),
      ];
      at = parts[3].end;
      return group(site, parts, this.constantText(nameIndex));
    });
    return this.table(`${site}s`, start, rows);
  }

  private attributes(attributes: readonly Attribute[], at: number): ByteRange {
    this.nesting++;
    const rows = attributes.map((attribute: Attribute): ByteRange => {
      const name = this.file.pool.utf8(attribute.nameIndex);
      const head = [this.index("name", attribute.start - 6), this.number("length", attribute.start - 4, 4)];
      return group(name, [...head, ...this.content(name, attribute)]);
    });
    this.nesting--;
    return this.table("attributes", at, rows);
  }

  private content(name: string, attribute: Attribute): ByteRange[] {
    const layout = LAYOUTS.get(name);
    if (this.nesting <= MAX_ATTRIBUTE_NESTING) {
      if (name === "Code") return this.code(attribute);
      if (name === "StackMapTable") return [this.frames(attribute)];
      if (layout !== undefined) return this.row(readLayout(attribute, layout));
    }
    return attribute.start === attribute.end ? [] : [leaf("content", attribute.start, attribute.end)];
  }

  private row(values: readonly FieldValue[]): ByteRange[] {
    return values.map(({ field, start, end, value, rows, attributes }: FieldValue): ByteRange => {
      switch (field.kind) {
        case "flags":
          return this.flags(start, field.site);
        case "index":
          return this.index(field.name, start);
        case "list": {
          const entries = rows.map(
            (row: readonly FieldValue[], i: number): ByteRange => group(`[${i}]`, this.row(row)),
          );
          return this.table(field.name, start, entries, field.width);
        }
        case "choice":
          return group(field.name, [
            leaf("tag", start, start + 1, field.variants.get(value)?.keyword),
            ...this.row(rows[0]),
          ]);
        case "attributes":
          return this.attributes(attributes, start);
        default:
          return leaf(field.name, start, end, field.kind === "bytes" ? "" : String(value));
      }
    });
  }

  private code(attribute: Attribute): ByteRange[] {
    const body = readCode(attribute);
    const { code, codeOffset } = body;
    const instructions: ByteRange[] = [];
    for (let pc = 0; pc < code.length; ) {
      const next = pc + instructionLength(body, pc);
      instructions.push(leaf(String(pc), codeOffset + pc, codeOffset + next, mnemonicAt(code, pc)));
      pc = next;
    }
    const tableAt = codeOffset + code.length;
    const handlers = body.exceptionTable.map((_: unknown, i: number): ByteRange => {
      const at = tableAt + 2 + 8 * i;
      const offsets = ["start_pc", "end_pc", "handler_pc"].map(
        (name: string, j: number): ByteRange => this.number(name, at + 2 * j),
      );
      return group(`[${i}]`, [...offsets, this.index("catch_type", at + 6)]);
    });
    return [
      this.number("max_stack", attribute.start),
      this.number("max_locals", attribute.start + 2),
      group("code", [this.number("code_length", attribute.start + 4, 4), ...instructions]),
      this.table("exception_table", tableAt, handlers),
      this.attributes(body.attributes, tableAt + 2 + 8 * handlers.length),
    ];
  }

  private frames(attribute: Attribute): ByteRange {
    let offset = -1;
    const rows = contentOf(attribute).list((input: ByteReader): ByteRange => {
      const start = input.position;
      offset = readFrame(input, offset).offset;
      return leaf("frame", start, input.position, `at offset ${offset}`);
    });
    return this.table("entries", attribute.start, rows);
  }
}

/** The parts of the file in order. Throws `ClassFormatError`. */
export function byteStructure(bytes: Uint8Array): ByteRange[] {
  return new StructureReader(new ClassFile(bytes)).read();
}
