// AssemblyScript's strings have a header and two bytes for each character, which gzip does not make up for. So the
// module holds its data in a packed form, beyond the place of the data, and spreads it out when it is instantiated.
//
// There are three streams, since gzip does best on one kind of thing at a time: tags, characters and rows. A tag has
// 16 bits. An even one is the size of a string in memory, and takes one byte from the characters for each two. An odd
// one takes a row of four words. Its next four bits mark those that are addresses, which count back from the row.
import { parse } from './s-expressions.mjs';
import { blockSize, HEADER, isSegment, segmentAt, STRING_TYPE } from './static-data.mjs';

const ROW = 16;
const LARGEST_STRING = 0xfffe;

const advance = (name, amount) => `(local.tee $${name} (i32.add (local.get $${name}) ${amount}))`;
const NEXT_ROW = `(i32.const ${ROW})`;
const ZEROS = '(v128.const i32x4 0 0 0 0)';

const COPY_ROW = `
  (v128.store (local.get $to) (v128.bitselect
    (v128.load (local.get $rows))
    (i32x4.sub (i32x4.splat (local.get $to)) (v128.load (local.get $rows)))
    (i32x4.eq (v128.and (i32x4.splat (local.get $tag)) (v128.const i32x4 2 4 8 16)) ${ZEROS})))
  (drop ${advance('rows', NEXT_ROW)})
  (drop ${advance('to', NEXT_ROW)})`;

/** It widens eight characters at a time, and then clears what it has written too far. */
const SPREAD_STRING = `
  (v128.store (local.get $to) (v128.const i32x4 0 0 0 ${STRING_TYPE}))
  (i32.store offset=${HEADER - 4} (local.get $to) (local.get $tag))
  (local.set $at (i32.const 0))
  (loop $eights
    (v128.store offset=${HEADER} (i32.add (local.get $to) (local.get $at))
      (v128.load8x8_u (i32.add (local.get $characters) (i32.shr_u (local.get $at) (i32.const 1)))))
    (br_if $eights (i32.lt_u ${advance('at', NEXT_ROW)} (local.get $tag))))
  (v128.store offset=${HEADER} (i32.add (local.get $to) (local.get $tag)) ${ZEROS})
  (drop ${advance('to', `(i32.and (i32.add (local.get $tag) (i32.const ${HEADER + ROW - 1})) (i32.const -${ROW}))`)})
  (drop ${advance('characters', '(i32.shr_u (local.get $tag) (i32.const 1))')})`;

const unpacker = (to, tags, characters, rows, end) => parse(`
  (func $unpackData
    (local $to i32) (local $tags i32) (local $characters i32) (local $rows i32) (local $tag i32) (local $at i32)
    (local.set $to (i32.const ${to}))
    (local.set $tags (i32.const ${tags}))
    (local.set $characters (i32.const ${characters}))
    (local.set $rows (i32.const ${rows}))
    (loop $records
      (if (i32.and (local.tee $tag (i32.load16_u (local.get $tags))) (i32.const 1))
        (then ${COPY_ROW})
        (else ${SPREAD_STRING}))
      (br_if $records (i32.lt_u ${advance('tags', '(i32.const 2)')} (i32.const ${characters}))))
    (loop $leftovers
      (v128.store (local.get $to) ${ZEROS})
      (br_if $leftovers (i32.lt_u ${advance('to', NEXT_ROW)} (i32.const ${end})))))`);

/** Null unless it is a string that has only characters of one byte. */
function narrowed(memory, address, object) {
  if (object?.type !== STRING_TYPE || object.size > LARGEST_STRING) return null;
  const wide = memory.subarray(address, address + object.size);
  return wide.some((byte, index) => index % 2 && byte) ? null : wide.filter((_, index) => index % 2 === 0);
}

/** Makes the addresses in the row at `at` relative, and returns its tag. */
function packRow(memory, at, objects) {
  let tag = 1;
  for (let index = 0; index < 4; index++) {
    const word = memory.readUInt32LE(at + 4 * index);
    if (!objects.has(word)) continue;
    memory.writeInt32LE(at - word, at + 4 * index);
    tag |= 2 << index;
  }
  return tag;
}

export function withPackedData(module, { memory, start, objects }) {
  // The collector is the core's own, and reads neither the size of a block nor its color.
  for (const address of objects.keys()) memory.fill(0, address - HEADER, address - HEADER + 8);
  const first = start - (start + HEADER) % ROW;
  const [tags, characters, rows] = [[], [], []];
  let at = first;
  while (at + ROW <= memory.length) {
    const string = narrowed(memory, at + HEADER, objects.get(at + HEADER));
    const tag = string ? 2 * string.length : packRow(memory, at, objects);
    tags.push(Buffer.of(tag & 0xff, tag >> 8));
    if (string) characters.push(string);
    else rows.push(memory.subarray(at, at + ROW));
    at += string ? blockSize(tag) : ROW;
  }
  const streams = [tags, characters, rows].map((pieces) => Buffer.concat(pieces));
  const bounds = [at + ROW];
  for (const stream of streams) bounds.push(bounds.at(-1) + stream.length);

  const isStart = (node) => node[0] === 'start';
  const thenStart = module.filter(isStart).map(([, name]) => ['call', name]);
  return [
    ...module.filter((node) => !isSegment(node) && !isStart(node)),
    segmentAt(bounds[0], Buffer.concat(streams)),
    [...unpacker(first, ...bounds), ...thenStart],
    ['start', '$unpackData'],
  ];
}
