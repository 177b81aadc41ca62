// What a node has besides its value, which an expression can read and set: `.a | style` and `.a style="double"`.
import { fail, type Node, type Style } from './nodes.ts';

const STYLES = ['', 'double', 'single', 'literal', 'folded', 'flow'];

interface Property {
  get?(node: Node): string;
  set(node: Node, text: string): void;
}

const uncommented = (comment: string): string => comment.replace(/^# ?/gm, '');
const commented = (text: string): string => text && text.replace(/\n$/, '').replace(/^(?!#)/gm, '# ');

function nameOf(text: string, pattern: RegExp): string {
  return pattern.test(text) ? text : fail(`'${text}' is not a valid name`);
}

function comment(place: 'head' | 'line' | 'foot'): Property {
  const isPreamble = (node: Node): boolean => place === 'head' && Boolean(node.origin?.preamble) && !node.parent;
  return {
    get: (node) => uncommented(isPreamble(node) ? node.origin!.preamble.replace(/^---\n/gm, '').trim() : node[place]),
    set(node, text) {
      if (isPreamble(node)) node.origin!.preamble = '';
      node[place] = commented(place === 'line' ? text.replaceAll('\n', ' ') : text);
    },
  };
}

const [head, line, foot] = [comment('head'), comment('line'), comment('foot')];
const tag: Property = {
  get: (node) => node.tag,
  set: (node, text) => Object.assign(node, { tag: nameOf(text, /^!\S*$/), style: node.kind === 'scalar' && text !== '!!str' ? '' : node.style }),
};

export const PROPERTIES = new Map<string, Property>(Object.entries({
  tag, type: tag, head_comment: head, line_comment: line, foot_comment: foot, headComment: head, lineComment: line, footComment: foot,
  comments: { set: (node, text) => [head, line, foot].forEach((each) => each.set(node, text)) },
  anchor: { get: (node) => node.anchor, set: (node, text) => (node.anchor = nameOf(text, /^[^\s,[\]{}]*$/)) },
  alias: { get: (node) => (node.target ? node.value : ''), set: () => fail('setting an alias is not supported by this yq') },
  style: {
    get: (node) => node.style,
    set(node, text) {
      if (!STYLES.includes(text)) fail(`unknown style ${text}`);
      if (text === '' || (node.kind === 'scalar') !== (text === 'flow')) node.style = text as Style;
      if (node.kind === 'scalar' && node.style && node.tag.startsWith('!!')) node.tag = '!!str';
    },
  },
} satisfies Record<string, Property>));
