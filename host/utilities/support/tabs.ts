/** With a stop every eight characters. */
export function expandTabs(line: string): string {
  return line.split('\t').map((part, at, { length }) => (at < length - 1 ? part + ' '.repeat(8 - [...part].length % 8) : part)).join('');
}
