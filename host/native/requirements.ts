// Whether the native host can work here. Every start asks, so the usual machine is recognised by a few files alone.
import { existsSync, readFileSync } from 'node:fs';

/** The dynamic loaders of glibc and of musl. */
const LOADERS: Partial<Record<NodeJS.Architecture, [string, string]>> = {
  x64: ['/lib64/ld-linux-x86-64.so.2', '/lib/ld-musl-x86_64.so.1'],
  arm64: ['/lib/ld-linux-aarch64.so.1', '/lib/ld-musl-aarch64.so.1'],
};

export const KOFFI_ADDON = `@koromix/koffi-linux-${process.arch}/linux_${process.arch}/koffi.node`;

function runsOnGlibc([glibc, musl]: [string, string]): boolean {
  if (existsSync(glibc) && !existsSync(musl)) return true;
  return /\/libc(\.so\.6|-2\.\d+\.so)$/m.test(readFileSync('/proc/self/maps', 'utf8'));
}

function hasKoffi(): boolean {
  if (module.paths.some((folder) => existsSync(`${folder}/${KOFFI_ADDON}`))) return true;
  // Other package managers than npm put the addon elsewhere.
  try {
    return Boolean(module.require('koffi'));
  } catch {
    return false;
  }
}

export function canLoadNativeHost(): boolean {
  const loaders = LOADERS[process.arch];
  if (!loaders || process.platform !== 'linux' || process.versions.bun || process.versions.deno) return false;
  return existsSync('/proc/self/fd') && runsOnGlibc(loaders) && hasKoffi();
}
