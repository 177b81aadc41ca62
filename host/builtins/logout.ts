import type { Call } from './support.ts';

export function logout(call: Call): number {
  const { isLogin, isSubshell } = call.shell.facts;
  return isLogin && !isSubshell ? call.shell.delegate('exit', call.args) : call.fail("not login shell: use `exit'");
}
