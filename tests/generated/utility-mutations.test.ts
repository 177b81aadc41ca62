// Damaged programs, patterns and archives give the utilities a result or a message of their own, never a fault of the engine.
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SystemError } from '../../host/core/errors.ts';
import { Failure, Terminated, type Implementation } from '../../host/utilities/support/process.ts';
import { utilities } from '../../host/utilities/table.ts';
import { type Row, runUtility } from '../support/utilities.ts';
import { samples } from '../utilities/compressed-samples.ts';
import { Dice, seeds } from './support.mjs';

const CASES = 150;
const LIMITS = { steps: 100_000, memoryBytes: 30e6, outputBytes: 1e6, fileBytes: 30e6 };
const DEBRIS = [...'\\"/()[]{}|;,.*+?^$&!=<>-:% \né019', '-1', '0.5', '4294967296', '1e308', 'nan', '__proto__', '[:', '\\1', '{2,}', '(?'];
const TEXT = 'one 1,2.5 two\n\nébc abab -7\nlast';
const JSON_TEXT = '{"a":[1,2.5,{"b":null}],"s":"é\\u00e9 x","t":true} [3,[4]]\n';

const PATTERNS = ['(a|b)*\\1', '^[[:alpha:]]{2,3}\\b', '[^a-c]+$|\\<é.', '((a*)+|b?){1,2}c', '\\w\\s[[=a=][.-.]]'];
const PERL_PATTERNS = ['(?<n>a)(?:b|\\k<n>)*?', '(?i)(?<=a)\\p{L}++(?!\\d)', '\\Qa.\\E[^\\x41-\\x{5a}]\\K(?>b{1,2})'];
const SED_SCRIPTS = [
  's/\\(a\\)\\(b*\\)/\\U\\2\\E&\\n/2gp;y/aé/xy/', '1~2{h;d};$!N;x;G;l 5', ':a;s/a/b/;ta;/b/I,+1{=;P;D}', '0,/é/c\\\nnew', '2,~2w out\n$R in\n3q5',
];
const AWK_PROGRAMS = [
  '{ n[$1, NF]++; $3 = NR; NF--; print } END { for (k in n) delete n[k]; print length(n) }',
  'function f(a, n) { a[n] = n; return n < 3 ? f(a, n + 1) : substr($0, n, 2) } /a/, /t/ { print f(x, 1), asort(x) }',
  '{ printf "%5.2f %-*s %c %x\\n", $2, 4, $1, NR, -1; gsub(/[ab]+/, "<&>"); print split($0, p, " ", s), match($0, /(b)(c)?/, m) }',
  'BEGIN { RS = "\\n+"; FIELDWIDTHS = "2 1:3"; while ((getline line < "in") > 0) print toupper(line) > "out"; print strftime("%F", 0) }',
  '{ switch ($1) { case /o/: next; default: do i++; while (i % 3) } print gensub(/(.)b/, "\\\\1", 2), lshift(i, 2), mktime("2000 1 1 0 0 0") }',
];
const JQ_PROGRAMS = [
  '.a[1:] |= map(. // 0) | del(.a[0], .s) | to_entries', 'reduce (.. | numbers) as $n ([]; .[$n] += 1) | @csv "\\(.)"',
  'def f($n; g): if $n > 0 then g | f($n - 1; g) else . end; try f(2; [.]) catch . | [paths] | sort_by(length)',
  '.s? | (gsub("(?<v>.)"; .v * 2) | explode | implode), [limit(3; match("x"; "g"))], ([range(0; 3; 1)] | flatten(1))',
  'label $out | foreach (1, 2) as [$a, {b: $c}] (0; . + 1; setpath([0]; 86400 | gmtime | mktime | todate), break $out)',
];
const PATCHES = [
  'diff --git a/in b/out\nrename from in\nrename to out\n--- a/in\n+++ b/out\n@@ -1,3 +1,2 @@\n one 1,2.5 two\n-\n ébc abab -7\n',
  '*** in\n--- in\n***************\n*** 3,4 ****\n  ébc abab -7\n! last\n\\ No newline\n--- 3,4 ----\n  ébc abab -7\n! new\n',
  'Index: in\n0a1\n> first\n2c3,4\n< \n---\n> a\n> b\n',
];

