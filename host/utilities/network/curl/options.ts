import type { ByteString } from '../../../core/bytes.ts';
import { type ParsedOptions, parseOptions, usageFailure } from '../../support/options.ts';
import type { Process } from '../../support/process.ts';
import { Exit } from '../failures.ts';
import { LONGEST_TEXT } from '../http.ts';

const OPTIONS = {
  url: '--url= | a URL',
  literal: '-g --globoff | do not expand {a,b} and [1-9]',
  method: '-X --request= | the method',
  header: '-H --header= | add a header',
  user: '-u --user= | USER:PASSWORD',
  bearer: '--oauth2-bearer= | a token',
  agent: '-A --user-agent= | the User-Agent header',
  referer: '-e --referer= | the Referer header',
  cookie: '-b --cookie= | NAME=VALUE, or a file of cookies',
  jar: '-c --cookie-jar= | save cookies to a file',
  range: '-r --range= | ask for these bytes',
  resume: '-C --continue-at= | start at this byte, or with - where the file ends',
  since: '-z --time-cond= | only if newer than a date or a file',
  compressed: '--compressed | ask for a compressed body',
  head: '-I --head | only the headers',
  get: '-G --get | put the data in the query',
  query: '--url-query= | add to the query, encoded',
  data: '-d --data --data-ascii= | post text, or @FILE',
  raw: '--data-raw= | post text',
  binary: '--data-binary= | post text, or @FILE unchanged',
  encoded: '--data-urlencode= | post text, encoded',
  json: '--json= | post JSON, or @FILE',
  form: '-F --form= | post NAME=VALUE, or NAME=@FILE',
  formString: '--form-string= | post NAME=VALUE',
  upload: '-T --upload-file= | put a file',
  follow: '-L --location | follow redirects',
  trusted: '--location-trusted | follow redirects, with credentials',
  post301: '--post301 | post again after a 301',
  post302: '--post302 | post again after a 302',
  post303: '--post303 | post again after a 303',
  redirects: '--max-redirs= | the most redirects',
  protocols: '--proto= | the protocols to allow',
  redirectProtocols: '--proto-redir= | the protocols to allow in redirects',
  timeout: '-m --max-time= | the most seconds for a try',
  size: '--max-filesize= | the most bytes',
  retry: '--retry= | the most retries',
  retryDelay: '--retry-delay= | seconds between retries',
  retryTime: '--retry-max-time= | the most seconds for retries',
  retryRefused: '--retry-connrefused | retry a refused connection',
  retryAll: '--retry-all-errors | retry any error',
  fail: '-f --fail | fail on an HTTP error',
  failWithBody: '--fail-with-body | fail on an HTTP error, with the body',
  failEarly: '--fail-early | stop at the first error',
  output: '-o --output= | save to a file',
  remoteName: '-O --remote-name | save under the name in the URL',
  remoteNames: '--remote-name-all | -O for each URL',
  headerName: "-J --remote-header-name | -O takes the server's name",
  remoteTime: "-R --remote-time | take the server's time",
  folder: '--output-dir= | save in this folder',
  createDirectories: '--create-dirs | make missing folders',
  include: '-i --include | show the headers',
  dump: '-D --dump-header= | save the headers to a file',
  writeOut: '-w --write-out= | print this afterwards',
  silent: '-s --silent | no messages',
  showError: '-S --show-error | show errors even so',
  verbose: '-v --verbose | trace the headers',
  // There is no progress meter and no .curlrc, and what arrives is passed on at once.
  plain: '--no-progress-meter -# --progress-bar -N --no-buffer -q --disable --basic | no effect here',
  // `fetch` does not tell when it has connected, so a timer would cut off a slow response too.
  connectTimeout: '--connect-timeout= | no effect here',
  connection: '-k --insecure -4 --ipv4 --http1.1 --http2 --tlsv1.2 --no-keepalive | no effect here',
} as const;

export type CommandLine = ParsedOptions<typeof OPTIONS>;

const ABOUT = { usage: '[OPTION]... URL...', compatibleWith: 'curl 7.88.1', help: '-h', version: '-V' };
const BODY_OPTIONS = ['data', 'raw', 'binary', 'encoded', 'json', 'form', 'formString'];
const SECONDS = /^(\d*\.)?\d+$/;
const NUMBERS: Record<string, RegExp> = {
  timeout: SECONDS, connectTimeout: SECONDS, retryDelay: SECONDS, retryTime: SECONDS,
  retry: /^\d+$/, redirects: /^(-1|\d+)$/, resume: /^(-|\d+)$/, size: /^\d+[kmg]?$/i,
};

export function readCommandLine(process: Process): CommandLine {
  const commandLine = parseOptions(process, OPTIONS, { status: Exit.USAGE, about: ABOUT });
  for (const { name, value = '' } of commandLine.sequence) {
    const refuse = (reason: string): never => {
      throw usageFailure(process, `option ${/--[\w-]+/.exec(OPTIONS[name])![0]}: ${reason}`, Exit.USAGE);
    };
    if (value.length > LONGEST_TEXT && !BODY_OPTIONS.includes(name)) refuse('too long');
    if (NUMBERS[name]?.test(value) === false) refuse('expected a proper numerical parameter');
  }
  return commandLine;
}

/** Of an option that may be repeated. */
export function valuesOf({ sequence }: CommandLine, option: keyof typeof OPTIONS): ByteString[] {
  return sequence.filter(({ name }) => name === option).map(({ value }) => value!);
}

/** In a list such as `-all,+https` or `=https`, each item changes what those before it have said. */
export function allowsProtocol(list: ByteString | undefined, { protocol }: URL): boolean {
  let isAllowed = true;
  for (const [, sign, name] of (list ?? '').toLowerCase().matchAll(/([-+=]?)(\w+)/g)) {
    if (name === 'all' || `${name}:` === protocol) isAllowed = sign !== '-';
    else if (sign === '=') isAllowed = false;
  }
  return isAllowed;
}
