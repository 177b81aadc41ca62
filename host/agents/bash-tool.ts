import type { ExecOptions, ExecResult } from '../sandbox/options.ts';
import type { Shell } from '../sandbox/shell.ts';
import { describeShell } from './description.ts';
import { type BashInput, type InputSchema, inputSchema } from './input-schema.ts';

/** About 8,000 tokens for each stream. */
const MOST_OUTPUT = 30_000;
/** Prints a script that puts back what would end or clutter later calls. */
const SAVE_OPTIONS = 'echo trap - ERR DEBUG RETURN; trap -p ERR DEBUG RETURN; set +o';

/** Those of a call hold for each call. */
export interface BashToolOptions extends Omit<ExecOptions, 'args' | 'stdin' | 'signal'> {
  /** Added to the end of the description. */
  instructions?: string;
}

export type BashToolResult = Omit<ExecResult, 'stdoutBytes' | 'stderrBytes'>;

/** A `Tool` of the AI SDK. */
export interface BashTool {
  description: string;
  inputSchema: InputSchema;
  execute(input: BashInput, context?: { abortSignal?: AbortSignal }): Promise<BashToolResult>;
}

/** A model that starts one script with `set -euo pipefail` does not expect it of the next. */
async function execKeepingOptions(shell: Shell, script: string, options: ExecOptions): Promise<ExecResult> {
  const saved = await shell.exec(SAVE_OPTIONS, { isolated: true, signal: options.signal });
  const restore = saved.exitCode === 0 ? saved.stdout : '';
  // The two are queued together, so that no other call comes between them.
  const [result] = await Promise.all([shell.exec(script, options), shell.exec(restore)]);
  return result;
}

function compact({ stdout, stderr, exitCode, limit, truncated, changes }: ExecResult): BashToolResult {
  const news = { ...(limit && { limit }), ...(truncated && { truncated }), ...(changes && { changes }) };
  return { stdout, stderr, exitCode, ...news };
}

export function bashTool(shell: Shell, given: BashToolOptions = {}): BashTool {
  const { instructions, truncateOutput = MOST_OUTPUT, ...rest } = given;
  if (!shell?.outline) throw new TypeError('bashTool needs a shell from `await Shell.create()`');
  const options = { truncateOutput, ...rest };
  return {
    description: describeShell(shell.outline, options) + (instructions ? `\n\n${instructions}` : ''),
    inputSchema,
    async execute({ command }, { abortSignal: signal } = {}) {
      const call = { ...options, signal };
      return compact(await (options.isolated ? shell.exec(command, call) : execKeepingOptions(shell, command, call)));
    },
  };
}
