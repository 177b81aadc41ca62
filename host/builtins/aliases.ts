// alias and unalias
import type { ByteString } from '../core/bytes.ts';
import { Table } from './shell.ts';
import { singleQuote, SUCCESS, type Call } from './support.ts';

export function alias(call: Call): number {
  const { shell } = call;
  const options = call.options('p');
  const isReusable = options.has('p') || !shell.isOn('set', 'posix');

  function show(name: ByteString, value: ByteString): void {
    call.printLine(`${!isReusable ? '' : name[0] === '-' ? 'alias -- ' : 'alias '}${name}=${singleQuote(value)}`);
  }

  if (options.has('p') || options.operands.length === 0) {
    const aliases = shell.elements(Table.Aliases);
    if (aliases.size === 0) return SUCCESS;
    for (const name of [...aliases.keys()].sort()) show(name, aliases.get(name)!);
  }
  return call.each(options.operands, (operand) => {
    const equals = operand.indexOf('=');
    if (equals <= 0) {
      const value = shell.value(Table.Aliases, operand);
      return value === undefined ? call.fail(`${operand}: not found`) : show(operand, value);
    }
    const name = operand.slice(0, equals);
    if (/[ \t\n()<>;&|"'`\\$/]/.test(name)) return call.fail(`\`${name}': invalid alias name`);
    return shell.setEntry(Table.Aliases, name, operand.slice(equals + 1));
  });
}

export function unalias(call: Call): number {
  const { shell } = call;
  const options = call.options('a');
  if (!options.has('a') && options.operands.length === 0) call.usage();
  return call.each(options.has('a') ? shell.elements(Table.Aliases).keys() : options.operands, (name) => (
    shell.value(Table.Aliases, name) === undefined ? call.fail(`${name}: not found`) : shell.setEntry(Table.Aliases, name)
  ));
}
