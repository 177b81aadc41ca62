// patch's command line.
import { type ParsedOptions, parseOptions, usageFailure } from '../../support/options.ts';
import type { Process } from '../../support/process.ts';
import { fatal } from './hunks.ts';

const ABOUT = { usage: '[OPTION]... [FILE [PATCH]]', compatibleWith: 'GNU patch 2.7.6', version: '-v' };
const OPTIONS = {
  input: '-i --input= | read the patch from this file',
  directory: '-d --directory= | work in this directory',
  strip: '-p --strip= | drop this many parts from the start of each name',
  fuzz: '-F --fuzz= | how many lines of context may differ; 2 by default',
  blanks: '-l --ignore-whitespace | take a run of spaces as one',
  unified: '-u --unified | read only the unified format',
  context: '-c --context | read only the context format',
  normal: '-n --normal | read only the normal format',
  binary: '--binary | read CR LF as it is',
  reverse: '-R --reverse | undo the patch',
  forward: '-N --forward | skip a patch that has been applied',
  batch: '-t --batch | undo a patch that has been applied',
  force: '-f --force | try it all the same',
  dryRun: '--dry-run | change nothing',
  output: '-o --output= | write the result to this file',
  rejects: '-r --reject-file= | write failed hunks to this file; - drops them',
  rejectFormat: '--reject-format= | unified or context',
  removeEmpty: '-E --remove-empty-files | remove a file that ends up empty',
  readOnly: '--read-only= | ignore, warn or fail',
  backup: '-b --backup | keep each old file, as FILE.orig',
  mismatchBackup: '--backup-if-mismatch | the same, if the patch does not fit exactly; the default',
  noMismatchBackup: '--no-backup-if-mismatch | undo that',
  control: '-V --version-control= | how to name backups: simple, numbered or existing',
  prefix: '-B --prefix= | put this before the path of a backup',
  namePrefix: '-Y --basename-prefix= | put this before its name',
  suffix: '-z --suffix= | put this after its name',
  get: '-g --get= | no effect',
  silent: '-s --silent --quiet | print only errors',
  verbose: '--verbose | print more',
} as const;
const CHOICES = [
  ['rejectFormat', /^(unified|context)$/],
  ['readOnly', /^(ignore|warn|fail)$/],
  ['control', /^(simple|never|numbered|t|existing|nil|none|off)$/],
] as const;

export type Options = ParsedOptions<typeof OPTIONS>['options'] & { file?: string };

export function readOptions(process: Process): Options {
  const { options, operands: [file, input = options.input, extra] } = parseOptions(process, OPTIONS, { status: 2, about: ABOUT });
  if (extra !== undefined) throw usageFailure(process, `${extra}: extra operand`, 2);
  for (const [title, value = '0'] of [['strip count', options.strip], ['fuzz factor', options.fuzz]]) {
    if (!/^\d+$/.test(value)) throw fatal(`${title} ${value} is ${/^-\d+$/.test(value) ? 'negative' : 'not a number'}`);
  }
  for (const [name, choices] of CHOICES) {
    if (options[name] !== undefined && !choices.test(options[name])) throw usageFailure(process, `invalid argument '${options[name]}'`, 2);
  }
  return { ...options, file, input };
}
