// A builtin does its work once, even if an assignment has to wait for a command.
import { scripts } from '../support/scripts.mjs';

scripts('assignments that run commands', [
  ["a=(5 6); declare -n r='a[$(/bin/echo 1)]'; printf 'hello\\n%n' r; echo ${a[@]}", 'hello\n5 6\n'],
  ["a=(5 6); declare -n r='a[$(/bin/echo 1)]'; getopts xy r -x -y; echo $OPTIND ${a[@]}", '2 5 x\n'],
  ["mkdir -p d/d; a=(5 6); declare -n OLDPWD='a[$(/bin/echo 1)]'; cd d; echo *", 'd\n'],
  ["declare -i n; printf -v n %s 'a[$(/bin/echo 0)]+2'; echo $? $n", '0 2\n'],
  ["a=(5 6); declare -n r='a[$(/bin/echo 1)]'; select r in one two; do break; done <<<2 2>&-; echo ${a[@]}", '5 two\n'],
]);
