// What a fresh sandbox holds. Each directory is filled when someone first looks inside, so that creating one costs nothing.
import { PROGRAM_MARK } from '../../../assembly/system/protocol.ts';
import { type ByteString, toBytes, toByteString } from '../../core/bytes.ts';
import { provideDevices } from './devices.ts';
import { OWNER } from './inode.ts';
import { MemoryDirectory, type Provider } from './memory-directory.ts';
import { MemoryFile } from './memory-file.ts';
import { SymbolicLink } from './memory-inode.ts';
import type { Volume } from './volume.ts';

export const USER_NAME = 'user';
export const HOME = `/home/${USER_NAME}`;
export const DEFAULT_PATH = '/usr/bin:/bin';

const ETC_FILES = {
  group: `root:x:0:\n${USER_NAME}:x:${OWNER}:\n`,
  'os-release': 'NAME="wabash"\nPRETTY_NAME="wabash sandbox"\nID=wabash\n',
  passwd: `root:x:0:0:root:/root:/bin/bash\n${USER_NAME}:x:${OWNER}:${OWNER}::${HOME}:/bin/bash\n`,
};
const MOST_CONTENTS_CACHED = 1024;

/** Shared by all sandboxes, which never change them: making these is most of the cost of filling /usr/bin. */
const contents = new Map<ByteString, Uint8Array>();

function contentOfProgram(name: ByteString): Uint8Array {
  if (contents.size >= MOST_CONTENTS_CACHED) contents.clear();
  return contents.get(name) ?? contents.set(name, toBytes(PROGRAM_MARK + name)).get(name)!;
}

/** The name of the built-in program that a file with this content stands for. */
export function programNamedBy(content: Uint8Array): ByteString | undefined {
  if (toByteString(content.subarray(0, PROGRAM_MARK.length)) !== PROGRAM_MARK) return undefined;
  return toByteString(content.subarray(PROGRAM_MARK.length));
}

function holding(name: ByteString, provider?: Provider): Provider {
  return (volume) => [[name, new MemoryDirectory(volume, 0o755, provider)]];
}

const provideEtc: Provider = (volume) => Object.entries(ETC_FILES)
  .map(([name, text]) => [name, new MemoryFile(volume, 0o644).setContent(toBytes(text), true)]);

export function provideRoot(programNames: () => Iterable<ByteString>): Provider {
  const program = (volume: Volume, name: ByteString): MemoryFile => new MemoryFile(volume, 0o755).setContent(contentOfProgram(name), true);
  const programs: Provider = (volume) => Array.from(new Set(programNames()), (name) => [name, program(volume, name)]);
  return (volume) => [
    ['bin', new SymbolicLink(volume, 'usr/bin')],
    ['dev', new MemoryDirectory(volume, 0o555, provideDevices)],
    ['etc', new MemoryDirectory(volume, 0o755, provideEtc)],
    ['home', new MemoryDirectory(volume, 0o755, holding(USER_NAME))],
    ['tmp', new MemoryDirectory(volume, 0o1777)],
    ['usr', new MemoryDirectory(volume, 0o755, holding('bin', programs))],
  ];
}
