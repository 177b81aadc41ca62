// The length of a constant string or array is read from its header, though it never changes. A number is quicker, and
// compresses far better than an address.
export function withConstantLengths(node, objects) {
  if (!Array.isArray(node)) return node;
  const [operation, left, right] = node;
  const readsConstant = operation === 'i32.shr_u' && left[0] === 'i32.load' && left[1][0] === 'i32.const';
  const object = readsConstant && right[0] === 'i32.const' && objects.get(Number(left[1][1]) + 4);
  if (object) return ['i32.const', String(object.size >>> Number(right[1]))];
  return node.map((child) => withConstantLengths(child, objects));
}
