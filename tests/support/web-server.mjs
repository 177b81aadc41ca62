// A server on the loopback address, with the good and bad answers that curl and wget have to deal with.
import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';

const MODIFIED = 'Tue, 02 Jan 2001 03:04:05 GMT';
const DIGITS = '0123456789\n';

function serveDigits({ headers }, reply) {
  const from = Number(/^bytes=(\d+)-$/.exec(headers.range)?.[1] ?? 0);
  const known = { 'last-modified': MODIFIED, 'content-type': 'text/plain' };
  if (Date.parse(headers['if-modified-since']) >= Date.parse(MODIFIED)) return reply(304, '');
  if (from >= DIGITS.length) return reply(416, '');
  if (from === 0) return reply(200, DIGITS, known);
  return reply(206, DIGITS.slice(from), { ...known, 'content-range': `bytes ${from}-10/11` });
}

/** `visits` is how often this very URL has been asked for before. */
function answer(request, response, body, visits) {
  const { pathname, searchParams: query } = new URL(request.url, 'http://any');
  const reply = (status, text, headers) => {
    response.writeHead(status, { 'content-length': Buffer.byteLength(text), ...headers }).end(text);
  };
  const cutShort = () => request.socket.end(`HTTP/1.1 200 OK\r\nContent-Length: 11\r\n\r\n${DIGITS.slice(0, 3)}`);
  switch (pathname) {
    case '/digits': return serveDigits(request, reply);
    case '/whole': return reply(200, DIGITS);
    case '/status': return reply(Number(query.get('is')), 'no\n');
    case '/move': return reply(Number(query.get('status') ?? 302), '', { location: query.get('to') ?? '/move' });
    case '/accent': return request.socket.end('HTTP/1.1 302 Found\r\nLocation: /café\r\nConnection: close\r\n\r\n');
    case '/header': return reply(200, `${request.headers[query.get('name')]}\n`);
    case '/cookie': return reply(302, '', { 'set-cookie': query.getAll('set'), location: '/header?name=cookie' });
    case '/named': return reply(200, 'named\n', { 'content-disposition': 'attachment; filename="../given.txt"' });
    case '/private': return request.headers.authorization
      ? reply(200, `${request.headers.authorization}\n`)
      : reply(401, '', { 'www-authenticate': 'Basic realm="r"' });
    case '/gzip': return reply(200, gzipSync(DIGITS), { 'content-encoding': 'gzip' });
    case '/slow': return void setTimeout(() => reply(200, 'late\n'), 600);
    case '/silent': return undefined;
    case '/silent-once': return visits ? reply(200, 'second\n') : undefined;
    case '/busy-once': return visits ? reply(200, 'second\n') : reply(503, 'busy\n');
    case '/empty': return request.socket.end();
    case '/reset': return request.socket.resetAndDestroy();
    case '/short': return cutShort();
    case '/short-once': return visits ? reply(200, DIGITS) : cutShort();
    default: return reply(200, `${request.method} ${decodeURIComponent(request.url)} ${body}\n`);
  }
}

export async function startWebServer() {
  const visits = new Map();
  const server = http.createServer(async (request, response) => {
    const before = visits.get(request.url) ?? 0;
    visits.set(request.url, before + 1);
    answer(request, response, Buffer.concat(await request.toArray()), before);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
