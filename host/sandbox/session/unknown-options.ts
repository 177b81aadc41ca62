// An option that is misspelt, or meant for another library, must not pass in silence. Refusing it would break programs that run today.

const reported = new Set<string>();

/** How many letters must be added, dropped or changed. */
function distance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, at) => at);
  for (const letter of left) {
    const next = [row[0] + 1];
    for (let at = 0; at < right.length; at++) next.push(Math.min(row[at] + Number(letter !== right[at]), row[at + 1] + 1, next[at] + 1));
    row = next;
  }
  return row[right.length];
}

function nearest(name: string, known: readonly string[]): string {
  const lower = name.toLowerCase();
  const score = (candidate: string): number => (lower.includes(candidate.toLowerCase()) ? 0 : distance(lower, candidate.toLowerCase()));
  return known.reduce((best, candidate) => (score(candidate) < score(best) ? candidate : best));
}

/** Warns once of each. */
export function reportUnknownOptions(call: string, options: object, known: readonly string[]): void {
  for (const name in options) {
    if (known.includes(name) || reported.has(`${call} ${name}`)) continue;
    reported.add(`${call} ${name}`);
    console.warn(`wabash: ${call} has no option ${name}, and ignores it. The nearest is ${nearest(name.slice(0, 64), known)}.`);
  }
}
