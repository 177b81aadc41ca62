// Matches Perl's regular expressions by backtracking. JavaScript's own engine would do, but no limit could stop it.
// A search that drags on starts to note the forks that it has tried, which makes it linear unless it refers back or looks around.
import { type Anchor, Compiler, type Instruction } from './compiler.ts';

export class RegexLimitError extends Error {}

const BATCH = 4096;
const INSTRUCTIONS_PER_STEP = 16;
const BUDGET = 50_000_000;
const BUDGET_PER_UNIT = 200;
const MOST_VISITS = 2 ** 28;
const LONGEST_TRAIL = 2 ** 24;
const FAILED = -1;
const WORD = /\w/;

function holds(anchor: Anchor, text: string, at: number): boolean {
  switch (anchor) {
    case 'start': return at === 0;
    case 'end': return at === text.length;
    case 'lastLineEnd': return at === text.length || (at === text.length - 1 && text[at] === '\n');
    case 'lineStart': return at === 0 || text[at - 1] === '\n';
    case 'lineEnd': return at === text.length || text[at] === '\n';
    default: return (WORD.test(text.charAt(at - 1)) !== WORD.test(text.charAt(at))) === (anchor === 'boundary');
  }
}

export class PerlRegex {
  /** Of each group, from the whole match on. */
  readonly names: (string | null)[];
  private readonly compiled: Compiler;
  private readonly isLongest: boolean;
  private text = '';
  /** Those of loops come first. */
  private registers: number[] = [];
  private executed = 0;
  private visited: Uint8Array | undefined;
  /** That of the character last read. */
  private width = 1;

  /** `flags` are any of `imsx`, and `l` for the longest match. `spend` is told of steps, and may throw. */
  constructor(pattern: string, flags: string, private readonly spend: (steps: number) => void) {
    this.compiled = new Compiler(pattern, flags);
    this.names = this.compiled.names;
    this.isLongest = flags.includes('l');
  }

  /** The start and end of the first match at or after `from`, then of each group (-1 if unset). */
  search(text: string, from = 0): number[] | null {
    const { program, loopCount } = this.compiled;
    const literal = program[0]?.kind === 'character' ? program[0].literal : undefined;
    this.text = text;
    this.executed = 0;
    this.visited = undefined;
    this.registers = Array(loopCount + 2 * this.names.length).fill(-1);
    for (let start = from; start <= text.length; start = this.after(text, start)) {
      if (literal && (start = text.indexOf(literal, start)) < 0) break;
      this.registers[loopCount] = start;
      const end = this.run(program, start);
      if (end === FAILED) continue;
      this.registers[loopCount + 1] = end;
      return this.registers.slice(loopCount);
    }
    return null;
  }

  /** Where the character at `at` ends. */
  after(text: string, at: number): number {
    this.read(text, at);
    return at + this.width;
  }

  private read(text: string, at: number): number {
    const codePoint = text.codePointAt(at) ?? 0;
    this.width = codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  private endBatch(trailLength: number): void {
    const { program, highestReference } = this.compiled;
    const visits = program.length * (this.text.length + 1);
    this.spend(BATCH / INSTRUCTIONS_PER_STEP);
    if (this.executed > BUDGET + BUDGET_PER_UNIT * this.text.length || trailLength > LONGEST_TRAIL) {
      throw new RegexLimitError('exceeded the backtracking limit');
    }
    if (!highestReference && visits <= MOST_VISITS && this.executed > visits / 64) this.visited ??= new Uint8Array((visits >> 3) + 1);
  }

  /** Returns where the match ends. After a failure the registers are as they were. */
  private run(program: Instruction[], at: number, wantedEnd?: number): number {
    const { text, registers } = this;
    const { loopCount } = this.compiled;
    const isOutermost = program === this.compiled.program;
    /** Pairs: an address and a position to try, or an inverted register and a value to put back. */
    const trail: number[] = [];
    let best: { end: number; registers: number[] } | undefined;
    for (let address = 0; ;) {
      if (++this.executed % BATCH === 0) this.endBatch(trail.length);
      const instruction = program[address++] as Instruction | undefined;
      let passes = true;
      switch (instruction?.kind) {
        case 'character':
          passes = at < text.length && instruction.has(this.read(text, at));
          at += this.width;
          break;
        case 'fork':
          if (isOutermost && this.visited) {
            const visit = at * program.length + address - 1;
            if (!(passes = !(this.visited[visit >> 3] & (1 << (visit & 7))))) break;
            this.visited[visit >> 3] |= 1 << (visit & 7);
          }
          trail.push(address - 1 + instruction.second, at);
          address += instruction.first - 1;
          break;
        case 'jump': address += instruction.by - 1; break;
        case 'save':
          trail.push(~(loopCount + instruction.register), registers[loopCount + instruction.register]);
          registers[loopCount + instruction.register] = at;
          break;
        case 'progress': if (registers[loopCount + instruction.register] === at) address++; break;
        case 'anchor': passes = holds(instruction.anchor, text, at); break;
        case 'reference': {
          const [start, end] = registers.slice(loopCount + 2 * instruction.group);
          const [wanted, found] = [text.slice(start, end), text.slice(at, (at += end - start))];
          passes = end >= 0 && (instruction.ignoresCase ? wanted.toLowerCase() === found.toLowerCase() : wanted === found);
          break;
        }
        case undefined:
          if (!(isOutermost && this.isLongest) && at === (wantedEnd ?? at)) return at;
          if (isOutermost && at > (best?.end ?? FAILED)) best = { end: at, registers: [...registers] };
          passes = false;
          break;
        default: {
          registers.forEach((value, register) => trail.push(~register, value));
          const end = instruction!.kind === 'behind' ? this.lookBehind(instruction!.program, at) : this.run(instruction!.program, at);
          passes = (end === FAILED) === instruction!.isNegated;
          if (instruction!.kind === 'atomic') at = end;
        }
      }
      while (!passes) {
        if (trail.length === 0) return best ? ((this.registers = best.registers), best.end) : FAILED;
        at = trail.pop()!;
        address = trail.pop()!;
        if (!(passes = address >= 0)) registers[~address] = at;
      }
    }
  }

  private lookBehind(program: Instruction[], at: number): number {
    const isBounded = program.every((step) => (step.kind === 'jump' ? step.by > 0 : step.kind !== 'reference' && step.kind !== 'atomic'));
    for (let start = at; start >= (isBounded ? Math.max(at - 4 * program.length, 0) : 0); start--) {
      const isInsideCharacter = (this.text.charCodeAt(start) & 0xfc00) === 0xdc00;
      if (!isInsideCharacter && this.run(program, start, at) !== FAILED) return at;
    }
    return FAILED;
  }
}
