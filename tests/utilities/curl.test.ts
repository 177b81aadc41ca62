// Every request here goes to a mock.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Line, stagesOf } from '../support/command-lines.ts';
import { assertRow, runUtility } from '../support/utilities.ts';

const ORIGIN = 'http://one.test';
const OTHER = 'http://two.test';
const FORBIDDEN = 'http://three.test';
const requested: string[] = [];

async function mock(address: string, { method, headers, body, signal }: RequestInit): Promise<Response> {
  requested.push(address);
  const { pathname, search, searchParams } = new URL(address);
  const plain = (text: string, init?: ResponseInit) => new Response(new TextEncoder().encode(text), init);
  switch (pathname) {
    case '/hello.txt': return plain(method === 'HEAD' ? '' : 'hello\n', { statusText: 'OK', headers: { 'content-type': 'text/plain' } });
    case '/bytes': return new Response(Uint8Array.from({ length: 256 }, (_, byte) => byte));
    case '/missing': return plain('gone\n', { status: 404 });
    case '/move': return plain('', { status: Number(searchParams.get('status') ?? 302), headers: { location: searchParams.get('to') ?? '/move' } });
    case '/header': return plain(`${new Headers(headers).get(search.slice(1))}`);
    case '/down': throw new TypeError('fetch failed');
    case '/slow': return new Promise((_, reject) => signal!.addEventListener('abort', () => reject(signal!.reason)));
    default: return plain(`${method} ${pathname}${search} ${new Headers(headers).get('content-type')} ${await new Response(body).text()}`);
  }
}

const FORM = 'application/x-www-form-urlencoded';
const lines: Line[] = [
  ['curl -fsSL one.test/hello.txt', 'hello\n'],
  [`curl ${ORIGIN}/bytes`, Uint8Array.from({ length: 256 }, (_, byte) => byte)],
  [`curl -o x/out --create-dirs ${ORIGIN}/hello.txt -O ${OTHER}/hello.txt`, '', { after: { 'x/out': 'hello\n', 'hello.txt': 'hello\n' } }],
  [`curl -i ${ORIGIN}/hello.txt`, 'HTTP/1.1 200 OK\r\ncontent-type: text/plain\r\n\r\nhello\n'],
  [`curl -I ${ORIGIN}/hello.txt`, 'HTTP/1.1 200 OK\r\ncontent-type: text/plain\r\n\r\n'],
  [`curl -so /dev/null -w '%{http_code} %{size_download}\\n' ${ORIGIN}/missing`, '404 5\n'],
  [`curl -fo out ${ORIGIN}/missing`, '', { stderr: 'curl: (22) The requested URL returned error: 404\n', status: 22, after: { out: null } }],
  [`curl -s --fail-with-body ${ORIGIN}/missing`, 'gone\n', { status: 22 }],
  [`curl -d a=1 -d @note --data-urlencode 'q=x y&' ${ORIGIN}`, `POST / ${FORM} a=1&ab&q=x+y%26`],
  [`curl -X PATCH --data-binary @note -H 'Content-Type: a/b' ${ORIGIN}`, 'PATCH / a/b a\nb\n'],
  [`curl --json @- ${ORIGIN}`, 'POST / application/json {}', { stdin: '{}' }],
  [`curl -G -d b=2 ${ORIGIN}/?a=1`, 'GET /?a=1&b=2 null '],
  [`curl -T note ${ORIGIN}/up/`, 'PUT /up/note null a\nb\n'],
  [`curl -F a=1 -F f=@note ${ORIGIN}`, /^POST \/ multipart\/form-data; boundary=(\S+) --\1\r\n.*"a"\r\n\r\n1\r\n--\1\r\n.*filename="note"[^]*a\nb\n\r\n--\1--\r\n$/],
  [`curl -A me ${ORIGIN}/header?user-agent`, 'me'],
  [`curl -H Accept: ${ORIGIN}/header?accept`, 'null'],
  [`curl -Lu a:b ${ORIGIN}/move?to=/header?authorization`, 'Basic YTpi'],
  [`curl -Lu a:b ${ORIGIN}/move?to=${OTHER}/header?authorization`, 'null'],
  [`curl -L -H 'Cookie: a=b' ${ORIGIN}/move?to=${OTHER}/header?cookie`, 'null'],
  [`curl -Ld a ${ORIGIN}/move?to=/next`, 'GET /next null '],
  [`curl -Ld a ${ORIGIN}/move?to=/next&status=307`, `POST /next ${FORM} a`],
  [`curl -w %{redirect_url} ${ORIGIN}/move?to=/next`, `${ORIGIN}/next`],
  [`curl -L ${ORIGIN}/move`, '', { stderr: 'curl: (47) Maximum (50) redirects followed\n', status: 47 }],
  [`curl -s ${FORBIDDEN}`, '', { stderr: `curl: (7) Refused by the sandbox: ${FORBIDDEN} is not an allowed origin\n`, status: 7 }],
  [`curl -L ${ORIGIN}/move?to=${FORBIDDEN}`, '', { stderr: /three.test is not an allowed origin/, status: 7 }],
  ['curl ftp://one.test/', '', { stderr: 'curl: (1) Protocol "ftp" not supported or disabled in libcurl\n', status: 1 }],
  [`curl ${ORIGIN}/down`, '', { stderr: "curl: (7) Failed to connect to one.test port 80: Couldn't connect to server\n", status: 7 }],
  [`curl -m 0.01 ${ORIGIN}/slow`, '', { stderr: /^curl: \(28\) Operation timed out/, status: 28 }],
  [`curl -so nope/out ${ORIGIN}`, '', { status: 23 }],
  [`curl -m soon ${ORIGIN}`, '', { stderr: /--max-time: expected a proper numerical parameter/, status: 2 }],
];

const network = { allowedOrigins: [ORIGIN, OTHER], fetch: mock };
for (const [command, stdout, rest] of lines) {
  test(command, async () => {
    const row = { run: stagesOf(command), files: { note: 'a\nb\n' }, stdout, ...rest };
    assertRow(await runUtility(row, { network }), row);
    assert.not(requested.some((address) => address.startsWith(FORBIDDEN)));
  });
}

test('without allowed origins, nothing is requested', async () => {
  const row = { run: ['curl', '-s', ORIGIN], stderr: 'curl: (7) Refused by the sandbox: no origin is allowed\n', status: 7 };
  requested.length = 0;
  assertRow(await runUtility(row, { network: { ...network, allowedOrigins: [] } }), row);
  assert.equal(requested, []);
});

test('the time limit ends a request that is never answered', async () => {
  assert.is((await runUtility({ run: ['curl', `${ORIGIN}/slow`] }, { network, limits: { timeMs: 50 } })).limit, 'timeMs');
});

test.run();
