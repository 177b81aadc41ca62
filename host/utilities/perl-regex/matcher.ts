// Matches by backtracking. JavaScript's own engine would do, but no limit could stop it. A search
// that drags on starts to note the forks that it has tried, which makes it linear unless it refers
// back or looks around.
import type { Work } from '../support/resumable.ts';
import { WORD } from './characters.ts';
import type { Anchor, Instruction, Program, RegexHost } from './compiler.ts';

const BATCH = 4096;
const INSTRUCTIONS_PER_STEP = 16;
const BUDGET = 50_000_000;
const BUDGET_PER_UNIT = 200;
const MOST_VISITS = 2 ** 28;
const LONGEST_TRAIL = 2 ** 24;
/** How far one call of `indexOf` may look. */
const WINDOW = 1 << 16;
const FAILED = -1;

const isInsideCharacter = (text: string, at: number): boolean => {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00;
};

/** Where the character at `at` ends. */
export function after(text: string, at: number): number {
  return at + 1 < text.length && isInsideCharacter(text, at + 1) ? at + 2 : at + 1;
}

function isWordAt(text: string, at: number): boolean {
  if (at < 0 || at >= text.length) return false;
  const start = isInsideCharacter(text, at) ? at - 1 : at;
  return WORD.test(text.slice(start, after(text, start)));
}

class Matcher {
  /** Those of loops come first. */
  private readonly registers: number[];
  /** The bounds of the best match so far. */
  found: number[] | null = null;
  /**
   * Pairs: an address and a position to try, or an inverted register and a value to put back.
   * Each run uses the part above where it began.
   */
  private readonly trail: number[] = [];
  private countedTrail = 0;
  private executed = 0;
  private reported = 0;
  private visited: Uint8Array | undefined;

  constructor(
    private readonly host: RegexHost, private readonly program: Program,
    private readonly text: string, private readonly from: number,
  ) {
    this.registers = Array(program.loopCount + 2 * program.names.length).fill(-1);
    this.executed = this.registers.length;
  }

  /** Counts the work since the last time. Returns true when it is time to yield. */
  spend(): boolean {
    const steps = 1 + (this.executed - this.reported) / INSTRUCTIONS_PER_STEP;
    this.reported = this.executed;
    return this.host.spend(steps);
  }

  private endBatch(): boolean {
    const { host, executed, text, trail, program: { code, hasReferences } } = this;
    if (executed > BUDGET + BUDGET_PER_UNIT * text.length || trail.length > LONGEST_TRAIL) {
      host.refuse('retry-limit-in-match over');
    }
    if (trail.length > this.countedTrail) host.charge(12 * (trail.length - this.countedTrail));
    this.countedTrail = Math.max(this.countedTrail, trail.length);
    const visits = code.length * (text.length + 1);
    if (!this.visited && !hasReferences && visits <= MOST_VISITS && executed > visits / 64) {
      host.charge(visits >> 3);
      this.visited = new Uint8Array((visits >> 3) + 1);
    }
    return this.spend();
  }

  /**
   * Returns where the match ends. The outermost code is tried at each place from `start` on, and other
   * code only there. After a failure the registers are as they were.
   */
  * run(code: Instruction[], start: number, wantedEnd?: number): Work<number> {
    const { text, registers, trail, program: { loopCount } } = this;
    const isOutermost = code === this.program.code;
    const base = trail.length;
    let at = isOutermost ? (registers[loopCount] = start = this.nextStart(start)) : start;
    for (let address = 0; ;) {
      if (++this.executed - this.reported >= BATCH && this.endBatch()) yield;
      const instruction = address < code.length ? code[address] : undefined;
      address++;
      let passes = true;
      switch (instruction?.kind) {
        case 'literal': case 'set': {
          const point = at < text.length ? text.codePointAt(at)! : -1;
          passes = instruction.kind === 'literal'
            ? point === instruction.code
            : point >= 0 && instruction.set.has(point);
          if (instruction.kind === 'set') {
            this.executed += instruction.set.members.length >> (point < 128 ? 4 : 0);
          }
          at += point > 0xffff ? 2 : 1;
          break;
        }
        case 'fork':
          passes = !isOutermost || this.isFirstVisit(at * code.length + address - 1);
          if (passes) trail.push(address - 1 + instruction.second, at);
          address += instruction.first - 1;
          break;
        case 'jump': address += instruction.by - 1; break;
        case 'save':
          trail.push(~(loopCount + instruction.register), registers[loopCount + instruction.register]);
          registers[loopCount + instruction.register] = at;
          break;
        case 'progress': if (registers[loopCount + instruction.register] === at) address++; break;
        case 'anchor': passes = this.holds(instruction.anchor, at); break;
        case 'reference':
          at = yield* this.repeatGroup(instruction.group, instruction.ignoresCase, at);
          passes = at !== FAILED;
          break;
        case undefined:
          if (isOutermost ? this.accepts(start, at) : at === (wantedEnd ?? at)) {
            if (!isOutermost) trail.length = base;
            return at;
          }
          passes = false;
          break;
        default: {
          this.copyRegisters().forEach((value, register) => trail.push(~register, value));
          const { kind, code: inner, isNegated } = instruction!;
          const end = (yield kind === 'behind' ? this.lookBehind(inner, at) : this.run(inner, at)) as number;
          passes = (end === FAILED) === isNegated;
          if (kind === 'atomic') at = end;
        }
      }
      while (!passes && trail.length > base) {
        at = trail.pop()!;
        address = trail.pop()!;
        passes = address >= 0;
        if (!passes) registers[~address] = at;
      }
      if (passes) continue;
      if (!isOutermost || start >= text.length) return FAILED;
      at = registers[loopCount] = start = this.nextStart(after(text, start));
      address = 0;
    }
  }