const BC_PROGRAMS = [
  'define f(n, a[], *b[]) { auto i; if (n < 1) return (a[0]++); b[n] = n; return f(n - 1, a[], b[]) * 2 }\nf(3, x[], y[])\n',
  'scale = 9; for (i = 0; i < 3; i++) { if (i == 1 || !i) continue else print sqrt(i) ^ -2 % .7, "\\n" }; e(l(2)) / s(1)\n',
  'obase = 20; ibase = 16; while (x += 1.8 < A) break; -FF.8; length(last) /* c */; read()\n1\n',
];
/** Each is cut into arguments at its blanks. */
const COMMAND_LINES = [
  ['rg -nU -C1 -r $1${n} -o (a)(?P<n>b)\\s* -g *.{a,[b-c]} -g !**/x in', 'rg --json -Sw -M3 -m2 --vimgrep é\\w+|^$ .'],
  ['hexdump -s1 -n99 -e "%_ad"2/4"%08x"3/1"%_u"/8"%g" -e "%.3s%_Ax" -C'],
  ['numfmt --from=auto --to=iec-i --format=%08.3f --field=2- --invalid=warn --to-unit=3K -d, 1,2.5Ki,-7'],
  ['csplit -z -b %03d.x in /b/-1 {1} %a%+1 3 {*}', 'fmt -t -w 9 -g 7 -p o', 'tsort in', 'base32 -di'],
  ['dd ibs=3 obs=2x2 skip=1 seek=2B count=9 conv=sync,swab,ucase of=in', 'truncate -o -s %3 in', 'shuf -n 3 -i 2-90 --random-source=in'],
  ['iconv -c -f UTF-16 -t ASCII//TRANSLIT', 'getopt -a -o +ab:c:: -l all,b: -- -ab1 --b=2 -all -c', 'ps axo pid:9=P,etime --sort=-args -p 1,2'],
].flat();

function mutate(dice: Dice, texts: string[]): string {
  const tokensOfOne = () => dice.pick(...texts).match(/\w+|[^]/gu);
  const tokens = tokensOfOne();
  for (let edits = 1 + dice.below(3); edits > 0; edits--) {
    tokens.splice(dice.below(tokens.length + 1), dice.pick(0, 1, 1, 2), dice.pick('', dice.pick(...DEBRIS), dice.pick(...tokensOfOne())));
  }
  return tokens.join('');
}

function damage(dice: Dice, original: Uint8Array): Uint8Array {
  const bytes = original.slice(0, dice.pick(original.length, original.length, dice.below(original.length)));
  for (let edits = dice.below(4); edits > 0; edits--) bytes[dice.below(bytes.length + 1)] = dice.pick(0, 255, 0x37, dice.below(256));
  return bytes;
}

/** Damages fields of a header, and corrects its checksum, which would otherwise be all that is tested. */
function damageHeader(dice: Dice, archive: Uint8Array): Uint8Array {
  const bytes = Buffer.from(archive);
  const blocks = Array.from({ length: bytes.length / 512 }, (_, block) => bytes.subarray(512 * block, 512 * block + 512));
  const header: Buffer = dice.pick(...blocks.filter((block) => block.includes('ustar')));
  for (let edits = 1 + dice.below(3); edits > 0; edits--) {
    const text = dice.pick('\0', '../', '/', '77777777777', '\x80\xff\xff\xff\xff\xff', '\xff', '-1', ...'0123567xgLK');
    header.write(text, dice.pick(0, 2, 100, 108, 124, 130, 136, 156, 156, 157, 257, 345), 'latin1');
  }
  header.write(`${header.fill(' ', 148, 156).reduce((sum, byte) => sum + byte).toString(8).padStart(6, '0')}\0`, 148);
  return bytes;
}

