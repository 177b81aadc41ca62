import type { Process } from '../../utilities/support/process.ts';
import type { Thread } from './thread.ts';

export interface Network {
  /** Such as `https://example.com`. Scheme, host and port must all match. */
  allowedOrigins: readonly string[];
  /** Instead of the platform's own. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

function isAllowed(url: URL, { allowedOrigins }: Network): boolean {
  return /^https?:$/.test(url.protocol) && allowedOrigins.some((allowed) => URL.canParse(allowed) && new URL(allowed).origin === url.origin);
}

/** Redirects come back to the caller, so that each hop is checked. A request ends with its process. */
export function restrictedFetch(network: Network | undefined, thread: Thread): Process['fetch'] {
  if (!network?.allowedOrigins.length) return undefined;
  return async (address, init) => {
    const url = new URL(address);
    if (!isAllowed(url, network)) throw new Error(`${url.origin} is not an allowed origin`);
    await thread.flush();
    const signal = init.signal ? AbortSignal.any([init.signal, thread.abortSignal]) : thread.abortSignal;
    const { fetch = globalThis.fetch } = network;
    return fetch(url.href, { ...init, redirect: 'manual', credentials: 'omit', signal });
  };
}
