// What there is help for: the builtins and the compound commands.
import type { ShellAccess } from '../shell.ts';
import { SYNOPSES } from '../synopses.ts';

export interface Topic {
  name: string;
  /** With the name. */
  synopsis: string;
  isEnabled: boolean;
}

const SYNTAX = {
  '%': 'job_spec [&]',
  '(( ... ))': '(( expression ))',
  '[[ ... ]]': '[[ expression ]]',
  case: 'case WORD in [PATTERN [| PATTERN]...) COMMANDS ;;]... esac',
  coproc: 'coproc [NAME] command [redirections]',
  for: 'for NAME [in WORDS ... ] ; do COMMANDS; done',
  'for ((': 'for (( exp1; exp2; exp3 )); do COMMANDS; done',
  function: 'function name { COMMANDS ; } or name () { COMMANDS ; }',
  if: 'if COMMANDS; then COMMANDS; [ elif COMMANDS; then COMMANDS; ]... [ else COMMANDS; ] fi',
  select: 'select NAME [in WORDS ... ;] do COMMANDS; done',
  time: 'time [-p] pipeline',
  until: 'until COMMANDS; do COMMANDS-2; done',
  variables: 'variables - What the shell reads and sets',
  while: 'while COMMANDS; do COMMANDS-2; done',
  '{ ... }': '{ COMMANDS ; }',
};

/** Sorted by name. */
export function topicsOf(shell: ShellAccess): Topic[] {
  return [
    ...shell.builtins().map((row) => ({ ...row, synopsis: `${row.name} ${SYNOPSES[row.name] ?? row.synopsis}`.trimEnd() })),
    ...Object.entries(SYNTAX).map(([name, synopsis]) => ({ name, synopsis, isEnabled: true })),
  ].sort((left, right) => (left.name < right.name ? -1 : 1));
}
