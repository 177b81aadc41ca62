import { commands } from '../support/utilities.ts';

const PEOPLE = 'ann 30 ops\nbob 4 dev\ncy 100 dev\n';

commands('awk expressions', [
  {
    run: ['awk', 'BEGIN { print 1+2*3, 2^3^2, -2^2, 2**-1, 7%3, -7%3, 1/4, 1e3, .5, 0x1A, 011 }'],
    stdout: '7 512 -4 0.5 1 -1 0.25 1000 0.5 26 9\n',
  },
  { run: ['awk', 'BEGIN { print 1 " " 2+3, 1 -1, 1 " " -1, !0 1, - -1, 1 < 2 ? "a" : "b" }'], stdout: '1 5 0 1-1 11 1 a\n' },
  {
    run: ['awk', 'BEGIN { x = y = 2; x += 3; x *= 2; x ^= 2; x %= 7; x /= 4; x -= 1; x **= 2; print x, y++ + ++y, y--, --y }'],
    stdout: '0.25 6 4 2\n',
  },
  { run: ['awk', 'BEGIN { 1 && a = 5; 0 && b = 5; print a, b; c = 0 ? d = 1 : e = 2; print c d e }'], stdout: '5 \n22\n' },
  { run: ['awk', 'BEGIN { print x + 0, "[" x "]", x == 0, x == "", length(x), !x }'], stdout: '0 [] 1 1 0 1\n' },
  {
    run: ['awk', 'BEGIN { print 2^53, 2^64, 1e30, 0.1+0.2, 1e-7, 123456789.5, 1/3, -0, 2^1024, -2^1024 }'],
    stdout: '9007199254740992 18446744073709551616 1000000000000000019884624838656 0.3 1e-07 1.23457e+08 0.333333 0 +inf -inf\n',
  },
  {
    run: ['awk', 'BEGIN { CONVFMT = "%.2f"; OFMT = "%.1f"; x = 3.14159; print x, x "", 17 ""; a[x]; for (k in a) print k }'],
    stdout: '3.1 3.14 17\n3.14\n',
  },
  { run: ['awk', 'BEGIN { print "3x"+1, " 2 "+0, ".5e1x"+0, "1e"+0, "0x1A"+0, "+inf"+0, "inf"+0, "-"+0 }'], stdout: '4 2 5 1 0 +inf 0 0\n' },
  {
    run: ['awk', '{ print ($1 < $2), ($1 "" < $2), ($1 == 1e1), ($3 == 0), ($4 == 0), ($4 == ""), !$5 }'],
    stdin: '10 9 abc\n+1e1 9.0 0.0 . 0\n', stdout: '0 1 1 0 0 1 1\n0 1 1 1 0 0 1\n',
  },
  {
    run: ['awk', '{ x = $1; $2 = "10"; print (x < 9), ($2 < 9); $1 = 3.14159265; print $1 * 1e8; print }'],
    stdin: '10 9\n', stdout: '0 1\n314159265\n3.14159 10\n',
  },
  { run: ['awk', 'BEGIN { print "a\\tb\\\\c\\"d\\101\\x42", length("\\0") }'], stdout: 'a\tb\\c"dAB 1\n' },
  {
    run: ['awk', 'BEGIN { print "a\\qb" }'],
    stdout: 'aqb\n', stderr: "awk: cmd. line:1: warning: escape sequence `\\q' treated as plain `q'\n",
  },
  {
    run: ['awk', 'BEGIN { print "abc" ~ /b/, "abc" !~ "^b", "a.c" ~ "a\\\\.c", "a/b" ~ /a\\/b/, "a/b" ~ /a[/]b/, "a=" ~ /=/, "aa" ~ /^a{2}$/ }'],
    stdout: '1 1 1 1 1 1 1\n',
  },
  { run: ['awk', '{ print $NF, $(NF-1), $NF-1, $1$2; i = 1; print $i++, i, $++i }'], stdin: '1 2 3\n', stdout: '3 2 2 12\n1 1 2\n' },
  {
    run: ['awk', 'BEGIN { print (1,2) in a; a[1,2]; print (1,2) in a, !(3 in a); print (1)(2); print (3, 4); printf("%d\\n", 5) }'],
    stdout: '0\n1 1\n12\n3 4\n5\n',
  },
  {
    run: ['awk', 'BEGIN { IGNORECASE = 1; print "A" ~ /a/, "A" == "a", index("xA", "a"); IGNORECASE = 0; print "A" ~ /a/ }'],
    stdout: '1 1 2\n0\n',
  },
  { run: ['awk', 'BEGIN { printf "%x %u %o %d\\n", 1e30, 2^64, -1e30, RLENGTH }'], stdout: '1e+30 1.84467e+19 -1e+30 0\n' },
  { run: ['awk', 'BEGIN { print split(" a  voilà\\t", f, " ", s), f[2], s[0] "|" s[1] "|" s[2] }'], stdout: '2 voilà  |  |\t\n' },
  { run: ['awk', 'BEGIN { print split("voilà", f, " ", s), f[1], length(s), split("  ", f, " ", s) }'], stdout: '1 voilà 0 0\n' },
  {
    run: ['awk', 'BEGIN { if (0) f(); print 1; g() }'],
    stdout: '1\n', stderr: "awk: cmd. line:1: fatal: function `g' not defined\n", status: 2,
  },
]);

