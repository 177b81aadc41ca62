// AssemblyScript's strings have a header and two bytes for each character, which gzip does not make up for. So the
// module holds them as a length and one byte for each character, and spreads them out when it is instantiated.
//
// The packed data is a series of records, each led by a number of 16 bits. An odd one is followed by sixteen bytes to
// copy. An even one is the size of a string in memory, and is followed by its characters.
import { parse } from './s-expressions.mjs';
import { blockSize, HEADER, isSegment, segmentAt, STRING_TYPE } from './static-data.mjs';

const ROW = 16;
const LARGEST_STRING = 0xfffe;

/** It works in place: the packed data lies so far on that `to` never catches up with `from`. */
const unpacker = (to, from, end) => parse(`
  (func $unpackData (local $to i32) (local $from i32) (local $size i32) (local $at i32)
    (local.set $to (i32.const ${to}))
    (local.set $from (i32.const ${from}))
    (loop $records
      (local.set $size (i32.load16_u (local.get $from)))
      (local.set $from (i32.add (local.get $from) (i32.const 2)))
      (if (i32.and (local.get $size) (i32.const 1))
        (then
          (v128.store (local.get $to) (v128.load (local.get $from)))
          (local.set $from (i32.add (local.get $from) (i32.const ${ROW})))
          (local.set $to (i32.add (local.get $to) (i32.const ${ROW}))))
        (else
          (v128.store (local.get $to) (v128.const i32x4 0 0 0 ${STRING_TYPE}))
          (i32.store offset=${HEADER - 4} (local.get $to) (local.get $size))
          (local.set $at (i32.const 0))
          (loop $characters
            (v128.store offset=${HEADER} (i32.add (local.get $to) (local.get $at))
              (v128.load8x8_u (i32.add (local.get $from) (i32.shr_u (local.get $at) (i32.const 1)))))
            (br_if $characters (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const ${ROW}))) (local.get $size))))
          (v128.store offset=${HEADER} (local.tee $to (i32.add (local.get $to) (local.get $size))) (v128.const i32x4 0 0 0 0))
          (local.set $to (i32.sub (i32.and (i32.add (local.get $to) (i32.const ${HEADER + 4 + 15})) (i32.const -16)) (i32.const 4)))
          (local.set $from (i32.add (local.get $from) (i32.shr_u (local.get $size) (i32.const 1))))))
      (br_if $records (i32.lt_u (local.get $from) (i32.const ${end}))))
    (loop $leftovers
      (v128.store (local.get $to) (v128.const i32x4 0 0 0 0))
      (br_if $leftovers (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const ${ROW}))) (i32.const ${end})))))`);

/** Null unless it is a string that has only characters of one byte. */
function narrowed(memory, address, object) {
  if (object?.type !== STRING_TYPE || object.size > LARGEST_STRING) return null;
  const wide = memory.subarray(address, address + object.size);
  return wide.some((byte, index) => index % 2 && byte) ? null : wide.filter((_, index) => index % 2 === 0);
}

export function withPackedData(module, { memory, start, objects }) {
  // The collector is the core's own, and does not read the size of a block.
  for (const address of objects.keys()) memory.writeUInt32LE(0, address - HEADER);
  const first = start - (start + HEADER) % ROW;
  const records = [];
  let [packedLength, lead] = [0, 0];
  for (let at = first; at + ROW <= memory.length; ) {
    const characters = narrowed(memory, at + HEADER, objects.get(at + HEADER));
    const content = characters ?? memory.subarray(at, at + ROW);
    const tag = characters ? 2 * characters.length : 1;
    records.push(Buffer.of(tag & 0xff, tag >> 8), content);
    at += characters ? blockSize(tag) : ROW;
    // Spreading a string may write a row too far.
    lead = Math.max(lead, at + ROW - packedLength);
    packedLength += 2 + content.length;
  }
  const isStart = (node) => node[0] === 'start';
  const thenStart = module.filter(isStart).map(([, name]) => ['call', name]);
  return [
    ...module.filter((node) => !isSegment(node) && !isStart(node)),
    segmentAt(lead, Buffer.concat(records)),
    [...unpacker(first, lead, lead + packedLength), ...thenStart],
    ['start', '$unpackData'],
  ];
}
