import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, quoted, quoteValue } from '../support/arguments.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import type { Process } from '../support/process.ts';
import { Report } from '../support/report.ts';
import { modeText, statusIfAny } from '../support/status.ts';
import { attempt } from '../support/streams.ts';
import { walk } from '../support/walk.ts';
import { parseMode } from './modes.ts';

const OPTIONS = {
  recursive: '-R --recursive', verbose: '-v --verbose', changes: '-c --changes', silent: '-f --silent --quiet', reference: '--reference=',
} as const;

function showMode(mode: number): string {
  return `${mode.toString(8).padStart(4, '0')} (${modeText({ type: 'file', mode }).slice(1)})`;
}

export async function chmod(process: Process): Promise<number> {
  // In `chmod -x file`, the mode looks like an option.
  const isMode = (arg: ByteString, at: number): boolean => /^-[rwxXstugoa0-7]/.test(arg) && !process.args.slice(0, at).includes('--');
  const { options, operands } = parseOptions(process, OPTIONS, { args: process.args.filter((arg, at) => !isMode(arg, at)) });
  const { reference } = options;
  const dashed = process.args.filter(isMode).join();
  checkOperands(process, operands, dashed || reference !== undefined ? 1 : 2, Infinity);
  const model = reference !== undefined
    && await attempt(`failed to get attributes of ${quoted(reference)}`, () => process.files.status(reference));
  const text = model ? `=${model.mode.toString(8)}` : dashed || operands.shift()!;
  const change = parseMode(text);
  if (!change) throw usageFailure(process, `invalid mode: ${quoteValue(process, text)}`);
  const report = new Report(process, options.silent);
  for (const operand of operands) {
    await walk(report, operand, {
      following: 'operands',
      async enter({ path, status, parent }) {
        if (status.type === 'symlink') {
          return !parent && !statusIfAny(process, path, true) && report.fail(`cannot operate on dangling symlink ${quoted(path)}`);
        }
        const mode = change(status.mode, status.type === 'directory', process.umask);
        const isSet = await report.attempt(`changing permissions of ${quoted(path)}`, () => process.files.setMode(path, mode));
        if (isSet && (options.verbose || (options.changes && mode !== status.mode))) {
          const outcome = mode === status.mode ? 'retained as' : `changed from ${showMode(status.mode)} to`;
          await report.print(`mode of ${quoted(path)} ${outcome} ${showMode(mode)}\n`);
        }
        return options.recursive ?? false;
      },
    });
  }
  return report.status;
}
