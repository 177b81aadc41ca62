// Connections for /dev/tcp and /dev/udp.
import { closeSync } from 'node:fs';
import type { ByteString } from '../core/bytes.ts';
import { systemError } from '../core/errors.ts';
import type { Handle } from '../core/system.ts';
import { ADDRINFO, O_CLOEXEC, SOCKET_TYPES } from './abi.ts';
import { checked, errorNumbered } from './failure.ts';
import { copyFrom, cString, lastErrno, libc, readCString } from './libc.ts';

export function connect(protocol: keyof typeof SOCKET_TYPES, host: ByteString, service: ByteString): Handle {
  const hints = Buffer.alloc(ADDRINFO.size);
  hints.writeInt32LE(SOCKET_TYPES[protocol], ADDRINFO.type);
  const found = new BigUint64Array(1);
  const problem = libc.getaddrinfo(cString(host), cString(service), hints, found);
  if (problem !== 0) throw new Error(readCString(libc.gai_strerror(problem)));
  try {
    let failure = systemError('EADDRNOTAVAIL');
    for (let next = found[0]; next !== 0n;) {
      const entry = copyFrom(next, ADDRINFO.size);
      const field = (offset: number): number => entry.readInt32LE(offset);
      next = entry.readBigUInt64LE(ADDRINFO.next);
      const socket = libc.socket(field(ADDRINFO.family), field(ADDRINFO.type) | O_CLOEXEC, field(ADDRINFO.protocol));
      if (socket < 0 && next !== 0n) continue;
      if (libc.connect(checked(socket), entry.readBigUInt64LE(ADDRINFO.address), field(ADDRINFO.addressLength)) === 0) return socket;
      failure = errorNumbered(lastErrno());
      closeSync(socket);
    }
    throw failure;
  } finally {
    libc.freeaddrinfo(found[0]);
  }
}
