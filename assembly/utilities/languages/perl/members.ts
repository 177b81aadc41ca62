// The named sets of Perl's expressions: `\d`, `[:alpha:]` and `\p{Greek}`.
import { CharacterSet } from "../../../pattern/set";
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { isInClass } from "../../../text/unicode";
import { CATEGORY_NAMES, CATEGORY_RUNS, SCRIPT_NAMES, SCRIPT_RUNS } from "../../../text/unicode-properties";

export const LAST_CODE_POINT = 0x10ffff;

/** Only ASCII belongs to a class, so everything else belongs to its negation. */
export function addAsciiClass(set: CharacterSet, characterClass: i32, isNegated: bool): void {
  for (let first = 0; first <= Char.Delete; first++) {
    let end = first;
    while (end <= Char.Delete && isInClass(end, characterClass) != isNegated) end++;
    if (end > first) set.addRange(first, end - 1);
    first = end;
  }
  if (isNegated) set.addRange(Char.Delete + 1, LAST_CODE_POINT);
}

export function addRangeOrRest(set: CharacterSet, first: i32, last: i32, isNegated: bool): void {
  if (!isNegated) return set.addRange(first, last);
  set.addRange(0, first - 1);
  set.addRange(last + 1, LAST_CODE_POINT);
}

/** False if there is no category or script of that name. `L` stands for `Lu`, `Ll` and the other letters. */
export function addProperty(set: CharacterSet, name: Bytes, isNegated: bool): bool {
  if (name.is("Any")) {
    if (!isNegated) set.addRange(0, LAST_CODE_POINT);
    return true;
  }
  if (name.isEmpty) return false;
  return addRuns(set, CATEGORY_NAMES, CATEGORY_RUNS, name, isNegated)
    || (name.length > 1 && addRuns(set, SCRIPT_NAMES, SCRIPT_RUNS, name, isNegated));
}

function isCalled(entry: Bytes, name: Bytes): bool {
  if (name.length == 1) return entry.hasAt(name, 0);
  const spellings = entry.split(Char.Slash);
  return name.equals(spellings[0]) || name.equals(spellings[spellings.length - 1]);
}

function addRuns(set: CharacterSet, rows: string[], runs: StaticArray<u8>, name: Bytes, isNegated: bool): bool {
  let lowest = i32.MAX_VALUE;
  let highest = -1;
  for (let row = 0, number = 0; row < rows.length; row++) {
    const names = Bytes.from(rows[row]).split(Char.Space);
    for (let i = 0; i < names.length - 1; i++, number++) {
      if (!isCalled(names[i], name)) continue;
      lowest = min(lowest, number);
      highest = number;
    }
  }
  for (let at = 0, first = 0; highest >= 0 && at < runs.length; ) {
    const value: i32 = runs[at++];
    let length = 0;
    for (let shift = 0, digit = 0x80; digit >= 0x80; shift += 7) {
      digit = runs[at++];
      length |= (digit & 0x7f) << shift;
    }
    if ((lowest <= value && value <= highest) != isNegated) set.addRange(first, first + length - 1);
    first += length;
  }
  return highest >= 0;
}
