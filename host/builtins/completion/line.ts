// Completing a word of the line that is being edited.
import { decodeText, type ByteString } from '../../core/bytes.ts';
import type { Task } from '../../core/tasks.ts';
import { DEFAULT_WORD_BREAKS } from '../../editor/completion/quoting.ts';
import type { CompletionRequest, Completions } from '../../editor/host.ts';
import { patiently } from '../files.ts';
import { Table, type ShellAccess } from '../shell.ts';
import { Actions, type FileNames } from './actions.ts';
import { Defaults } from './defaults.ts';
import { Generation, type Context } from './generation.ts';
import { findProgress, findSpecification, recordProgress, SPECIAL_NAMES, type Specification } from './specification.ts';
import { endOfWord, findCommand, splitLine } from './words.ts';

/** How often functions may ask for another try. */
const MOST_TRIES = 32;

/** The answer to `EditorHost.complete`. Give it the editor's `matchFileNames`, which heeds the editor's variables. */
export function completeLine(shell: ShellAccess, request: CompletionRequest, fileNames?: FileNames): Task<Completions> {
  return new LineCompletion(shell, request, new Actions(shell, fileNames)).complete();
}

class LineCompletion {
  private readonly defaults: Defaults;
  /** The simple command that the cursor is in, and where it starts in the line. */
  private text: ByteString;
  private start: number;
  private readonly isFirstWord: boolean;

  constructor(private readonly shell: ShellAccess, private readonly request: CompletionRequest, private readonly actions: Actions) {
    const { start, end } = findCommand(request.line, request.point);
    this.defaults = new Defaults(shell, actions);
    this.text = request.line.slice(start, end);
    this.start = start;
    this.isFirstWord = request.start - request.quote.length <= start;
  }

  *complete(): Task<Completions> {
    const { shell, defaults, request: { kind, line, start, point, word } } = this;
    if (kind === 'command') return yield* patiently(shell, () => defaults.commands(word));
    if (kind === 'variable') return defaults.variables(word);
    if (kind === 'username') return defaults.users(word);
    if (kind === 'hostname') return defaults.hosts(word);
    if (kind === 'glob') return yield* patiently(shell, () => defaults.paths(word));
    const programmed = shell.isOn('shopt', 'progcomp') ? yield* this.programmed() : undefined;
    const settings = programmed?.settings ?? ['bashdefault', 'default'];
    const has = (setting: string): boolean => settings.includes(setting);
    let found: Completions = { candidates: programmed?.candidates ?? [], filenames: has('filenames') };
    if (found.candidates.length === 0 && has('bashdefault')) {
      found = yield* patiently(shell, () => defaults.complete(word, this.isFirstWord));
      // Tab leaves a pattern alone unless it has just one match.
      if (found.candidates.length > 1 && /[*?[]/.test(line.slice(start, point)) && this.request.type === '\t') return { candidates: [] };
    }
    if (found.candidates.length === 0 && has('default') && (programmed || !this.isFirstWord || /^[A-Za-z_]\w*=/.test(this.text))) {
      found = { candidates: yield* patiently(shell, () => this.actions.fileNames(word)), filenames: true };
    }
    const candidates = found.filenames ? this.withoutIgnored(found.candidates) : found.candidates;
    return { ...found, candidates, nospace: has('nospace'), noquote: has('noquote'), fullquote: has('fullquote'), nosort: has('nosort') };
  }

  /** Undefined if no specification applies. */
  private *programmed(): Task<{ candidates: ByteString[]; settings: ByteString[] } | undefined> {
    const { shell, request: { ignoresCase, omitsHidden } } = this;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const [command, specification] = this.chooseSpecification();
      if (!specification) return undefined;
      const context = this.contextFor(command);
      const generation = new Generation(shell, this.actions, context);
      recordProgress(shell, { command, word: this.request.quote + context.word, settings: specification.settings, ignoresCase, omitsHidden });
      try {
        const generated = yield* generation.candidates(specification);
        if (generation.wantsRetry) continue;
        const { settings } = findProgress(shell)!;
        const candidates = yield* generation.withDirectories(generated, settings);
        const listsFiles = candidates.length > generated.length || specification.actions.some((action) => /file|directory/.test(action));
        return { candidates, settings: listsFiles ? [...settings, 'filenames'] : settings };
      } finally {
        recordProgress(shell, undefined);
      }
    }
    shell.report('warning: programmable_completion: possible retry loop');
    return { candidates: [], settings: [] };
  }

  private chooseSpecification(): [ByteString, Specification | undefined] {
    const { shell } = this;
    const named = (name: ByteString): Specification | undefined => (
      findSpecification(shell, name) ?? findSpecification(shell, name.slice(name.lastIndexOf('/') + 1))
    );
    if (this.request.line === '' && named(SPECIAL_NAMES.E)) return [SPECIAL_NAMES.E, named(SPECIAL_NAMES.E)];
    if (this.isFirstWord) return [SPECIAL_NAMES.I, named(SPECIAL_NAMES.I)];
    const command = this.text.slice(0, endOfWord(this.text, 0));
    const specification = named(command) ?? named(SPECIAL_NAMES.D);
    const alias = !specification && shell.isOn('shopt', 'progcomp_alias') && shell.value(Table.Aliases, command)?.trimStart();
    if (!alias) return [command, specification];
    this.text = alias + this.text.slice(command.length);
    this.start -= alias.length - command.length;
    const meant = alias.slice(0, endOfWord(alias, 0));
    return [meant, named(meant)];
  }

  private contextFor(command: ByteString): Context {
    const { shell, text, request } = this;
    const point = request.point - this.start;
    const before = text.slice(0, point);
    return {
      command,
      word: request.line.slice(request.start, request.point),
      fileName: request.word,
      ...splitLine(text, point, shell.value('COMP_WORDBREAKS') ?? DEFAULT_WORD_BREAKS),
      variables: {
        COMP_LINE: text,
        COMP_POINT: `${shell.facts.isUtf8 ? [...decodeText(before)].length : before.length}`,
        COMP_TYPE: `${request.type.charCodeAt(0) || 0}`,
        COMP_KEY: `${request.key.charCodeAt(0) || 0}`,
      },
    };
  }

  private withoutIgnored(paths: ByteString[]): ByteString[] {
    const suffixes = this.shell.value('FIGNORE')?.split(':').filter((suffix) => suffix !== '') ?? [];
    const kept = paths.filter((path) => !suffixes.some((suffix) => path.length > suffix.length && path.endsWith(suffix)));
    return kept.length > 0 || this.shell.isOn('shopt', 'force_fignore') ? kept : paths;
  }
}
