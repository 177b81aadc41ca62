// jq's regular expressions, through re2js: matching takes linear time, and there are no back-references or look-aheads.
import { RE2JS, RE2JSException } from 're2js';
import { remember } from '../languages/limits.ts';
import { asString, type Functions } from './functions.ts';
import type { Machine } from './machine.ts';
import { characterCount, fail, hasSurrogates, isArray, type Value } from './values.ts';

/** The start and end of the whole match, and then of each group, with the group's name. */
type Match = [start: number, end: number, name: string | null][];

export function regexFunctions(machine: Machine): Functions {
  const cache = new Map<string, RE2JS>();

  function compile(pattern: string, flags: string): RE2JS {
    if (/[^gixnslp]/.test(flags)) fail(`${flags} is not a valid modifier string`);
    const source = flags.includes('x') ? pattern.replace(/(\\[^]|\[[^\]]*\])|\s|#.*/g, '$1') : pattern;
    const bits = (flags.includes('i') ? RE2JS.CASE_INSENSITIVE : 0)
      | (flags.includes('p') ? RE2JS.DOTALL : 0)
      | (flags.includes('l') ? RE2JS.LONGEST_MATCH : 0);
    try {
      return RE2JS.compile(source, bits | (/\(\?<[=!]/.test(source) ? RE2JS.LOOKBEHINDS : 0));
    } catch (error) {
      if (error instanceof RE2JSException) fail(`Regex failure: ${error.message}`);
      throw error;
    }
  }

  function search(input: Value, pattern: Value, modifiers: Value): Match[] {
    if (isArray(pattern)) return search(input, pattern[0] ?? null, asString(modifiers ?? '') + asString(pattern[1] ?? ''));
    const text = asString(input, 'cannot be matched, as it is not a string');
    const [source, flags] = [asString(pattern), asString(modifiers ?? '')];
    const regex = cache.get(`${flags}/${source}`) ?? remember(cache, `${flags}/${source}`, compile(source, flags));
    const names = new Map(Object.entries(regex.namedGroups()).map(([name, group]) => [group, name]));
    const matches: Match[] = [];
    machine.meter.spend(text.length >> 2);
    for (const matcher = regex.matcher(text); (matches.length === 0 || flags.includes('g')) && matcher.find();) {
      if (flags.includes('n') && matcher.start() === matcher.end()) continue;
      machine.charge(256 * (regex.groupCount() + 1));
      machine.meter.spend(16);
      matches.push(Array.from({ length: regex.groupCount() + 1 }, (_, group) => {
        return [matcher.start(group), matcher.end(group), names.get(group) ?? null];
      }));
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
