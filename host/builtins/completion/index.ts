// complete, compgen and compopt
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { patiently } from '../files.ts';
import { Table } from '../shell.ts';
import { FAILURE, SUCCESS, USAGE, type BuiltinTable, type Call, type Options } from '../support.ts';
import { Actions, fileNamesOf } from './actions.ts';
import { Defaults } from './defaults.ts';
import { Generation } from './generation.ts';
import {
  findProgress, findSpecification, parseSetting, parseSpecification, recordProgress, recordSpecification, SETTINGS, SPECIAL_NAMES,
  SPECIFICATION_OPTIONS, spellName, spellSpecification, type Progress, type Setting, type Specification,
} from './specification.ts';
import { unquote } from './words.ts';

/** The first of `-D`, `-E` and `-I` takes the place of any operands. */
function namesOf(options: Options): ByteString[] {
  const special = Object.entries(SPECIAL_NAMES).find(([letter]) => options.has(letter));
  return special ? [special[1]] : options.operands;
}

function eachSpecification(call: Call, names: Iterable<ByteString>, work: (name: ByteString, found: Specification) => void): number {
  return call.each(names, (name) => {
    const specification = findSpecification(call.shell, name);
    return specification ? work(name, specification) : call.fail(`${name}: no completion specification`);
  });
}

function complete(call: Call): number {
  const { shell } = call;
  const options = call.options(`${SPECIFICATION_OPTIONS}prDEI`);
  const specification = parseSpecification(call, options);
  const names = namesOf(options);
  const chosen = (): Iterable<ByteString> => (names.length > 0 ? names : shell.elements(Table.Completions).keys());
  if (options.has('p') || (options.given.length === 0 && names.length === 0)) {
    return eachSpecification(call, chosen(), (name, found) => call.printLine(spellSpecification(name, found)));
  }
  if (options.has('r') && !shell.variable(Table.Completions)) return SUCCESS; // Bash has no table yet, and so no complaint.
  if (options.has('r')) return eachSpecification(call, chosen(), (name) => shell.setEntry(Table.Completions, name));
  if (names.length === 0) call.usage();
  return call.each(names, (name) => recordSpecification(shell, name, specification));
}

/** A completion function passes on the word as it was typed, or quotes it once more. */
function asFileName(word: ByteString, { word: typed }: Progress): ByteString {
  return word !== typed && /['"\\]/.test(typed) ? unquote(unquote(word)) : unquote(word);
}

function* compgen(call: Call): Task {
  const { shell } = call;
  const options = call.options(`${SPECIFICATION_OPTIONS}V:`);
  const array = options.value('V');
  if (array !== undefined && !/^[A-Za-z_]\w*$/.test(array)) call.stop(`\`${array}': not a valid identifier`, USAGE);
  const specification = parseSpecification(call, options);
  if (options.given.length === 0) return SUCCESS;
  for (const letter of 'FC') if (options.has(letter)) call.fail(`warning: -${letter} option may not work as you expect`);
  const [word = ''] = options.operands;
  const { settings } = specification;
  const progress = findProgress(shell);
  const fileName = progress ? asFileName(word, progress) : word;
  const actions = new Actions(shell, fileNamesOf(shell, progress?.ignoresCase, progress?.omitsHidden));
  const variables = { COMP_LINE: '', COMP_POINT: '0', COMP_TYPE: '0', COMP_KEY: '0' };
  const generation = new Generation(shell, actions, { command: 'compgen', word, fileName, words: [], current: -1, variables });
  let candidates = yield* generation.withDirectories(yield* generation.candidates(specification), settings);
  if (generation.hasFailed) {
    shell.abandonCommand(false);
    return FAILURE;
  }
  if (candidates.length === 0 && settings.includes('bashdefault')) {
    ({ candidates } = yield* patiently(shell, () => new Defaults(shell, actions).complete(word, false)));
  }
  if (candidates.length === 0 && settings.includes('default')) candidates = yield* actions.match(['file'], fileName);
  if (array === undefined) candidates.forEach((candidate) => call.printLine(candidate));
  else if (!shell.assignArray(array, candidates)) return FAILURE;
  return candidates.length > 0 ? SUCCESS : FAILURE;
}

function compopt(call: Call): number {
  const { shell } = call;
  const options = call.options('+o:DEI');
  const changes = options.given.filter(({ letter }) => letter === 'o').map(({ sign, value }) => sign + parseSetting(call, value));

  /** Without changes, it prints them. */
  function revise(name: ByteString, settings: ByteString[]): Setting[] {
    const listed = SETTINGS.filter((setting) => setting !== 'fullquote' || settings.includes(setting)); // Bash 5.2 lacks it.
    const signs = listed.map((setting) => `${settings.includes(setting) ? '-' : '+'}o ${setting}`);
    if (changes.length === 0) call.printLine(`compopt ${signs.join(' ')} ${spellName(name)}`);
    return SETTINGS.filter((setting) => (settings.includes(setting) || changes.includes(`-${setting}`)) && !changes.includes(`+${setting}`));
  }

  const names = namesOf(options);
  if (names.length > 0) {
    return eachSpecification(call, names, (name, found) => {
      recordSpecification(shell, name, { ...found, settings: revise(name, found.settings) });
    });
  }
  const progress = findProgress(shell) ?? call.stop('not currently executing completion function');
  recordProgress(shell, { ...progress, settings: revise(progress.command, progress.settings) });
  return SUCCESS;
}

export const completionBuiltins: BuiltinTable = { compgen, complete, compopt };
