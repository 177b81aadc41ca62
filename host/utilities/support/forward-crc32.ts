let table: Int32Array | undefined;

/** The checksum of cksum and bzip2, which takes each byte's highest bit first. `crc` is the register after the bytes before these. */
export function forwardCrc32(bytes: Uint8Array, crc: number): number {
  const remainders = (table ??= new Int32Array(256).map((_, byte) => {
    let entry = byte << 24;
    for (let bit = 0; bit < 8; bit++) entry = (entry << 1) ^ (entry < 0 ? 0x04c11db7 : 0);
    return entry;
  }));
  for (let at = 0; at < bytes.length; at++) crc = remainders[(crc >>> 24) ^ bytes[at]] ^ (crc << 8);
  return crc;
}
