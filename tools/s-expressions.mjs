// WebAssembly's text format as nested arrays of words.
const TOKEN = /[()]|\$?"(?:[^"\\]|\\.)*"|;;.*|[^\s()]+/g;

export function parse(text) {
  const open = [[]];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '(') open.push([]);
    else if (token === ')') open.at(-2).push(open.pop());
    else if (!token.startsWith(';;')) open.at(-1).push(token);
  }
  return open[0][0];
}

export function print(node) {
  return Array.isArray(node) ? `(${node.map(print).join(' ')})` : node;
}

export function someNode(node, test) {
  return Array.isArray(node) && (test(node) || node.some((child) => someNode(child, test)));
}
