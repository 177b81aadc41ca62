// Files of settings: reading them, and changing one setting while the rest stays as it was written.
import type { ByteString } from '../../../core/bytes.ts';
import { parentOf } from '../../support/paths.ts';
import type { Process } from '../../support/process.ts';
import { statusIfAny } from '../../support/status.ts';
import { work } from '../../support/streams.ts';
import { fatal, refuse } from '../errors.ts';
import { readIfAny, replaceFile } from '../files.ts';

const DEEPEST_INCLUDE = 10;
const BLANK = /(?:\xef\xbb\xbf|[ \t\r\n]|[#;][^\n]*)/y;
const HEADER = /\[([-.A-Za-z0-9]+)(?:[ \t]+"((?:[^"\\\n]|\\.){0,4096})")?\][ \t]*(?:\r?\n)?/y;
const NAME = /([A-Za-z][-A-Za-z0-9]*)[ \t\r]*(?:(=)[ \t]*|(?=[\n#;]|$))/y;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b', '\\': '\\', '"': '"', '\n': '' };

export interface Setting {
  key: ByteString;
  /** Null for a name that stands alone, which means true. */
  value: ByteString | null;
}

/** A stretch of a file: a section's header, or a setting in that section. */
interface Item extends Partial<Setting> {
  section: ByteString;
  start: number;
  end: number;
}

/** Only the middle of a key, which names a branch or a remote, keeps its capitals. */
export function canonicalKey(key: ByteString): ByteString {
  if (!key.includes('.')) refuse(`key does not contain a section: ${key}`, 2);
  const [, section, middle, name] = /^([-A-Za-z0-9]+)((?:\.[^\n]*)?\.)([A-Za-z][-A-Za-z0-9]*)$/.exec(key) ?? refuse(`invalid key: ${key}`);
  return section.toLowerCase() + middle + name.toLowerCase();
}

/** The value that starts at `at`, and where its line ends. */
function readValue(text: ByteString, at: number): [ByteString, number] | undefined {
  let [value, spaces, isQuoted] = ['', '', false];
  for (; at < text.length && text[at] !== '\n' && (isQuoted || !'#;'.includes(text[at])); at++) {
    if (!isQuoted && ' \t\r'.includes(text[at])) {
      spaces += ' ';
      continue;
    }
    const next = text[at] === '\\' ? ESCAPES[text[++at]] : text[at] === '"' ? '' : text[at];
    if (next === undefined) return undefined;
    if (next === '' && text[at] === '"') isQuoted = !isQuoted;
    value += (value && spaces) + next;
    spaces = '';
  }
  return isQuoted ? undefined : [value, at];
}

async function parse(process: Process, text: ByteString, path: ByteString): Promise<Item[]> {
  const items: Item[] = [];
  let section = '';
  process.retain(8 * text.length);
  for (let at = 0; at < text.length; await work(process)) {
    const take = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      at += match?.[0].length ?? 0;
      return match;
    };
    const bad = (): never => fatal(`bad config line ${text.slice(0, at).split('\n').length} in file ${path}`);
    let start = at;
    if (take(BLANK)) continue;
    const header = take(HEADER);
    if (header) {
      section = header[1].toLowerCase() + (header[2] === undefined ? '' : `.${header[2].replace(/\\(.)/g, '$1')}`);
      items.push({ section, start, end: at });
      continue;
    }
    const [, name, hasValue] = take(NAME) ?? bad();
    const [value, end] = hasValue ? readValue(text, at) ?? bad() : [null, at];
    at = text.indexOf('\n', end) + 1 || text.length;
    while (/[ \t]/.test(text[start - 1] ?? '')) start--;
    items.push({ section, key: `${section}.${name.toLowerCase()}`, value, start, end: at });
  }
  return items;
}

export function expandHome(process: Process, path: ByteString): ByteString {
  return path.startsWith('~/') ? (process.environment.get('HOME') ?? '') + path.slice(1) : path;
}

export async function readSettings(process: Process, path: ByteString, depth = 0): Promise<Setting[]> {
  if (depth > DEEPEST_INCLUDE) fatal(`exceeded maximum include depth (${DEEPEST_INCLUDE}) while including ${path}`);
  let settings: Setting[] = [];
  for (const { key, value = null } of await parse(process, await readIfAny(process, path) ?? '', path)) {
    if (key) settings.push({ key, value });
    if (key !== 'include.path' || !value) continue;
    const included = expandHome(process, value);
    settings = settings.concat(await readSettings(process, included.startsWith('/') ? included : `${parentOf(path)}/${included}`, depth + 1));
  }
  return settings;
}

export function booleanOf(key: ByteString, value: ByteString | null): boolean {
  if (value === null || /^(true|yes|on|-?0*[1-9]\d*)$/i.test(value)) return true;
  return /^(false|no|off|0*)$/i.test(value) ? false : fatal(`bad boolean config value '${value}' for '${key}'`);
}

export class Config {
  constructor(readonly settings: Setting[]) {}

  get(key: ByteString): ByteString | undefined {
    const setting = this.settings.findLast((each) => each.key === key);
    return setting && (setting.value ?? '');
  }

  isOn(key: ByteString, fallback = false): boolean {
    const setting = this.settings.findLast((each) => each.key === key);
    return setting ? booleanOf(key, setting.value) : fallback;
  }
}

function headerOf(section: ByteString): ByteString {
  const dot = section.indexOf('.');
  return dot < 0 ? `[${section}]\n` : `[${section.slice(0, dot)} "${section.slice(dot + 1).replace(/["\\]/g, '\\$&')}"]\n`;
}

function lineOf(key: ByteString, value: ByteString): ByteString {
  const escaped = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t');
  return `\t${key.slice(key.lastIndexOf('.') + 1)} = ${/^ | $|[#;\r]/.test(value) ? `"${escaped}"` : escaped}\n`;
}

export class ConfigFile {
  private constructor(
    private readonly process: Process, private readonly path: ByteString, private readonly text: ByteString, private readonly items: Item[],
  ) {}

  /** Good for one change. */
  static async open(process: Process, given: ByteString): Promise<ConfigFile> {
    await process.files.reach(given);
    const path = statusIfAny(process, given, true) ? process.files.realPath(given) : given;
    const text = (await readIfAny(process, path) ?? '').replace(/[^\n]$/, '$&\n');
    return new ConfigFile(process, path, text, await parse(process, text, path));
  }

  count(key: ByteString): number {
    return this.itemsOf(key).length;
  }

  add(key: ByteString, value: ByteString): Promise<void> {
    const section = canonicalKey(key).replace(/\.[^.]*$/, '');
    const last = this.items.findLast((item) => item.section === section);
    const end = last?.end ?? this.text.length;
    return this.replace([{ start: end, end }], () => (last ? '' : headerOf(key.slice(0, section.length))) + lineOf(key, value));
  }

  /** Replaces every value that the key has. */
  set(key: ByteString, value: ByteString): Promise<void> {
    const items = this.itemsOf(key);
    return items.length === 0 ? this.add(key, value) : this.replace(items, (item) => (item === items.at(-1) ? lineOf(key, value) : ''));
  }

  /** A section that this empties goes too. */
  async unset(key: ByteString): Promise<void> {
    const removed = this.itemsOf(key);
    if (removed.length === 0) return;
    const isEmptied = this.items.every((item) => item.section !== removed[0].section || !item.key || removed.includes(item));
    return isEmptied ? this.renameSection(removed[0].section) : this.replace(removed, () => '');
  }

  /** Without a new name, removes it. */
  async renameSection(section: ByteString, name?: ByteString): Promise<void> {
    const items = this.items.filter((item) => item.section === section && !(name && item.key));
    if (items.length > 0) await this.replace(items, () => (name ? headerOf(name) : ''));
  }

  private itemsOf(key: ByteString): Item[] {
    const wanted = canonicalKey(key);
    return this.items.filter((item) => item.key === wanted);
  }

  private async replace<Span extends { start: number; end: number }>(spans: Span[], textFor: (span: Span) => ByteString): Promise<void> {
    const pieces = spans.map((span, at) => this.text.slice(spans[at - 1]?.end ?? 0, span.start) + textFor(span));
    const mode = statusIfAny(this.process, this.path)?.mode;
    await replaceFile(this.process, this.path, pieces.join('') + this.text.slice(spans.at(-1)!.end));
    if (mode !== undefined) this.process.files.setMode(this.path, mode);
  }
}
