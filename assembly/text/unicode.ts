// Character classes and case, as the C library has them in C.UTF-8. Arguments are code points: a caller that holds
// a byte above 127 which is no character (any, in the C locale) must not ask.
import { Char, digitValue, isBlank, isDigit, isLetter, isSpace } from "./ascii";
import { Bytes } from "./bytes";
import { ALPHANUMERIC_RUNS, LONE_LOWER_RUNS, LONE_UPPER_RUNS, PRINTABLE_RUNS, TO_LOWER_RANGES, TO_UPPER_RANGES } from "./unicode-tables";

export const enum CharacterClass { Alnum, Alpha, Ascii, Blank, Cntrl, Digit, Graph, Lower, Print, Punct, Space, Upper, Word, Xdigit }

@lazy const CLASS_NAMES: StaticArray<string> = [
  "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "word", "xdigit",
];

const CASE_DISTANCE = Char.a - Char.A;
const NUMBERS_IN_RANGE = 4;

@final
export class CodePointSet {
  /** Where each run ends. */
  private ends: StaticArray<i32>;

  constructor(runs: StaticArray<u16>) {
    const ends = new StaticArray<i32>(runs.length);
    for (let i = 0, end = 0; i < runs.length; i++) ends[i] = end += runs[i];
    this.ends = ends;
  }

  has(codePoint: i32): bool {
    return (countUpTo(this.ends, 1, codePoint) & 1) == 1;
  }
}

@final
class Sets {
  private static unpacked: Sets | null = null;
  alphanumeric: CodePointSet = new CodePointSet(ALPHANUMERIC_RUNS);
  printable: CodePointSet = new CodePointSet(PRINTABLE_RUNS);
  loneUpper: CodePointSet = new CodePointSet(LONE_UPPER_RUNS);
  loneLower: CodePointSet = new CodePointSet(LONE_LOWER_RUNS);

  static get all(): Sets {
    if (!Sets.unpacked) Sets.unpacked = new Sets();
    return Sets.unpacked!;
  }
}

/** How many of the sorted rows, each of `rowLength` numbers, start with `codePoint` or less. */
function countUpTo(rows: StaticArray<i32>, rowLength: i32, codePoint: i32): i32 {
  let low = 0;
  let high = rows.length / rowLength;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (unchecked(rows[middle * rowLength]) <= codePoint) low = middle + 1;
    else high = middle;
  }
  return low;
}

function mapCase(ranges: StaticArray<i32>, codePoint: i32): i32 {
  const row = (countUpTo(ranges, NUMBERS_IN_RANGE, codePoint) - 1) * NUMBERS_IN_RANGE;
  const distance = codePoint - ranges[row];
  return distance <= ranges[row + 1] && distance % ranges[row + 2] == 0 ? codePoint + ranges[row + 3] : codePoint;
}

export function toUpper(codePoint: i32): i32 {
  if (codePoint >= 0x80) return mapCase(TO_UPPER_RANGES, codePoint);
  return isLetter(codePoint) ? codePoint & ~CASE_DISTANCE : codePoint;
}

export function toLower(codePoint: i32): i32 {
  if (codePoint >= 0x80) return mapCase(TO_LOWER_RANGES, codePoint);
  return isLetter(codePoint) ? codePoint | CASE_DISTANCE : codePoint;
}

/** The `CharacterClass` that `[:name:]` stands for, or -1. */
export function classNamed(name: Bytes): i32 {
  for (let i = 0; i < CLASS_NAMES.length; i++) if (name.is(CLASS_NAMES[i])) return i;
  return -1;
}

/** Spaces that forbid a line break are left out: they count as punctuation. */
function isWideBlank(codePoint: i32): bool {
  return codePoint == 0x1680 || (codePoint >= 0x2000 && codePoint <= 0x200a && codePoint != 0x2007)
    || codePoint == 0x205f || codePoint == 0x3000;
}

function isWideLineBreak(codePoint: i32): bool {
  return codePoint == 0x2028 || codePoint == 0x2029;
}

export function isInClass(codePoint: i32, characterClass: CharacterClass): bool {
  const isWide = codePoint >= 0x80;
  switch (characterClass) {
    case CharacterClass.Alnum: return isDigit(codePoint) || isInClass(codePoint, CharacterClass.Alpha);
    case CharacterClass.Alpha: return isWide ? Sets.all.alphanumeric.has(codePoint) : isLetter(codePoint);
    case CharacterClass.Ascii: return <u32>codePoint < 0x80;
    case CharacterClass.Blank: return isBlank(codePoint) || isWideBlank(codePoint);
    case CharacterClass.Cntrl: return <u32>codePoint < 0x20 || (codePoint >= Char.Delete && codePoint < 0xa0) || isWideLineBreak(codePoint);
    case CharacterClass.Digit: return isDigit(codePoint);
    case CharacterClass.Graph: return isInClass(codePoint, CharacterClass.Print) && !isInClass(codePoint, CharacterClass.Blank);
    case CharacterClass.Lower: return toUpper(codePoint) != codePoint || (isWide && Sets.all.loneLower.has(codePoint));
    case CharacterClass.Print: return isWide ? Sets.all.printable.has(codePoint) : codePoint >= Char.Space && codePoint < Char.Delete;
    case CharacterClass.Punct: return isInClass(codePoint, CharacterClass.Graph) && !isInClass(codePoint, CharacterClass.Alnum);
    case CharacterClass.Space: return isSpace(codePoint) || isWideBlank(codePoint) || isWideLineBreak(codePoint);
    case CharacterClass.Upper: return toLower(codePoint) != codePoint || (isWide && Sets.all.loneUpper.has(codePoint));
    case CharacterClass.Word: return codePoint == Char.Underscore || isInClass(codePoint, CharacterClass.Alnum);
    case CharacterClass.Xdigit: return digitValue(codePoint) < 16;
    default: return false;
  }
}
