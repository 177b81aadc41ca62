// What a model is told of a shell. It never includes the headers of a network rule, nor where a mount comes from.
import type { Network } from '../sandbox/kernel/network.ts';
import type { ExecOptions } from '../sandbox/options.ts';
import type { Outline } from '../sandbox/session/outline.ts';

const MODES = { ro: 'read-only', rw: 'writable', overlay: 'writable, but changes stay in the sandbox' };

function describeNetwork({ allow = [], allowedOrigins = [] }: Network = {}): string {
  const rules = [...allow, ...allowedOrigins].map((rule) => {
    if (typeof rule === 'string') return rule;
    return rule.methods ? `${rule.url} (${rule.methods.join(', ')})` : rule.url;
  });
  return rules.length > 0 ? `The network reaches only URLs under: ${rules.join(', ')}.` : 'There is no network.';
}

export function describeShell(outline: Outline, options: ExecOptions): string {
  const { programs, mounts, network } = outline;
  const cwd = options.cwd ?? outline.cwd;
  const staysPut = options.isolated || options.cwd !== undefined;
  const lasting = staysPut ? 'variables and functions' : 'variables, functions and the directory';
  const { truncateOutput = Infinity } = options;
  const timeMs = options.limits?.timeMs ?? outline.limits.timeMs;
  const lines = [
    'Runs a script in a sandboxed bash 5.2, and gives its stdout, stderr and exit code.',
    `${staysPut ? 'Each call' : 'The first call'} starts in ${cwd}.`,
    options.isolated
      ? 'Files last from call to call. Variables, functions and options do not.'
      : `Files, ${lasting} last from call to call. Options such as \`set -e\` do not.`,
    options.atomic && 'If the exit code is not 0, the changes to files are undone.',
    'Nobody is there to answer a prompt, and a call waits for its background jobs.',
    timeMs < Infinity && `A call is ended after ${timeMs / 1000} seconds.`,
    truncateOutput < Infinity && `The middle of an output of more than ${truncateOutput} bytes is left out.`,
    ...mounts.map(({ path, mode = 'ro' }) => `${path} is mounted, and is ${MODES[mode]}.`),
    describeNetwork(network),
    "Beside bash's builtins there are only these programs, with GNU's flags and --help. Nothing can be installed.",
    programs.toSorted().join(' '),
  ];
  return lines.filter(Boolean).join('\n');
}
