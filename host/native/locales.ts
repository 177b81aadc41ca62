// The machine's locales. Nearly every shell starts under one, so the usual names are settled without the C library.
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { type ByteString, compareBytes } from '../core/bytes.ts';
import type { Surroundings } from '../core/system.ts';
import { CODESET, LC_COLLATE_MASK, LC_CTYPE_MASK, LOCALE_ARCHIVE, LOCALE_FOLDER } from './abi.ts';
import { type Address, cString, libc, readCString } from './libc.ts';

type Locale = ReturnType<Surroundings['findLocale']>;

const UTF8_NAME = /^(([A-Za-z]+)(?:_\w+)?)\.utf-?8$/i;

const loadedLocales = new Map<ByteString, Address>();
let archivedNames: string[] | undefined;

function readArchivedNames(): string[] {
  const path = `${LOCALE_FOLDER}/locale-archive`;
  if (!existsSync(path)) return [];
  const archive = openSync(path, 'r');
  const readPart = (offset: number, size: number): Buffer => {
    const part = Buffer.alloc(size);
    readSync(archive, part, 0, size, offset);
    return part;
  };
  const header = readPart(0, LOCALE_ARCHIVE.headerSize);
  const names = readPart(header.readUInt32LE(LOCALE_ARCHIVE.namesOffset), header.readUInt32LE(LOCALE_ARCHIVE.namesSize));
  closeSync(archive);
  return names.toString('latin1').split('\0');
}

function isInstalled(name: string): boolean {
  return (archivedNames ??= readArchivedNames()).includes(name) || existsSync(`${LOCALE_FOLDER}/${name}/LC_CTYPE`);
}

function loadLocale(name: ByteString): Address | undefined {
  const locale = loadedLocales.get(name) ?? libc.newlocale(LC_CTYPE_MASK | LC_COLLATE_MASK, cString(name), null) ?? undefined;
  if (locale) loadedLocales.set(name, locale);
  return locale;
}

function collatorFor(name: ByteString): (left: ByteString, right: ByteString) => number {
  return (left, right) => {
    const locale = loadLocale(name);
    return locale ? libc.strcoll_l(cString(left), cString(right), locale) : compareBytes(left, right);
  };
}

export function findLocale(name: ByteString): Locale {
  if (name === 'C' || name === 'POSIX') return { utf8: false, collate: compareBytes };
  if (name === '') return undefined;
  const [, region, language] = UTF8_NAME.exec(name) ?? [];
  if (region === 'C') return { utf8: true, collate: compareBytes };
  if (region !== undefined && process.env.LOCPATH === undefined) {
    if (isInstalled(`${region}.utf8`) || isInstalled(name)) return { utf8: true, collate: collatorFor(name) };
    // The C library would fall back on these, if their character set is right.
    if (![region, language, `${language}.utf8`].some(isInstalled)) return undefined;
  }
  const locale = loadLocale(name);
  return locale ? { utf8: readCString(libc.nl_langinfo_l(CODESET, locale)) === 'UTF-8', collate: collatorFor(name) } : undefined;
}
