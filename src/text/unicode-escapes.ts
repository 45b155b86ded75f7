// Translates Unicode escapes (JLS 3.3) before scanning, so that the scanner never meets one.

const BACKSLASH = 92;
const LOWER_U = 117;

/** The number of elements of a sorted list that are below `limit`. */
function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hexDigitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : -1;
}

/** A text with its escapes replaced, and the way back to the offsets of the original. */
export class TranslatedText {
  readonly text: string;
  /** Where escapes lack a digit, as offsets into the original. Such escapes are dropped. */
  readonly malformed: number[] = [];
  /** Where each escape ends, in the translation and in the original. */
  private readonly ends: number[] = [];
  private readonly originalEnds: number[] = [];

  constructor(original: string) {
    const parts: string[] = [];
    let copied = 0;
    let length = 0;
    for (let at = original.indexOf("\\u"); at >= 0; at = original.indexOf("\\u", at + 2)) {
      let runStart = at;
      while (runStart > copied && original.charCodeAt(runStart - 1) === BACKSLASH) runStart--;
      if ((at - runStart) % 2 === 1) continue;
      let end = at + 2;
      while (original.charCodeAt(end) === LOWER_U) end++;
      const limit = end + 4;
      let code = 0;
      while (end < limit && hexDigitValue(original.charCodeAt(end)) >= 0) {
        code = code * 16 + hexDigitValue(original.charCodeAt(end++));
      }
      if (at > copied) parts.push(original.slice(copied, at));
      length += at - copied;
      if (end === limit) {
        parts.push(String.fromCharCode(code));
        length++;
      } else {
        this.malformed.push(end);
      }
      this.ends.push(length);
      this.originalEnds.push(end);
      copied = end;
    }
    parts.push(original.slice(copied));
    this.text = parts.join("");
  }

  toOriginal(offset: number): number {
    const last = countBelow(this.ends, offset + 1) - 1;
    return last < 0 ? offset : offset - this.ends[last] + this.originalEnds[last];
  }

  fromOriginal(offset: number): number {
    const last = countBelow(this.originalEnds, offset + 1) - 1;
    return last < 0 ? offset : offset - this.originalEnds[last] + this.ends[last];
  }
}
