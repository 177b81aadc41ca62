// help, and the `--help` of every builtin
import type { ByteString } from '../../core/bytes.ts';
import type { ShellAccess } from '../shell.ts';
import { describeVersion, looksLikePattern, parseInteger, SUCCESS, USAGE, type BuiltinTable, type Call } from '../support.ts';
import { DESCRIPTIONS } from './descriptions.ts';
import { topicsOf, type Topic } from './topics.ts';

const indent = (lines: string[]): string => lines.map((line) => `    ${line}`).join('\n');

function showTopic(call: Call, { name, synopsis }: Topic, style?: string): void {
  const lines = DESCRIPTIONS[name].split('\n').map((line) => line.replace(/^ {4}/, ''));
  const summary = `${name} - ${lines[0]}`;
  if (style === 'd') return call.printLine(summary);
  if (style !== 'm') return call.printLine(`${name}: ${synopsis}${style === 's' ? '' : `\n${indent(lines)}`}`);
  const sections = {
    NAME: [summary], SYNOPSIS: [synopsis], DESCRIPTION: lines, 'SEE ALSO': ['bash(1)'],
    IMPLEMENTATION: [`wabash, as ${describeVersion(call.shell)}`],
  };
  for (const [heading, body] of Object.entries(sections)) call.printLine(`${heading}\n${indent(body)}\n`);
}

/** Every synopsis, in two columns. */
function showOverview(call: Call, topics: Topic[]): number {
  const half = Math.min(Math.floor((parseInteger(call.shell.value('COLUMNS') ?? '') ?? 80) / 2), 128);
  const width = half > 3 ? half : 40;
  const cell = ({ synopsis, isEnabled }: Topic, room: number): string => (
    (isEnabled ? ' ' : '*') + (synopsis.length > room ? `${synopsis.slice(0, room - 1)}>` : synopsis)
  );
  call.printLine(`${describeVersion(call.shell)}
This is wabash. The commands below are part of the shell itself, and \`help NAME' describes one.

A star marks those that have been turned off with \`enable -n'.
`);
  const height = Math.ceil(topics.length / 2);
  for (let row = 0; row < height; row++) {
    const [left, right] = [cell(topics[row], width - 2), topics[row + height]];
    call.printLine(right ? left.padEnd(width) + cell(right, width - 3) : left);
  }
  return SUCCESS;
}

/** Those that the pattern matches, or failing that those that start with it. */
function findTopics(shell: ShellAccess, topics: Topic[], pattern: ByteString): Topic[] {
  const matches = topics.filter(({ name }) => name === pattern || shell.matches(pattern, name));
  return matches.length > 0 ? matches : topics.filter(({ name }) => name.startsWith(pattern));
}

function help(call: Call): number {
  const { shell, args } = call;
  const topics = topicsOf(shell);
  if (args[0] === '--help-of') {
    showTopic(call, topics.find(({ name }) => name === args[1]) ?? call.usage('--: invalid option'));
    return USAGE;
  }
  const options = call.options('dms');
  const patterns = options.operands;
  if (patterns.length === 0) return showOverview(call, topics);
  if (looksLikePattern(patterns[0])) {
    call.printLine(`Shell commands matching keyword${patterns.length > 1 ? 's' : ''} \`${patterns.join(', ')}'\n`);
  }
  const found = patterns.flatMap((pattern) => findTopics(shell, topics, pattern));
  const last = patterns.at(-1);
  if (found.length === 0) return call.fail(`no help topics match \`${last}'.  Try \`help help' or \`man -k ${last}' or \`info ${last}'.`);
  return call.each(found, (topic) => showTopic(call, topic, [...'dms'].find((letter) => options.has(letter))));
}

export const helpBuiltins: BuiltinTable = { help };
