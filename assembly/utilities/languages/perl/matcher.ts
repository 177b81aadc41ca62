// Matches Perl's expressions by backtracking. A search that drags on starts to note the forks that it has tried, which
// makes it linear unless it refers back or looks around.
import { Alphabet, Context, Folding, NO_CHARACTER } from "../../../pattern/alphabet";
import { Clues, SHORT_NEEDLE } from "../../../pattern/analysis";
import { skipRepeated } from "../../../pattern/backtracker";
import { IntegerList } from "../../../pattern/lists";
import { RegexOption } from "../../../pattern/options";
import { charge } from "../../../pattern/stepper";
import { Char } from "../../../text/ascii";
import { ByteBuffer } from "../../../text/buffer";
import { Bytes } from "../../../text/bytes";
import { Locale } from "../../../text/locale";
import { Utility } from "../../support/utility";
import { Found, Matcher } from "../matcher";
import { Check, perlAlphabet, PerlParser } from "./parser";
import { Operation, PerlProgram, UNNUMBERED } from "./program";

/** In instructions. It pauses after each batch. */
const BATCH = 4096;
const BUDGET: i64 = 50_000_000;
const BUDGET_PER_BYTE: i64 = 200;
const MOST_VISITS: i64 = 1 << 28;
const LONGEST_TRAIL = 1 << 24;
/** What a byte that is not valid UTF-8 counts as. */
const REPLACEMENT_CHARACTER = 0xfffd;

/** `words` tells which characters make up a word. */
function holds(check: Check, text: Bytes, at: i32, words: Alphabet): bool {
  const before = text.peek(at - 1);
  const after = text.peek(at);
  switch (check) {
    case Check.TextStart: return before < 0;
    case Check.TextEnd: return after < 0;
    case Check.LastLineEnd: return after < 0 || (after == Char.Newline && at == text.length - 1);
    case Check.LineStart: return before < 0 || before == Char.Newline;
    case Check.LineEnd: return after < 0 || after == Char.Newline;
  }
  const followsWord = words.contextOf(words.readBefore(text, at)) == Context.Word;
  const precedesWord = words.contextOf(words.read(text, at)) == Context.Word;
  if (check == Check.NoWordBefore) return !followsWord;
  return check == Check.NoWordAfter ? !precedesWord : (followsWord != precedesWord) == (check == Check.WordEdge);
}

@final
export class PerlMatcher extends Matcher {
  /** Why the text is not an expression, for the caller to report. */
  readonly error: string | null;
  /** Of each group, from that of the whole match. */
  readonly groupNames: Bytes[];
  private readonly alphabet: Alphabet;
  private readonly words: Alphabet;
  private readonly exact: Alphabet = new Alphabet(Locale.utf8, Folding.None);
  private readonly folding: Alphabet = new Alphabet(Locale.utf8, Folding.Upper);
  private readonly program: PerlProgram;
  private readonly knownClues: Clues;
  private readonly refersBack: bool;
  private readonly registers: IntegerList = new IntegerList();
  /** Pairs: an address and a position to try, or an inverted register number and a value to put back. */
  private readonly trail: IntegerList = new IntegerList();
  /** Empty until the search has dragged on. */
  private readonly visited: IntegerList = new IntegerList();
  private executed: i64 = 0;
  private isPaused: bool = false;
  /** Where the present attempt began, and how far it has come. */
  private origin: i32 = 0;
  private address: i32 = 0;
  private at: i32 = 0;
  private leftInBatch: i32 = 0;

  /** `options` combines `RegexOption`s. */
  constructor(owner: Utility, failureStatus: i32, pattern: Bytes, options: i32) {
    super(owner, failureStatus);
    const alphabet = perlAlphabet(options);
    const parser = new PerlParser(alphabet, options);
    const root = parser.parse(pattern);
    const clues = new Clues(root, alphabet, SHORT_NEEDLE);
    // `(?=(a))\1b` does not start with a `b`.
    if (parser.highestReference) clues.firstBytes = null;
    this.error = parser.error;
    this.groupNames = parser.names;
    this.alphabet = alphabet;
    this.words = new Alphabet(Locale.utf8 && (options & RegexOption.UnicodeClasses) != 0, Folding.None);
    this.refersBack = parser.highestReference > 0;
    this.knownClues = clues;
    this.program = new PerlProgram(root, 2 * parser.names.length);
  }

  get clues(): Clues {
    return this.knownClues;
  }

  test(text: Bytes): Found {
    return this.find(text, 0);
  }

  find(text: Bytes, from: i32): Found {
    if (!this.isPaused) {
      this.executed = 0;
      this.visited.length = 0;
      this.registers.fill(-1, this.program.registerCount);
      if (!this.beginAt(this.clues.earliestStart(text, from))) return Found.No;
    }
    this.leftInBatch = BATCH;
    let found = this.run(text);
    while (found == Found.No && this.beginAt(this.nextOrigin(text))) found = this.run(text);
    charge(2 * (BATCH - this.leftInBatch));
    this.isPaused = found == Found.NotYet;
    if (this.isPaused) return this.endBatch(text);
    this.end = this.at;
    // A `\K` within a look-around may have put the start anywhere.
    this.start = min(max(this.registers.at(0), this.origin), this.end);
    return found;
  }

