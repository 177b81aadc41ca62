// An address is the costliest thing in a gzipped module, since no two are alike.
const isConstant = (node, value) => node?.[0] === 'i32.const' && node[1] === value;

/** Each `[]` is made from a buffer of its own, of which no byte is read. It needs the names of functions. */
export function withoutEmptyBuffers(node) {
  if (!Array.isArray(node)) return node;
  const [operation, name, length] = node;
  const isEmptyArray = operation === 'call' && name === '$~lib/rt/__newArray' && isConstant(length, '0');
  return isEmptyArray ? node.with(-1, ['i32.const', '0']) : node.map(withoutEmptyBuffers);
}
