import type { ByteString } from '../../core/bytes.ts';
import { historyWords } from '../history/words.ts';
import type { CompletionKind, CompletionRequest, Completions } from '../host.ts';
import type { Session } from '../session.ts';
import { caseFolding, directoryOf } from './file-names.ts';
import { addQuoting, DEFAULT_WORD_BREAKS, findWord, removeQuoting } from './quoting.ts';

/** Beside what the shell provides: files, the words of the history in order or newest first, and a pattern with `*` added. */
export type Source = CompletionKind | 'filename' | 'history' | 'recent-history' | 'glob-prefix';

async function gather(session: Session, source: Source, request: Omit<CompletionRequest, 'kind'>): Promise<Completions> {
  const { editor, host } = session;
  const typed = request.line.slice(request.start, request.point);
  if (source === 'filename' || (source === 'any' && session.options.forRead && !session.options.completesAsShell)) {
    return { candidates: editor.matchFileNames(request.word), filenames: true };
  }
  if (source === 'history' || source === 'recent-history') {
    const words = editor.history.entries.flatMap(({ line }) => historyWords(line).map((word) => word.text));
    const candidates = [...new Set(words.reverse())].filter((word) => word.startsWith(typed));
    return source === 'history' ? { candidates } : { candidates, nosort: true, nospace: true };
  }
  if (source !== 'glob' && source !== 'glob-prefix') return host.complete({ ...request, kind: source });
  return { ...await host.complete({ ...request, kind: 'glob', word: source === 'glob' ? typed : typed + '*' }), filenames: true };
}

/** The candidates for the word before the cursor, and the ways to put them in its place. */
export class Matches {
  readonly candidates: ByteString[];
  /** The word as it stands in the line, and without its quoting. */
  readonly typed: ByteString;
  readonly word: ByteString;
  private readonly start: number;
  private readonly quote: ByteString;

  private constructor(private readonly session: Session, request: Omit<CompletionRequest, 'kind'>, readonly options: Completions) {
    ({ start: this.start, quote: this.quote, word: this.word } = request);
    this.typed = request.line.slice(request.start, request.point);
    const { candidates, nosort } = options;
    this.candidates = nosort
      ? candidates.filter((candidate, index) => candidate !== candidates[index - 1])
      : [...new Set(candidates)].sort((left, right) => session.host.collate(left, right));
  }

  static async find(session: Session, source: Source, type: ByteString, key: ByteString): Promise<Matches> {
    const { text: line, point } = session.buffer;
    const { start, quote } = findWord(line.slice(0, point), session.host.variable('COMP_WORDBREAKS') ?? DEFAULT_WORD_BREAKS);
    const { 'completion-ignore-case': ignoresCase, 'match-hidden-files': matchesHidden } = session.configuration.flags;
    const word = removeQuoting(line.slice(start, point), quote);
    const request = { line, start, point, word, quote, type, key, ignoresCase, omitsHidden: !matchesHidden };
    return new Matches(session, request, await gather(session, source, request));
  }

  private get quotesNames(): boolean {
    return Boolean(this.options.filenames || this.options.fullquote) && !this.options.noquote;
  }

  /** What all candidates start with. Where case is ignored, it is spelt like a candidate that agrees with the word. */
  commonPrefix(): ByteString {
    const { candidates, session: { characters, configuration } } = this;
    const fold = caseFolding(configuration);
    const prefix = characters.split(candidates.find((candidate) => candidate.startsWith(this.word)) ?? candidates[0]);
    for (const candidate of candidates) {
      const other = characters.split(candidate);
      const difference = prefix.findIndex((character, index) => character !== other[index] && fold(character) !== fold(other[index] ?? ''));
      if (difference >= 0) prefix.length = difference;
    }
    return prefix.join('');
  }

  /** Replaces everything from the start of the word to the cursor. */
  replaceWord(text: ByteString): void {
    this.session.buffer.replace(this.start, this.session.buffer.point, text);
  }

  /** A directory stays as it was typed, so that `~/` and `$HOME/` keep their meaning. */
  quoted(name: ByteString): ByteString {
    if (!this.quotesNames) return name;
    const typedDirectory = directoryOf(this.typed);
    const directory = directoryOf(this.word);
    const isKept = directory !== '' && name.startsWith(directory) && (this.quote !== '' || findWord(typedDirectory, '').quote === '');
    if (isKept) return typedDirectory + addQuoting(name.slice(directory.length), this.quote, false);
    return addQuoting(name, this.quote, !this.typed.startsWith('~'));
  }

  /** Puts in a whole candidate, closes the quote, and adds the slash or space that follows. */
  insertFinal(candidate: ByteString): void {
    const { buffer, configuration: { flags } } = this.session;
    const text = this.quoted(candidate);
    if (flags['skip-completed-text'] && text.startsWith(this.typed)) {
      for (let at = this.typed.length; at < text.length && buffer.text[buffer.point] === text[at]; at++) buffer.point++;
    }
    const ending = this.ending(candidate);
    const closes = this.closesQuote(candidate, ending);
    if (closes && buffer.text[buffer.point] === this.quote) buffer.point++;
    this.replaceWord(text + (closes ? this.quote : ''));
    if (ending === '/' ? buffer.text[buffer.point] !== '/' : buffer.point === buffer.length) buffer.insert(ending);
  }

  /** Puts in every candidate as a word of its own. */
  insertAll(): void {
    const words = this.candidates.map((candidate) => `${this.quote}${this.quoted(candidate)}${this.quote} `);
    this.session.buffer.replace(this.start - this.quote.length, this.session.buffer.point, words.join(''));
  }

  /** Puts in `prefix{rest,rest}`. */
  insertBraced(): void {
    const prefix = this.commonPrefix();
    const rests = this.candidates.map((candidate) => addQuoting(candidate.slice(prefix.length), '', false));
    this.replaceWord(`${this.quoted(prefix)}${this.quote}{${rests.join(',')}} `);
  }

  /** A name that needs the quote always gets its end: `"my folder"/`, but `"folder/`. */
  private closesQuote(candidate: ByteString, ending: ByteString): boolean {
    const { buffer } = this.session;
    if (this.quote === '') return false;
    if (this.quotesNames && addQuoting(candidate, '', false) !== candidate) return true;
    return buffer.point === buffer.length && ending !== '/' && !candidate.endsWith(this.quote) && !candidate.endsWith('/');
  }

  private ending(candidate: ByteString): ByteString {
    const { host, configuration: { flags } } = this.session;
    const { filenames, nospace, suffix = ' ' } = this.options;
    if (!filenames || host.fileStatus(candidate, true)?.type !== 'directory') return nospace ? '' : suffix;
    if (!flags['mark-directories'] || candidate.endsWith('/')) return '';
    // A link to a directory gets its slash at the second Tab.
    return flags['mark-symlinked-directories'] || candidate === this.word || host.fileStatus(candidate, false)?.type !== 'symlink' ? '/' : '';
  }
}
