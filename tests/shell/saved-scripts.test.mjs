// Scripts as editors save them.
import { scripts } from '../support/scripts.mjs';

const differs = 'bash takes the bytes as they are';
const SCRIPT = 'if true; then\ncat <<END\né\nEND\nfi\necho $LINENO\n';
const crlf = SCRIPT.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const runAndSource = (content) => `printf '${Buffer.from(content).toString('hex').replace(/../g, '\\x$&')}' >s; bash s; . ./s`;

scripts('clean results', [`\ufeff${SCRIPT}`, SCRIPT.replaceAll('\n', '\r'), crlf, `\ufeff${crlf}`, utf16(SCRIPT), utf16(crlf).swap16()]
  .map((content) => [runAndSource(content), { stdout: 'é\n6\né\n6\n', differs }]));

scripts('bytes that stay', [
  [String.raw`printf 'echo a\r\necho \351\n' >s; bash s | od -An -tx1`, ' 61 0d 0a e9 0a\n'],
  [String.raw`printf '\357\273\277a\r\n' >data; read -r line <data; printf %s "$line" | od -An -tx1`, ' ef bb bf 61 0d\n'],
]);

scripts('mixed line ends', [
  [':\r', 127], ['exit 0\r', 2], [': <f\r', 1], ['. ./f\r', 1],
  ['if :; then :; fi\r', 2], ['if :; then :\nfi\r', 2], ['while :; do\r\nbreak\ndone', 2],
].map(([line, status]) => [`: >f\n${line}\n`, { stderr: /carriage return/, status, differs }]));

scripts('a name that cd quotes', [["cd $'.\\r'", { stderr: "bash: line 1: cd: $'.\\r': No such file or directory\n", status: 1 }]]);
