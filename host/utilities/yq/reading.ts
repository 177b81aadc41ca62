// From text to nodes. The `yaml` package parses; the nodes are made from its syntax tree, which says just where each comment stands.
import { Composer, CST, Lexer, Parser } from 'yaml';
import { checkDepth, type Factory, fail, type Node, type Style, tagOf } from './nodes.ts';

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;
type Tokens = CST.SourceToken[];

const STYLES: Record<string, Style> = { 'double-quoted-scalar': 'double', 'single-quoted-scalar': 'single', '|': 'literal', '>': 'folded' };
/** The library finds faults in one go, so it is given about this many items at a time. */
const CHECKED_AT_ONCE = 256;
const TOKEN_SIZE = 128;

/** Those before the first line break, and those after it. A blank line after a comment stays. */
function commentsIn(tokens: Tokens = []): [onLine: string, below: string] {
  const found = ['', ''];
  let breaks = 0;
  for (const [at, { type, source }] of tokens.entries()) {
    if (type === 'comment') found[Math.min(breaks, 1)] += `${source.trimEnd()}\n`;
    if (type === 'newline' && breaks++ > 0 && found[1] && tokens[at - 2]?.type === 'comment') found[1] += '\n';
  }
  return [found[0].replace(/\n$/, ''), found[1].replace(/\n$/, '')];
}

const joined = (...comments: string[]): string => comments.filter(Boolean).join('\n');
const allComments = (tokens: Tokens = []): string => commentsIn([{ type: 'newline' } as CST.SourceToken, ...tokens])[1];

/** A comment at the end of a collection belongs to its last item, so it stays there when more are added. */
function addFoot(node: Node, comment: string): Node {
  const last = node.items.at(-1);
  const owner = last?.key ?? last ?? node;
  owner.foot = joined(owner.foot, comment).trimEnd();
  return node;
}

class Reader {
  private readonly anchors = new Map<string, Node>();
  /** How many items of each collection the library has yet to check, or will check again. */
  private readonly weights = new WeakMap<object, number>();

  constructor(private readonly factory: Factory, private readonly text: string) {}

  async* documents(): AsyncGenerator<Node> {
    const parser = new Parser();
    let above = '';
    let last: Node | undefined;
    const take = async (tokens: Iterable<CST.Token>): Promise<Node[]> => {
      const finished = [];
      for (const token of tokens) {
        if (token.type === 'error') this.refuse(token.offset, token.message);
        if (token.type === 'directive' && token.source.startsWith('%TAG')) this.refuse(token.offset, '%TAG is not supported');
        if (token.type === 'comment') above = joined(above, token.source);
        if (token.type !== 'document') continue;
        if (last) finished.push(last);
        last = await this.document(token, above);
        above = '';
      }
      return finished;
    };
    for (const lexeme of new Lexer().lex(this.text)) {
      this.factory.hold(TOKEN_SIZE);
      checkDepth(parser.stack.length);
      const tokens = [...parser.next(lexeme)];
      if (tokens.length > 0) yield* await take(tokens);
      if (this.factory.process.step(4)) await this.factory.process.pause();
    }
    yield* await take(parser.end());
    if (last) yield addFoot(last, above);
  }

  private refuse(offset: number, message: string): never {
    fail(`yaml: line ${this.text.slice(0, offset).split('\n').length}: ${message}`);
  }

  private check(document: CST.Document): void {
    const [{ errors }] = new Composer({ schema: 'failsafe', uniqueKeys: false }).compose([document]);
    // The library measures a key from the end of the item before it, which may have been left out.
    const error = errors.find(({ code }) => code !== 'KEY_OVER_1024_CHARS');
    if (error) this.refuse(error.pos[0], error.message);
  }

  private async document(token: CST.Document, above: string): Promise<Node> {
    const root = await this.node(token.value, token.start, token.offset);
    this.check(token);
    root.head = joined(above, allComments(token.start), root.head);
    return addFoot(root, allComments(token.end));
  }

  /** `before` are the tokens that may hold its anchor and its tag. */
  private async node(token: CST.Token | null | undefined, before: Tokens = [], offset = token?.offset ?? 0): Promise<Node> {
    const { factory } = this;
    await factory.work(4);
    const property = (type: string): string | undefined => before.findLast((each) => each.type === type)?.source;
    let node: Node;
    if (!token) node = factory.plain('');
    else if (token.type === 'alias') {
      const name = token.source.slice(1);
      node = factory.node('alias', '', name);
      node.target = this.anchors.get(name) ?? this.refuse(offset, `unknown anchor '${name}' referenced`);
    } else if (CST.isCollection(token)) node = await this.collection(token);
    else if (CST.isScalar(token)) node = this.scalar(token);
    else this.refuse(offset, token.type === 'error' ? token.message : `unexpected ${token.type}`);
    const [line, foot] = commentsIn(token && 'end' in token ? token.end : token && 'props' in token ? token.props as Tokens : []);
    node.line = line;
    node.foot = joined(node.foot, foot).trimEnd();
    node.tag = property('tag') ?? node.tag;
    node.anchor = property('anchor')?.slice(1) ?? '';
    // An anchor is known only once its node is whole, so that no node can hold itself.
    if (node.anchor) this.anchors.set(node.anchor, node);
    return node;
  }

