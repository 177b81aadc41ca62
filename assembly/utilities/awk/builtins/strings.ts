// Joining strings, and the built-in functions on them that need no pattern.
import { findByte } from "../../../runtime/memory";
import { Bytes } from "../../../text/bytes";
import { byteOffsetOf, changeCase, characterCount } from "../../../text/characters";
import { spendOnBytes } from "../../support/utility";
import { Call } from "../machine/call";
import { endOfCharacters } from "../machine/patterns";
import { Kind } from "../values/cell";
import { parseConstant } from "../values/numbers";

/** To a string of this length, appending in place is worth it. */
const WORTH_EXTENDING = 128;
/** For `index`, in bytes: what it may compare in one go, and what each place that it tries costs besides. */
const MOST_COMPARED = 1 << 20;
const COST_OF_CANDIDATE = 32;
const CHARACTERS_AT_ONCE = 65536;

/** Only what is appended is copied and counted, so `s = s x` in a loop takes linear time. */
export function concatenate(call: Call): void {
  const first = call.text(0);
  if (first.length < WORTH_EXTENDING) return call.result.setText(join(call, 0, null));
  const rest = call.count == 2 ? call.text(1) : join(call, 1, null);
  const whole = first.concat(rest);
  spendOnBytes(whole.data == first.data ? rest.length : whole.length);
  call.result.setText(whole);
}

export function joinSubscripts(call: Call): void {
  call.result.setText(join(call, 0, call.runtime.textOf(call.runtime.SUBSEP)));
}

function join(call: Call, first: i32, separator: Bytes | null): Bytes {
  const joined = call.buffer;
  for (let i = first; i < call.count; i++) {
    if (separator && i > first) joined.add(separator);
    joined.add(call.text(i));
  }
  spendOnBytes(joined.length);
  return joined.take();
}

export function length(call: Call): void {
  const array = call.value(0).array;
  call.result.setNumber(array ? array.size : characterCount(call.text(0)));
}

export function substr(call: Call): void {
  const text = call.text(0);
  const first = max(<i32>call.number(1), 1) - 1;
  const count = call.count > 2 ? max(<i32>call.number(2), 0) : i32.MAX_VALUE;
  const end = first + min(count, i32.MAX_VALUE - first);
  const part = text.slice(byteOffsetOf(text, first), byteOffsetOf(text, end));
  spendOnBytes(part.length);
  call.result.setText(part);
}

export function index(call: Call): void {
  const text = call.runtime.fold(call.text(0));
  const part = call.runtime.fold(call.text(1));
  const end = text.length - part.length + 1;
  let work = 0;
  let at = part.isEmpty ? 0 : findByte(text.data, part.at(0), call.progress, end);
  for (; at >= 0 && !text.hasAt(part, at); at = findByte(text.data, part.at(0), call.progress, end)) {
    call.progress = at + 1;
    work += part.length + COST_OF_CANDIDATE;
    if (work > max(MOST_COMPARED, text.length)) break;
  }
  spendOnBytes(work);
  if (at >= 0 && at < call.progress) return call.again();
  call.result.setNumber(at < 0 ? 0 : charactersBetween(text, 0, at) + 1);
}

export function charactersBetween(text: Bytes, start: i32, end: i32): i32 {
  spendOnBytes(end - start);
  return characterCount(text.slice(start, end));
}

/** The variant is a `CaseChange`. */
export function convertCase(call: Call): void {
  const text = call.text(0);
  const start = call.progress;
  const end = call.progress = endOfCharacters(text, start, CHARACTERS_AT_ONCE);
  const part = changeCase(text.slice(start, end), call.variant);
  spendOnBytes(part.length);
  if (end == text.length) return call.result.setText(start ? call.buffer.add(part).take() : part);
  call.buffer.add(part);
  call.again();
}

export function sprintf(call: Call): void {
  call.result.setText(call.format(call.count).take());
}

export function strtonum(call: Call): void {
  call.result.setNumber(parseConstant(call.text(0)));
}

export function typeOf(call: Call): void {
  const value = call.value(0);
  call.result.setText(Bytes.from(value.array ? "array" : nameOfKind(value.settledKind)));
}

function nameOfKind(kind: Kind): string {
  return kind == Kind.Number ? "number" : kind == Kind.Text ? "string" : kind == Kind.NumericText ? "strnum" : "untyped";
}