  /** Notes a match, and says whether the search ends with it. */
  private accepts(start: number, end: number): boolean {
    const { found, program: { loopCount, isLongest, skipsEmpty } } = this;
    if ((skipsEmpty && end === start) || (found && end - start <= found[1] - found[0])) return false;
    this.found = this.copyRegisters().slice(loopCount);
    this.found[1] = end;
    return !isLongest;
  }

  /** Passes over places where the first character cannot match. */
  private nextStart(start: number): number {
    const [first] = this.program.code;
    if (first?.kind === 'anchor' && first.anchor === 'start' && start > 0) return this.text.length;
    if (first?.kind !== 'literal' || first.code >= 0xd800) return start;
    const window = this.text.length - start > WINDOW ? this.text.slice(0, start + WINDOW) : this.text;
    const found = window.indexOf(String.fromCharCode(first.code), start);
    const next = found < 0 ? window.length : found;
    this.executed += (next - start) >> 4;
    return next;
  }

  private copyRegisters(): number[] {
    this.executed += this.registers.length;
    return this.registers.slice();
  }

  private isFirstVisit(visit: number): boolean {
    const { visited } = this;
    if (!visited) return true;
    const before = visited[visit >> 3];
    return (visited[visit >> 3] |= 1 << (visit & 7)) !== before;
  }

  private holds(anchor: Anchor, at: number): boolean {
    const { text } = this;
    switch (anchor) {
      case 'start': return at === 0;
      case 'searchStart': return at === this.from;
      case 'end': return at === text.length;
      case 'lastLineEnd': return at === text.length || (at === text.length - 1 && text[at] === '\n');
      case 'lineStart': return at === 0 || (text[at - 1] === '\n' && at < text.length);
      case 'lineEnd': return at === text.length || text[at] === '\n';
      default: return (isWordAt(text, at - 1) !== isWordAt(text, at)) === (anchor === 'boundary');
    }
  }

  /** Matches the text of a group again. Returns where that ends. */
  private* repeatGroup(group: number, ignoresCase: boolean, at: number): Work<number> {
    const register = this.program.loopCount + 2 * group;
    const [start, end] = this.registers.slice(register, register + 2);
    for (let passed = start; passed < end; passed += BATCH) {
      const wanted = this.text.slice(passed, Math.min(passed + BATCH, end));
      const found = this.text.slice(at, (at += wanted.length));
      if (ignoresCase ? wanted.toLowerCase() !== found.toLowerCase() : wanted !== found) return FAILED;
      if (this.host.spend(wanted.length >> 6)) yield;
    }
    return end < 0 ? FAILED : at;
  }

  private* lookBehind(code: Instruction[], at: number): Work<number> {
    const isBounded = code.every((step) => {
      return step.kind === 'jump' ? step.by > 0 : step.kind !== 'reference' && step.kind !== 'atomic';
    });
    this.executed += code.length;
    for (let start = at; start >= (isBounded ? Math.max(at - 2 * code.length, 0) : 0); start--) {
      if (!isInsideCharacter(this.text, start) && (yield* this.run(code, start, at)) !== FAILED) {
        return at;
      }
    }
    return FAILED;
  }
}

/** The start and end of the first match at or after `from`, then of each group (-1 if it is unset). */
export function* search(
  host: RegexHost, program: Program, text: string, from: number,
): Work<number[] | null> {
  if (from > text.length) return null;
  const matcher = new Matcher(host, program, text, from);
  yield* matcher.run(program.code, from);
  if (matcher.spend()) yield;
  return matcher.found;
}
