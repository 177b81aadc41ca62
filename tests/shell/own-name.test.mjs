import { scripts } from '../support/scripts.mjs';

scripts('the name of a shell that the shell starts', [
  [`bash -c 'echo $0'; (exec -a other bash -c 'echo $0; missing'); (exec -a sh bash -c 'shopt -qo posix && echo posix')`,
    { stdout: 'bash\nother\nposix\n', stderr: 'other: line 1: missing: command not found\n' }],
  [`bash -c '{ sleep 0.1; echo "$0 $1"; } & wait $!' name one`, 'name one\n'],
]);
