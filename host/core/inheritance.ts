// What a process takes over from its parent, as messages carry it.
import { NO_GROUP } from '../../assembly/system/protocol.ts';
import type { ByteString } from './bytes.ts';
import type { Message, MessageReader } from './messages.ts';
import type { Inheritance, Placement, Resource, ResourceLimit } from './system.ts';

/** The core keeps a process's limits as text, such as `n 1024 4096,s - -`. */
export function parseLimits(text: ByteString): Map<Resource, ResourceLimit> {
  const amount = (word: string): bigint | null => (word === '-' ? null : BigInt(word));
  const entries = text === '' ? [] : text.split(',').map((entry) => entry.split(' '));
  return new Map(entries.map(([resource, soft, hard]) => [resource as Resource, { soft: amount(soft), hard: amount(hard) }]));
}

export function formatLimits(limits: Map<Resource, ResourceLimit>): ByteString {
  return [...limits].map(([resource, { soft, hard }]) => `${resource} ${soft ?? '-'} ${hard ?? '-'}`).join(',');
}

export function readPlacement(message: MessageReader): Placement | undefined {
  const id = message.number();
  if (id === NO_GROUP) return undefined;
  const terminal = message.number();
  return { id, terminal: terminal < 0 ? undefined : terminal };
}

export function readInheritance(message: MessageReader): Inheritance {
  return {
    directory: message.number(),
    umask: message.number(),
    limits: parseLimits(message.text()),
    ignoredSignals: message.list(() => message.number()),
    descriptors: new Map(message.list(() => [message.number(), message.number()])),
    group: readPlacement(message),
  };
}

export function writeInheritance({ directory, umask, limits, ignoredSignals, descriptors }: Inheritance): Message {
  return [directory, umask, formatLimits(limits), ignoredSignals.length, ...ignoredSignals, descriptors.size, ...[...descriptors].flat(), NO_GROUP];
}
