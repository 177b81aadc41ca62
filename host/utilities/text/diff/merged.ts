// Both files in one, through templates: diff -D, --line-format, --changed-group-format and the like.
import type { ByteString } from '../../../core/bytes.ts';
import { withoutNewline } from '../../support/lines.ts';
import type { Process } from '../../support/process.ts';
import { checkRoom } from '../../support/streams.ts';
import type { Change, Span } from './changes.ts';
import type { Difference } from './difference.ts';
import { isEmpty, type Pieces, shown, stretchesOf } from './formats.ts';
import type { Settings } from './options.ts';

/** A condition's start, a number, a character, a short directive, or plain text. */
const TOKEN = /%\((\d+|[a-z])=(\d+|[a-z])\?|%([-0']*)(\d*)(?:\.(\d*))?([doxX])([a-zA-Z])|%c'(?:\\([0-7]{1,3})|([^\\']))'|%?[^]/gi;

/** `%dF` is the first line of the new group, `%dl` the last of the old, and so on. */
function numberIn(group: Change, letter: string): number | undefined {
  const { start, end } = group[Number(letter < 'a')];
  return { e: start, f: start + 1, l: end, m: end + 1, n: end - start }[letter.toLowerCase()];
}

export function* merged(process: Process, difference: Difference, settings: Settings): Pieces {
  const { options, options: { ifdef, line = '%l\n' } } = settings;
  const name = ifdef?.replaceAll('%', '%%');
  const ifdefs = name === undefined ? {} : {
    old: `#ifndef ${name}\n%<#endif /* ! ${name} */\n`,
    fresh: `#ifdef ${name}\n%>#endif /* ${name} */\n`,
    changed: `#ifndef ${name}\n%<#else /* ${name} */\n%>#endif /* ${name} */\n`,
  };
  const removal = options.oldGroup ?? ifdefs.old ?? options.changedGroup ?? '%<';
  const addition = options.newGroup ?? ifdefs.fresh ?? options.changedGroup ?? '%>';
  const replacement = options.changedGroup ?? ifdefs.changed ?? removal + addition;
  const lineTemplates: Record<string, ByteString | undefined> = {
    '%<': options.oldLine ?? line, '%>': options.newLine ?? line, '%=': options.unchangedLine ?? line,
  };

  /** What a token stands for in either kind of template. One that means nothing stands for itself. */
  function plain(token: RegExpMatchArray, numberOf: (letter: string) => number | undefined): ByteString {
    const [text, , , flags, width, precision, base, letter, octal, character] = token;
    if (octal) return String.fromCharCode(parseInt(octal, 8) & 255);
    const number = letter ? numberOf(letter) : undefined;
    if (number === undefined) return character ?? (text === '%%' ? '%' : text);
    checkRoom(process, Number(width) + Number(precision ?? 0));
    const digits = number.toString(base === 'd' ? 10 : base === 'o' ? 8 : 16).padStart(Number(precision ?? 0), '0');
    const cased = base === 'X' ? digits.toUpperCase() : digits;
    if (flags.includes('-')) return cased.padEnd(Number(width));
    return cased.padStart(Number(width), flags.includes('0') && precision === undefined ? '0' : ' ');
  }

  function* expandLines(template: ByteString, lines: ByteString[], { start, end }: Span): Pieces {
    for (let at = start; at < end; at++) {
      yield '';
      for (const token of template.matchAll(TOKEN)) {
        if (token[0] === '%L' || token[0] === '%l') yield* shown(settings, token[0] === '%L' ? lines[at] : withoutNewline(lines[at]));
        else yield plain(token, (letter) => (letter === 'n' ? at + 1 : undefined));
      }
    }
  }

  function* expandGroup(template: ByteString, group: Change): Pieces {
    const valueOf = (operand: string): number | undefined => (operand < 'A' ? Number(operand) : numberIn(group, operand));
    /** The `%(A=B?THEN:ELSE)` that are open: whether what lies around each is printed, and the character that ends its branch. */
    const conditions: { isShown: boolean; closer: string }[] = [];
    let isShown = true;
    for (const token of template.matchAll(TOKEN)) {
      const [text, left, right] = token;
      const condition = conditions.at(-1);
      const lineTemplate = text[0] === '%' ? lineTemplates[text] : undefined;
      const side = Number(text === '%>');
      yield '';
      if (left) {
        conditions.push({ isShown, closer: ':' });
        isShown &&= valueOf(left) === valueOf(right);
      } else if (text === condition?.closer) {
        isShown = condition.isShown && (text === ')' || !isShown);
        if (text === ')') conditions.pop();
        condition.closer = ')';
      } else if (isShown && lineTemplate !== undefined) {
        yield* expandLines(lineTemplate, difference.lines[side], group[side]);
      } else if (isShown) {
        yield plain(token, (letter) => numberIn(group, letter));
      }
    }
  }

  for (const { spans, isChange } of stretchesOf(difference)) {
    const change = isEmpty(spans[0]) ? addition : isEmpty(spans[1]) ? removal : replacement;
    yield* expandGroup(isChange ? change : options.unchangedGroup ?? '%=', spans);
  }
}
