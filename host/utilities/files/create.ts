// mkdir, mkfifo, mktemp and touch: new, empty things.
import type { ByteString } from '../../core/bytes.ts';
import { SystemError, systemError } from '../../core/errors.ts';
import { checkOperands, parseChoice, quoted, quoteValue } from '../support/arguments.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import { parseTime } from '../support/parse-date.ts';
import { ancestorsOf, childOf } from '../support/paths.ts';
import { Failure, type Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { isDirectory, localTime, statusIfAny } from '../support/status.ts';
import { attempt, orError } from '../support/streams.ts';
import { parseMode } from './modes.ts';

const NAME_CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

function chosenMode(process: Process, text: ByteString | undefined, forDirectory: boolean): number | undefined {
  if (text === undefined) return undefined;
  const change = parseMode(text);
  if (!change) throw new Failure(forDirectory ? `invalid mode ${quoteValue(process, text)}` : 'invalid mode');
  return change(forDirectory ? 0o777 : 0o666, forDirectory, process.umask);
}

export async function mkdir(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { parents: '-p --parents', mode: '-m --mode=', verbose: '-v --verbose' });
  checkOperands(process, operands, 1, Infinity);
  const mode = chosenMode(process, options.mode, true);
  const report = new Report(process);
  for (const operand of operands) {
    for (const path of [...(options.parents ? ancestorsOf(operand) : []), operand]) {
      if (options.parents && isDirectory(process, path)) continue;
      const made = await report.attempt(`cannot create directory ${quoteValue(process, path)}`, () => {
        if (path !== operand && statusIfAny(process, path, true)) throw systemError('ENOTDIR');
        process.files.makeDirectory(path);
        if (path === operand && mode !== undefined) process.files.setMode(path, mode);
        if (path !== operand && process.umask & 0o300) process.files.setMode(path, (0o777 & ~process.umask) | 0o300);
      });
      if (!made) break;
      if (options.verbose) await report.print(`mkdir: created directory ${quoted(path)}\n`);
    }
  }
  return report.status;
}

export async function mkfifo(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, { mode: '-m --mode=' });
  checkOperands(process, operands, 1, Infinity);
  const mode = chosenMode(process, options.mode, false);
  const report = new Report(process);
  for (const path of operands) {
    await report.attempt(`cannot create fifo ${quoted(path)}`, () => {
      process.files.makeFifo(path);
      if (mode !== undefined) process.files.setMode(path, mode);
    });
  }
  return report.status;
}

export async function mktemp(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    directory: '-d --directory', dry: '-u --dry-run', quiet: '-q --quiet',
    suffix: '--suffix=', parent: '-p=', tmpdir: '--tmpdir=?', temporary: '-t',
  });
  if (operands.length > 1) throw usageFailure(process, 'too many templates');
  const [template = 'tmp.XXXXXXXXXX'] = operands;
  const shown = quoteValue(process, template);
  if (options.suffix !== undefined && !template.endsWith('X')) throw new Failure(`with --suffix, template ${shown} must end in X`);
  const end = template.lastIndexOf('X') + 1;
  let start = end;
  while (template[start - 1] === 'X') start--;
  const suffix = options.suffix ?? template.slice(end);
  if (end > 0 && suffix.includes('/')) throw new Failure(`invalid suffix ${quoteValue(process, suffix)}, contains directory separator`);
  if (end - start < 3) throw new Failure(`too few X's in template ${shown}`);
  if (options.temporary && template.includes('/')) throw new Failure(`invalid template, ${shown}, contains directory separator`);
  const given = options.parent ?? options.tmpdir;
  const usual = process.environment.get('TMPDIR');
  const isPlaced = given !== undefined || options.temporary || operands.length === 0;
  if (isPlaced && template[0] === '/') throw new Failure(`invalid template, ${shown}; with --tmpdir, it may not be absolute`);
  const parent = (options.temporary && usual) || (given !== true && given) || usual || '/tmp';
  const prefix = isPlaced ? childOf(parent, template.slice(0, start)) : template.slice(0, start);

  const report = new Report(process, options.quiet);
  const whole = quoteValue(process, prefix + template.slice(start, end) + suffix);
  const subject = `failed to create ${options.directory ? 'directory' : 'file'} via template ${whole}`;
  await report.attempt(subject, async () => {
    for (let tries = 0; tries < NAME_CHARACTERS.length ** 3; tries++) {
      const random = Array.from(crypto.getRandomValues(new Uint8Array(end - start)), (byte) => {
        return NAME_CHARACTERS[byte % NAME_CHARACTERS.length];
      });
      const path = prefix + random.join('') + suffix;
      if (statusIfAny(process, path)) continue;
      if (!options.dry && options.directory) process.files.makeDirectory(path, 0o700);
      else if (!options.dry) await (await process.files.openOutput(path, { exclusive: true, mode: 0o600 })).close();
      return report.print(`${path}\n`);
    }
    throw systemError('EEXIST');
  });
  return report.status;
}

/** Rewrites `[[CC]YY]MMDDhhmm[.ss]` as an ordinary date. */
function expandStamp(process: Process, stamp: ByteString): ByteString {
  const [, digits, month, day, hour, minute, second = '00'] = /^(\d{4}|\d\d|)(\d\d)(\d\d)(\d\d)(\d\d)(?:\.(\d\d))?$/.exec(stamp) ?? [];
  const year = digits?.length === 2 ? (digits < '69' ? '20' : '19') + digits : digits || localTime(process, '%Y', Date.now());
  return `${year}-${month}-${day} ${hour}:${minute}:${second}`;
}

export async function touch(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    access: '-a', modify: '-m', which: '--time=', existing: '-c --no-create', date: '-d --date=', stamp: '-t=', reference: '-r --reference=',
    link: '-h --no-dereference',
  });
  const { files } = process;
  const { reference, stamp, date } = options;
  if (stamp !== undefined && (date ?? reference) !== undefined) throw usageFailure(process, 'cannot specify times from more than one source');
  const model = reference === undefined
    ? undefined
    : await attempt(`failed to get attributes of ${quoted(reference)}`, () => files.status(reference));
  const timeFrom = (base = Date.now()): number => {
    const text = stamp === undefined ? date : expandStamp(process, stamp);
    const time = text === undefined ? base : parseTime(process, text, base);
    if (time === undefined) throw new Failure(`invalid date format ${quoteValue(process, stamp ?? date!)}`);
    return time;
  };
  timeFrom();
  if (operands.length === 0) throw usageFailure(process, 'missing file operand');
  const which = options.which && parseChoice(process, options.which, '--time', ['atime', 'access', 'use', 'mtime', 'modify']);
  const access = options.access || (which && which[0] !== 'm');
  const modify = options.modify || which?.[0] === 'm';
  const report = new Report(process);
  for (const path of operands.filter((operand) => operand !== '-')) {
    if (!statusIfAny(process, path, !options.link)) {
      if (options.existing) continue;
      const create = async (): Promise<void> => (await files.openOutput(path, { append: true })).close();
      if (!options.link && !(await report.attempt(`cannot touch ${quoted(path)}`, create))) continue;
    }
    const fault = await orError(() => files.setTimes(path, {
      accessedMs: access || !modify ? timeFrom(model?.accessedMs) : undefined,
      modifiedMs: modify || !access ? timeFrom(model?.modifiedMs) : undefined,
      followLink: !options.link,
    }));
    if (fault instanceof SystemError) {
      report.fail(`${fault.code === 'EROFS' ? 'cannot touch' : 'setting times of'} ${quoted(path)}: ${fault.message}`);
    }
  }
  return report.status;
}
