import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';

/** A result without its bytes, and without the fields that have their usual values. */
export function brief({ stdout, stderr, exitCode, limit }) {
  return { stdout, ...(stderr && { stderr }), ...(exitCode && { exitCode }), ...(limit && { limit }) };
}

/** `expected` is the standard output, or a result as `brief` gives it. */
export async function expect(result, expected) {
  assert.equal(brief(await result), typeof expected === 'string' ? { stdout: expected } : { stdout: '', ...expected });
}

/** The name and the message of the error. */
export function rejection(promise) {
  return promise.then(() => 'no error', (error) => `${error.name}: ${error.message}`);
}

/** Each row is a title and the calls on one shell: script, expected result, options. */
export function sessions(title, rows, options) {
  const test = suite(title);
  for (const [name, ...calls] of rows) {
    test(name, async () => {
      const shell = await Shell.create(options);
      for (const [script, expected, callOptions] of calls) await expect(shell.exec(script, callOptions), expected);
    });
  }
  test.run();
}

/** Resolves once something calls `open`. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return Object.assign(opened, { open });
}

export const textOf = (stream) => new Response(stream).text();