commands('awk statements', [
  {
    run: ['awk', 'BEGIN { for (i = 0; i < 9; i++) { if (i == 1) continue; else if (i == 4) break; printf i } while (i--) printf "w"; do printf "d"; while (0) }'],
    stdout: '023wwwwd',
  },
  {
    run: ['awk', 'BEGIN {\n  if (0)\n    print 1 # no\n  else\n    print 2,\n      3\n  x = 1 &&\n    2 \\\n    + 1\n  for (;;) { break }\n  do {\n x++ }\n while (x < 3)\n  print x\n}'],
    stdout: '2 3\n3\n',
  },
  {
    run: ['awk', 'BEGIN { if (1) print 1; else print 2; if (0) { print 3 } else print 4; if (0) ; else print 5; for (i = 0; i < 2; i++); print i }'],
    stdout: '1\n4\n5\n2\n',
  },
  {
    run: ['awk', '{ switch ($1) { case "ann": print 1; case /^b/: print 2; break; default: print 3 } }'],
    stdin: PEOPLE, stdout: '1\n2\n2\n3\n',
  },
  { run: ['awk', '$2 > 5'], stdin: PEOPLE, stdout: 'ann 30 ops\ncy 100 dev\n' },
  { run: ['awk', '/dev/ { n++; next } { print $1 } END { print n, NR, $0 }'], stdin: PEOPLE, stdout: 'ann\n2 3 cy 100 dev\n' },
  { run: ['awk', '/b/,/d/; NR==1,NR==1 { print "one" }'], stdin: 'a\nb\nc\nd\ne\nbd\nf\nb\n', stdout: 'one\nb\nc\nd\nbd\nb\n' },
  { run: ['awk', '!seen[$3]++'], stdin: PEOPLE, stdout: 'ann 30 ops\nbob 4 dev\n' },
  { run: ['awk', 'NR == 2 { exit 3 } 1; END { print "end"; exit; print "no" }'], stdin: PEOPLE, stdout: 'ann 30 ops\nend\n', status: 3 },
  { run: ['awk', 'BEGIN { exit -1 } { print } END { print NR }'], stdin: PEOPLE, stdout: '0\n', status: 255 },
  { run: ['awk', ''] },
]);

