// diff's command line.
import type { ByteString } from '../../../core/bytes.ts';
import { type ParsedOptions, parseOptions } from '../../support/options.ts';
import { Failure, type Process } from '../../support/process.ts';
import { checkRoom } from '../../support/streams.ts';

export const TROUBLE = 2;

const ABOUT = { usage: '[OPTION]... OLD NEW', compatibleWith: 'GNU diffutils 3.8', version: '-v' };
const OPTIONS = {
  brief: '-q --brief | say only whether the files differ',
  identical: '-s --report-identical-files | say so if they do not',
  normal: '--normal | the default format',
  u: '-u | the unified format',
  U: '-U= | the same, with this many lines of context',
  unified: '--unified=? | -u or -U',
  c: '-c | the context format',
  C: '-C= | the same, with this many lines of context',
  context: '--context=? | -c or -C',
  ed: '-e --ed | commands for ed',
  rcs: '-n --rcs | the format of RCS',
  sideBySide: '-y --side-by-side | two columns',
  width: '-W --width= | the width of both columns together',
  leftColumn: '--left-column | show equal lines on the left only',
  suppress: '--suppress-common-lines | leave out equal lines',
  ifdef: '-D --ifdef= | both files in one, with #ifdef of this name',
  line: '--line-format= | a template for each line: %L, %l, %dn',
  oldLine: '--old-line-format= | the same for removed lines',
  newLine: '--new-line-format= | the same for added lines',
  unchangedLine: '--unchanged-line-format= | the same for equal lines',
  changedGroup: '--changed-group-format= | a template for each change: %<, %>, %dF',
  oldGroup: '--old-group-format= | the same for removals',
  newGroup: '--new-group-format= | the same for additions',
  unchangedGroup: '--unchanged-group-format= | the same for equal lines: %=',
  cFunction: '-p --show-c-function | name the function of each hunk',
  heading: '-F --show-function-line= | the same, by this regular expression',
  label: '-L --label= | the title of the old file, then of the new',
  expandTabs: '-t --expand-tabs | print tabs as spaces',
  initialTab: '-T --initial-tab | print a tab before each line',
  tabSize: '--tabsize= | the width of a tab',
  bareBlanks: '--suppress-blank-empty | print no space before an empty line',
  color: '--color=? | use colours: never, always or auto',
  palette: '--palette= | the colours, such as ad=32:de=31:hd=1:ln=36',
  recursive: '-r --recursive | go into directories',
  keepLinks: '--no-dereference | compare symbolic links themselves',
  absentIsEmpty: '-N --new-file | take a missing file as empty',
  absentOldIsEmpty: '-P --unidirectional-new-file | the same, for the old file only',
  foldNames: '--ignore-file-name-case | pair up names whatever their case',
  exactNames: '--no-ignore-file-name-case | undo that',
  exclude: '-x --exclude= | skip names that match this pattern',
  excludeFrom: '-X --exclude-from= | read such patterns from this file',
  start: '-S --starting-file= | skip names before this one',
  from: '--from-file= | compare this file with each operand',
  to: '--to-file= | compare each operand with this file',
  fold: '-i --ignore-case | ignore case',
  tabs: '-E --ignore-tab-expansion | take tabs as the spaces that they fill',
  trailingSpace: '-Z --ignore-trailing-space | ignore spaces at the end of a line',
  spaceChange: '-b --ignore-space-change | take a run of spaces as one',
  allSpace: '-w --ignore-all-space | ignore all spaces',
  blankLines: '-B --ignore-blank-lines | ignore changes of blank lines only',
  ignore: '-I --ignore-matching-lines= | the same for lines that match this regular expression',
  text: '-a --text | compare binary files by lines too',
  stripReturn: '--strip-trailing-cr | read CR LF as LF',
  minimal: '-d --minimal | find the fewest changes, however long it takes',
  horizon: '--horizon-lines= | how far a change may slide into an equal start or end',
  fast: '-H --speed-large-files --binary | no effect',
} as const;

type Name = keyof typeof OPTIONS;
export type Style = 'normal' | 'unified' | 'context' | 'ed' | 'rcs' | 'sideBySide' | 'merged';

export interface Settings extends Pick<ParsedOptions<typeof OPTIONS>, 'options' | 'operands'> {
  valuesOf(...names: Name[]): ByteString[];
  style: Style;
  context: number;
  horizon: number;
  width: number;
  tabSize: number;
  foldsNames: boolean;
  /** The parameters of each colour's escape sequence, by its name in `--palette`. Absent if there are no colours. */
  palette?: Record<string, ByteString>;
}

function styleOf(name: Name): Style | undefined {
  if (/^(u|U|unified)$/.test(name)) return 'unified';
  if (/^(c|C|context)$/.test(name)) return 'context';
  if (/^(ifdef|line|(old|new|(un)?changed)(Line|Group))$/.test(name)) return 'merged';
  return (['normal', 'ed', 'rcs', 'sideBySide'] as const).find((style) => style === name);
}

export function readSettings(process: Process): Settings {
  const { options, sequence, operands } = parseOptions(process, OPTIONS, { status: TROUBLE, about: ABOUT });
  function fail(message: ByteString): never {
    throw new Failure(`${message}\n${process.name}: Try '${process.name} --help' for more information.`, TROUBLE);
  }
  function valuesOf(...names: Name[]): ByteString[] {
    return sequence.flatMap(({ name, value }) => (names.includes(name) ? value ?? [] : []));
  }
  function numberOf(title: string, least: number, ...names: Name[]): number | undefined {
    const values = valuesOf(...names);
    for (const value of values) if (!/^\d+$/.test(value) || Number(value) < least) fail(`invalid ${title} '${value}'`);
    return values.length > 0 ? Math.min(Number(values.at(-1)), 2 ** 30) : undefined;
  }

  const styles = new Set(sequence.flatMap(({ name }) => styleOf(name) ?? []));
  if (styles.size > 1) fail('conflicting output style options');
  const [style = options.cFunction ? 'context' : 'normal'] = styles;
  const context = numberOf('context length', 0, 'U', 'unified', 'C', 'context') ?? (style === 'unified' || style === 'context' ? 3 : 0);
  const horizon = Math.max(numberOf('horizon length', 0, 'horizon') ?? 0, context);
  const width = numberOf('width', 1, 'width') ?? 130;
  const tabSize = numberOf('tabsize', 1, 'tabSize') ?? 8;
  checkRoom(process, width + tabSize);

  const when = options.color === true ? 'auto' : options.color ?? 'never';
  if (!/^(never|always|auto)$/.test(when)) fail(`invalid color '${when}'`);
  const isColoured = when === 'always' || (when === 'auto' && process.stdout.isTerminal && process.environment.get('TERM') !== 'dumb');
  const colours = `rs=0:hd=1:ad=32:de=31:ln=36:${options.palette ?? ''}`.split(':').map((entry) => entry.split('='));

  if (valuesOf('label').length > 2) throw new Failure('too many file label options', TROUBLE);
  if (options.from !== undefined && options.to !== undefined) throw new Failure('--from-file and --to-file both specified', TROUBLE);
  if ((options.from ?? options.to) === undefined) {
    if (operands.length < 2) fail(`missing operand after '${operands[0] ?? process.args.at(-1) ?? process.name}'`);
    if (operands.length > 2) fail(`extra operand '${operands[2]}'`);
  }
  return {
    options, operands, valuesOf, style, context, horizon, width, tabSize,
    foldsNames: sequence.findLast(({ name }) => name.endsWith('Names'))?.name === 'foldNames',
    palette: isColoured ? Object.fromEntries(colours) : undefined,
  };
}
