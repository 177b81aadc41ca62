import dgram from 'node:dgram';
import { once } from 'node:events';
import net from 'node:net';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { core, failure, files, read, write } from './harness.ts';

const LOOPBACK = '127.0.0.1';

test('a TCP connection carries both ways, and is refused once the server has gone', async () => {
  const server = net.createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const port = String((server.address() as net.AddressInfo).port);
  const handle = files.connect('tcp', LOOPBACK, port);
  const [peer] = await once(server, 'connection');
  write(handle, 'ping');
  assert.is(String(await once(peer, 'data')), 'ping');
  await new Promise((resolve) => peer.end('pong', resolve));
  assert.equal([files.statusOf(handle).type, read(handle, 2, 'peek'), read(handle), read(handle)], ['socket', 'po', 'pong', '']);
  files.close(handle);
  await once(server.close(), 'close');
  assert.is(failure(() => files.connect('tcp', LOOPBACK, port)), 'ECONNREFUSED');
});

test('a long UDP datagram stays whole', async () => {
  core.alone = false;
  const server = dgram.createSocket('udp4').bind(0, LOOPBACK);
  await once(server, 'listening');
  write(files.connect('udp', LOOPBACK, String(server.address().port)), 'x'.repeat(9000));
  const [message] = await once(server, 'message');
  server.close();
  assert.is(message.length, 9000);
});

test("an unknown service gives the resolver's message", () => {
  assert.is(failure(() => files.connect('tcp', LOOPBACK, 'no-such-service')), 'Servname not supported for ai_socktype');
});

test.run();