const files = { 'tree/file': TEXT, 'tree/link': { symlink: 'file' }, [`tree/${'long'.repeat(30)}`]: '' };
const archive = (await runUtility({ run: ['tar', '-c', 'tree'], files })).stdoutBytes;
const compressed = new Uint8Array(Buffer.concat([gzipSync(archive), gzipSync(TEXT, { level: 0 })]));
const zipped = (await runUtility({ run: ['zip', '-qry', '-', 'tree'], files })).stdoutBytes;
const FILE_STARTS = ['\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01', 'GIF89a12', '%PDF-1.4', 'BZh9', '#! /usr/bin/env a', '\xff\xfea\0'];
const latin1 = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
const onText = (...run: string[]): Row => ({ run, stdin: TEXT, files: { in: TEXT } });

const MUTANTS: Record<string, (dice: Dice) => Row> = {
  'POSIX patterns': (dice) => onText('grep', dice.pick('-E', '-Eo', '-Eiw', '-Gx', '-EvnC1'), '-e', mutate(dice, PATTERNS)),
  'Perl patterns': (dice) => onText('grep', '-oP', '-e', mutate(dice, PERL_PATTERNS)),
  'sed scripts': (dice) => onText('sed', dice.pick('-n', '-E', '-s', '-z'), '-e', mutate(dice, SED_SCRIPTS)),
  'awk programs': (dice) => onText('awk', '--', mutate(dice, AWK_PROGRAMS)),
  'jq programs': (dice) => ({ run: ['jq', '--', mutate(dice, JQ_PROGRAMS)], stdin: JSON_TEXT }),
  JSON: (dice) => ({ run: ['jq', '-S', '.'], stdin: mutate(dice, [JSON_TEXT]) }),
  'tar archives': (dice) => ({ run: ['tar', dice.pick('-tv', '-x')], stdin: (dice.below(3) ? damageHeader : damage)(dice, archive) }),
  'gzip streams': (dice) => ({ run: dice.pick(['zcat'], ['gzip', '-l'], ['tar', '-tz']), stdin: damage(dice, compressed) }),
  'bzip2, xz and zstd': (dice) => ({ run: ['zgrep', '-c', '1'], stdin: damage(dice, dice.pick(...Object.values(samples))) }),
  'zip archives': (dice) => ({ run: dice.pick(['unzip', '-o', 'z'], ['unzip', '-v', 'z'], ['zip', 'z', '-']), files: { 'z.zip': damage(dice, zipped) } }),
  'bc programs': (dice) => ({ run: ['bc', '-l'], stdin: mutate(dice, BC_PROGRAMS) }),
  'command lines': (dice) => {
    const [name, ...args] = dice.pick(...COMMAND_LINES).split(' ');
    return onText(name, ...mutate(dice, [args.join(' ')]).split(' '));
  },
  'files to identify': (dice) => ({
    run: ['file', '-'],
    stdin: damage(dice, dice.pick(compressed, zipped, archive, ...[JSON_TEXT, TEXT, ...FILE_STARTS].map(latin1))),
  }),
  patches: (dice) => ({ ...onText('patch', dice.pick('-t', '-lR', '-fF9')), stdin: mutate(dice, PATCHES) }),
};

/** The kernel would print any error as a message, so those that no utility means to throw are noted first. */
function watched(utility: Implementation, faults: unknown[]): Implementation {
  if (utility === 'core') return utility; // A trap in the core makes `runUtility` throw.
  return (process) => utility(process).catch((error) => {
    const isMeant = [Failure, SystemError, Terminated].some((kind) => error instanceof kind) && error.message !== 'memory exhausted';
    if (!isMeant) faults.push(error);
    throw error;
  });
}

for (const [kind, generate] of Object.entries(MUTANTS)) {
  test(kind, async () => {
    const faults: unknown[] = [];
    const programs = new Map([...utilities].map(([name, utility]) => [name, watched(utility, faults)])).set('sh', async () => 0);
    for (const seed of seeds) {
      const dice = new Dice(seed);
      for (let number = 0; number < CASES; number++) {
        const row = generate(dice);
        const { limit } = await runUtility(row, { programs, limits: LIMITS });
        assert.ok(faults.length === 0 && limit !== 'timeMs', `seed ${seed}, case ${number}: ${row.run.join(' ')}\n${faults[0] ?? limit}`);
      }
    }
  });
}

test.run();
