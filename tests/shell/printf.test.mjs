import { scripts } from '../support/scripts.mjs';

scripts('printf', [
  [
    String.raw`printf '[%s] [%5s] [%-5s] [%.2s] [%05s] [%3s] [%c] [%3c] [%%]\n' a b c def g é hi j`,
    '[a] [    b] [c    ] [de] [    g] [ é] [h] [  j] [%]\n',
  ],
  [String.raw`printf '%s=%s;' a 1 b; printf '|%d %s %.1f|' ; printf 'once\n' unused`, 'a=1;b=;|0  0.0|once\n'],
  [
    String.raw`printf '%d %+d % d %05d %-5d| %.3d %06.3d [%.0d] %hhd %ld\n' -1 2 3 -4 5 6 7 0 300 -9223372036854775808`,
    '-1 +2  3 -0004 5    | 006    007 [] 300 -9223372036854775808\n',
  ],
  [String.raw`printf '%u %o %#o %#.0o %x %#X %#06x %#x\n' -1 8 8 0 255 255 255 0`, '18446744073709551615 10 010 0 ff 0XFF 0x00ff 0\n'],
  [String.raw`printf '%d ' 010 0x1F ' +3' '' "'a" '"é' "'"; LC_ALL=C; printf '%d %.1f\n' "'é" "'a"`, '8 31 3 0 97 233 0 195 97.0\n'],
  ["printf '%d ' 12abc 09 0xg '1 '", {
    stdout: '12 0 0 1 ',
    stderr: 'bash: line 1: printf: 12abc: invalid number\n'
      + 'bash: line 1: printf: 09: invalid octal number\n'
      + 'bash: line 1: printf: 0xg: invalid hex number\n'
      + 'bash: line 1: printf: 1 : invalid number\n',
    status: 1,
  }],
  [String.raw`printf '%d %u\n' -99999999999999999999 99999999999999999999`, {
    stdout: '-9223372036854775808 18446744073709551615\n',
    stderr: 'bash: line 1: printf: warning: -99999999999999999999: Numerical result out of range\n'
      + 'bash: line 1: printf: warning: 99999999999999999999: Numerical result out of range\n',
  }],
  [String.raw`printf '[%*d] [%*d] [%.*s] [%.*s] [%*.*f]\n' 3 1 -3 2 1 abc -1 abc 6 1 2.25`, '[  1] [2  ] [a] [abc] [   2.2]\n'],
  [
    String.raw`printf '%f %.0f %.0f %#.0f %08.2f %.25f %.0f\n' 1.5 0.5 1.5 2 -3.14159 0.1 1e25`,
    '1.500000 0 2 2. -0003.14 0.1000000000000000000013553 10000000000000000000000000\n',
  ],
  [
    String.raw`printf '%e %.0E %.2e %g %g %g %G %#g %#.2g\n' 0 25 9.999e4000 100000 1000000 0.0001 0.00001 1 99.9`,
    '0.000000e+00 2E+01 1.00e+4001 100000 1e+06 0.0001 1E-05 1.00000 1.e+02\n',
  ],
  [
    String.raw`printf '%a %A %.0a %.1a %#a %010a %g\n' 1 0.1 15.5 1.999 0 -3 0x1.8p1`,
    '0x8p-3 0XC.CCCCCCCCCCCCCCDP-7 0x1p+4 0x1.0p+1 0x0.p+0 -0x000cp-2 3\n',
  ],
  [String.raw`printf '%f %F %05f %g %g %g %g\n' -inf nan Infinity -0 1e5000 1e-4940 1.5x`, {
    stdout: '-inf NAN   inf -0 inf 1e-4940 1.5\n',
    stderr: 'bash: line 1: printf: warning: 1e5000: Numerical result out of range\n'
      + 'bash: line 1: printf: warning: 1e-4940: Numerical result out of range\n'
      + 'bash: line 1: printf: 1.5x: invalid number\n',
    status: 1,
  }],
  [String.raw`printf '%q %q %.2q| %.2Q| %6Q\n' 'a b' '' 'a b' 'a b' 'a b'`, "a\\ b '' a\\| a\\ |   a\\ b\n"],
  [String.raw`printf 'ab%n%s%n\n' first cde second; echo $first $second; printf 'x%ny' 1z`, {
    stdout: 'abcde\n2 5\nx',
    stderr: "bash: line 1: printf: `1z': not a valid identifier\n",
    status: 1,
  }],
  [String.raw`printf 'a%yb'; printf 'c%5'; printf '%(x)y\n'`, {
    stdout: 'ac%(x)y\n',
    stderr: "bash: line 1: printf: `y': invalid format character\n"
      + "bash: line 1: printf: `%5': missing format character\n"
      + "bash: line 1: printf: warning: `y': invalid time format specification\n",
  }],
  [
    String.raw`export TZ=UTC0; printf '%(%F %T %a %b %j %U %W %G-%V %u %s %z %Z)T|%()T|%6.2(%Y)T\n' 1609459199 0 0`,
    '2020-12-31 23:59:59 Thu Dec 366 52 52 2020-53 4 1609459199 +0000 UTC|00:00:00|    19\n',
  ],
  [
    String.raw`export TZ=UTC0; printf '%(%-d %_m %e %05Y %^a %#p %P %10B %I %l %Ey %Ed %c)T\n' -86400000`,
    '7  4  7 01967 FRI am am      April 12 12 67 %Ed Fri Apr  7 00:00:00 1967\n',
  ],
  [
    String.raw`export TZ=CET-1CEST,M3.5.0,M10.5.0/3; printf '%(%R %Z %z)T\n' 1711846799 1711846800 1729990799 1729990800`,
    '01:59 CET +0100\n03:00 CEST +0200\n02:59 CEST +0200\n02:00 CET +0100\n',
  ],
  ["printf -v now '%(%s)T'; printf -v start '%(%s)T' -2; echo $((1700000000 < start && start <= now))", '1\n'],
]);
