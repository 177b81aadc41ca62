// A parsed sed script: a flat list of commands, in which blocks and labels have become jumps.
import type { ByteString } from '../../../core/bytes.ts';
import type { Regex } from '../../../core/regex.ts';

export interface Address {
  /** `step` is `first~step`; `count` and `multiple` are `+N` and `~N`, which end a range. */
  kind: 'line' | 'step' | 'last' | 'match' | 'count' | 'multiple';
  number: number;
  step: number;
  /** Missing for `//`, which is the one last used. */
  pattern: Regex | undefined;
}

/** Literal text, the number of a group, or one of `\L \U \l \u \E`. */
export type ReplacementPart = ByteString | number | { conversion: string };

export interface Substitution {
  pattern: Regex | undefined;
  replacement: ReplacementPart[];
  /** Which match is the first to be replaced. */
  occurrence: number;
  global: boolean;
  print: boolean;
  evaluate: boolean;
}

export class Command {
  name = '';
  first: Address | undefined;
  last: Address | undefined;
  negated = false;
  /** Text to add, a label, a command, or the name of a file. */
  text: ByteString = '';
  /** Where to jump to, an exit status, or a line length. */
  number = -1;
  substitution: Substitution | undefined;
  translate: ((text: ByteString) => ByteString) | undefined;
  range: 'waiting' | 'active' | 'closed' = 'waiting';
  /** The last line of an active range, if that is known by number; otherwise -1. */
  rangeEnd = -1;
}

export function startsAtZero({ first }: Command): boolean {
  return first?.kind === 'line' && first.number === 0;
}
