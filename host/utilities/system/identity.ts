// id, whoami, uname, hostname and nproc: who and where a script is.
import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, parseCount, quoteValue } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import { Failure, type Process } from '../support/process.ts';

function printLine(process: Process, line: ByteString | number): number {
  process.stdout.write(`${line}\n`);
  return 0;
}

const ID_OPTIONS = { user: '-u --user', group: '-g --group', groups: '-G --groups', name: '-n --name', real: '-r --real' } as const;

export async function id(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, ID_OPTIONS);
  checkOperands(process, operands, 0, 1);
  const choices = [options.user, options.group, options.groups].filter(Boolean).length;
  if (choices > 1) throw new Failure('cannot print "only" of more than one choice');
  if (choices === 0 && (options.name || options.real)) throw new Failure('cannot print only names or real IDs in default format');
  const { surroundings } = process;
  // There is no list of groups: each is named after the user with its number.
  const nameOf = (number: number): ByteString | undefined => surroundings.findUser(number)?.name;
  const own = surroundings.identity();
  let { uid, gid, groups } = options.real ? own : { ...own, uid: own.effectiveUid, gid: own.effectiveGid };
  for (const operand of operands) {
    const known = [uid, 0, Number(operand)].find((number) => nameOf(number) && [nameOf(number), `${number}`].includes(operand));
    if (known === undefined) throw new Failure(`${quoteValue(process, operand)}: no such user`);
    if (known !== uid) [uid, gid, groups] = [known, known, []];
  }
  groups = [...new Set([gid, ...groups])];
  const chosen = options.user ? [uid] : options.group ? [gid] : groups;
  if (choices > 0) return printLine(process, chosen.map((number) => (options.name && nameOf(number)) || number).join(' '));
  const describe = (number: number): ByteString => (nameOf(number) ? `${number}(${nameOf(number)})` : `${number}`);
  return printLine(process, `uid=${describe(uid)} gid=${describe(gid)} groups=${groups.map(describe).join()}`);
}

export async function whoami(process: Process): Promise<number> {
  checkOperands(process, parseOptions(process, {}).operands, 0, 0);
  const { effectiveUid } = process.surroundings.identity();
  const user = process.surroundings.findUser(effectiveUid);
  if (!user) throw new Failure(`cannot find name for user ID ${effectiveUid}`);
  return printLine(process, user.name);
}

const UNAME_OPTIONS = {
  all: '-a --all', kernel: '-s --kernel-name', node: '-n --nodename', release: '-r --kernel-release', version: '-v --kernel-version',
  machine: '-m --machine', processor: '-p --processor', platform: '-i --hardware-platform', system: '-o --operating-system',
} as const;

/** The sandbox behaves as Linux does, and says so, since scripts choose their flags by this. */
export async function uname(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, UNAME_OPTIONS);
  checkOperands(process, operands, 0, 0);
  const { hostName, machine } = process.surroundings.identity();
  const facts = {
    kernel: 'Linux', node: hostName, release: '6.1.0-wabash', version: '#1 wabash', machine,
    processor: 'unknown', platform: 'unknown', system: 'GNU/Linux',
  };
  const chosen = Object.entries(facts).filter(([name, value]) => (options.all ? value !== 'unknown' : name in options));
  return printLine(process, chosen.map(([, value]) => value).join(' ') || facts.kernel);
}

export async function hostname(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { short: '-s --short', full: '-f --fqdn --long', domain: '-d --domain' });
  if (operands.length > 0) throw new Failure('you must be root to change the host name');
  const { hostName } = process.surroundings.identity();
  const [short, ...domain] = hostName.split('.');
  if (options.domain) return domain.length > 0 ? printLine(process, domain.join('.')) : 0;
  return printLine(process, options.short && !options.full ? short : hostName);
}

/** The sandbox has one thread. OpenMP's variables can claim more. */
export async function nproc(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { all: '--all', ignore: '--ignore=' });
  checkOperands(process, operands, 0, 0);
  const claimed = (name: string): number => (options.all ? 0 : parseInt(process.environment.get(name) ?? ''));
  const count = Math.min(claimed('OMP_NUM_THREADS') || 1, claimed('OMP_THREAD_LIMIT') || Infinity);
  return printLine(process, Math.max(count - parseCount(process, options.ignore ?? '0', 'invalid number'), 1));
}
