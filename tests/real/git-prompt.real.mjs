import { test } from 'uvu';
import { assertSameAsBash } from './comparison.mjs';
import { fixture } from './programs.mjs';

test("git's prompt shows each state of a repository", () => assertSameAsBash('bash "$1"', {
  args: [fixture('git-prompt.sh')], shows: [/\|MERGING/, /\|REBASE 1\/1/, /u\+1-1 origin\/main/, /\(v1\)/, /GIT_DIR!/],
}));

test.run();
