import { downloads } from '../support/downloads.mjs';

const DIGITS = '0123456789\n';
const UNDATED = "sed -E 's/[0-9-]{10} [0-9:]{8}/NOW/'";

downloads('wget: files', [
  ['wget -qO- $A/digits $B/a', `${DIGITS}GET /a \n`],
  ['wget -q $A/digits $A/digits $A "$A/a%20b?c=d/e"; ls; date -r digits +%F', 'a b?c=d%2Fe\ndigits\ndigits.1\nindex.html\n2001-01-02\n'],
  ['wget -qO f $A/a $A/b; cat f; wget -qP d/e "$A/move?to=/a"; ls d/e', 'GET /a \nGET /b \nmove?to=%2Fa\n'],
  ['echo mine >digits; wget -nc $A/digits; wget -qN $A/digits; cat digits', 'File ‘digits’ already there; not retrieving.\n\nmine\n'],
  ['echo mine >f; wget -q -nc -O f $A 2>/dev/null; echo $?; cat f', '1\nmine\n'],
  ['echo old >digits; touch -d 1999-01-01 digits; wget -qN $A/digits; cat digits*', DIGITS],
  ['printf 012 | tee digits >whole; wget -qc $A/digits $A/whole $A/digits; echo $?; cat digits whole', `0\n${DIGITS}${DIGITS}`],
  ['printf 012 >f; wget -qcO f $A/digits; cat f; date -r f +%Y', `${DIGITS}2001\n`],
  ['wget -q --content-disposition $A/named; ls', 'given.txt\n'],
  ['printf "%s\\n" $A/a "" $B/b | wget -qO- -i -', 'GET /a \nGET /b \n'],
  ['wget -q --spider $A/a; echo $?; wget -q --spider "$A/status?is=404"; echo $?; ls', '0\n8\n'],
  ['wget -qO no/f $A; echo $?', /no\/f: No such file or directory\n1\n$/],
]);

downloads('wget: requests', [
  ['echo b >f; wget -qO- --post-data a=1 $A; wget -qO- --method put --body-file f $A', 'POST / a=1\nPUT / b\n\n'],
  ['wget -qO- --post-data a "$A/move?to=/" "$A/move?to=/&status=307"', 'GET / \nPOST / a\n'],
  ['wget -qO- --header "X-A: 1" -U me "$A/header?name="{x-a,user-agent}', '1\nme\n'],
  ['wget -qO- --user a --password b $A/private; wget -qO- $A/private; echo $?', 'Basic YTpi\n6\n'],
  ['for how in -q --auth-no-challenge; do wget -qO- $how --user a --password b "$A/header?name=authorization"; done', 'undefined\nBasic YTpi\n'],
  ['wget -qO- --save-cookies jar --keep-session-cookies "$A/cookie?set=a=1"; wget -qO- --load-cookies jar "$A/header?name=cookie"', 'a=1\na=1\n'],
  ['wget -qO- --no-check-certificate $A/accent', 'GET /café \n'],
]);

downloads('wget: failures and messages', [
  ['wget -q "$A/status?is=404" $A/a; echo $?; ls', '8\na\n'],
  ['wget -qO- --content-on-error "$A/status?is=500"; echo $?', 'no\n8\n'],
  ['wget -q $A/move; echo $?; wget -qt1 $A/empty "$A/status?is=404"; echo $?', '8\n4\n'],
  ['wget -qT 0.1 -t 1 $A/silent; echo $?; wget -qO- -T 1 --waitretry 0 $A/silent-once', '4\nsecond\n'],
  ['wget -q --waitretry 0 $A/short-once; cat short-once*', DIGITS],
  [`{ wget -nv $A/digits; wget -nv "$A/status?is=404"; } 2>&1 | ${UNDATED}`,
    'NOW URL:$A/digits [11/11] -> "digits" [1]\n$A/status?is=404:\nNOW ERROR 404: Not Found.\n'],
  ['wget -o log $A/digits; cat log', /^--.*-- {2}\$A\/digits\n[^]*\.\.\. 200 OK\nLength: 11 \[text\/plain\]\nSaving to: ‘digits’\n[^]* - ‘digits’ saved \[11\/11\]\n\n$/],
  ['wget -qS --spider $A/digits 2>&1 | grep -i -e HTTP/ -e type | tr A-Z a-z', '  http/1.1 200 ok\n  content-type: text/plain\n'],
  ['{ wget; echo $?; wget --nothing; echo $?; wget -T x $A; echo $?; wget gopher://a; echo $?; } 2>/dev/null', '1\n2\n2\n1\n'],
  ['wget -V | head -1; wget -h | grep -c -e "-O, *--output-document"', /GNU Wget 1\.21\.3.*\n1\n$/],
]);
