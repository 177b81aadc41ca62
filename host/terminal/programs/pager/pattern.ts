// The pattern of a search. The library's own matcher runs it, since no limit could stop JavaScript's.
import { type ByteString, decodeText, encodeText } from '../../../core/bytes.ts';
import { compileRegex, type Program, type RegexHost } from '../../../utilities/perl-regex/compiler.ts';
import { after, search } from '../../../utilities/perl-regex/matcher.ts';
import type { Process } from '../../../utilities/support/process.ts';
import type { Work } from '../../../utilities/support/resumable.ts';
import { type Marks, plainText } from './layout.ts';

export class BadPattern extends Error {}

/** The memory that the work takes is given back when it is done. */
async function perform<Result>(process: Process, begin: (host: RegexHost) => Work<Result>): Promise<Result> {
  let charged = 0;
  const work = begin({
    spend: (steps) => process.step(steps),
    charge(bytes) {
      charged += bytes;
      process.retain(bytes);
    },
    refuse(problem) {
      throw new BadPattern(problem);
    },
  });
  try {
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) return next.value;
      await process.pause();
    }
  } finally {
    process.retain(-charged);
  }
}

export class Pattern {
  private constructor(private readonly process: Process, private readonly program: Program) {}

  static async compile(process: Process, source: ByteString, ignoresCase: boolean): Promise<Pattern> {
    const flags = ignoresCase ? 'i' : '';
    const program = await perform(process, (host) => compileRegex(host, decodeText(source), flags));
    return new Pattern(process, program);
  }

  async matches(line: ByteString): Promise<boolean> {
    return await this.find(decodeText(plainText(line)), 0) !== null;
  }

  async marksIn(line: ByteString): Promise<Marks> {
    const text = decodeText(plainText(line));
    const marks: Marks = [];
    const bytesBetween = (start: number, end: number): number => encodeText(text.slice(start, end)).length;
    let [passed, offset] = [0, 0];
    for (let found = await this.find(text, 0); found;) {
      const [start, end] = found;
      const first = offset + bytesBetween(passed, start);
      [passed, offset] = [end, first + bytesBetween(start, end)];
      marks.push([first, offset]);
      found = await this.find(text, end > start ? end : after(text, end));
    }
    return marks;
  }

  private find(text: string, from: number): Promise<number[] | null> {
    return perform(this.process, (host) => search(host, this.program, text, from));
  }
}