commands('awk arrays', [
  {
    run: ['awk', 'BEGIN { a[3]; a[1]; a["2"]; for (k in a) printf "%s ", k; delete a[1]; print length(a), "01" in a; delete a; print length(a) }'],
    stdout: '1 2 3 2 0\n0\n',
  },
  { run: ['awk', 'BEGIN { a[1]; a[2]; for (i in a) for (j in a) { delete b; printf "%s ", i j } }'], stdout: '11 12 21 22 ' },
  {
    run: ['awk', 'BEGIN { SUBSEP = ":"; a["x", 1] = 2; for (k in a) print k; a[-1]; a[2^40]; print "-1" in a, "1099511627776" in a }'],
    stdout: 'x:1\n1 1\n',
  },
  {
    run: ['awk', '{ t[$3][$1] = $2 } END { print length(t), length(t["dev"]), t["dev"]["cy"], isarray(t["ops"]), "bob" in t["dev"] }'],
    stdin: PEOPLE, stdout: '2 2 100 1 1\n',
  },
  {
    run: ['awk', '{ a[$1] = $2 } END { PROCINFO["sorted_in"] = "@val_num_desc"; for (k in a) print k }'],
    stdin: PEOPLE, stdout: 'cy\nann\nbob\n',
  },
  {
    run: ['awk', '{ a[$1] = $2 } END { a["z"] = "x"; n = asort(a, v); asorti(a); for (i = 1; i <= n; i++) print a[i], v[i] }'],
    stdin: PEOPLE, stdout: 'ann 4\nbob 30\ncy 100\nz x\n',
  },
  {
    run: ['awk', '{ for (i = 1; i <= NF; i++) n[$i]++ } END { for (k in n) printf "%s ", k }'],
    stdin: 'foo bar baz apple b a é 7\n', stdout: '7 é apple foo a b baz bar ',
  },
  {
    run: ['awk', 'BEGIN { for (i = 0; i < 500; i++) a["k" i]; for (k in a) if (++n % 60 == 0) printf "%s ", k }'],
    stdout: 'k171 k219 k181 k229 k19 k234 k65 k284 ',
  },
  { run: ['awk', 'BEGIN { a["x"]; a[0]; a[9]; a[1][1]; print split("p q", a), length(a), a[1] }'], stdout: '2 2 p\n' },
]);

commands('awk functions', [
  { run: ['awk', 'function fib(n) { return n < 2 ? n : fib(n-1) + fib(n-2) } BEGIN { print fib(15) }'], stdout: '610\n' },
  { run: ['awk', 'function depth(n) { return n ? 1 + depth(n-1) : 0 } BEGIN { print depth(50000) }'], stdout: '50000\n' },
  {
    run: ['awk', 'function put(a) { a["k"] = 1 } function via(b) { put(b); return length(b) } BEGIN { print via(x), x["k"] }'],
    stdout: '1 1\n',
  },
  {
    run: ['awk', 'function f(n,  t, a) { t = n; a[n]; if (n) f(n-1); n = 9; printf "%s%s ", t, length(a) } BEGIN { n = 2; f(n); print n }'],
    stdout: '01 11 21 2\n',
  },
  {
    run: ['awk', 'function bump() { return ++n } BEGIN { print n + bump(), n, bump() bump(); 0 && bump(); 1 || bump(); a[bump()] = bump(); print n, a[5] }'],
    stdout: '1 1 23\n5 4\n',
  },
  {
    run: ['awk', 'function skip() { next } function stop() { exit 2 } NR == 1 { skip() } NR == 3 { stop() } 1'],
    stdin: PEOPLE, stdout: 'bob 4 dev\n', status: 2,
  },
  {
    run: ['awk', 'function none() {} function first(a,  k) { for (k in a) return k } BEGIN { a[1]; a[2]; for (j in a) print "[" none() "]", first(a), j }'],
    stdout: '[] 1 1\n[] 1 2\n',
  },
  { run: ['awk', 'function sep() { return ":" } BEGIN { print split("a:b", parts, sep()), parts[2] }'], stdout: '2 b\n' },
]);

