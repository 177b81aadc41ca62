export function withCode<Kind extends Error>(error: Kind, code: string): Kind & { code: string } {
  return Object.assign(error, { code });
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  const received = value === undefined || value === null ? value : `type ${typeof value}`;
  return withCode(new TypeError(`The "${name}" argument must be of type ${expected}. Received ${received}`), 'ERR_INVALID_ARG_TYPE');
}

export function unsupported(what: string): Error {
  return withCode(new Error(`${what} is not supported by this node`), 'ERR_NOT_SUPPORTED');
}
