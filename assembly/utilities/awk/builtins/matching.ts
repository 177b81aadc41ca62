// The operator `~`, and match, sub, gsub and gensub.
import { Regex } from "../../../pattern/regex";
import { Char, isDigit } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { Task } from "../../support/task";
import { spendOnBytes } from "../../support/utility";
import { Call } from "../machine/call";
import { Found, Matches, outcomeOf } from "../machine/patterns";
import { AssociativeArray } from "../values/array";
import { parseNumber } from "../values/numbers";
import { charactersBetween } from "./strings";

/** In place of the number of the match to replace. */
export const EVERY_MATCH = 0;

export function testMatch(call: Call): void {
  const regex = call.runtime.regexOf(call.value(1));
  const found = outcomeOf(call.runtime.console, regex, regex.test(call.text(0)));
  if (found == Found.NotYet) call.again();
  else call.result.setTruth(found == Found.Yes);
}

export function match(call: Call): void {
  const runtime = call.runtime;
  const text = call.text(0);
  const regex = runtime.regexOf(call.value(1));
  const wantsGroups = call.count > 2;
  const found = outcomeOf(runtime.console, regex, regex.search(text, 0, wantsGroups));
  if (found == Found.NotYet) return call.again();
  const hasMatched = found == Found.Yes;
  if (wantsGroups) call.array(2).clear();
  if (wantsGroups && hasMatched) listGroups(call.array(2), regex, text, runtime.textOf(runtime.SUBSEP));
  runtime.RSTART.setNumber(hasMatched ? startOf(regex, text, 0) : 0);
  runtime.RLENGTH.setNumber(hasMatched ? lengthOf(regex, text, 0) : -1);
  call.result.copy(runtime.RSTART);
}

function startOf(regex: Regex, text: Bytes, group: i32): i32 {
  return charactersBetween(text, 0, regex.groupStart(group)) + 1;
}

function lengthOf(regex: Regex, text: Bytes, group: i32): i32 {
  return charactersBetween(text, regex.groupStart(group), regex.groupEnd(group));
}

function listGroups(array: AssociativeArray, regex: Regex, text: Bytes, separator: Bytes): void {
  for (let group = 0; group <= regex.groupCount; group++) {
    if (regex.groupStart(group) < 0) continue;
    const prefix = Bytes.ofInteger(group).concat(separator);
    array.obtainAt(group).setInput(text.slice(regex.groupStart(group), regex.groupEnd(group)));
    array.obtain(prefix.concat(Bytes.from("start"))).setNumber(startOf(regex, text, group));
    array.obtain(prefix.concat(Bytes.from("length"))).setNumber(lengthOf(regex, text, group));
  }
}

/** sub and gsub. The variant is the number of the match to replace. */
export function substitute(call: Call): void {
  call.task = new Replacing(call, call.runtime.textOf(call.target), call.variant, false);
}

export function gensub(call: Call): void {
  const choice = call.text(2);
  const which = (choice.peek(0) | 0x20) == Char.g ? EVERY_MATCH : max(<i32>parseNumber(choice), 1);
  call.task = new Replacing(call, call.text(3), which, true);
}

@final
class Replacing extends Task {
  private readonly matches: Matches;
  private readonly template: Bytes;
  private count: i32 = 0;
  private copied: i32 = 0;

  constructor(private readonly call: Call, text: Bytes, private readonly which: i32, private readonly isGeneral: bool) {
    super();
    this.matches = new Matches(call.runtime.console, call.runtime.regexOf(call.value(0)), text, isGeneral);
    this.template = call.text(1);
  }

  proceed(): void {
    const matches = this.matches;
    const result = this.call.buffer;
    for (let found = matches.next(); found != Found.No; found = matches.next()) {
      if (found == Found.NotYet) return;
      if (++this.count < this.which) continue;
      const before = result.addSlice(matches.text, this.copied, matches.start).length;
      for (let at = 0; at < this.template.length; ) at = this.addPiece(result, at);
      spendOnBytes(result.length - before + this.template.length);
      this.copied = matches.end;
      if (this.which != EVERY_MATCH) break;
    }
    this.conclude();
  }

  private conclude(): void {
    const call = this.call;
    let text = this.matches.text;
    spendOnBytes(text.length);
    if (this.count) text = call.buffer.addSlice(text, this.copied, text.length).take();
    if (this.isGeneral) call.result.setText(text);
    else call.result.setNumber(this.count);
    if (this.count && !this.isGeneral) call.target.setText(text);
    this.isDone = true;
  }

  /** Adds what the template says at `at`, and returns where that ends. */
  private addPiece(result: ByteBuffer, at: i32): i32 {
    const byte = this.template.at(at);
    if (byte == Char.Backslash) return this.isGeneral ? this.addGeneralEscape(result, at) : this.addEscape(result, at);
    if (byte == Char.Ampersand) this.addGroup(result, 0);
    else result.addByte(byte);
    return at + 1;
  }

  /** For sub, a backslash is special only in `\&`, `\\&`, `\\\&` and `\\\\`. */
  private addEscape(result: ByteBuffer, at: i32): i32 {
    const template = this.template;
    if (template.startsWith("\\\\\\&", at) || template.startsWith("\\\\\\\\", at)) {
      result.addSlice(template, at + 2, at + 4);
      return at + 4;
    }
    const quotes = template.startsWith("\\&", at) || template.startsWith("\\\\&", at);
    result.addByte(template.at(at + i32(quotes)));
    return at + i32(quotes) + 1;
  }

  private addGeneralEscape(result: ByteBuffer, at: i32): i32 {
    const next = this.template.peek(at + 1);
    if (isDigit(next)) this.addGroup(result, next - Char.Zero);
    else result.addByte(next < 0 ? Char.Backslash : next);
    return at + 2;
  }

  private addGroup(result: ByteBuffer, group: i32): void {
    const regex = this.matches.regex;
    if (group > regex.groupCount || regex.groupStart(group) < 0) return;
    result.addSlice(this.matches.text, regex.groupStart(group), regex.groupEnd(group));
  }
}
