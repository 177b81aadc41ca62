import { isDeepEqual } from '../equality.ts';

type Message = string | Error | undefined;
type Comparison = (actual: unknown, expected: unknown, message?: Message) => void;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It is loaded only when an assertion fails.
const show = (value: unknown): string => require('node:util').inspect(value, { depth: 8 });

class AssertionError extends Error {
  readonly code = 'ERR_ASSERTION';
}
AssertionError.prototype.name = 'AssertionError';

function fail(message: Message = 'Failed', details?: object): never {
  throw message instanceof Error ? message : Object.assign(new AssertionError(message), details);
}

function comparison(operator: string, wording: string, holds: (actual: unknown, expected: never) => boolean): Comparison {
  return (actual, expected, message) => {
    if (holds(actual, expected as never)) return;
    fail(message ?? `Expected ${wording}:\n\n${show(actual)}\n${show(expected)}\n`, { actual, expected, operator });
  };
}

function ok(value: unknown, message?: Message): void {
  if (!value) fail(message ?? 'The expression evaluated to a falsy value', { actual: value, expected: true, operator: '==' });
}

/** `expected` is a class, a pattern, a function that judges the error, or some of its properties. */
function checkThrown(error: unknown, expected: unknown, message?: Message): void {
  const has = ([key, wanted]: [string, unknown]): boolean => {
    const actual = Object(error)[key];
    return wanted instanceof RegExp ? wanted.test(actual) : isDeepEqual(actual, wanted, true);
  };
  let matches = true;
  if (expected instanceof RegExp) matches = expected.test(String(error));
  else if (expected === Error || Object.prototype.isPrototypeOf.call(Error, expected as object)) matches = error instanceof (expected as typeof Error);
  else if (typeof expected === 'function') matches = expected(error) === true;
  else if (expected instanceof Error) matches = Object.entries({ ...expected, name: expected.name, message: expected.message }).every(has);
  else if (typeof expected === 'object' && expected) matches = Object.entries(expected).every(has);
  if (!matches) fail(message ?? `The error is not the expected one:\n\n${show(error)}\n`, { actual: error, expected });
}

function throws(action: () => void, expected?: unknown, message?: Message): void {
  try {
    action();
  } catch (error) {
    return checkThrown(error, expected, message);
  }
  fail(message ?? 'Missing expected exception.');
}

async function rejects(action: Promise<unknown> | (() => Promise<unknown>), expected?: unknown, message?: Message): Promise<void> {
  const promise = typeof action === 'function' ? action() : action;
  await promise.then(() => fail(message ?? 'Missing expected rejection.'), (error) => checkThrown(error, expected, message));
}

const common = {
  AssertionError, ok, fail, throws, rejects,
  doesNotThrow: (action: () => void) => void action(),
  ifError: (error: unknown) => ok(error === undefined || error === null, error instanceof Error ? error : `ifError got ${error}`),
  strictEqual: comparison('strictEqual', 'values to be strictly equal', Object.is),
  notStrictEqual: comparison('notStrictEqual', 'values to differ', (actual, expected) => !Object.is(actual, expected)),
  deepStrictEqual: comparison('deepStrictEqual', 'values to be strictly deep-equal', (actual, expected) => isDeepEqual(actual, expected, true)),
  notDeepStrictEqual: comparison('notDeepStrictEqual', 'values to differ', (actual, expected) => !isDeepEqual(actual, expected, true)),
  match: comparison('match', 'the text to match', (actual, pattern: RegExp) => typeof actual === 'string' && pattern.test(actual)),
  doesNotMatch: comparison('doesNotMatch', 'no match', (actual, pattern: RegExp) => typeof actual === 'string' && !pattern.test(actual)),
};

const strict = Object.assign(ok.bind(null), common, {
  equal: common.strictEqual,
  notEqual: common.notStrictEqual,
  deepEqual: common.deepStrictEqual,
  notDeepEqual: common.notDeepStrictEqual,
});

export default Object.assign(ok.bind(null), common, {
  strict,
  equal: comparison('==', 'values to be loosely equal', (actual, expected) => actual == expected || Object.is(actual, expected)),
  notEqual: comparison('!=', 'values to differ', (actual, expected) => actual != expected && !Object.is(actual, expected)),
  deepEqual: comparison('deepEqual', 'values to be loosely deep-equal', (actual, expected) => isDeepEqual(actual, expected, false)),
  notDeepEqual: comparison('notDeepEqual', 'values to differ', (actual, expected) => !isDeepEqual(actual, expected, false)),
});
