// Cookies that servers set, and the file format in which curl and wget keep them.
import type { ByteString } from '../../core/bytes.ts';
import { linesOf } from '../support/input.ts';
import type { Process } from '../support/process.ts';
import { orError, withInput, work } from '../support/streams.ts';

/** A line of the file. The flags are `TRUE` or `FALSE`, and `expires` is in seconds, or 0 for a session's cookie. */
type Cookie = [
  domain: string, coversSubdomains: string, path: string, isSecure: string, expires: string, name: string, value: string,
];

const BYTES_PER_COOKIE = 256;

const flag = (isSet: unknown): string => (isSet ? 'TRUE' : 'FALSE');
const hostOf = (domain: string): string => domain.replace(/^(#HttpOnly_)?\.?/, '');
const isCurrent = ([, , , , expires]: Cookie): boolean => expires === '0' || Number(expires) * 1000 > Date.now();

/** Empty for one without a value, such as `Secure`. */
function attributeOf(line: string, key: string): string | undefined {
  return RegExp(`;\\s*${key}\\s*(?:=|(?=;|$))([^;]*)`, 'i').exec(line)?.[1].trim();
}

export class CookieJar {
  private readonly cookies = new Map<string, Cookie>();

  constructor(private readonly process: Process) {}

  /** A file that is missing holds no cookies. */
  async load(name: ByteString): Promise<void> {
    await orError(() => withInput(this.process, name, async (input) => {
      for await (const { lines } of linesOf(this.process, input)) {
        for (const line of lines) {
          const fields = line.replace(/\r$/, '').split('\t', 8);
          if (fields.length === 7 && /^(#HttpOnly_|[^#])/.test(line)) this.keep(fields as Cookie);
        }
      }
    }));
  }

  async save(name: ByteString, keepsSessions = true): Promise<void> {
    const { process } = this;
    const output = name === '-' ? process.stdout : await process.files.openOutput(name);
    output.write('# Netscape HTTP Cookie File\n\n');
    for (const cookie of this.cookies.values()) {
      if (isCurrent(cookie) && (keepsSessions || cookie[4] !== '0')) output.write(`${cookie.join('\t')}\n`);
      await output.flush();
    }
    await output.close();
  }

  async addTo(headers: Headers, { hostname, pathname, protocol }: URL): Promise<void> {
    const pairs: string[] = [];
    for (const cookie of this.cookies.values()) {
      const [domain, coversSubdomains, path, isSecure, , name, value] = cookie;
      const host = hostOf(domain);
      const fitsHost = hostname === host || (coversSubdomains === 'TRUE' && hostname.endsWith(`.${host}`));
      const fitsPath = `${pathname}/`.startsWith(path.replace(/\/?$/, '/'));
      const fitsScheme = isSecure !== 'TRUE' || protocol === 'https:';
      if (fitsHost && fitsPath && fitsScheme && isCurrent(cookie)) pairs.push(`${name}=${value}`);
      await work(this.process);
    }
    if (pairs.length > 0) headers.set('cookie', pairs.concat(headers.get('cookie') ?? []).join('; '));
  }

  takeFrom({ headers }: Response, { hostname, pathname }: URL): void {
    for (const line of headers.getSetCookie()) {
      const attribute = (key: string): string | undefined => attributeOf(line, key);
      const [, name, value] = /^([^=;\t]+)=([^;\t]*)/.exec(line) ?? [];
      const domain = attribute('domain')?.toLowerCase().replace(/^\.?/, '.');
      if (!name || (domain && !`.${hostname}`.endsWith(domain))) continue;
      const age = attribute('max-age');
      const expiresMs = age ? Date.now() + 1000 * Number(age) : Date.parse(attribute('expires') ?? '');
      this.keep([
        (attribute('httponly') === undefined ? '' : '#HttpOnly_') + (domain ?? hostname),
        flag(domain),
        attribute('path') || pathname.replace(/[^/]*$/, ''),
        flag(attribute('secure') !== undefined),
        `${Number.isNaN(expiresMs) ? 0 : Math.max(Math.floor(expiresMs / 1000), 1)}`,
        name.trim(),
        value.trim(),
      ]);
    }
  }

  private keep(cookie: Cookie): void {
    this.process.retain(BYTES_PER_COOKIE + cookie.join().length);
    this.cookies.set([hostOf(cookie[0]), cookie[2], cookie[5]].join('\t'), cookie);
  }
}
