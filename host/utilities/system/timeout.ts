// sleep and timeout.
import { Signal, signalName, signalNumber } from '../../../assembly/system/signals.ts';
import type { ByteString } from '../../core/bytes.ts';
import { checkOperands, quoteValue } from '../support/arguments.ts';
import { launch, OWN_FAULT } from '../support/launch.ts';
import { parseOptions, usageFailure } from '../support/options.ts';
import type { Process } from '../support/process.ts';

const OPTIONS = { killAfter: '-k --kill-after=', signal: '-s --signal=', preserve: '--preserve-status', verbose: '-v --verbose' } as const;
const DURATION = /^\s*\+?(?:((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)|inf(?:inity)?|INF(?:INITY)?)([smhd])?$/;
const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86400 };
const TIMED_OUT = 124;

/** In milliseconds. */
function parseDuration(process: Process, text: ByteString, status: number): number {
  const [match, number = Infinity, unit = 's'] = DURATION.exec(text) ?? [];
  if (!match) throw usageFailure(process, `invalid time interval ${quoteValue(process, text)}`, status);
  return Number(number) * UNIT_SECONDS[unit] * 1000;
}

export async function sleep(process: Process): Promise<number> {
  const { operands } = parseOptions(process, {});
  checkOperands(process, operands, 1, Infinity);
  await process.sleep(operands.reduce((total, operand) => total + parseDuration(process, operand, 1), 0));
  return 0;
}

export async function timeout(process: Process): Promise<number> {
  const { options, operands } = parseOptions(process, OPTIONS, { stopAtOperand: true, status: OWN_FAULT });
  const { signal: name = 'TERM', killAfter = '0' } = options;
  const signal: Signal = /^\d+$/.test(name) ? Number(name) : signalNumber(name.toUpperCase());
  if (!signalName(signal)) throw usageFailure(process, `${quoteValue(process, name)}: invalid signal`, OWN_FAULT);
  checkOperands(process, operands, 2, Infinity, OWN_FAULT);
  const [duration, grace] = [operands[0], killAfter].map((text) => parseDuration(process, text, OWN_FAULT));
  const command = quoteValue(process, operands[1]);
  const signalGroup = process.leadGroup();
  const child = await launch(`failed to run command ${command}`, () => process.spawn(operands.slice(1)));
  const ended = child.wait();

  /** Resolves to whether the child lived long enough to get the signal. A delay of 0 is no limit. */
  async function signalAfter(delay: number, sent: Signal): Promise<boolean> {
    if (delay === 0 || (await Promise.race([ended, process.sleep(delay)]))) return false;
    if (options.verbose) process.warn(`sending signal ${signalName(sent)} to command ${command}`);
    signalGroup(sent);
    return true;
  }

  const expired = await signalAfter(duration, signal);
  if (expired) await signalAfter(grace, Signal.KILL);
  const result = await ended;
  return expired && !options.preserve && result.signal !== Signal.KILL ? TIMED_OUT : result.status;
}
