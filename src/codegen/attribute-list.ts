// Writes a table of attributes (JVMS 4.7), filling in their number and lengths afterwards.

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import type { ClassPool } from "./pool.ts";

export class AttributeList {
  private readonly countAt: number;
  private count = 0;
  /** Where the content of the latest attribute starts. */
  private contentAt = -1;

  constructor(
    private readonly out: ByteBuffer,
    readonly pool: ClassPool,
  ) {
    this.countAt = out.length;
    out.u2(0);
  }

  /** Its content is whatever is written to the result before the next call on this list. */
  begin(name: string): ByteBuffer {
    if (this.count++ > 0) this.out.endAttribute(this.contentAt);
    this.contentAt = this.out.beginAttribute(this.pool.utf8(name));
    return this.out;
  }

  end(): void {
    if (this.count === 0) return;
    this.out.endAttribute(this.contentAt);
    this.out.setU2(this.countAt, this.count);
  }
}