commands("awk's built-in functions", [
  {
    run: ['awk', 'BEGIN { s = "hello"; print substr(s, 2), substr(s, 2, 2), substr(s, 0, 2), substr(s, -1, 3), substr(s, 9), substr(s, 2, -1) "|" }'],
    stdout: 'ello el he hel  |\n',
  },
  {
    run: ['awk', 'BEGIN { s = "hello"; print substr(s, 1.5, 2.5), substr(s, 2.7), substr(s, 2, 0.7), substr(s, 2, 1.7), substr(12345, 2, 1e99) }'],
    stdout: 'he ello  e 2345\n',
  },
  {
    run: ['awk', '{ print length, length($1), substr($0, 2, 2), index($0, "l"), toupper($0), match($0, /l+/), RLENGTH }'],
    stdin: 'héllo ß\n', stdout: '7 5 él 3 HÉLLO ß 3 2\n',
  },
  {
    run: ['awk', 'BEGIN { s = "aéb"; for (i = 0; i < 6; i++) s = s s; for (i = 100; i < 104; i++) printf "%s", substr(s, i, 1); print substr(s, 50, 2) }'],
    stdout: 'aébaéb\n',
  },
  { run: ['awk', '{ print length, toupper($0) }'], stdin: 'é\n', env: { LC_ALL: 'C' }, stdout: '2 é\n' },
  {
    run: ['awk', 'BEGIN { print split(" a  b ", x), split("a::b", x, ":"), split("a1b22c", x, /[0-9]+/), split("a.b", x, "."), split("", x), split("éa", x, ""), x[1] }'],
    stdout: '2 3 3 2 0 2 é\n',
  },
  {
    run: ['awk', 'BEGIN { n = split("a+b-c", x, /[-+]/, s); print n, s[1] s[2]; split("10 9", x); print (x[1] > x[2]); print patsplit("a1b22", x, /[0-9]+/), x[2] }'],
    stdout: '3 +-\n1\n2 22\n',
  },
  {
    run: ['awk', '{ print sub(/a/, "[&]"), gsub(/n/, "\\\\&"), $0, NF; gsub(/ /, ""); print NF }'],
    stdin: 'banana na\n', stdout: '1 3 b[a]&a&a &a 2\n1\n',
  },
  {
    run: ['awk', 'BEGIN { s = "abc"; gsub(/b*/, "-", s); print s; s = "abc"; gsub(//, ".", s); print s; s = "aaa"; gsub(/^a/, "x", s); print s; gsub(/$/, "!", s); print s }'],
    stdout: '-a-c-\n.a.b.c.\nxaa\nxaa!\n',
  },
  {
    run: ['awk', 'BEGIN { s = t = u = "a"; sub(/a/, "\\\\\\\\&", s); sub(/a/, "\\\\\\\\", t); sub(/a/, "\\\\q\\\\\\\\\\\\&", u); print s, t, u }'],
    stdout: '\\a \\\\ \\q\\&\n',
  },
  { run: ['awk', '{ sub(/x/, "", $1); print; sub(/b/, "c", $2); print }'], stdin: 'a   b\n', stdout: 'a   b\na c\n' },
  {
    run: ['awk', 'BEGIN { print gensub(/(a)(b)/, "\\\\2\\\\1&\\\\0", "g", "abab"), gensub(/a/, "x", 2, "aaa"), gensub("z", "x", 1, "a") }'],
    stdout: 'baababbaabab axa a\n',
  },
  {
    run: ['awk', 'BEGIN { print match("k=12", /(\\w+)=([0-9]+)(x)?/, m), m[0], m[1], m[2], m[2, "start"], length(m); print match("a", /b/), RSTART, RLENGTH }'],
    stdout: '1 k=12 k 12 3 9\n0 0 -1\n',
  },
  {
    run: ['awk', 'BEGIN { print int(-3.9), int("4x"), sqrt(16), exp(1), log(10), sin(1), cos(1), atan2(0, -1), strtonum("0x1f"), strtonum("017") }'],
    stdout: '-3 4 4 2.71828 2.30259 0.841471 0.540302 3.14159 31 15\n',
  },
  {
    run: ['awk', 'BEGIN { print and(12, 10), or(12, 10, 1), xor(12, 10), lshift(1, 40), rshift(256, 4), compl(0) }'],
    stdout: '8 15 6 1099511627776 16 9007199254740991\n',
  },
  {
    run: ['awk', 'BEGIN { srand(7); a = rand(); b = rand(); print srand(7), (a == rand()), (a != b), (a >= 0 && a < 1) }'],
    stdout: '7 1 1 1\n',
  },
  {
    run: ['awk', '{ a[1]; print typeof(1), typeof("a"), typeof($1), typeof(a), typeof(x) }'],
    stdin: '1\n', stdout: 'number string strnum array untyped\n',
  },
  {
    run: ['awk', 'BEGIN { print strftime("%F %T", 86400 * 365), mktime("2020 02 30 12 00 00"), mktime("x"), (systime() > 1e9) }'],
    stdout: '1971-01-01 00:00:00 1583064000 -1 1\n',
  },
  {
    run: ['awk', 'BEGIN { print strftime("%H %Z", 0), strftime("%H", 0, 1), mktime("1970 01 01 00 00 00") }'],
    env: { TZ: 'EST5' }, stdout: '19 EST 00 18000\n',
  },
]);

