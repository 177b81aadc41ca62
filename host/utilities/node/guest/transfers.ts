// Moving text and bytes to and from the host. It goes in pieces, since the host cannot pause within one.
const PIECE = 1 << 18;

function* piecesOf(data: string | Uint8Array): Generator<string | ArrayBufferLike> {
  for (let start = 0, end; start < data.length; start = end) {
    end = Math.min(start + PIECE, data.length);
    if (typeof data === 'string') {
      if (data.codePointAt(end - 1)! > 0xffff) end++;
      yield (data.slice(start, end) as string & { toWellFormed(): string }).toWellFormed();
    } else {
      // A character of UTF-8 stays in one piece.
      for (let extra = 0; extra < 3 && data[end] >> 6 === 2; extra++) end++;
      yield data.buffer.slice(data.byteOffset + start, data.byteOffset + end);
    }
  }
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

export function encode(text: string): Uint8Array {
  return joinBytes(Array.from(piecesOf(text), (piece) => new Uint8Array(callHost<ArrayBuffer>('encode', piece))));
}

export function decode(bytes: Uint8Array, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  return Array.from(piecesOf(bytes), (piece) => callHost<string>(encoding === 'utf8' ? 'decode' : 'latin1', piece)).join('');
}

/** Empty at the end. */
export function readSome(descriptor: number, limit = PIECE): Uint8Array {
  return new Uint8Array(callHost<ArrayBuffer>('read', descriptor, Math.min(limit, PIECE)));
}

export function readToEnd(descriptor: number): Uint8Array {
  const pieces = [];
  for (let piece = readSome(descriptor); piece.length > 0; piece = readSome(descriptor)) pieces.push(piece);
  return joinBytes(pieces);
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const isStandard = descriptor <= 2;
  for (const piece of piecesOf(typeof data === 'string' && !isStandard ? encode(data) : data)) {
    let written = callHost<number>('write', descriptor, piece);
    if (typeof piece === 'string') continue;
    while (written < piece.byteLength) written += callHost<number>('write', descriptor, piece.slice(written));
  }
}
