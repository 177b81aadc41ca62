import EventEmitter from 'events';
import { builtin, defineLazily } from './builtins.ts';
import { nextTick, watchInput } from './event-loop.ts';
import type { Launch } from './launch.ts';
import type streams from './modules/internal-streams.ts';

const EXECUTABLE = '/usr/bin/node';

let isExiting = false;

export function exit(status = process.exitCode): never {
  process.exitCode = status;
  if (!isExiting) {
    isExiting = true;
    process.emit('exit', Number(status ?? 0));
  }
  return callHost<never>('exit', Number(process.exitCode ?? 0));
}

function hrtime([seconds, nanoseconds] = [0, 0]): number[] {
  const elapsed = Math.round(performance.now() * 1e6) - seconds * 1e9 - nanoseconds;
  return [Math.floor(elapsed / 1e9), elapsed % 1e9];
}
hrtime.bigint = (): bigint => BigInt(Math.round(performance.now() * 1e6));

export function makeProcess(launch: Launch): object {
  let { directory } = launch;
  const made = Object.assign(new EventEmitter(), {
    title: 'node',
    argv: [EXECUTABLE, ...launch.operands],
    argv0: 'node',
    execPath: EXECUTABLE,
    env: new Proxy(Object.fromEntries(launch.env), { set: (target, name, value) => Reflect.set(target, name, String(value)) }),
    platform: 'linux',
    arch: 'wasm32',
    versions: {},
    exit,
    nextTick,
    hrtime,
    uptime: () => performance.now() / 1000,
    cwd: () => directory,
    chdir(path: string) {
      const fs = builtin<typeof import('node:fs')>('fs');
      fs.accessSync(`${path}/.`, fs.constants.X_OK);
      directory = fs.realpathSync(path);
    },
  });
  const loadStreams = (): typeof streams => builtin('internal/streams');
  defineLazily(made, 'stdin', () => new (loadStreams().Reader)(() => 0, watchInput));
  defineLazily(made, 'stdout', () => new (loadStreams().Writer)(1));
  defineLazily(made, 'stderr', () => new (loadStreams().Writer)(2));
  return made;
}
