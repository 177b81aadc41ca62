// The binary formats that `file` knows.
import { formatTime } from "../../../format/time";
import { ZoneInfo } from "../../../format/zone";
import { Char } from "../../../text/ascii";
import { Bytes, EMPTY } from "../../../text/bytes";
import { Kind } from "./kind";

/** Each has the bytes that a file starts with, in which `?` is any byte; its MIME type; and its description. */
const FORMATS = [
  "\x89PNG\r\n\x1a\n|image/png|PNG image data",
  "GIF8?a|image/gif|GIF image data",
  "\xff\xd8\xff|image/jpeg|JPEG image data",
  "%PDF-|application/pdf|PDF document",
  "\x1f\x8b|application/gzip|gzip compressed data",
  "PK\x03\x04|application/zip|Zip archive data",
  "BZh|application/x-bzip2|bzip2 compressed data",
  "\xfd7zXZ\0|application/x-xz|XZ compressed data",
  "\x7fELF|application/x-executable|ELF",
  "PK\x05\x06|application/zip|Zip archive data (empty)",
  "\x28\xb5\x2f\xfd|application/zstd|Zstandard compressed data (v0.8+)",
  "7z\xbc\xaf\x27\x1c|application/x-7z-compressed|7-zip archive data",
  "\0asm\x01\0\0\0|application/wasm|WebAssembly (wasm) binary module version 0x1 (MVP)",
  "SQLite format 3\0|application/vnd.sqlite3|SQLite 3.x database",
  "PAR1|application/octet-stream|Apache Parquet",
  "RIFF????WEBP|image/webp|RIFF (little-endian) data, Web/P image",
  "RIFF????WAVE|audio/x-wav|RIFF (little-endian) data, WAVE audio",
  "II*\0|image/tiff|TIFF image data, little-endian",
  "MM\0*|image/tiff|TIFF image data, big-endian",
  "????ftyp|video/mp4|ISO Media",
  "ID3\x03|audio/mpeg|Audio file with ID3 version 2.3.0",
  "ID3\x04|audio/mpeg|Audio file with ID3 version 2.4.0",
  "\xd0\xcf\x11\xe0|application/x-ole-storage|Composite Document File V2 Document",
  "\x7fwabash\0|application/x-executable|wabash program",
];
/** Those of `FORMATS` that have details. */
const enum Format { Png, Gif, Jpeg, Pdf, Gzip, Zip, Bzip2, Xz, Elf }

const TAR_MARK_OFFSET = 257;
/** By the number of each. */
const PNG_COLORS = [" grayscale", "", "/color RGB", " colormap", " gray+alpha", "", "/color RGBA"];
const JPEG_DENSITIES = ["aspect ratio", "resolution (DPI)", "resolution (DPCM)"];
const JPEG_CODINGS = ["baseline", "extended sequential", "progressive"];
const XZ_CHECKS = ["NONE", "CRC32", "", "", "CRC64", "", "", "", "", "", "SHA-256"];
const ELF_KINDS = ["no file type", "relocatable", "executable", "shared object", "core file"];
/** The folder that shows it, and the end of its MIME type. */
const OFFICE_KINDS = [
  "word/|Word|wordprocessingml.document", "xl/|Excel|spreadsheetml.sheet", "ppt/|PowerPoint|presentationml.presentation",
];

export function fieldsOf(row: string): Bytes[] {
  return Bytes.from(row).split(Char.Bar);
}

/** Of `size` bytes with the highest first, or the lowest first if `size` is negative. */
function numberAt(data: Bytes, at: i32, size: i32): i64 {
  let number: i64 = 0;
  for (let i = 0; i < abs(size); i++) number = number << 8 | max(data.peek(size < 0 ? at - size - 1 - i : at + i), 0);
  return number;
}

function nameAmong(names: string[], number: i32): string {
  return <u32>number < <u32>names.length ? names[number] : "";
}

/** `data` is all of the file if `isWhole`. */
export function identifyFormat(data: Bytes, isWhole: bool): Kind | null {
  if (data.startsWith("ustar", TAR_MARK_OFFSET) && data.includes(Char.Nul)) {
    const isGnu = data.startsWith("ustar ", TAR_MARK_OFFSET);
    return new Kind(isGnu ? "POSIX tar archive (GNU)" : "POSIX tar archive", "application/x-tar");
  }
  for (let format = 0; format < FORMATS.length; format++) {
    const fields = fieldsOf(FORMATS[format]);
    const mark = fields[0];
    let at = 0;
    while (at < mark.length && (mark.at(at) == Char.Question || mark.at(at) == data.peek(at))) at++;
    if (at < mark.length) continue;
    const office: Kind | null = format == Format.Zip ? identifyOffice(data) : null;
    return office ? office : new Kind(fields[2].toString() + detailsOf(format, data, isWhole), fields[1].toString());
  }
  return null;
}

