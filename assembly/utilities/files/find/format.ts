// The directives of `find -printf`.
import { Char, isOneOf, positionAmong } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes, EMPTY } from "../../../text/bytes";
import { addDecimal } from "../../../text/numbers";
import { withoutFinalSlashes } from "../../../text/paths";
import { readLink, statusOf } from "../../support/files";
import { modeText, typeLetter } from "../../support/modes";
import { lastName, parentOf } from "../../support/paths";
import { diskUsage } from "../../support/sizes";
import { Visit } from "../../support/walk";
import { localTime, timeOf } from "../details";
import { LITERAL, Part, Radix } from "../template";
import { Search } from "./search";

/** The letters after `%T` that find shows with a fraction of a second, and how. */
const FRACTION_LETTERS = "@+STX";
const FRACTION_FORMATS = ["%s.%N0", "%F+%T.%N0", "%S.%N0", "%T.%N0", "%T.%N0"];
const WHOLE_TIME = "%a %b %e %T.%N0 %Y";
const LOWER_CASE = 0x20;

export function isKnown(part: Part): bool {
  return part.letter == LITERAL || isOneOf(part.letter, "%aAbcCdDfgGhHiklmMnpPstTuUyY");
}

/** Whether it shows the same as on a real machine. */
export function isExact(part: Part): bool {
  return isKnown(part) && !isOneOf(part.letter, "bkgY");
}

export function addPart(buffer: ByteBuffer, part: Part, search: Search, visit: Visit): void {
  if (part.letter == LITERAL) buffer.add(part.text);
  else if (part.letter == Char.d) part.addNumber(buffer, visit.depth);
  else if (part.letter == Char.m) part.addNumber(buffer, visit.status.mode, Radix.Octal);
  else part.addText(buffer, part.detail ? timeText(part, search, visit) : textOf(part, search, visit));
}

function timeText(part: Part, search: Search, visit: Visit): Bytes {
  const position = positionAmong(part.detail, FRACTION_LETTERS);
  const format = position < 0 ? `%${Bytes.ofByte(part.detail)}` : FRACTION_FORMATS[position];
  return localTime(search.owner, format, timeOf(visit.status, part.letter | LOWER_CASE));
}

function decimal(value: u64): Bytes {
  const digits = new ByteBuffer();
  addDecimal(digits, value);
  return digits.take();
}

function textOf(part: Part, search: Search, visit: Visit): Bytes {
  const path = visit.path;
  const status = visit.status;
  switch (part.letter) {
    case Char.Percent: return Bytes.ofByte(Char.Percent);
    case Char.a: case Char.c: case Char.t: return localTime(search.owner, WHOLE_TIME, timeOf(status, part.letter));
    case Char.b: return decimal(diskUsage(status) / 512);
    case Char.D: return decimal(status.device);
    case Char.f: {
      const hasFinalSlash = withoutFinalSlashes(path).length < path.length;
      return lastName(path).concat(hasFinalSlash ? Bytes.ofByte(Char.Slash) : EMPTY);
    }
    case Char.g: return search.owners.nameOf(status.gid);
    case Char.G: return decimal(<u32>status.gid);
    case Char.h: return parentOf(path).is("/") ? EMPTY : parentOf(path);
    case Char.H: return search.root;
    case Char.i: return decimal(status.inode);
    case Char.k: return decimal(diskUsage(status) / 1024);
    case Char.l: {
      const target: Bytes | null = status.isLink ? readLink(path) : null;
      return target ? target : EMPTY;
    }
    case Char.M: return modeText(status.type, status.mode);
    case Char.n: return decimal(status.links);
    case Char.p: return path;
    case Char.P: return path.slice(search.root.length + i32(path.startsWith("/", search.root.length)));
    case Char.s: return decimal(status.size);
    case Char.u: return search.owners.nameOf(status.uid);
    case Char.U: return decimal(<u32>status.uid);
    case Char.y: return Bytes.ofByte(typeLetter(status.type));
    case Char.Y: {
      const target = statusOf(path);
      return Bytes.ofByte(target ? typeLetter(target.type) : Char.N);
    }
    default: return part.text;
  }
}
