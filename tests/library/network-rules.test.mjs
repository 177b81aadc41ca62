// `network.allow`. Every request here goes to a mock.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { MapStore, shellOver } from './map-store.mjs';
import { expect, rejection } from './support.mjs';

const allow = [
  { url: 'https://api.test/v1', methods: ['get'], headers: { authorization: 'first secret' } },
  { url: 'https://api.test/v1/uploads/', methods: ['PUT', 'GET'], headers: { 'x-key': 'second secret' } },
  'https://api.test/public/',
];

/** What was sent, and what the script got to see. */
async function run(script) {
  const sent = [];
  async function fetch(url, { method, headers }) {
    sent.push([method, url, headers.get('authorization'), headers.get('x-key')].filter(Boolean).join(' '));
    const to = new URL(url).searchParams.get('to');
    return to ? Response.redirect(new URL(to, url)) : new Response('');
  }
  const shell = await Shell.create({ network: { allow, allowedOrigins: ['https://open.test'], fetch } });
  return { sent, ...await shell.exec(script) };
}

const ALLOWED = [
  ['curl https://api.test/v1', 'GET https://api.test/v1 first secret'],
  ['curl -v -H "Authorization: mine" https://API.test:443/v1/a%2Fb?c', 'GET https://api.test/v1/a%2Fb?c first secret'],
  ['curl -T /dev/null https://api.test/v1/uploads/a', 'PUT https://api.test/v1/uploads/a second secret'],
  ['wget -S https://api.test/v1/uploads/a', 'GET https://api.test/v1/uploads/a second secret'],
  ['curl -X DELETE https://open.test/..%2f', 'DELETE https://open.test/..%2f'],
  ['curl --location-trusted https://api.test/v1?to=/public/', 'GET https://api.test/v1?to=/public/ first secret', 'GET https://api.test/public/'],
  ['wget https://api.test/v1?to=//open.test', 'GET https://api.test/v1?to=//open.test first secret', 'GET https://open.test/'],
];

for (const [script, ...expected] of ALLOWED) {
  test(script, async () => {
    const { sent, stdout, stderr, exitCode } = await run(script);
    assert.equal([exitCode, ...sent], [0, ...expected]);
    assert.not.match(stdout + stderr, 'secret');
  });
}

const REFUSED = [
  ['curl -s http://api.test/v1', 'http://api.test is not an allowed origin'],
  ['curl -s https://api.test/v10', 'https://api.test/v10 is not under https://api.test/v1/uploads/ or https://api.test/public/ or https://api.test/v1'],
  ...['../admin', '%2e%2e/admin', '..%2fadmin', '%2E.%5Cadmin', '..;/admin', '%252e%252e/admin']
    .map((path) => [`curl -s 'https://api.test/v1/${path}'`, 'is not under']),
  ['curl -sd a --retry 9 --retry-all-errors https://api.test/v1/a', 'https://api.test/v1/a allows GET, not POST'],
  ['curl -sH "X-HTTP-Method-Override: delete" https://api.test/v1', 'allows GET, not DELETE'],
  ['wget -q --retry-connrefused --post-data a https://api.test/v1', 'wget: Refused by the sandbox: https://api.test/v1 allows GET, not POST\n'],
];

for (const [script, reason] of REFUSED) {
  test(script, async () => {
    const { sent, stderr, exitCode } = await run(script);
    assert.equal([sent, exitCode], [[], script.startsWith('curl') ? 7 : 4]);
    assert.match(stderr, reason);
  });
}

test('a redirect to outside the rules is not followed', async () => {
  const { sent, stderr } = await run('curl -sL https://api.test/public/?to=/admin');
  assert.is(sent.length, 1);
  assert.match(stderr, 'https://api.test/admin is not under');
});

test('downloads go into a store', async () => {
  const store = new MapStore({ 'a/f': 'old', 'b/f': 'n', 'c/f': 'old' }, { tellsSizes: false });
  const fetch = async () => new Response('new', { headers: { 'last-modified': 'Tue, 02 Jan 2001 03:04:05 GMT' } });
  const shell = await shellOver(store, 'rw', { env: { URL: 'https://open.test/f' }, network: { allow: ['https://open.test'], fetch } });
  await expect(shell.exec('wget -qP a $URL && wget -qcP b $URL && curl -R --create-dirs -z c/f -o d/e/f $URL'), '');
  assert.equal(store.texts, { 'a/f': 'old', 'a/f.1': 'new', 'b/f': 'new', 'c/f': 'old', 'd/e/f': 'new' });
});

test('a rule that could be misread is refused', async () => {
  const url = 'https://api.test/';
  const wrong = [
    [{}, /needs allow/], [{ allow: ['api.test'] }, /not a prefix/], [{ allow: [`${url}*`] }, /not a prefix/],
    [{ allow: [`${url}?key=1`] }, /not a prefix/], [{ allow: [{ url, method: 'GET' }] }, /not method$/],
    [{ allow: [{ url, methods: 'GET' }] }, /must be an array/], [{ allow: [{ url, headers: { 'a b': '' } }] }, /^TypeError/],
  ];
  for (const [network, message] of wrong) assert.match(await rejection(Shell.create({ network })), message);
});

test.run();
