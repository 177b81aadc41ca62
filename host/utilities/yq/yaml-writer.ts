// From nodes to YAML, laid out as the Go yq does it.
import { checkDepth, type Factory, fail, type Node, tagOf } from './nodes.ts';

const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]|\p{Surrogate}/u;
const NOT_PLAIN = /^([\s,[\]{}#&*!|>'"%@`]|[-?:](\s|$)|---|\.\.\.)|\s$|:(\s|$)|\s#|[\t\n]/;

const isBlock = (node: Node): boolean => node.items.length > 0 && (node.style !== 'flow' || hasCommentsInside(node));

/** Such a collection is written as a block, where each comment has a place. */
function hasCommentsInside(collection: Node, depth = 0): boolean {
  checkDepth(depth);
  return collection.items.some((item) => item.head || item.line || item.foot || item.key?.head || item.key?.foot || hasCommentsInside(item, depth + 1));
}

function doubleQuoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return JSON.stringify(text).replace(new RegExp(UNPRINTABLE, 'gu'), escape);
}

function inlineScalar({ value, tag, style }: Node, inFlow: boolean): string {
  if (style === 'double' || UNPRINTABLE.test(value) || /[\t\n]/.test(value)) return doubleQuoted(value);
  if (style !== 'single') {
    if (tag === '!!str' && tagOf(value) !== tag) return doubleQuoted(value);
    if (value === '') return tag === '!!null' && inFlow ? 'null' : '';
    if (!NOT_PLAIN.test(value) && !(inFlow && /[,[\]{}]/.test(value))) return value;
  }
  return `'${value.replaceAll("'", "''")}'`;
}

function isBlockScalar({ kind, value, style }: Node): boolean {
  const wantsBlock = style === 'literal' || style === 'folded' || (style === '' && value.includes('\n'));
  return kind === 'scalar' && wantsBlock && /[^\n]/.test(value) && !UNPRINTABLE.test(value) && !/ (\n|$)/.test(value);
}

/** Its anchor, and its tag unless that goes without saying. */
function propertiesOf({ kind, tag, value, style, anchor }: Node): string[] {
  const implied = kind === 'alias' ? tag : kind !== 'scalar' ? `!!${kind}` : tag === '!!str' || style ? '!!str' : tagOf(value);
  return [...anchor ? [`&${anchor}`] : [], ...tag === implied ? [] : [tag]];
}

export class YamlWriter {
  private readonly lines: string[] = [];

  constructor(private readonly factory: Factory, private readonly step: number) {}

  async write(root: Node): Promise<string> {
    this.comment(root.head, 0);
    await this.value(root, '', 0, 'top', 0);
    return this.lines.join('');
  }

  private line(text: string): void {
    this.factory.hold(32 + 2 * text.length);
    this.lines.push(`${text}\n`);
  }

  private comment(text: string, indent: number): void {
    for (const line of text ? text.split('\n') : []) this.line(line && ' '.repeat(indent) + line);
  }

  private async inline(node: Node, inFlow: boolean, depth: number): Promise<string> {
    checkDepth(depth);
    await this.factory.work(1 + node.value.length / 64);
    let text = node.kind === 'alias' ? `*${node.value}` : inlineScalar(node, inFlow);
    if (node.kind === 'map' || node.kind === 'seq') {
      const parts = [];
      for (const item of node.items) parts.push((item.key ? `${await this.key(item.key, true, depth)} ` : '') + await this.inline(item, true, depth + 1));
      text = node.kind === 'map' ? `{${parts.join(', ')}}` : `[${parts.join(', ')}]`;
    }
    this.factory.hold(text.length);
    return [...propertiesOf(node), text].filter(Boolean).join(' ');
  }

  private async key(key: Node, inFlow: boolean, depth: number): Promise<string> {
    const text = await this.inline(key, inFlow, depth + 1);
    if (text.length > 1024) fail('a key is too long to be written');
    return `${text || 'null'}${key.kind === 'alias' ? ' ' : ''}:`;
  }

  /** `lead` is what the line starts with, up to the key or the dash; `indent` is the column of that key or dash. */
  private async value(node: Node, lead: string, indent: number, place: 'top' | 'map' | 'seq', depth: number): Promise<void> {
    checkDepth(depth);
    await this.factory.work();
    const comments = [node.key?.line && place === 'map' ? node.key.line : '', node.line];
    const finish = (...words: string[]): void => this.line([lead, ...words, ...comments].filter(Boolean).join(' '));
    const inner = place === 'top' ? 0 : indent + (place === 'seq' ? 2 : this.step);
    if (isBlock(node)) {
      const properties = propertiesOf(node);
      const first = node.items[0].key ?? node.items[0];
      const isCompact = place === 'seq' && properties.length === 0 && !node.line && !first.head;
      if (!isCompact && (lead || properties.length > 0 || node.line)) finish(...properties);
      await this.items(node, isCompact ? `${lead} ` : ' '.repeat(inner), inner, depth);
      return this.comment(node.foot, indent);
    }
    if (isBlockScalar(node)) this.blockScalar(node, finish, indent, Math.max(inner - indent, 2));
    else finish(await this.inline(node, false, depth));
    this.comment(node.foot, indent);
  }

  private async items(collection: Node, firstLead: string, indent: number, depth: number): Promise<void> {
    for (const item of collection.items) {
      const lead = item === collection.items[0] ? firstLead : ' '.repeat(indent);
      const { key } = item;
      this.comment(key?.head ?? '', indent);
      this.comment(item.head, indent);
      await this.value(item, lead + (key ? await this.key(key, false, depth) : '-'), indent, key ? 'map' : 'seq', depth + 1);
      this.comment(key?.foot ?? '', indent);
      if ((key?.foot || item.foot) && item !== collection.items.at(-1)) this.line('');
    }
  }

  private blockScalar(node: Node, finish: (...words: string[]) => void, indent: number, step: number): void {
    const { value, style } = node;
    const chomping = !value.endsWith('\n') ? '-' : value.endsWith('\n\n') ? '+' : '';
    finish(...propertiesOf(node), `${style === 'folded' ? '>' : '|'}${/^[ \n]/.test(value) ? step : ''}${chomping}`);
    // In a folded scalar, one line break between two lines of text would be read as a space.
    const text = style === 'folded' ? value.replace(/^([^ \t\n].*\n)(?=\n*[^ \t\n])/gm, '$1\n') : value;
    for (const line of text.replace(/\n$/, '').split('\n')) this.line(line && ' '.repeat(indent + step) + line);
  }
}
