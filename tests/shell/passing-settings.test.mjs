// Options and variables that hold for one command, and operands that are not needed.
import { scripts } from '../support/scripts.mjs';

scripts('for one command', [
  ['LC_ALL=xx_YY.UTF-8 sort /dev/null; echo a | LC_ALL=xx_YY.UTF-8 sort', 'a\n'],
  ["shopt -s expand_aliases; POSIXLY_CORRECT=1 printf ''; shopt -p expand_aliases", 'shopt -s expand_aliases\n'],
  ["set -T; f() { :; }; trap 'echo left' RETURN; trap f DEBUG; echo work; trap - DEBUG RETURN", 'work\n'],
]);

scripts('operands', [
  ['set -u; e=; a=(); echo "[${e#$u}${e%"$u"}${a[@]/$u}]"', '[]\n'],
  ["set -- 'a b' c; IFS=,; printf '[%s]' ${u-$@}", '[a b c]'],
  ["printf '<%s>' {Z..a}", '<Z><[><><]><^><_><`><a>'],
]);

scripts('scripts', [
  ['echo \'echo "echo more" >>$0\' >s; bash s', 'more\n'],
]);
