// Loaded before the command, this makes Linux look like macOS as far as the portable host asks: no /proc, and other numbers for signals.
// It shows that those paths work, not that macOS does.
const fs = process.getBuiltinModule('node:fs');
const os = process.getBuiltinModule('node:os');
const Module = process.getBuiltinModule('node:module');

const signals = { ...os.constants.signals, SIGBUS: 10, SIGSYS: 12, SIGURG: 16, SIGSTOP: 17, SIGTSTP: 18, SIGCONT: 19, SIGCHLD: 20 };
Object.assign(signals, { SIGIO: 23, SIGUSR1: 30, SIGUSR2: 31 });
for (const name of ['SIGSTKFLT', 'SIGPWR']) delete signals[name];
const otherOs = { ...os, type: () => 'Darwin', release: () => '23.1.0', machine: () => 'arm64', constants: { ...os.constants, signals } };

const { existsSync } = fs;
fs.existsSync = (path) => !String(path).startsWith('/proc/') && existsSync(path);
const load = Module._load;
Module._load = (name, ...rest) => (name === 'node:os' ? otherOs : load.call(Module, name, ...rest));
