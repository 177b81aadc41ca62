// The module's data, and the objects that asc has laid out in it.
const BYTE = /\\[0-9a-f]{2}|\\?./g;
const ESCAPES = { t: 9, n: 10, r: 13 };

/** Before each object: the size of its block, a color for asc's collector, a zero, its type and its size. */
export const HEADER = 20;
const LAST_COLOR = 3;
export const STRING_TYPE = 2;

export const isSegment = (node) => node[0] === 'data';
export const blockSize = (objectSize) => (HEADER + objectSize + 15) & ~15;

function byteOf(spelling) {
  if (spelling.length === 3) return parseInt(spelling.slice(1), 16);
  return (spelling.length === 2 && ESCAPES[spelling[1]]) || spelling.charCodeAt(spelling.length - 1);
}

/** The memory as the segments leave it, where the first of them starts, and the type and size of each object by its address. */
export function readData(module) {
  const segments = module.filter(isSegment).map(([, , [, offset], text]) => (
    { offset: Number(offset), bytes: text.slice(1, -1).match(BYTE).map(byteOf) }));
  const end = segments.at(-1).offset + segments.at(-1).bytes.length;
  // Segments leave out the zeros at the end of the last object.
  const memory = Buffer.alloc(end + blockSize(0));
  for (const { offset, bytes } of segments) memory.set(bytes, offset);
  const objects = new Map();
  for (let address = (segments[0].offset + HEADER + 15) & ~15; address < end + 4; address += 16) {
    const [block, first, second, type, size] = [0, 4, 8, 12, 16].map((offset) => memory.readUInt32LE(address - HEADER + offset));
    if (!type || first > LAST_COLOR || second || block + 4 !== blockSize(size)) continue;
    objects.set(address, { type, size });
    address += blockSize(size) - 16;
  }
  return { memory, start: segments[0].offset, objects };
}

export function segmentAt(address, bytes) {
  return ['data', ['i32.const', String(address)], `"${bytes.toString('hex').replace(/../g, '\\$&')}"`];
}
