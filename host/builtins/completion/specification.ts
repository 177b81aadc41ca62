// How a command's arguments are completed: what `complete` records and `compgen` takes.
import type { ByteString } from '../../core/bytes.ts';
import { Table, type ShellAccess } from '../shell.ts';
import { quoteIfNeeded, singleQuote, USAGE, type Call, type Options } from '../support.ts';

/** The actions that have an option of their own, by its letter. */
const LETTERED = {
  a: 'alias', b: 'builtin', c: 'command', d: 'directory', e: 'export', f: 'file', g: 'group', j: 'job', k: 'keyword', s: 'service',
  u: 'user', v: 'variable',
} as const;
const UNLETTERED = [
  'arrayvar', 'binding', 'disabled', 'enabled', 'function', 'helptopic', 'hostname', 'running', 'setopt', 'shopt', 'signal', 'stopped',
] as const;
export const SETTINGS = [
  'bashdefault', 'default', 'dirnames', 'filenames', 'fullquote', 'noquote', 'nosort', 'nospace', 'plusdirs',
] as const;
/** The options that take a text, by their letters, in the order in which they are printed. */
const TEXTS = { G: 'glob', W: 'words', P: 'prefix', S: 'suffix', X: 'filter', C: 'command', F: 'function' } as const;
export const SPECIFICATION_OPTIONS = 'abcdefgjksuvo:A:G:W:P:S:X:F:C:';

export type Action = (typeof LETTERED)[keyof typeof LETTERED] | (typeof UNLETTERED)[number];
export type Setting = (typeof SETTINGS)[number];

export interface Specification extends Partial<Record<(typeof TEXTS)[keyof typeof TEXTS], ByteString>> {
  actions: Action[];
  /** Those of `-o`. */
  settings: Setting[];
}

/** The names under which `-D`, `-E` and `-I` are recorded. They show in messages. */
export const SPECIAL_NAMES = { D: '_DefaultCmD_', E: '_EmptycmD_', I: '_InitialWorD_' };

export function parseSetting(call: Call, name: ByteString): Setting {
  return SETTINGS.find((setting) => setting === name) ?? call.stop(`${name}: invalid option name`, USAGE);
}

export function parseSpecification(call: Call, options: Options): Specification {
  const specification: Specification = { actions: [], settings: [] };
  for (const { letter, value } of options.given) {
    if (letter in LETTERED) {
      specification.actions.push(LETTERED[letter as keyof typeof LETTERED]);
    } else if (letter === 'A') {
      const action = [...Object.values(LETTERED), ...UNLETTERED].find((name) => name === value);
      specification.actions.push(action ?? call.stop(`${value}: invalid action name`, USAGE));
    } else if (letter === 'o') {
      specification.settings.push(parseSetting(call, value));
    } else if (letter in TEXTS) {
      if (letter === 'F' && /[()<>;&| \t\n]/.test(value)) call.stop(`\`${value}': not a valid identifier`, USAGE);
      specification[TEXTS[letter as keyof typeof TEXTS]] = value;
    }
  }
  return specification;
}

/** As `complete` and `compopt` would take it. */
export function spellName(name: ByteString): ByteString {
  const special = Object.entries(SPECIAL_NAMES).find((entry) => entry[1] === name);
  return special ? `-${special[0]}` : quoteIfNeeded(name) || "''";
}

/** The command that would record it again. */
export function spellSpecification(name: ByteString, specification: Specification): ByteString {
  const { actions, settings } = specification;
  return [
    'complete',
    ...SETTINGS.filter((setting) => settings.includes(setting)).map((setting) => `-o ${setting}`),
    ...Object.entries(LETTERED).filter(([, action]) => actions.includes(action)).map(([letter]) => `-${letter}`),
    ...UNLETTERED.filter((action) => actions.includes(action)).map((action) => `-A ${action}`),
    ...Object.entries(TEXTS).flatMap(([letter, field]) => {
      const text = specification[field];
      return text === undefined ? [] : `-${letter} ${letter === 'F' ? quoteIfNeeded(text) : singleQuote(text)}`;
    }),
    spellName(name),
  ].join(' ');
}

/** A snapshot may have brought any text, and what makes no sense counts as missing. */
function parseRecord<Parsed>(text: ByteString | undefined, lists: (keyof Parsed)[]): Parsed | undefined {
  try {
    const record = text === undefined ? undefined : JSON.parse(text);
    return lists.every((name) => Array.isArray(record?.[name])) ? record : undefined;
  } catch {
    return undefined;
  }
}

export function findSpecification(shell: ShellAccess, name: ByteString): Specification | undefined {
  return parseRecord<Specification>(shell.value(Table.Completions, name), ['actions', 'settings']);
}

export function recordSpecification(shell: ShellAccess, name: ByteString, specification: Specification): void {
  shell.setEntry(Table.Completions, name, JSON.stringify(specification));
}

/** The completion of a line that is under way. `compopt` may change its settings. */
export interface Progress {
  command: ByteString;
  /** As it was typed. */
  word: ByteString;
  settings: Setting[];
  ignoresCase?: boolean;
  omitsHidden?: boolean;
}

const PROGRESS = '.completing';

export function findProgress(shell: ShellAccess): Progress | undefined {
  return parseRecord<Progress>(shell.value(PROGRESS, 0), ['settings']);
}

export function recordProgress(shell: ShellAccess, progress: Progress | undefined): void {
  shell.assignArray(PROGRESS, progress ? [JSON.stringify(progress)] : []);
}
