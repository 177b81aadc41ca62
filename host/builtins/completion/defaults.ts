// What the shell completes by itself: variables, users, hosts, commands and patterns.
import type { ByteString } from '../../core/bytes.ts';
import type { Completions } from '../../editor/host.ts';
import type { ShellAccess } from '../shell.ts';
import { looksLikePattern } from '../support.ts';
import { startingWith, type Actions } from './actions.ts';

export class Defaults {
  constructor(private readonly shell: ShellAccess, private readonly actions: Actions) {}

  /** The first kind of name that the word looks like, and of which there are any. */
  complete(word: ByteString, isCommand: boolean): Completions {
    const kinds: [boolean, () => Completions][] = [
      [word[0] === '`', () => this.substituted(word)],
      [word[0] === '$', () => this.variables(word)],
      [word[0] === '~' && !word.includes('/'), () => this.users(word)],
      [word[0] === '@' && this.shell.isOn('shopt', 'hostcomplete'), () => this.hosts(word)],
      [isCommand && (word !== '' || !this.shell.isOn('shopt', 'no_empty_cmd_completion')), () => this.commands(word)],
      [looksLikePattern(word), () => this.paths(word)],
    ];
    for (const [applies, find] of kinds) {
      const found = applies && find();
      if (found && found.candidates.length > 0) return found;
    }
    return { candidates: [] };
  }

  variables(word: ByteString): Completions {
    const lead = /^(\$\{?)?/.exec(word)![0];
    const names = this.actions.variables(word.slice(lead.length));
    const namesDirectory = names.length === 1 && this.actions.isDirectory(this.shell.value(names[0]) ?? '');
    return { candidates: names.map((name) => lead + name + (lead === '${' ? '}' : '')), ...(namesDirectory && { suffix: '/' }) };
  }

  users(word: ByteString): Completions {
    const lead = word[0] === '~' ? '~' : '';
    const candidates = startingWith(word, this.actions.accounts('/etc/passwd').map((name) => lead + name));
    const hasHome = lead !== '' && candidates.length === 1 && this.actions.isDirectory(candidates[0]);
    return { candidates, ...(hasHome && { suffix: '/' }) };
  }

  hosts(word: ByteString): Completions {
    return { candidates: startingWith(word, this.actions.hosts().map((name) => (word[0] === '@' ? `@${name}` : name))) };
  }

  commands(word: ByteString): Completions {
    const candidates = this.actions.commands(word);
    const areFiles = word.includes('/') || candidates.every((name) => this.actions.isDirectory(name) && !this.shell.searchPath(name));
    return { candidates, filenames: areFiles };
  }

  private substituted(word: ByteString): Completions {
    return { candidates: this.actions.commands(word.slice(1)).map((name) => `\`${name}`), suffix: '' };
  }

  paths(pattern: ByteString): Completions {
    return { candidates: this.shell.glob(this.shell.expandTilde(pattern)), filenames: true };
  }
}
