// gzip finds repeats only within 32 KB, so the module is smaller if functions that are alike lie together.

/** A call to one of the first so many functions takes a byte less. */
const SHORT_INDEXES = 128;
/** How much less a function counts with each one that is placed after it. */
const FADING = 0.98;
const TELLING_OPERAND = /^(call|i32\.(const|load|store)|global)/;

function visit(node, visitor) {
  if (!Array.isArray(node)) return;
  for (const child of node) visit(child, visitor);
  visitor(node);
}

/** Each run of three instructions in it. */
function phrasesOf(func) {
  const words = [];
  visit(func, ([operation, operand]) => {
    if (['local', 'type', 'result'].includes(operation)) return;
    words.push(TELLING_OPERAND.test(operation) && !Array.isArray(operand) ? operation + operand : operation);
  });
  return new Set(words.slice(2).map((word, index) => words[index] + words[index + 1] + word));
}

/** Always takes next the function that has most in common with the latest ones. Rare phrases count for more. */
function chainByLikeness(functions) {
  const phrases = functions.map(phrasesOf);
  const uses = new Map();
  phrases.forEach((own, index) => own.forEach((phrase) => {
    if (!uses.has(phrase)) uses.set(phrase, { users: [], weight: 0 });
    uses.get(phrase).users.push(index);
  }));
  const likeness = new Float64Array(functions.length);
  const remaining = new Set(functions.keys());
  const chain = [];
  for (let weight = 1; remaining.size > 0; weight /= FADING) {
    let next;
    for (const index of remaining) if (next === undefined || likeness[index] > likeness[next]) next = index;
    remaining.delete(next);
    chain.push(functions[next]);
    for (const phrase of phrases[next]) {
      const use = uses.get(phrase);
      const gain = (weight - use.weight) / Math.sqrt(use.users.length);
      for (const user of use.users) likeness[user] += gain / phrases[user].size;
      use.weight = weight;
    }
  }
  return chain;
}

export function withAlikeFunctionsTogether(module) {
  const isFunction = (node) => node[0] === 'func';
  const calls = new Map();
  visit(module, ([operation, name]) => operation === 'call' && calls.set(name, (calls.get(name) ?? 0) + 1));
  const functions = module.filter(isFunction).sort((left, right) => (calls.get(right[1]) ?? 0) - (calls.get(left[1]) ?? 0));
  const mostCalled = functions.splice(0, SHORT_INDEXES - module.filter((node) => node[0] === 'import').length);
  return [...module.filter((node) => !isFunction(node)), ...mostCalled, ...chainByLikeness(functions)];
}
