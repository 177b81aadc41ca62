// What can go wrong with a request, in curl's words and numbers. wget derives its own from them.
import { type ByteString, encodeText } from '../../core/bytes.ts';
import { Failure } from '../support/process.ts';

export const enum Exit {
  PROTOCOL = 1, USAGE = 2, BAD_URL = 3, UNKNOWN_HOST = 6, NO_CONNECTION = 7, WEIRD_REPLY = 8, PARTIAL = 18,
  HTTP_ERROR = 22, WRITING = 23, READING = 26, TIMEOUT = 28, NO_RANGES = 33, TLS = 35, REDIRECTS = 47,
  EMPTY_REPLY = 52, RECEIVING = 56, CERTIFICATE = 60, ENCODING = 61, TOO_LARGE = 63,
}

/** The sandbox or `fetch` rules the request out. It is reported even in silent mode, and never tried again. */
export class Impossible extends Failure {}

/** Only Node gives a cause with a code. Elsewhere the platform's own message is passed on. */
export function explainFetchError(error: Error, url: URL): Failure {
  const cause = error.cause as { code?: string; message?: string } | undefined;
  const code = `${cause?.code}`;
  const detail: ByteString = encodeText(`${cause?.message ?? error.message}`);
  const port = url.port || (url.protocol === 'https:' ? 443 : 80);
  const connecting = `Failed to connect to ${url.hostname} port ${port}`;
  const known: [RegExp, ByteString, Exit][] = [
    [/ENOTFOUND|EAI_/, `Could not resolve host: ${url.hostname}`, Exit.UNKNOWN_HOST],
    [/TIME/, `${connecting}: Timeout was reached`, Exit.TIMEOUT],
    [/SOCKET/, 'Empty reply from server', Exit.EMPTY_REPLY],
    [/ECONNRESET|EPIPE/, 'Recv failure: Connection reset by peer', Exit.RECEIVING],
    [/HPE_/, 'Weird server reply', Exit.WEIRD_REPLY],
    [/CERT|SIGNATURE/, `SSL certificate problem: ${detail} (fetch always checks it)`, Exit.CERTIFICATE],
    [/SSL|TLS/, `SSL connect error: ${code}`, Exit.TLS],
  ];
  for (const [pattern, message, status] of known) if (pattern.test(code)) return new Failure(message, status);
  // The standard has `fetch` fail on this status. It is the one failure for which Node gives an empty reason.
  if (cause?.message === '' && !cause.code) {
    return new Failure('The server answered 407 (proxy authentication), and fetch hides that reply', Exit.RECEIVING);
  }
  const isPlain = cause?.code || detail === 'fetch failed';
  return new Failure(`${connecting}: ${isPlain ? "Couldn't connect to server" : detail}`, Exit.NO_CONNECTION);
}