commands("awk's printf", [
  {
    run: ['awk', 'BEGIN { printf "%d|%5d|%-5d|%05d|%+d|%x|%X|%o|%i|%u|%%|%ld\\n", 3.9, 42, 42, 42, 42, 255, 255, 8, "7z", 3, 2^40 }'],
    stdout: '3|   42|42   |00042|+42|ff|FF|10|7|3|%|1099511627776\n',
  },
  {
    run: ['awk', 'BEGIN { printf "%f|%.2f|%8.3f|%e|%g|%G|%.0f|%d|%x\\n", 1.5, 2.675, 3.14159, 12345.678, 1e-5, 1e-10, 2.5, 1e30, -1 }'],
    stdout: '1.500000|2.67|   3.142|1.234568e+04|1e-05|1E-10|2|1000000000000000019884624838656|ffffffffffffffff\n',
  },
  {
    run: ['awk', 'BEGIN { printf "%s|%5s|%-5s|%.2s|%c|%c|%c|%*d|%-*s|%.*f\\n", 0.1, "é", "ab", "éèa", 65, "hi", 233, 4, 1, 3, "a", 1, 2.55 }'],
    stdout: '0.1|    é|ab   |éè|A|h|é|   1|a  |2.5\n',
  },
  {
    run: ['awk', 'BEGIN { printf "%2$s %1$s\\n", "a", "b"; printf "100%\\n"; printf "%k %5%|%d\\n", 2^1024 }'],
    stdout: 'b a\n100%\n%k %|+inf\n',
  },
  {
    run: ['awk', '{ printf "%.17g %.17g %g %g %a\\n", $1, $2, $3, $4, $5 }'],
    stdin: '9007199254740993.0000001 0.30000000000000004 2.5e-324 1e999 1.5\n',
    stdout: '9007199254740994 0.30000000000000004 4.94066e-324 +inf 0x1.8p+0\n',
  },
  { run: ['awk', '{ printf "%c%c\\n", $1, $2 }'], stdin: '65 x\n', stdout: 'Ax\n' },
  {
    run: ['awk', 'BEGIN { printf "%d %d", 1 }'],
    stderr: "awk: cmd. line:1: fatal: not enough arguments to satisfy format string\n\t`%d %d'\n\t    ^ ran out for this one\n", status: 2,
  },
]);

