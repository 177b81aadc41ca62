// Sets up the globals and starts the script. The host calls what this file exports.
import EventEmitter from 'events';
import path from 'path-browserify';
import { builtin, BUILTIN_NAMES, defineLazily, provide } from './builtins.ts';
import { console, format } from './console.ts';
import { runTicks, runTurn, timerFunctions } from './event-loop.ts';
import { adaptLanguage } from './language.ts';
import type { Launch } from './launch.ts';
import { compileCommonJs, importSource, isEsModule, loadCommonJs, requireFrom } from './loading.ts';
import { exit, makeProcess } from './process.ts';
import { readSource, resolve } from './resolution.ts';
import { decode, readToEnd, writeAll } from './transfers.ts';

export { resolveImport, sourceOfImport } from './loading.ts';

const UNSETTLED_AWAIT = 13;
const LAZY_GLOBALS = {
  Buffer: 'buffer', URL: 'url', URLSearchParams: 'url', TextEncoder: 'internal/codecs', TextDecoder: 'internal/codecs', crypto: 'crypto',
};

let isAwaitingMain = false;
let hasAnnouncedExit = false;

function setUpGlobals(launch: Launch): void {
  adaptLanguage();
  Object.assign(globalThis, timerFunctions, { global: globalThis, console, process: makeProcess(launch) });
  for (const [name, module] of Object.entries(LAZY_GLOBALS)) {
    defineLazily(globalThis, name, () => builtin<Record<string, unknown>>(module)[name] ?? builtin(module));
  }
  const createRequire = (file: unknown): unknown => requireFrom(decodeURIComponent(String(file).replace(/^file:\/\//, '')));
  const modules = {
    console, process, path, 'path/posix': path, events: EventEmitter, timers: timerFunctions, module: { createRequire },
    perf_hooks: { performance },
  };
  for (const [name, exports] of Object.entries(modules)) provide(name, exports);
}

/** Such text sees `require`, and every built-in module by its name. */
function runText(source: string, file: string, prints: boolean): void {
  for (const name of BUILTIN_NAMES) if (!(name in globalThis)) defineLazily(globalThis, name, () => builtin(name));
  const module = { exports: {} };
  const variables = { require: requireFrom(file), module, exports: module.exports, __filename: path.basename(file), __dirname: '.' };
  Object.assign(globalThis, variables);
  const value = (0, eval)(source);
  if (prints) console.log(value);
}

export function start(request: string): void {
  const launch: Launch = JSON.parse(request);
  const { text, operands: [script = '-'], directory } = launch;
  setUpGlobals(launch);
  const hasFile = text === undefined && script !== '-';
  if (hasFile) process.argv[1] = path.resolve(script);
  const file = hasFile ? resolve(process.argv[1], directory, 'require') : path.resolve(text === undefined ? '[stdin]' : '[eval]');
  const source = hasFile ? readSource(file) : text ?? decode(readToEnd(0));
  const isModule = isEsModule(source, file, hasFile ? undefined : launch.inputType ?? null);
  for (const name of launch.preloads) requireFrom(path.resolve('[preload]'))(name);
  if (launch.checks) {
    if (isModule) callHost('evaluate', source, file, 1);
    else compileCommonJs(source, file);
  } else if (isModule) {
    if (launch.prints) throw new Error('--print cannot be used with ESM input');
    isAwaitingMain = true;
    importSource(source, file).catch(uncaught).finally(() => (isAwaitingMain = false));
  } else if (hasFile) loadCommonJs(file, true);
  else runText(source, file, launch.prints);
  runTicks();
}

export function turn(): void {
  if (runTurn()) {
    hasAnnouncedExit = false;
  } else if (!hasAnnouncedExit) {
    hasAnnouncedExit = true;
    process.emit('beforeExit', Number(process.exitCode ?? 0));
  } else {
    exit(process.exitCode ?? (isAwaitingMain ? UNSETTLED_AWAIT : 0));
  }
}

export function uncaught(error: unknown): void {
  if (process.emit('uncaughtException', error as Error)) return;
  writeAll(2, `${error instanceof Error ? '' : 'Uncaught '}${format([error])}\n`);
  exit(1);
}

export function rejected(reason: unknown): void {
  if (!(process as EventEmitter).emit('unhandledRejection', reason)) uncaught(reason);
}
