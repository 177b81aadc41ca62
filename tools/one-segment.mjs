// Binaryen cuts the data at every few zeros, into thousands of segments. One is quicker to load, and compresses better.
const isSegment = (node) => node[0] === 'data';
const BYTE = /\\[0-9a-f]{2}|\\?./g;

export function withOneSegment(module) {
  const segments = module.filter(isSegment).map(([, , [, offset], text]) => ({ offset: Number(offset), text: text.slice(1, -1) }));
  const start = segments[0].offset;
  let [whole, end] = ['', start];
  for (const { offset, text } of segments) {
    whole += '\\00'.repeat(offset - end) + text;
    end = offset + text.match(BYTE).length;
  }
  return [...module.filter((node) => !isSegment(node)), ['data', ['i32.const', String(start)], `"${whole}"`]];
}