  private scalar(token: CST.FlowScalar | CST.BlockScalar): Node {
    const { value } = CST.resolveAsScalar(token, true, (offset, _, message) => this.refuse(offset, message));
    const style = STYLES[token.type === 'block-scalar' ? (token.props[0] as CST.SourceToken).source[0] : token.type] ?? '';
    return Object.assign(this.factory.node('scalar', style ? '!!str' : tagOf(value), value), { style });
  }

  private async collection(token: Collection): Promise<Node> {
    const isFlow = token.type === 'flow-collection';
    const isMap = isFlow ? token.start.source === '{' : token.type === 'block-map';
    const collection = isMap ? this.factory.map() : await this.factory.sequence();
    if (isFlow) collection.style = 'flow';
    for (const { start, key, sep, value } of token.items as CST.CollectionItem[]) {
      const previous = collection.items.at(-1);
      const [onLine, below] = isFlow && previous ? commentsIn(start) : ['', allComments(start)];
      if (onLine) previous!.line = joined(previous!.line, onLine).replace('\n', ' ');
      const isMarked = start.some(({ type }) => /^(seq-item-ind|explicit-key-ind|anchor|tag)$/.test(type));
      if (!key && !sep && !value && !isMarked) {
        addFoot(collection, below);
      } else if (!isMap && !sep) {
        const item = await this.node(value, start);
        collection.add(Object.assign(item, { head: joined(below, item.head) }));
      } else {
        const owner = isMap ? collection : collection.add(Object.assign(this.factory.map(), { style: 'flow' })).items.at(-1)!;
        await this.pair(owner, { start, key, sep, value }, below);
      }
    }
    await this.checkIfLarge(token);
    return collection;
  }

  private async pair(map: Node, { start, key: keyToken, sep, value: valueToken }: CST.CollectionItem, above: string): Promise<void> {
    const [key, value] = [await this.node(keyToken, start), await this.node(valueToken, sep)];
    const [onLine, below] = commentsIn(sep);
    key.head = above;
    if (value.items.length > 0 && value.style !== 'flow') {
      const first = value.items[0].key ?? value.items[0];
      key.line = onLine;
      first.head = joined(below, first.head);
    } else if (valueToken) key.head = joined(above, onLine, below);
    else Object.assign(value, { line: onLine, foot: below });
    map.add(value, key);
  }

  /** Afterwards the collection has only its first item, for when its parent is checked. */
  private async checkIfLarge(token: Collection): Promise<void> {
    const items = token.items as CST.CollectionItem[];
    const weightOf = ({ key, value }: CST.CollectionItem): number => 1 + (this.weights.get(key!) ?? 0) + (this.weights.get(value!) ?? 0);
    const total = items.reduce((sum, item) => sum + weightOf(item), 0);
    this.weights.set(token, total);
    if (total <= CHECKED_AT_ONCE || items.length === 1) return;
    for (let at = 1; at < items.length;) {
      // The first item goes with each part, since a comma must come before any other.
      const part = [items[0]];
      let weight = 0;
      for (; at < items.length && weight < CHECKED_AT_ONCE; at++) weight += weightOf(part[part.push(items[at]) - 1]);
      this.check({ type: 'document', offset: token.offset, start: [], value: { ...token, items: part } as Collection });
      await this.factory.work(16 * weight);
    }
    items.length = 1;
    this.weights.set(token, weightOf(items[0]));
  }
}

export function readYaml(factory: Factory, text: string): AsyncGenerator<Node> {
  return new Reader(factory, text).documents();
}

/** Any number of values, one after another. */
export async function* readJson(factory: Factory, text: string): AsyncGenerator<Node> {
  const token = /\s*(?:([[{])|([\]}])|([,:])|("[^"\\\n]*(?:\\.[^"\\\n]*)*")|(true|false|null|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)|$)/y;
  let match: RegExpExecArray;
  const refuse = (): never => fail(`json: invalid input at offset ${token.lastIndex}`);
  function advance(): string {
    const at = token.lastIndex;
    match = token.exec(text) ?? fail(`json: invalid character at offset ${at}`);
    return match[0].trim();
  }
  function string(): Node {
    try {
      return factory.text(JSON.parse(match[4]));
    } catch {
      return refuse();
    }
  }
  async function value(depth: number): Promise<Node> {
    checkDepth(depth);
    await factory.work(4);
    const [, opening, , , quoted, plain] = match;
    if (!opening) return quoted ? string() : plain ? factory.plain(plain) : refuse();
    const [collection, closing] = opening === '{' ? [factory.map(), '}'] : [await factory.sequence(), ']'];
    for (let next = advance(); next !== closing; next = advance()) {
      if (collection.items.length > 0 && (next !== ',' || !advance())) refuse();
      const key = opening === '{' ? string() : undefined;
      if (key && (advance() !== ':' || !advance())) refuse();
      collection.add(await value(depth + 1), key);
    }
    return collection;
  }
  while (advance()) yield await value(0);
}
