// What .gitattributes and the settings say about the content of a file: its line endings, and whether it is binary.
import { type ByteString, toByteString, toBytes } from '../../core/bytes.ts';
import { unsupported } from './errors.ts';
import { RuleFiles } from './patterns.ts';
import type { Repository } from './repository.ts';

const CR = 13;

type Values = Map<string, string | boolean | undefined>;

export function looksBinary(content: Uint8Array): boolean {
  return content.subarray(0, 8000).includes(0);
}

export class Attributes {
  private readonly files: RuleFiles;

  constructor(private readonly repository: Repository) {
    this.files = new RuleFiles(repository, 'attributes', (line) => /^[ \t]*([^ \t]*)/.exec(line)![1]);
  }

  async of(path: ByteString): Promise<Values> {
    const values: Values = new Map();
    for (const { text } of (await this.files.rulesFor(path)).filter((rule) => rule.matches(path))) {
      const words = text.match(/[^ \t]+/g)?.slice(1) ?? [];
      for (const word of words.flatMap((each) => (each === 'binary' ? ['-text', '-diff'] : each))) {
        const [, sign, name, value] = /^([-!]?)([^=]*)(?:=(.*))?/.exec(word)!;
        values.set(name, sign === '!' ? undefined : value ?? sign === '');
      }
    }
    return values;
  }

  /** From the working tree to the repository. A file that was committed with CRLF keeps them, unless it is declared text. */
  async clean(path: ByteString, content: Uint8Array, staged: () => Promise<Uint8Array | undefined>): Promise<Uint8Array> {
    const { text } = await this.endingsOf(path);
    if (!text || !content.includes(CR)) return content;
    const string = toByteString(content);
    if (text === 'auto' && (/\0|\r(?!\n)/.test(string) || (await staged())?.includes(CR))) return content;
    return toBytes(string.replaceAll('\r\n', '\n'));
  }

  /** From the repository to the working tree. */
  async smudge(path: ByteString, content: Uint8Array): Promise<Uint8Array> {
    const { text, wantsCrlf } = await this.endingsOf(path);
    if (!text || !wantsCrlf || (text === 'auto' && (content.includes(0) || content.includes(CR)))) return content;
    return toBytes(toByteString(content).replace(/\r?\n/g, '\r\n'));
  }

  private async endingsOf(path: ByteString): Promise<{ text: string | boolean; wantsCrlf: boolean }> {
    const { config } = this.repository;
    const values = await this.of(path);
    const filter = values.get('filter');
    const hasFilter = typeof filter === 'string' && config.settings.some(({ key }) => key.startsWith(`filter.${filter}.`));
    const conversion = hasFilter ? 'filter' : ['ident', 'working-tree-encoding'].find((name) => values.get(name));
    if (conversion) unsupported(`the attribute ${conversion}, which ${path} has,`);
    const automatic = config.get('core.autocrlf') === 'input' ? 'lf' : config.isOn('core.autocrlf') ? 'crlf' : undefined;
    const text = values.get('text') ?? (values.get('eol') ? true : automatic ? 'auto' : false);
    return { text, wantsCrlf: (values.get('eol') ?? automatic ?? config.get('core.eol')) === 'crlf' };
  }
}
