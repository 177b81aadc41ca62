import type { ByteString } from '../../../core/bytes.ts';
import { expectOperands, readCommandLine } from '../command-line.ts';
import { fatal, GitError, unsupported } from '../errors.ts';
import { runGrep } from '../matching.ts';
import { globalConfigPaths, type Invocation, loadConfig, pathFrom, Repository } from '../repository.ts';
import { booleanOf, canonicalKey, ConfigFile, readSettings, type Setting } from '../store/config.ts';

const OPTIONS = {
  global: "--global | use the user's file",
  local: "--local | use the repository's file",
  file: '-f --file= | use this file',
  list: '-l --list | print every setting',
  get: '--get | print the value of NAME',
  getAll: '--get-all | print each of its values',
  getMatching: '--get-regexp | print the settings whose names match',
  add: '--add | give NAME one more value',
  replaceAll: '--replace-all | replace all its values',
  unset: '--unset | remove it',
  unsetAll: '--unset-all | remove all its values',
  bool: '--bool | the value is true or false',
  fallback: '--default= | print this if there is no value',
} as const;
const NOT_CHANGED = 5;

export async function config(invocation: Invocation): Promise<number> {
  const { process, directory } = invocation;
  // A value may start with a dash.
  const nameAt = invocation.args.findIndex((arg, at, args) => /^[^-].*\./.test(arg) && !/^(-f|--file|--default)$/.test(args[at - 1]));
  const hasOddValue = nameAt >= 0 && /^-[^-]/.test(invocation.args[nameAt + 1] ?? '');
  const args = hasOddValue ? invocation.args.toSpliced(nameAt, 0, '--') : invocation.args;
  const { options, words } = readCommandLine({ ...invocation, args }, OPTIONS, '[OPTION]... [NAME [VALUE]]');
  const repository = options.global || options.file ? undefined : await Repository.find(invocation);
  const localPath = (): ByteString => (repository ? `${repository.sharedFolder}/config` : fatal('not in a git directory'));
  const paths = options.file ? [pathFrom(directory, options.file)] : options.global ? globalConfigPaths(process) : options.local && [localPath()];
  const [key, value] = words;
  const typed = (text: ByteString | null): ByteString => (options.bool ? String(booleanOf(key, text)) : text ?? '');

  async function read(): Promise<Setting[]> {
    if (!paths) return (repository?.config ?? await loadConfig(invocation)).settings;
    return (await Promise.all(paths.map((path) => readSettings(process, path)))).flat();
  }

  async function query(): Promise<ByteString[]> {
    const settings = await read();
    const line = (setting: Setting, separator: string): ByteString => setting.key + (setting.value === null ? '' : separator + setting.value);
    if (options.list) return settings.map((setting) => line(setting, '='));
    if (options.getMatching) {
      const matching = (await runGrep(process, ['-Ei', '-e', key], settings.map((each) => `${each.key}\n`).join(''))).split('\n');
      return settings.filter((each) => matching.includes(each.key)).map((setting) => line(setting, ' '));
    }
    const values = settings.filter((each) => each.key === canonicalKey(key)).map((each) => each.value);
    if (values.length === 0 && options.fallback !== undefined) values.push(options.fallback);
    return values.slice(options.getAll ? 0 : -1).map(typed);
  }

  const removes = options.unset ?? options.unsetAll;
  const isQuery = options.get ?? options.getAll ?? options.getMatching;
  if (words.length > (removes || isQuery ? 1 : 2)) unsupported('a pattern for the value');
  expectOperands(invocation, words, options.list ? 0 : options.add || options.replaceAll ? 2 : 1, options.list ? 0 : 2);
  if (!removes && value === undefined) {
    const lines = await query();
    process.stdout.write(lines.map((line) => `${line}\n`).join(''));
    return lines.length > 0 || options.list ? 0 : 1;
  }
  const file = await ConfigFile.open(process, paths?.at(-1) ?? localPath());
  const count = file.count(key);
  if (count > 1 && !(options.add || options.replaceAll || options.unsetAll)) throw new GitError(`error: ${key} has multiple values: use --add, --replace-all or --unset-all`, NOT_CHANGED);
  if (removes && count === 0) return NOT_CHANGED;
  await (removes ? file.unset(key) : options.add ? file.add(key, typed(value)) : file.set(key, typed(value)));
  return 0;
}

export async function remote(invocation: Invocation): Promise<void> {
  const { options, words } = readCommandLine(invocation, { verbose: '-v --verbose | with their addresses' }, '[-v | get-url NAME | add NAME URL]');
  const repository = await Repository.open(invocation);
  const [action, name, url] = words;
  const urlOf = (each: ByteString): ByteString | undefined => repository.config.get(`remote.${each}.url`);
  if (action === 'get-url' && words.length === 2) {
    if (!urlOf(name)) throw new GitError(`error: No such remote '${name}'`, 2);
    return repository.print(`${urlOf(name)}\n`);
  }
  if (action === 'add' && words.length === 3) {
    if (urlOf(name)) throw new GitError(`error: remote ${name} already exists.`, 3);
    for (const [key, value] of [['url', url], ['fetch', `+refs/heads/*:refs/remotes/${name}/*`]]) {
      await (await ConfigFile.open(repository.process, `${repository.sharedFolder}/config`)).set(`remote.${name}.${key}`, value);
    }
    return;
  }
  if (action) unsupported(`this use of 'remote ${action}'`);
  for (const each of [...new Set(repository.config.settings.flatMap(({ key }) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []))].sort()) {
    const pushUrl = repository.config.get(`remote.${each}.pushurl`) ?? urlOf(each);
    await repository.print(options.verbose ? `${each}\t${urlOf(each)} (fetch)\n${each}\t${pushUrl} (push)\n` : `${each}\n`);
  }
}
