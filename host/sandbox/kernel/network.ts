// Which requests may leave the sandbox, and what is added to them on the way.
import { encodeText } from '../../core/bytes.ts';
import { type Process, Refusal } from '../../utilities/support/process.ts';
import type { Thread } from './thread.ts';

export interface NetworkRule {
  /** A prefix, in whole parts of the path: `https://example.com/v1` covers `/v1/users`, but not `/v10`. */
  url: string;
  /** Any, unless given. */
  methods?: readonly string[];
  /** Added to each request that the rule allows. The script cannot see or replace them. */
  headers?: Readonly<Record<string, string>>;
}

export interface Network {
  /** A string is a rule with only its `url`. Of several rules that allow a request, the longest gives the headers. */
  allow?: readonly (NetworkRule | string)[];
  /** Such as `https://example.com`. Scheme, host and port must all match. */
  allowedOrigins?: readonly string[];
  /** Instead of the platform's own. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** Many servers take the method from one of these, if it is there. */
const METHOD_OVERRIDES = ['x-http-method-override', 'x-http-method', 'x-method-override'];
const TRANSFER_HEADERS = /^(accept-encoding|connection|content-length|host|user-agent)$/;
/** A `..` that URLs do not resolve but a server might, as in `/v1/..%2fadmin` and `/v1/..;/admin`. */
const HIDDEN_PARENT = /(\/|%(25)*(2f|5c))(\.|%(25)*2e){2}($|[/;]|%(25)*(2f|5c|3b))/i;

function checkRule(rule: NetworkRule): NetworkRule {
  const { url, methods, headers, ...others } = rule;
  if (!/^https?:\/\/[^/*?#@]+(\/[^*?#]*)?$/i.test(url) || !URL.canParse(url)) {
    throw new TypeError(`not a prefix such as https://example.com/v1/: ${url}`);
  }
  // A misspelt `methods` would allow them all.
  for (const name in others) throw new TypeError(`a network rule has url, methods and headers, not ${name}`);
  if (methods && !Array.isArray(methods)) throw new TypeError('methods must be an array');
  return {
    url: new URL(url).href,
    methods: methods?.map((method) => method.toUpperCase()),
    headers: Object.fromEntries(new Headers(headers)),
  };
}

/** The longest first. */
function rulesOf({ allow = [], allowedOrigins = [] }: Network): NetworkRule[] {
  return [...allow, ...allowedOrigins]
    .map((rule) => checkRule(typeof rule === 'string' ? { url: rule } : rule))
    .sort((left, right) => right.url.length - left.url.length);
}

/** Gives a copy that later changes to `network` do not reach. */
export function checkNetwork(network: Network): Network {
  if (!(network.allow ?? network.allowedOrigins)) throw new TypeError('network needs allow or allowedOrigins');
  const wrong = network.allowedOrigins?.find((text) => !/^https?:\/\/[^/*?#@]+\/?$/i.test(text) || !URL.canParse(text));
  if (wrong !== undefined) throw new TypeError(`not an origin such as https://example.com: ${wrong}`);
  return { allow: rulesOf(network), fetch: network.fetch };
}

function covers(prefix: string, { origin, pathname }: URL): boolean {
  const address = origin + pathname;
  const isBelow = address.startsWith(prefix.endsWith('/') ? prefix : `${prefix}/`);
  return prefix === `${origin}/` || address === prefix || (isBelow && !HIDDEN_PARENT.test(pathname));
}

function refuse(reason: string): never {
  throw new Refusal(encodeText(reason));
}

function findRule(rules: NetworkRule[], url: URL, methods: string[]): NetworkRule {
  const address = url.origin + url.pathname;
  const nearby = rules.filter((rule) => rule.url.startsWith(`${url.origin}/`));
  // A `blob:` URL has the origin of the one inside it.
  if (nearby.length === 0 || !url.protocol.startsWith('http')) refuse(`${url.origin} is not an allowed origin`);
  const covering = nearby.filter((rule) => covers(rule.url, url));
  if (covering.length === 0) refuse(`${address} is not under ${nearby.map((rule) => rule.url).join(' or ')}`);
  return covering.find((rule) => methods.every((method) => rule.methods?.includes(method) ?? true))
    ?? refuse(`${address} allows ${covering.flatMap((rule) => rule.methods).join(', ')}, not ${methods.at(-1)}`);
}

/** A browser drops some headers in silence. Those that only concern the transfer do not matter. */
function checkNoneDropped(url: URL, headers: Headers): void {
  const kept = new Request(url, { headers }).headers;
  for (const [name] of headers) {
    if (!kept.has(name) && !TRANSFER_HEADERS.test(name)) refuse(`the browser does not send the header ${name}`);
  }
}

/** Redirects come back to the caller, so that each hop is checked, and gets only its own rule's headers. */
export function restrictedFetch(network: Network | undefined, thread: Thread): Process['fetch'] {
  return async (address, init) => {
    const rules = network ? rulesOf(network) : [];
    if (rules.length === 0) refuse('no origin is allowed');
    const url = new URL(address);
    const headers = new Headers(init.headers);
    const methods = [init.method ?? 'GET', ...METHOD_OVERRIDES.flatMap((name) => headers.get(name) ?? [])];
    const rule = findRule(rules, url, methods.map((method) => method.toUpperCase()));
    for (const [name, value] of Object.entries(rule.headers!)) headers.set(name, value);
    if (!network!.fetch) checkNoneDropped(url, headers);
    await thread.flush();
    // A request ends with its process.
    const signal = init.signal ? AbortSignal.any([init.signal, thread.abortSignal]) : thread.abortSignal;
    const { fetch = globalThis.fetch } = network!;
    return fetch(url.href, { ...init, headers, redirect: 'manual', credentials: 'omit', signal });
  };
}
