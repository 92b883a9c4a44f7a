// Encoders written from TIFF 6.0, sharing nothing with the reader.

/** Section 9. */
export function encodePackBits(row: Uint8Array): number[] {
  const out = [];
  for (let at = 0; at < row.length;) {
    let run = 1;
    while (run < 128 && row[at + run] === row[at]) run++;
    if (run > 1) {
      out.push(257 - run, row[at]);
    } else {
      while (run < 128 && at + run < row.length && row[at + run] !== row[at + run + 1]) run++;
      out.push(run - 1, ...row.subarray(at, at + run));
    }
    at += run;
  }
  return out;
}

/** Section 13. */
export function encodeLzw(bytes: Uint8Array): Uint8Array {
  const [clear, end, firstFree] = [256, 257, 258];
  const table = new Map<number, number>();
  const bits: number[] = [];
  let free = firstFree;
  const emit = (code: number): void => {
    for (let bit = 31 - Math.clz32(free); bit >= 0; bit--) bits.push((code >> bit) & 1);
  };

  emit(clear);
  let prefix = bytes[0];
  for (const byte of bytes.subarray(1)) {
    const known = table.get(prefix * 256 + byte);
    if (known !== undefined) {
      prefix = known;
      continue;
    }
    emit(prefix);
    table.set(prefix * 256 + byte, free++);
    prefix = byte;
    if (free === 4094) {
      emit(clear);
      table.clear();
      free = firstFree;
    }
  }
  emit(prefix);
  free++;
  emit(end);
  return packBitRow(bits);
}

/** The first bit is the highest of its byte. */
export function packBitRow(bits: number[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, index) => (bytes[index >> 3] |= bit << (7 - (index % 8))));
  return bytes;
}
