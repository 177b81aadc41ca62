import type { ByteString } from '../core/bytes.ts';
import { isDirectory, isProgram } from './files.ts';
import { Table, type ShellAccess } from './shell.ts';
import { quoteIfNeeded, SUCCESS, type Call } from './support.ts';

function remember(shell: ShellAccess, name: ByteString, path: ByteString): void {
  shell.setEntry(Table.Programs, name, path);
  shell.setEntry(Table.Hits, name, '0');
}

/** Until something has been remembered, bash has no table, and so no complaint. */
function forget(call: Call, name: ByteString): number | void {
  const { shell } = call;
  if (shell.value(Table.Programs, name) !== undefined) shell.setEntry(Table.Programs, name);
  else if (shell.variable(Table.Programs)) return call.fail(`${name}: not found`);
}

function search(call: Call, name: ByteString): number | void {
  const { shell } = call;
  if (shell.functionNames().includes(name) || shell.builtins().some((builtin) => builtin.name === name && builtin.isEnabled)) return;
  if (shell.value(Table.Programs, name) !== undefined) shell.setEntry(Table.Programs, name);
  const path = shell.searchPath(name);
  return path && isProgram(shell, path) ? remember(shell, name, path) : call.fail(`${name}: not found`);
}

function listAll(call: Call, isReusable: boolean): number {
  const { shell } = call;
  const programs = shell.elements(Table.Programs);
  if (!isReusable && programs.size > 0) call.printLine('hits\tcommand');
  else if (!isReusable && !shell.isOn('set', 'posix')) call.printLine('hash: hash table empty');
  return call.each(programs, ([name, path]) => {
    const hits = shell.value(Table.Hits, name) ?? '0';
    call.printLine(isReusable ? `builtin hash -p ${quoteIfNeeded(path)} ${quoteIfNeeded(name)}` : `${hits.padStart(4)}\t${path}`);
  });
}

function listNamed(call: Call, names: ByteString[], isReusable: boolean): number {
  return call.each(names, (name) => {
    const path = call.shell.rememberedProgram(name);
    if (path === undefined) return call.fail(`${name}: not found`);
    return call.printLine(isReusable ? `builtin hash -p ${path} ${name}` : names.length > 1 ? `${name}\t${path}` : path);
  });
}

export function hash(call: Call): number {
  const { shell } = call;
  if (!shell.isOn('set', 'hashall')) return call.fail('hashing disabled');
  const options = call.options('dlp:rt');
  const names = options.operands;
  const path = options.value('p');
  if (names.length === 0 && options.lastOf('dt')) return call.fail(`-${options.has('d') ? 'd' : 't'}: option requires an argument`);
  if (options.has('r')) for (const name of shell.elements(Table.Programs).keys()) forget(call, name);
  if (names.length === 0) return options.has('r') ? SUCCESS : listAll(call, options.has('l'));
  if (options.has('t')) return listNamed(call, names, options.has('l'));
  if (path !== undefined && shell.facts.isRestricted) {
    if (path.includes('/')) return call.fail(`${path}: restricted`);
    if (!isProgram(shell, shell.searchPath(path) ?? '')) return call.fail(`${path}: not found`);
  }
  return call.each(names.filter((name) => !name.includes('/')), (name) => {
    if (path !== undefined) return isDirectory(shell, path) ? call.fail(`${path}: Is a directory`) : remember(shell, name, path);
    return options.has('d') ? forget(call, name) : search(call, name);
  });
}
