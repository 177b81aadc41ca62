import { SystemError } from '../../core/errors.ts';
import { quoted, quoteName } from '../support/arguments.ts';
import { parseOptions } from '../support/options.ts';
import { canonicalize, parentOf, relativePath } from '../support/paths.ts';
import { Failure, type Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { statusIfAny } from '../support/status.ts';
import { orError } from '../support/streams.ts';
import { backUp, placements, PLACING } from './placing.ts';

export async function ln(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, {
    ...PLACING, symbolic: '-s --symbolic', plain: '-n --no-dereference',
    relative: '-r --relative', logical: '-L --logical', physical: '-P --physical',
  });
  const { files } = process;
  const report = new Report(process);
  if (options.relative && !options.symbolic) throw new Failure('cannot do --relative without --symbolic');
  if (operands.length === 1 && options.into === undefined && !options.exact) operands.push('.');

  async function link(source: string, path: string): Promise<unknown> {
    if (!options.symbolic) {
      const status = await report.attempt(`failed to access ${quoted(source)}`, () => files.linkStatus(source));
      if (!status) return;
      if (status.type === 'directory') return report.fail(`${quoteName(source)}: hard link not allowed for directory`);
    }
    const existing = statusIfAny(process, path);
    const resolve = (name: string): string => canonicalize(process, name, 'none');
    const target = options.relative ? relativePath(resolve(parentOf(path)), resolve(source)) : source;
    const replaces = existing && (options.force || options.ask);
    if (replaces && existing.type === 'directory') return report.fail(`${quoteName(path)}: cannot overwrite directory`);
    if (replaces && existing.type !== 'symlink' && resolve(source) === resolve(path)) {
      return report.fail(`${quoted(source)} and ${quoted(path)} are the same file`);
    }
    if (replaces && !options.force && !(await report.confirm(`replace ${quoted(path)}`))) return;
    const arrow = `${quoted(path)} ${options.symbolic ? '->' : '=>'} ${quoted(target)}`;
    const backup = await orError(() => {
      const name = existing && backUp(process, options, path);
      if (replaces && !name) files.unlink(path);
      if (options.symbolic) files.symlink(target, path);
      else files.link(options.logical && !options.physical ? files.realPath(source) : source, path);
      return name;
    });
    if (!(backup instanceof SystemError)) return options.verbose && report.print(`${backup ? `${quoted(backup)} ~ ` : ''}${arrow}\n`);
    const subject = (options.symbolic ? target === '' : backup.code !== 'EEXIST') ? arrow : quoted(path);
    report.fail(`failed to create ${options.symbolic ? 'symbolic' : 'hard'} link ${subject}: ${backup.message}`);
  }

  for (const [source, path] of await placements(process, options, operands, { followLink: !options.plain })) await link(source, path);
  return report.status;
}
