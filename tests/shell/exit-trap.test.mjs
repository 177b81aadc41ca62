// What the EXIT trap finds when an error ends the shell.
import { scripts } from '../support/scripts.mjs';

scripts('set -e', [
  ['bash -ec \'trap "echo cleanup" EXIT; build() { false; }; build >log 2>&1; :\'; cat log', 'cleanup\n'],
  ['bash -ec \'trap "echo cleanup" EXIT; f() { false; }; g() { f 2>&1; }; g >log; :\'; echo -; cat log', '-\ncleanup\n'],
  ['bash -ec \'trap "echo cleanup" EXIT; f() { : | false; }; f >log; :\'; echo -; cat log', '-\ncleanup\n'],
  ['bash -ec \'trap "echo \\${v-gone}" EXIT; f() { local v=1; false; }; f; :\'; :', 'gone\n'],
]);

scripts('errors of expansion', [
  ['bash -c \'trap "echo \\${v-gone}" EXIT; f() { local v=1; : ${u?}; }; f >log; :\' 2>&-; echo $?', 'gone\n127\n'],
  ["echo ': ${u?}; echo rest' >start; BASH_ENV=./start bash -c 'echo main' 2>&-", 'main\n'],
]);
