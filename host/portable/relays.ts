// In `read -t 0 && cat`, the shell has taken a byte to learn that there is one, and cannot put it back.
// So from then on it copies that input, the byte first, into a new pipe, which it and its programs read instead.
import type { Handle } from '../core/system.ts';
import { failedWith } from '../native/failure.ts';
import { pipe } from './pipes.ts';
import { type Stream, streamOf } from './streams.ts';
import { isTerminal } from './terminal.ts';

interface Relay {
  source: Stream;
  target: Stream;
  unsent: Uint8Array;
}

const BLOCK_SIZE = 65536;

const relays = new Set<Relay>();

/** Comes before a program is given `handle`. A terminal has to stay one, and there the shell keeps the key for itself. */
export function relayIfReadAhead(handle: Handle): void {
  const source = streamOf(handle);
  if (!source.hasReadAhead || isTerminal(handle)) return;
  const [reader, writer] = pipe();
  source.retain();
  source.replacement = streamOf(reader);
  relays.add({ source, target: streamOf(writer), unsent: new Uint8Array(0) });
}

/** Returns false once either side has ended. */
function pump(relay: Relay): boolean {
  try {
    if (relay.unsent.length === 0) {
      const block = Buffer.allocUnsafe(BLOCK_SIZE);
      relay.unsent = block.subarray(0, relay.source.read(block, false));
      if (relay.unsent.length === 0) return false;
    }
    relay.unsent = relay.unsent.subarray(relay.target.write(relay.unsent, false));
    return true;
  } catch (error) {
    return failedWith(error, 'EAGAIN');
  }
}

export function pumpRelays(): void {
  for (const relay of relays) {
    if (pump(relay)) continue;
    relays.delete(relay);
    relay.source.release();
    relay.target.release();
  }
}

export function hasRelays(): boolean {
  return relays.size > 0;
}
