let table: Int32Array | undefined;

/** The checksum of gzip and PNG. `crc` is that of the bytes before these. */
export function crc32(bytes: Uint8Array, crc = 0): number {
  const remainders = (table ??= new Int32Array(256).map((_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  }));
  crc = ~crc;
  for (let at = 0; at < bytes.length; at++) crc = remainders[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
