// The functions on text. Regular expressions run on jq's matcher, which can pause.
import { decodeText, encodeText } from '../../core/bytes.ts';
import { compileRegex, type RegexHost } from '../perl-regex/compiler.ts';
import { after, search } from '../perl-regex/matcher.ts';
import type { Work } from '../support/resumable.ts';
import type { Evaluator } from './evaluator.ts';
import { encode } from './formats.ts';
import type { Functions } from './functions.ts';
import { type Factory, fail, type Node, numberOf } from './nodes.ts';
import { splitText } from './operators.ts';
import type { Expression } from './syntax.ts';

/** The text of the whole match and of each group, by number and by name. */
interface Match {
  start: number;
  end: number;
  groups: Map<string, string | undefined>;
}

export function textOf({ resolved }: Node): string {
  return resolved.kind === 'scalar' && resolved.tag !== '!!null' && numberOf(resolved) === undefined && resolved.tag !== '!!bool'
    ? resolved.value : fail(`expected a string, got ${resolved.tag}`);
}

async function finish<Result>(factory: Factory, work: Work<Result>): Promise<Result> {
  for (let given: unknown; ;) {
    const { done, value } = work.next(given);
    if (done) return value;
    given = value && 'next' in value ? await finish(factory, await value) : await (value ?? factory.process.pause());
  }
}

async function findMatches(yq: Evaluator, input: Node, pattern: Expression, most = Infinity): Promise<Match[]> {
  const { factory } = yq;
  const host: RegexHost = {
    spend: (steps) => factory.process.step(steps),
    charge: (bytes) => factory.expect(bytes / 2),
    refuse: (problem) => fail(`error parsing regexp: ${problem}`),
  };
  const text = textOf(input);
  const program = await finish(factory, compileRegex(host, (await yq.first(pattern, input)).value.replaceAll('(?P<', '(?<'), ''));
  const matches: Match[] = [];
  for (let from = 0; matches.length < most;) {
    const bounds = await finish(factory, search(host, program, text, from));
    if (!bounds) break;
    const [start, end] = bounds;
    from = end > start ? end : after(text, end);
    if (start === end && start === matches.at(-1)?.end) continue;
    factory.hold(256 * program.names.length);
    const textOfGroup = (at: number): string | undefined => (bounds[2 * at] < 0 ? undefined : text.slice(bounds[2 * at], bounds[2 * at + 1]));
    const groups = new Map(program.names.flatMap((name, at) => [`${at}`, name ?? []].flat().map((each) => [each, textOfGroup(at)] as const)));
    matches.push({ start, end, groups });
  }
  return matches;
}

async function substitute(yq: Evaluator, input: Node, pattern: Expression, replacement: Expression): Promise<Node> {
  const [text, template] = [textOf(input), (await yq.first(replacement, input)).value];
  let [result, done] = ['', 0];
  for (const { start, end, groups } of await findMatches(yq, input, pattern)) {
    yq.factory.expect(template.split('$').length * (end - start) + template.length);
    const filled = template.replace(/\$(?:\$|(\w+)|\{(\w+)\})/g, (_, bare, braced) => (bare ?? braced ? groups.get(bare ?? braced) ?? '' : '$'));
    yq.factory.hold(2 * filled.length);
    result += text.slice(done, start) + filled;
    done = end;
    await yq.factory.work();
  }
  return Object.assign(yq.factory.text(result + text.slice(done)), { style: input.resolved.style });
}

function converting(convert: (text: string) => string, keepsStyle = false): Functions[string] {
  return ({ factory }, input) => {
    factory.expect(3 * input.resolved.value.length);
    return Object.assign(factory.text(convert(textOf(input))), keepsStyle && { style: input.resolved.style });
  };
}

function fromBase64(text: string): string {
  try {
    return decodeText(atob(text));
  } catch {
    return fail('illegal base64 data');
  }
}

async function toText({ factory }: Evaluator, { resolved }: Node): Promise<Node> {
  const text = resolved.kind === 'scalar' ? resolved.value : (await encode(factory, resolved, 'yaml', 2)).replace(/\n$/, '');
  return Object.assign(factory.text(text), { style: resolved.tag === '!!str' ? resolved.style : 'double' });
}

function toNumber({ factory }: Evaluator, { resolved }: Node): Node {
  const number = factory.plain(resolved.value);
  return numberOf(number) === undefined ? fail(`cannot convert node value [${resolved.value}] of tag ${resolved.tag} to number`) : number;
}

async function withCommas(yq: Evaluator, input: Node, both: Expression): Promise<Node> {
  return both.kind === 'binary' && both.operator === ',' ? substitute(yq, input, both.left, both.right) : fail('sub needs two arguments');
}

export const STRING_FUNCTIONS: Functions = {
  'test/1': async (yq, input, pattern) => yq.factory.plain((await findMatches(yq, input, pattern, 1)).length > 0),
  'capture/1': async (yq, input, pattern) => (await findMatches(yq, input, pattern, 1)).map(({ groups }) => {
    const map = yq.factory.map();
    for (const [name, text] of groups) {
      if (!/^\d/.test(name)) map.add(text === undefined ? yq.factory.plain(null) : yq.factory.text(text), yq.factory.text(name));
    }
    return map;
  }),
  'sub/1': withCommas,
  'sub/2': substitute,
  'split/1': async (yq, input, separator) => (input.isNull ? [] : splitText(yq.factory, textOf(input), (await yq.first(separator, input)).value)),
  async 'join/1'(yq, input, between) {
    const { kind, items, tag } = input.resolved;
    if (kind !== 'seq') fail(`cannot join with ${tag}, can only join arrays of scalars`);
    const { value: separator } = await yq.first(between, input);
    const texts = items.map((item) => (item.isNull ? '' : item.resolved.value));
    yq.factory.expect(texts.reduce((length, text) => length + text.length + separator.length, 0));
    return yq.factory.text(texts.join(separator));
  },
  'upcase/0': converting((text) => text.toUpperCase(), true),
  'downcase/0': converting((text) => text.toLowerCase(), true),
  'trim/0': converting((text) => text.trim(), true),
  'to_string/0': toText,
  'tostring/0': toText,
  'to_number/0': toNumber,
  'tonumber/0': toNumber,
  '@base64/0': converting((text) => btoa(encodeText(text))),
  '@base64d/0': converting(fromBase64),
  '@uri/0': converting((text) => new URLSearchParams({ '': text }).toString().slice(1).replaceAll('*', '%2A').replaceAll('%7E', '~')),
  '@sh/0': converting((text) => text.replace(/[^\w@%+=:,./'-][^']*|'/g, (part) => (part === "'" ? "\\'" : `'${part}'`)) || "''"),
};
