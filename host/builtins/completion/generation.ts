// The candidates that a specification gives for a word.
import type { ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { patiently } from '../files.ts';
import type { ShellAccess } from '../shell.ts';
import { singleQuote } from '../support.ts';
import { startingWith, type Actions } from './actions.ts';
import type { Specification } from './specification.ts';
import { splitWordList, unquote } from './words.ts';

/** The status with which a function says that it has changed the specifications. */
const TRY_AGAIN = 124;

/** What a completion function or command is told. */
export interface Context {
  command: ByteString;
  /** As it was typed, and as the name of a file. */
  word: ByteString;
  fileName: ByteString;
  words: ByteString[];
  current: number;
  variables: Record<'COMP_LINE' | 'COMP_POINT' | 'COMP_TYPE' | 'COMP_KEY', ByteString>;
}

export class Generation {
  wantsRetry = false;
  /** An expansion of the word list has gone wrong. */
  hasFailed = false;

  constructor(private readonly shell: ShellAccess, private readonly actions: Actions, private readonly context: Context) {}

  *candidates(specification: Specification): Task<ByteString[]> {
    const { actions, glob, words, command, filter, prefix = '', suffix = '' } = specification;
    const candidates = [
      yield* this.actions.match(actions, this.context.fileName),
      glob === undefined ? [] : yield* patiently(this.shell, () => this.shell.glob(glob)),
      words === undefined ? [] : yield* this.fromWordList(words),
      specification.function === undefined ? [] : yield* this.fromFunction(specification.function),
      command === undefined ? [] : yield* this.fromCommand(command),
    ].flat();
    return (filter ? this.filter(candidates, filter) : candidates).map((candidate) => prefix + candidate + suffix);
  }

  /** What `-o dirnames` and `-o plusdirs` add. */
  *withDirectories(candidates: ByteString[], settings: ByteString[]): Task<ByteString[]> {
    const adds = settings.includes('plusdirs') || (settings.includes('dirnames') && candidates.length === 0);
    return adds ? candidates.concat(yield* this.actions.match(['directory'], this.context.fileName)) : candidates;
  }

  private get args(): ByteString[] {
    const { command, word, words, current } = this.context;
    return [command, word, words[Math.max(current - 1, 0)] ?? ''];
  }

  private *fromWordList(list: ByteString): Task<ByteString[]> {
    const words = splitWordList(list, this.shell.value('IFS') ?? ' \t\n');
    const fields = words.some((word) => /[\\'"$`~{]/.test(word)) ? yield* this.shell.expandFields(words.join(' ')) : words;
    this.hasFailed = !fields;
    return startingWith(unquote(this.context.word), fields ?? []);
  }

  private *fromFunction(name: ByteString): Task<ByteString[]> {
    const { shell, context } = this;
    if (!shell.functionNames().includes(name)) {
      shell.report(`completion: function \`${name}' not found`);
      return [];
    }
    const variables = { ...context.variables, COMP_CWORD: `${context.current}` };
    for (const [variable, value] of Object.entries(variables)) shell.assign(variable, value);
    shell.assignArray('COMP_WORDS', context.words);
    try {
      this.wantsRetry = (yield* shell.callFunction(name, this.args)) === TRY_AGAIN;
      const reply = shell.variable('COMPREPLY');
      return !reply || reply.attributes.includes('A') || this.wantsRetry ? [] : [...reply.elements.values()];
    } finally {
      for (const variable of [...Object.keys(variables), 'COMP_WORDS', 'COMPREPLY']) shell.unset(variable);
    }
  }

  /** Each line of its output, where a backslash joins lines. */
  private *fromCommand(command: ByteString): Task<ByteString[]> {
    const exports = Object.entries(this.context.variables).map(([name, value]) => `${name}=${singleQuote(value)}`);
    const text = [command, ...this.args.map(singleQuote)].join(' ');
    const output = yield* this.shell.expandWord(`$(builtin export ${exports.join(' ')}; builtin eval -- ${singleQuote(text)})`);
    return output?.split(/(?<!\\)\n/).filter((line) => line !== '') ?? [];
  }

  /** In the pattern, `&` stands for the word, and a leading `!` keeps what matches. */
  private filter(candidates: ByteString[], filter: ByteString): ByteString[] {
    const { shell } = this;
    const keeps = filter[0] === '!' && !(filter[1] === '(' && shell.isOn('shopt', 'extglob'));
    const word = this.context.word.replace(/[\\*?[\]]/g, '\\$&');
    const pattern = filter.slice(keeps ? 1 : 0).replace(/\\.|&/gs, (match) => (match === '&' ? word : match));
    return candidates.filter((candidate) => shell.matches(pattern, candidate) === keeps);
  }
}
