// jq's regular expressions.
import { RegexSyntaxError } from '../perl-regex/compiler.ts';
import { PerlRegex, RegexLimitError } from '../perl-regex/matcher.ts';
import { remember } from '../support/limits.ts';
import { asString, type Functions } from './functions.ts';
import type { Machine } from './machine.ts';
import { characterCount, fail, hasSurrogates, isArray, type Value } from './values.ts';

/** The start and end of the whole match, and then of each group, with the group's name. */
type Match = [start: number, end: number, name: string | null][];

function explaining<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof RegexSyntaxError || error instanceof RegexLimitError) fail(`Regex failure: ${error.message}`);
    throw error;
  }
}

export function regexFunctions(machine: Machine): Functions {
  const cache = new Map<string, PerlRegex>();

  function compile(pattern: string, flags: string): PerlRegex {
    if (/[^gixnslp]/.test(flags)) fail(`${flags} is not a valid modifier string`);
    const perlFlags = flags.replace(/[gns]/g, '').replace('p', 's');
    return explaining(() => new PerlRegex(pattern, perlFlags, (steps) => machine.meter.spend(steps)));
  }

  function search(input: Value, pattern: Value, modifiers: Value): Match[] {
    if (isArray(pattern)) return search(input, pattern[0] ?? null, asString(modifiers ?? '') + asString(pattern[1] ?? ''));
    const text = asString(input, 'cannot be matched, as it is not a string');
    const [source, flags] = [asString(pattern), asString(modifiers ?? '')];
    const regex = cache.get(`${flags}/${source}`) ?? remember(cache, `${flags}/${source}`, compile(source, flags));
    const matches: Match[] = [];
    machine.meter.spend(text.length >> 2);
    for (let from = 0; matches.length === 0 || flags.includes('g');) {
      const bounds = explaining(() => regex.search(text, from));
      if (!bounds) break;
      from = bounds[1] > bounds[0] ? bounds[1] : regex.after(text, bounds[1]);
      if (flags.includes('n') && bounds[0] === bounds[1]) continue;
      machine.charge(256 * regex.names.length);
      machine.meter.spend(16);
      matches.push(regex.names.map((name, group) => [bounds[2 * group], bounds[2 * group + 1], name]));
    }
    return matches;
  }

  return {
    'test/2': (input, pattern, flags) => search(input, pattern, flags).length > 0,
    '_matches/2'(input, pattern, flags) {
      const matches = search(input, pattern, flags);
      const text = input as string;
      const isWide = hasSurrogates(text);
      const span = ([start, end]: Match[0]): [string, Value][] => {
        const string = start < 0 ? null : text.slice(start, end);
        if (isWide) machine.meter.spend(start >> 2);
        const offset = isWide && start > 0 ? characterCount(text.slice(0, start)) : start;
        return [['offset', offset], ['length', characterCount(string ?? '')], ['string', string]];
      };
      return matches.map(([whole, ...groups]) => {
        return new Map([...span(whole), ['captures', groups.map((group) => new Map([...span(group), ['name', group[2]]]))]]);
      });
    },
    /** The text between the matches, with an object of the named captures in the place of each match. */
    '_pieces/2'(input, pattern, flags) {
      const text = input as string;
      let passed = 0;
      const pieces = search(input, pattern, flags).flatMap(([[start, end], ...groups]): Value[] => {
        const before = text.slice(passed, start);
        passed = end;
        return [before, new Map(groups.flatMap(([from, to, name]) => (name ? [[name, from < 0 ? null : text.slice(from, to)]] : [])))];
      });
      return [...pieces, text.slice(passed)];
    },
  };
}
