// man. There are no manual pages, so it shows the help of a program or a builtin.
import { type ByteString, toByteString } from '../../core/bytes.ts';
import { SystemError } from '../../core/errors.ts';
import { programNamedBy } from '../../sandbox/files/layout.ts';
import { readAll } from '../../utilities/support/input.ts';
import { parseOptions } from '../../utilities/support/options.ts';
import type { Process } from '../../utilities/support/process.ts';

const NOT_FOUND = 16;
const HEADER_SIZE = 512;
/** Their programs take `--help` for an operand, or have less to say than the builtins. */
const BETTER_AS_BUILTINS = ['[', 'test', 'echo', 'printf', 'true', 'false', 'kill', 'pwd'];

/** A script of the user's is never run: it might not know `--help`, and do its work instead. */
async function isBundled(process: Process, path: ByteString): Promise<boolean> {
  await process.files.reach(path);
  if (!process.files.permits(path, 'read') || process.files.status(path).type !== 'file') return false;
  const input = await process.files.openInput(path);
  const header = await input.read(HEADER_SIZE);
  input.close();
  return header !== null && programNamedBy(header) !== undefined;
}

async function outputOf(process: Process, args: ByteString[]): Promise<ByteString> {
  const child = await process.spawn(args, { stdin: 'null', stdout: 'pipe' });
  const text = toByteString(await readAll(process, child.stdout!));
  await child.wait();
  return text;
}

async function helpFor(process: Process, name: ByteString): Promise<ByteString> {
  if (!/^[^/*?]+$/.test(name)) return '';
  const path = `/usr/bin/${name}`;
  if (!BETTER_AS_BUILTINS.includes(name) && await isBundled(process, path)) {
    return outputOf(process, [path, '--help']);
  }
  const script = 'case $(type -t -- "$1") in builtin | keyword) help -m -- "$1" 2>/dev/null; esac';
  return outputOf(process, ['/bin/bash', '-c', script, 'man', name]);
}

export async function man(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    pager: '-P --pager= | the command that shows it, instead of $MANPAGER, $PAGER or less',
  }, { about: { usage: '[OPTION]... [SECTION] NAME...\nShows the help of a program or a builtin.' } });
  const names = operands.length > 1 && /^\d$/.test(operands[0]) ? operands.slice(1) : operands;
  if (names.length === 0) {
    process.stderr.write("What manual page do you want?\nFor example, try 'man ls'.\n");
    return 1;
  }
  const pages = [];
  for (const name of names) {
    const page = await helpFor(process, name);
    if (page) pages.push(page);
    else process.stderr.write(`No manual entry for ${name}\n`);
  }
  const { environment } = process;
  const pager = options.pager || environment.get('MANPAGER') || environment.get('PAGER') || 'less';
  if (pages.length > 0 && process.stdout.isTerminal) {
    const child = await process.spawn(['/bin/sh', '-c', pager], { stdin: 'pipe' });
    child.stdin!.write(pages.join('\n'));
    // The user may leave before the pager has read it all.
    await child.stdin!.close().catch((error) => {
      if (!(error instanceof SystemError)) throw error;
    });
    const { status } = await child.wait();
    if (status !== 0) return status;
  } else {
    process.stdout.write(pages.join('\n'));
  }
  return pages.length === names.length ? 0 : NOT_FOUND;
}
