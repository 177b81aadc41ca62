import { type ParsedOptions, parseOptions, usageFailure } from '../../support/options.ts';
import { Failure, type Process } from '../../support/process.ts';
import { LONGEST_TEXT } from '../http.ts';

const OPTIONS = {
  document: '-O --output-document= | save to a file',
  folder: '-P --directory-prefix= | save in this folder',
  input: '-i --input-file= | a file of URLs',
  log: '-o --output-file= | save the messages to a file',
  quiet: '-q --quiet | no messages',
  no: '-n= | -nv or -nc',
  terse: '--no-verbose | fewer messages',
  keep: '--no-clobber | skip a file that is there',
  resume: '-c --continue | start where the file ends',
  newer: '-N --timestamping | only if newer than the file',
  headerName: "--content-disposition | take the server's name",
  errorBody: '--content-on-error | save the body of an HTTP error',
  spider: '--spider | save nothing',
  heads: '-S --server-response | show the headers',
  header: '--header= | add a header',
  agent: '-U --user-agent= | the User-Agent header',
  referer: '--referer= | the Referer header',
  user: '--user --http-user= | USER',
  password: '--password --http-password= | PASSWORD',
  eager: '--auth-no-challenge | send those unasked',
  method: '--method= | the method',
  data: '--post-data --body-data= | post text',
  file: '--post-file --body-file= | post a file',
  cookies: '--load-cookies= | a file of cookies',
  jar: '--save-cookies= | save cookies to a file',
  sessions: "--keep-session-cookies | save a session's cookies too",
  redirects: '--max-redirect= | the most redirects',
  timeout: '-T --timeout --read-timeout= | the most seconds without an answer',
  tries: '-t --tries= | the most tries',
  retryDelay: '--waitretry= | the most seconds between retries',
  retryRefused: '--retry-connrefused | retry a refused connection',
  // No progress is shown, and the connection is left to `fetch`.
  plain: '-v --verbose --show-progress --no-check-certificate -4 --inet4-only | no effect here',
  plainWithValue: '--connect-timeout --progress= | no effect here',
} as const;

const NUMERIC = ['redirects', 'timeout', 'tries', 'retryDelay'];
const NUMBER = /^(inf|(\d*\.)?\d+)$/;
const ABOUT = { usage: '[OPTION]... URL...', compatibleWith: 'GNU Wget 1.21.3', help: '-h', version: '-V' };

/** Exit codes. Of several, the lowest wins. */
export const enum Status { GENERIC = 1, USAGE, FILE, NETWORK, CERTIFICATE, AUTHENTICATION, SERVER = 8 }

export type CommandLine = ParsedOptions<typeof OPTIONS>;

export function readCommandLine(process: Process): CommandLine {
  const commandLine = parseOptions(process, OPTIONS, { status: Status.USAGE, about: ABOUT });
  const { options, sequence, operands } = commandLine;
  for (const { name, value } of sequence) {
    if (name !== 'data' && value && value.length > LONGEST_TEXT) throw new Failure('an option is too long', Status.USAGE);
    if (NUMERIC.includes(name) && !NUMBER.test(value!)) throw new Failure(`Invalid number '${value}'.`, Status.USAGE);
    if (name !== 'no') continue;
    if (value !== 'v' && value !== 'c') throw usageFailure(process, `illegal option -- \`-n${value}'`, Status.USAGE);
    Object.assign(options, value === 'v' ? { terse: true } : { keep: true });
  }
  if (operands.length === 0 && !options.input) throw usageFailure(process, 'missing URL');
  return commandLine;
}
