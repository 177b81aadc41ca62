// Regular expressions for the host's utilities; host/core/regex-engine.ts is the other side.
//
// The host writes its input at `regexReserve`, and reads answers at `regexOutput`. It calls only while the machine is
// not running. Compiled expressions live in numbered slots, which the host hands out.
import { Heap, Slice } from "../runtime/budget";
import { Char } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { IntegerList } from "./lists";
import { SearchResult } from "./options";
import { Regex } from "./regex";

/** What all the lines of a block may take together: the host cannot interrupt a call. */
const STEPS_FOR_BLOCK: i64 = 8_000_000;
const STEPS_FOR_BYTE: i64 = 256;

@final
class Workspace {
  slots: Array<Regex | null> = [];
  input: Bytes = Bytes.allocate(0);
  output: IntegerList = new IntegerList();
  /** Windows on `input`, moved rather than allocated for each call. */
  subject: Bytes = Bytes.allocate(0);
  line: Bytes = Bytes.allocate(0);
  /** What the machine had left, put aside while a search for the host counts down from zero. */
  steps: i32 = 0;

  begin(slot: i32, length: i32): Regex {
    Heap.collectIfDue();
    this.steps = Slice.steps;
    Slice.steps = 0;
    this.output.length = 0;
    this.subject.data = this.input.data;
    this.subject.length = length;
    return this.slots[slot]!;
  }

  finish(regex: Regex, result: i32): i32 {
    Slice.steps = this.steps;
    return regex.gaveUp ? SearchResult.GaveUp : result;
  }
}

@lazy const workspace = new Workspace();

/** Replaces the room for input, and returns its address. */
export function regexReserve(capacity: i32): usize {
  Heap.collectIfDue();
  workspace.input = Bytes.allocate(capacity);
  return workspace.input.data;
}

export function regexOutput(): usize {
  return workspace.output.data;
}

/**
 * The input is `count` patterns, each after its length in four bytes. Returns the number of groups or, inverted, the
 * length of an error message, whose characters are the output.
 */
export function regexCompile(slot: i32, count: i32, options: i32, utf8: bool): i32 {
  Heap.collectIfDue();
  const patterns = new Array<Bytes>();
  for (let at = workspace.input.data; count--; at += 4 + load<i32>(at)) patterns.push(Bytes.copyOf(at + 4, load<i32>(at)));
  const regex = new Regex(patterns, options, utf8);
  workspace.slots[slot] = regex;
  const error = regex.error;
  if (!error) return regex.groupCount;
  workspace.output.length = 0;
  for (let i = 0; i < error.length; i++) workspace.output.push(error.charCodeAt(i));
  return ~error.length;
}

export function regexTest(slot: i32, length: i32): SearchResult {
  const regex = workspace.begin(slot, length);
  return workspace.finish(regex, regex.test(workspace.subject) ? SearchResult.Match : SearchResult.NoMatch);
}

/** The output is the start and end of each group. */
export function regexSearch(slot: i32, length: i32, from: i32): SearchResult {
  const regex = workspace.begin(slot, length);
  if (!regex.search(workspace.subject, from)) return workspace.finish(regex, SearchResult.NoMatch);
  for (let i = 0; i <= regex.groupCount; i++) addBounds(regex.groupStart(i), regex.groupEnd(i));
  return workspace.finish(regex, SearchResult.Match);
}

/** The output is the start and end of each line that holds a match. Returns its length, or `GaveUp`. */
export function regexMatchLines(slot: i32, length: i32): i32 {
  const regex = workspace.begin(slot, length);
  const block = workspace.subject;
  const line = workspace.line;
  const allowance = min<i64>(STEPS_FOR_BLOCK + STEPS_FOR_BYTE * length, 1 << 30);
  regex.gaveUp = false;
  for (let from = 0; from < length && !regex.gaveUp; ) {
    const clue = regex.findClue(block, from);
    if (clue < 0) break;
    const start = block.lastIndexOf(Char.Newline, clue - 1) + 1;
    const newline = block.indexOf(Char.Newline, clue);
    const end = newline < 0 ? length : newline;
    line.data = block.data + start;
    line.length = end - start;
    if (regex.test(line, true)) addBounds(start, end);
    if (-<i64>Slice.steps > allowance) regex.gaveUp = true;
    from = end + 1;
  }
  return workspace.finish(regex, workspace.output.length);
}

function addBounds(start: i32, end: i32): void {
  workspace.output.push(start);
  workspace.output.push(end);
}
