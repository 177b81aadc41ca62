import type { Call } from './support.ts';

export function enable(call: Call): number {
  const { shell } = call;
  const options = call.options('adnpsf:');
  const { isRestricted } = shell.facts;
  const enables = !options.has('n');
  const builtins = shell.builtins();
  if (isRestricted && (options.has('f') || options.has('d'))) return call.fail('restricted');
  if (options.has('p') || options.operands.length === 0) {
    return call.each(builtins, ({ name, isEnabled, isSpecial }) => {
      const isListed = (options.has('a') || isEnabled === enables) && (isSpecial || !options.has('s'));
      if (isListed) call.printLine(`enable ${isEnabled ? '' : '-n '}${name}`);
    });
  }
  if (options.has('f')) return call.fail(`cannot open shared object ${options.value('f')}: dynamic loading not available`);
  return call.each(options.operands, (name) => {
    const builtin = builtins.find((candidate) => candidate.name === name);
    if (!builtin) return call.fail(`${name}: not a shell builtin`);
    if (options.has('d')) return call.fail(`${name}: not dynamically loaded`);
    return isRestricted && enables && !builtin.isEnabled ? call.fail('restricted') : shell.enableBuiltin(name, enables);
  });
}
