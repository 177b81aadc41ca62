const COMPLETION = '[-o option] [-A action] [-G globpat] [-W wordlist] [-F function] [-C command] [-X filterpat] [-P prefix] [-S suffix]';

/** What follows the name in the usage message of each of the host's builtins. */
export const SYNOPSES: Record<string, string> = {
  bg: '[job_spec ...]',
  bind: '[-lpsvPSVX] [-m keymap] [-f filename] [-q name] [-u name] [-r keyseq] [-x keyseq:shell-command] '
    + '[keyseq:readline-function or readline-command]',
  compgen: `[-abcdefgjksuv] ${COMPLETION} [word]`,
  complete: `[-abcdefgjksuv] [-pr] [-DEI] ${COMPLETION} [name ...]`,
  compopt: '[-o|+o option] [-DEI] [name ...]',
  disown: '[-h] [-ar] [jobspec ... | pid ...]',
  enable: '[-a] [-dnps] [-f filename] [name ...]',
  fc: '[-e ename] [-lnr] [first] [last] or fc -s [pat=rep] [command]',
  fg: '[job_spec]',
  help: '[-dms] [pattern ...]',
  history: '[-c] [-d offset] [n] or history -anrw [filename] or history -ps arg [arg...]',
  logout: '[n]',
  suspend: '[-f]',
  times: '',
  ulimit: '[-SHabcdefiklmnpqrstuvxPRT] [limit]',
};