commands("awk's errors", [
  {
    run: ['awk', 'BEGIN { print 1 +* 2 }'],
    stderr: 'awk: cmd. line:1: BEGIN { print 1 +* 2 }\nawk: cmd. line:1:                  ^ syntax error\n', status: 1,
  },
  {
    run: ['awk', 'BEGIN { print 1'],
    stderr: 'awk: cmd. line:1: BEGIN { print 1\nawk: cmd. line:1:                ^ unexpected newline or end of string\n', status: 1,
  },
  {
    run: ['awk', 'BEGIN {\n\tprint "a }'],
    stderr: 'awk: cmd. line:2: \tprint "a }\nawk: cmd. line:2: \t      ^ unterminated string\n', status: 1,
  },
  { run: ['awk', '/a'], stderr: 'awk: cmd. line:1: /a\nawk: cmd. line:1:  ^ unterminated regexp\n', status: 1 },
  { run: ['awk', '/a(/'], stderr: 'awk: cmd. line:1: error: Unmatched ( or \\(: /a(/\n', status: 1 },
  { run: ['awk', 'BEGIN { "a" ~ "(" }'], stderr: 'awk: cmd. line:1: fatal: invalid regexp: Unmatched ( or \\(: /(/\n', status: 2 },
  { run: ['awk', 'BEGIN'], stderr: 'awk: cmd. line:1: BEGIN blocks must have an action part\n', status: 1 },
  { run: ['awk', 'BEGIN { f() }'], stderr: "awk: cmd. line:1: fatal: function `f' not defined\n", status: 2 },
  {
    run: ['awk', 'BEGIN { substr(1) }'],
    stderr: 'awk: cmd. line:1: BEGIN { substr(1) }\nawk: cmd. line:1:                 ^ 1 is invalid as number of arguments for substr\n',
    status: 1,
  },
  { run: ['awk', 'BEGIN { next }'], stderr: "awk: cmd. line:1: error: `next' used in BEGIN action\n", status: 1 },
  {
    run: ['awk', 'BEGIN { return }'],
    stderr: "awk: cmd. line:1: BEGIN { return }\nawk: cmd. line:1:         ^ `return' used outside function context\n", status: 1,
  },
  {
    run: ['awk', 'BEGIN { break }'],
    differs: 'gawk says it twice', stderr: "awk: cmd. line:1: error: `break' is not allowed outside a loop or switch\n", status: 1,
  },
  { run: ['awk', 'function f() {} function f() {}'], stderr: "awk: cmd. line:1: error: function name `f' previously defined\n", status: 1 },
  {
    run: ['awk', 'function f(a, a) {}'],
    stderr: "awk: cmd. line:1: error: function `f': parameter #2, `a', duplicates parameter #1\n", status: 1,
  },
  {
    run: ['awk', 'function f(a) {} BEGIN { f (1) }'],
    stderr: "awk: cmd. line:1: error: function `f' called with space between name and `(',\nor used as a variable or an array\n", status: 1,
  },
  {
    run: ['awk', '{\n print 1 / $1 }'],
    stdin: '1\n0\n', stdout: '1\n', stderr: 'awk: cmd. line:2: (FILENAME=- FNR=2) fatal: division by zero attempted\n', status: 2,
  },
  { run: ['awk', 'BEGIN { a[1]; a = 1 }'], stderr: "awk: cmd. line:1: fatal: attempt to use array `a' in a scalar context\n", status: 2 },
  { run: ['awk', 'BEGIN { a[1]; print a }'], stderr: "awk: cmd. line:1: fatal: attempt to use array `a' in a scalar context\n", status: 2 },
  { run: ['awk', 'BEGIN { a = 1; a[1] }'], stderr: "awk: cmd. line:1: fatal: attempt to use scalar `a' as an array\n", status: 2 },
  { run: ['awk', 'BEGIN { print $-1 }'], stderr: 'awk: cmd. line:1: fatal: attempt to access field -1\n', status: 2 },
  { run: ['awk', 'BEGIN { NF = -1 }'], stderr: 'awk: cmd. line:1: fatal: NF set to negative value\n', status: 2 },
]);
