// bind
import type { ByteString } from '../../core/bytes.ts';
import type { Bindings } from '../../editor/index.ts';
import { FAILURE, SUCCESS, type Call, type Options } from '../support.ts';
import { ownState } from './state.ts';

/** In the order in which they are printed. */
const LISTINGS: Record<string, (bindings: Bindings) => ByteString> = {
  l: (bindings) => bindings.listNames(),
  p: (bindings) => bindings.listFunctions(true),
  P: (bindings) => bindings.listFunctions(false),
  s: (bindings) => bindings.listMacros(true),
  S: (bindings) => bindings.listMacros(false),
  v: (bindings) => bindings.listVariables(true),
  V: (bindings) => bindings.listVariables(false),
};

export function bind(call: Call): number {
  const { shell } = call;
  if (!shell.isOn('set', 'emacs') && !shell.isOn('set', 'vi')) call.fail('warning: line editing not enabled');
  const options = call.options('lvpVPsSXf:q:u:m:r:x:');
  const { bindings } = ownState(shell).editing;
  const keymap = options.value('m');
  if (keymap === undefined) return carryOut(call, bindings, options);
  let status = SUCCESS;
  const error = bindings.withKeymap(keymap, () => (status = carryOut(call, bindings, options)));
  return error === undefined ? status : call.fail(error);
}

function carryOut(call: Call, bindings: Bindings, options: Options): number {
  let status = SUCCESS;
  const withValue = (letter: string, work: (value: ByteString) => ByteString | void): void => {
    const error = options.has(letter) ? work(options.value(letter)!) : undefined;
    if (error) status = call.fail(error);
  };
  for (const [letter, list] of Object.entries(LISTINGS)) if (options.has(letter)) call.print(list(bindings));
  withValue('f', (path) => bindings.readFile(path));
  if (status !== SUCCESS) return status;
  withValue('q', (name) => {
    const answer = bindings.query(name);
    if ('error' in answer) return answer.error;
    if (!answer.isBound) status = FAILURE;
    return call.print(answer.output);
  });
  withValue('u', (name) => bindings.unbindFunction(name));
  withValue('r', (keys) => bindings.unbindKeys(keys));
  withValue('x', (binding) => bindings.bindShellCommand(binding));
  if (options.has('X')) call.print(bindings.listShellCommands());
  for (const line of options.operands) bindings.apply(line);
  return status;
}
