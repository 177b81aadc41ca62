import { SUCCESS, type Call } from './support.ts';

function spell(seconds: number): string {
  const milliseconds = Math.round(seconds * 1000);
  return `${Math.floor(milliseconds / 60_000)}m${(milliseconds % 60_000 / 1000).toFixed(3)}s`;
}

export function times(call: Call): number {
  call.options('');
  const { user, system, childrenUser, childrenSystem } = call.shell.system.processes.times();
  call.printLine(`${spell(user)} ${spell(system)}`);
  call.printLine(`${spell(childrenUser)} ${spell(childrenSystem)}`);
  return SUCCESS;
}
