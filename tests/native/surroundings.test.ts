import fs from 'node:fs';
import os from 'node:os';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, surroundings } from './harness.ts';

const JULY = 1_720_000_000;
const JANUARY = 1_705_000_000;

test('identity', () => {
  const { hostName, machine, effectiveUid } = surroundings.identity();
  assert.equal([hostName, machine, effectiveUid], [os.hostname(), os.machine(), process.geteuid!()]);
});

test('users', () => {
  assert.is(surroundings.findUser(0)?.name, 'root');
  assert.equal(surroundings.findUser('root'), surroundings.findUser(0));
  assert.equal(['no such user', '0', ''].map(surroundings.findUser), [undefined, undefined, undefined]);
});

const zones: [string, number, number, string][] = [
  ['', JULY, 0, 'UTC'],
  ['XYZ-5:30', JULY, 19_800, 'XYZ'],
  ['AAA5BBB,M3.2.0,M11.1.0', JULY, -14_400, 'BBB'],
  ['AAA5BBB,M3.2.0,M11.1.0', JANUARY, -18_000, 'AAA'],
];
if (fs.existsSync('/usr/share/zoneinfo/Europe/Paris')) zones.push(['Europe/Paris', JULY, 7200, 'CEST'], [':Europe/Paris', -1, 3600, 'CET']);
for (const [zone, time, offsetSeconds, abbreviation] of zones) {
  test(`TZ=${zone} at ${time}`, () => assert.equal(surroundings.timeZone(zone, time), { offsetSeconds, abbreviation }));
}

const locales: [string, boolean | undefined][] = [
  ['C', false], ['POSIX', false], ['C.UTF-8', true], ['C.utf8', true], ['xx_XX.UTF-8', undefined], ['nonsense', undefined], ['', undefined],
];
for (const [name, utf8] of locales) test(`the locale "${name}"`, () => assert.is(surroundings.findLocale(name)?.utf8, utf8));

for (const name of ['C', 'C.UTF-8', 'en_US.UTF-8']) {
  test(`${name} orders as sort does, or as C where it is not installed`, () => {
    const words = ['b', 'A', 'a', 'B', '_c', 'z'];
    const sorted = outputOf(['/bin/sh', '-c', 'printf "%s\\n" "$@" | sort', 'sh', ...words], { environment: [`LC_ALL=${name}`] });
    assert.equal(words.sort(surroundings.findLocale(name)?.collate), sorted.trim().split('\n'));
  });
}

test.run();