  /** Adds what a group of the last match holds, if it took part. */
  addGroup(buffer: ByteBuffer, text: Bytes, number: i32): void {
    const start = number ? this.registers.at(2 * number) : this.start;
    const end = number ? this.registers.at(2 * number + 1) : this.end;
    if (0 <= start && start < end) buffer.addSlice(text, start, end);
  }

  private nextOrigin(text: Bytes): i32 {
    if (this.origin == text.length) return -1;
    const clues = this.knownClues;
    const next = this.origin + this.alphabet.width(this.alphabet.read(text, this.origin));
    return clues.isPrefix ? clues.find(text, next) : clues.findFirstByte(text, next);
  }

  private beginAt(origin: i32): bool {
    this.origin = this.at = origin;
    this.address = this.program.start;
    this.trail.length = 0;
    return origin >= 0;
  }

  private endBatch(text: Bytes): Found {
    this.executed += BATCH - this.leftInBatch;
    if (this.executed > BUDGET + BUDGET_PER_BYTE * text.length || this.trail.length > LONGEST_TRAIL) {
      return this.giveUp("exceeded the backtracking limit");
    }
    const visits = <i64>this.program.forkCount * (text.length + 1);
    const isWorthNoting = !this.refersBack && visits <= MOST_VISITS && this.executed > visits >> 6;
    if (isWorthNoting && !this.visited.length) this.visited.clearBits(<i32>visits);
    return this.pause();
  }

  /** Goes on with the present attempt. If that fails, the registers are as they were before it. */
  private run(text: Bytes): Found {
    const program = this.program;
    const alphabet = this.alphabet;
    const registers = this.registers;
    const trail = this.trail;
    let address = this.address;
    let at = this.at;
    let found = Found.NotYet;
    while (found == Found.NotYet && this.leftInBatch > 0) {
      const instruction = program.at(address);
      const value = instruction.value;
      let passes = true;
      this.leftInBatch--;
      address = instruction.next;
      switch (instruction.operation) {
        case Operation.Literal:
        case Operation.Set: {
          const character = alphabet.read(text, at);
          const set = instruction.set;
          if (set) passes = set.has(character < NO_CHARACTER ? REPLACEMENT_CHARACTER : character);
          else passes = character == value || alphabet.fold(character) == value;
          at += alphabet.width(character);
          break;
        }
        case Operation.Fork:
          if (this.visited.length && value != UNNUMBERED) passes = this.isFirstVisit(at * program.forkCount + value);
          if (!passes) break;
          trail.push(instruction.other);
          trail.push(at);
          break;
        case Operation.Assert: passes = holds(value, text, at, this.words); break;
        case Operation.BackReference: passes = (at = this.skipGroup(text, at, value)) >= 0; break;
        case Operation.Save: this.save(value, at); break;
        case Operation.RequireProgress: if (registers.at(value) == at) address = instruction.other; break;
        case Operation.Mark: this.save(value, trail.length); break;
        case Operation.Cut: this.cut(registers.at(value)); break;
        case Operation.Rewind: at = registers.at(value); break;
        case Operation.Retreat: passes = (at -= alphabet.width(alphabet.readBefore(text, at))) >= 0; break;
        case Operation.RequirePosition: passes = at == registers.at(value); break;
        case Operation.Accept: found = Found.Yes; break;
        default: passes = false;
      }
      while (!passes && trail.length) {
        at = trail.pop();
        address = trail.pop();
        passes = address >= 0;
        if (!passes) registers.set(~address, at);
      }
      if (!passes) found = Found.No;
    }
    this.address = address;
    this.at = at;
    return found;
  }

  private isFirstVisit(visit: i32): bool {
    if (this.visited.hasBit(visit)) return false;
    this.visited.setBit(visit);
    return true;
  }

  private save(register: i32, value: i32): void {
    this.trail.push(~register);
    this.trail.push(this.registers.at(register));
    this.registers.set(register, value);
  }

  /** What puts registers back stays on the trail. */
  private cut(length: i32): void {
    const trail = this.trail;
    this.leftInBatch -= trail.length - length >> 3;
    for (let i = length; i < trail.length; i += 2) {
      if (trail.at(i) >= 0) continue;
      trail.set(length++, trail.at(i));
      trail.set(length++, trail.at(i + 1));
    }
    trail.length = length;
  }

  /** Negative if the text of the group does not stand at `at`. */
  private skipGroup(text: Bytes, at: i32, reference: i32): i32 {
    const alphabet = reference < 0 ? this.folding : this.exact;
    const register = 2 * abs(reference);
    const reached = skipRepeated(alphabet, text, at, this.registers.at(register), this.registers.at(register + 1));
    this.leftInBatch -= (reached < 0 ? ~reached : reached) - at >> 2;
    return reached;
  }
}