function identifyOffice(data: Bytes): Kind | null {
  for (let i = 0; i < OFFICE_KINDS.length && data.find(Bytes.from("[Content_Types].xml")) >= 0; i++) {
    const fields = fieldsOf(OFFICE_KINDS[i]);
    // In the archive, a name follows the length of its extra field, which is small.
    if (data.find(Bytes.ofByte(Char.Nul).concat(fields[0])) < 0) continue;
    return new Kind(`Microsoft ${fields[1]} 2007+`, `application/vnd.openxmlformats-officedocument.${fields[2]}`);
  }
  return null;
}

function detailsOf(format: Format, data: Bytes, isWhole: bool): string {
  switch (format) {
    case Format.Png: {
      const colors = `${numberAt(data, 24, 1)}-bit${nameAmong(PNG_COLORS, data.peek(25))}`;
      return `, ${numberAt(data, 16, 4)} x ${numberAt(data, 20, 4)}, ${colors}, ${data.peek(28) ? "" : "non-"}interlaced`;
    }
    case Format.Gif: return `, version ${data.slice(3, 6)}, ${numberAt(data, 6, -2)} x ${numberAt(data, 8, -2)}`;
    case Format.Jpeg: return detailsOfJpeg(data);
    case Format.Pdf: return `, version ${data.slice(5, 8)}`;
    case Format.Gzip: return detailsOfGzip(data, isWhole);
    case Format.Zip: {
      const method = data.peek(8) == 8 ? "deflate" : data.peek(8) ? "other" : "store";
      return `, at least v${numberAt(data, 4, 1) / 10}.${numberAt(data, 4, 1) % 10} to extract, compression method=${method}`;
    }
    case Format.Bzip2: return `, block size = ${data.slice(3, 4)}00k`;
    case Format.Xz: return ", checksum " + nameAmong(XZ_CHECKS, data.peek(7));
    case Format.Elf: {
      const order = data.peek(5) == 1 ? -2 : 2;
      const kind = nameAmong(ELF_KINDS, <i32>numberAt(data, 16, order));
      return ` ${32 * numberAt(data, 4, 1)}-bit ${order < 0 ? "LSB" : "MSB"} ${kind}`;
    }
    default: return "";
  }
}

function detailsOfJpeg(data: Bytes): string {
  let details = "";
  if (data.startsWith("JFIF", 6)) {
    details = `, JFIF standard 1.0${numberAt(data, 12, 1)}, ${nameAmong(JPEG_DENSITIES, data.peek(13))}`;
    details += `, density ${numberAt(data, 14, 2)}x${numberAt(data, 16, 2)}, segment length ${numberAt(data, 4, 2)}`;
  }
  for (let at = 2; data.peek(at) == 0xff; at += 2 + <i32>numberAt(data, at + 2, 2)) {
    const coding = nameAmong(JPEG_CODINGS, data.peek(at + 1) - 0xc0);
    if (!coding.length) continue;
    details += `, ${coding}, precision ${numberAt(data, at + 4, 1)}`;
    return details + `, ${numberAt(data, at + 7, 2)}x${numberAt(data, at + 5, 2)}, components ${numberAt(data, at + 9, 1)}`;
  }
  return details;
}

function detailsOfGzip(data: Bytes, isWhole: bool): string {
  const hasOnlyName = (data.peek(3) & 0xc) == 8 && data.length > 10;
  const time = numberAt(data, 4, -4);
  let details = hasOnlyName ? `, was "${data.slice(10, 300).split(Char.Nul)[0]}"` : "";
  if (time) details += `, last modified: ${formatTime(Bytes.from("%a %b %e %T %Y"), time, new ZoneInfo(0, EMPTY))}`;
  if (data.peek(8) == 2 || data.peek(8) == 4) details += data.peek(8) == 2 ? ", max compression" : ", max speed";
  if (data.peek(9) == 3) details += ", from Unix";
  return isWhole ? `${details}, original size modulo 2^32 ${numberAt(data, data.length - 4, -4)}` : details;
}
