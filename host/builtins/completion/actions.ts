// The names that each action of `compgen -A` stands for.
import { Signal, signalName } from '../../../assembly/system/signals.ts';
import { decodeText, type ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { expandPath, isDirectory, isProgram, linesOf, namesIn, patiently } from '../files.ts';
import { topicsOf } from '../help/topics.ts';
import { Table, type ShellAccess, type Variable } from '../shell.ts';
import type { Action } from './specification.ts';

const KEYWORDS = 'if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc'.split(' ');

/** The paths that a word could grow into. */
export type FileNames = (word: ByteString) => ByteString[];

export function fileNamesOf(shell: ShellAccess, ignoresCase = false, omitsHidden = false): FileNames {
  const fold = (name: ByteString): string => (ignoresCase ? decodeText(name).toLowerCase() : name);
  return (word) => {
    const directory = word.slice(0, word.lastIndexOf('/') + 1);
    const prefix = fold(word.slice(directory.length));
    const names = namesIn(shell, expandPath(shell, directory) || '.');
    const listed = names && prefix ? ['.', '..', ...names] : names?.filter((name) => !omitsHidden || name[0] !== '.') ?? [];
    return listed.filter((name) => fold(name).startsWith(prefix)).map((name) => directory + name);
  };
}

export const startingWith = (prefix: ByteString, names: ByteString[]): ByteString[] => names.filter((name) => name.startsWith(prefix));

export class Actions {
  constructor(private readonly shell: ShellAccess, readonly fileNames = fileNamesOf(shell)) {}

  /** The matches of each action that is among `actions`, in an order that does not depend on theirs. */
  *match(actions: Action[], word: ByteString): Task<ByteString[]> {
    const { shell } = this;
    const sources: Record<Action, () => ByteString[] | Task<ByteString[]>> = {
      alias: () => this.aliases(),
      arrayvar: () => this.variables(word, ({ attributes }) => /a/i.test(attributes)),
      binding: () => this.outputOf('builtin bind -l'),
      builtin: () => shell.builtins().map(({ name }) => name),
      disabled: () => this.builtins(false),
      enabled: () => this.builtins(true),
      export: () => this.variables(word, ({ attributes }) => attributes.includes('x')),
      function: () => shell.functionNames(),
      helptopic: () => topicsOf(shell).map(({ name }) => name),
      hostname: () => this.hosts(),
      job: () => this.jobs(''),
      keyword: () => KEYWORDS,
      running: () => this.jobs('-r'),
      setopt: () => [...shell.options('set').keys()],
      shopt: () => [...shell.options('shopt').keys()],
      signal: signalNames,
      stopped: () => this.jobs('-s'),
      variable: () => this.variables(word),
      command: () => this.commands(word),
      file: () => this.fileNames(word),
      user: () => this.accounts('/etc/passwd'),
      group: () => this.accounts('/etc/group'),
      service: () => this.services(word),
      directory: () => this.directories(word),
    };
    let matches: ByteString[] = [];
    for (const [action, source] of Object.entries(sources)) {
      const found = actions.includes(action as Action) ? yield* patiently(shell, source) : [];
      const names = Array.isArray(found) ? found : yield* found;
      matches = matches.concat(['command', 'file', 'directory'].includes(action) ? names : startingWith(word, names));
    }
    return matches;
  }

  directories(word: ByteString): ByteString[] {
    return this.fileNames(word).filter((path) => this.isDirectory(path));
  }

  isDirectory(path: ByteString): boolean {
    return isDirectory(this.shell, expandPath(this.shell, path));
  }

  /** A directory counts only if nothing else does, or if the word is a path. */
  commands(word: ByteString): ByteString[] {
    const { shell } = this;
    if (word.includes('/')) return this.fileNames(word).filter((path) => this.isDirectory(path) || isProgram(shell, expandPath(shell, path)));
    const programs = (shell.value('PATH') ?? '').split(':').flatMap((entry) => {
      const directory = shell.expandTilde(entry) || '.';
      return startingWith(word, namesIn(shell, directory) ?? []).filter((name) => isProgram(shell, `${directory}/${name}`));
    });
    const commands = startingWith(word, [...this.aliases(), ...KEYWORDS, ...shell.functionNames(), ...this.builtins(true)]).concat(programs);
    return commands.length > 0 ? commands : this.directories(word);
  }

  variables(prefix: ByteString, isWanted = (_variable: Variable): boolean => true): ByteString[] {
    return startingWith(prefix, this.shell.variableNames()).filter((name) => {
      const variable = this.shell.variable(name);
      return variable?.isSet && isWanted(variable);
    });
  }

  /** The first field of each line. */
  accounts(path: ByteString): ByteString[] {
    return linesOf(this.shell, path).flatMap((line) => /^[^:#+-][^:]*(?=:)/.exec(line) ?? []);
  }

  hosts(path = this.shell.value('HOSTFILE') ?? '/etc/hosts', including: ByteString[] = []): ByteString[] {
    if (including.includes(path)) return [];
    return this.records(path).flatMap((fields) => (
      fields[0] === '$include' ? this.hosts(fields[1] ?? '', [...including, path]) : fields.slice(/^\d/.test(fields[0]) ? 1 : 0)
    ));
  }

  /** Each service once, by the first of its names that fits. */
  private services(word: ByteString): ByteString[] {
    return this.records('/etc/services').flatMap(([name, , ...aliases]) => startingWith(word, [name, ...aliases]).slice(0, 1));
  }

  private records(path: ByteString): ByteString[][] {
    return linesOf(this.shell, path).map((line) => line.replace(/#.*/s, '').match(/[^ \t\r]+/g)).filter((fields) => fields !== null);
  }

  private aliases(): ByteString[] {
    return [...this.shell.elements(Table.Aliases).keys()].sort();
  }

  private builtins(areEnabled: boolean): ByteString[] {
    return this.shell.builtins().filter(({ isEnabled }) => isEnabled === areEnabled).map(({ name }) => name);
  }

  /** The first word of each, newest first. */
  private *jobs(option: string): Task<ByteString[]> {
    const lines = yield* this.outputOf(`builtin jobs ${option}`);
    return lines.flatMap((line) => /^\[\d+\].{27}\s*(\S+)/.exec(line)?.[1] ?? []).reverse();
  }

  private *outputOf(command: string): Task<ByteString[]> {
    return (yield* this.shell.expandWord(`$(${command} 2>&-)`))?.split('\n').filter((line) => line !== '') ?? [];
  }
}

function signalNames(): string[] {
  const signals = Array.from({ length: Signal.RTMAX }, (_, index) => `SIG${signalName(index + 1) || `JUNK(${index + 1})`}`);
  return ['EXIT', ...signals, 'DEBUG', 'ERR', 'RETURN'];
}
