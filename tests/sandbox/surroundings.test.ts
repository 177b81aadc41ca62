import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText, encodeText } from '../../host/core/bytes.ts';
import { surroundings } from '../../host/sandbox/surroundings/index.ts';

const onReference = process.env.WABASH_REFERENCE === '1';
const [WINTER, SUMMER] = [1705320000, 1721044800];
/** The start of summer time in the United States in 2024. */
const SPRING = 1710054000;

const zones: [zone: string, seconds: number, expected: string][] = [
  ['', WINTER, 'UTC +0000'], ['UTC', WINTER, 'UTC +0000'], ['GMT', WINTER, 'GMT +0000'], ['Etc/UTC', WINTER, 'UTC +0000'],
  ['America/New_York', SPRING - 1, 'EST -0500'], ['America/New_York', SPRING, 'EDT -0400'], ['US/Pacific', SUMMER, 'PDT -0700'],
  ['Europe/London', WINTER, 'GMT +0000'], ['Europe/London', SUMMER, 'BST +0100'], [':Europe/Berlin', WINTER, 'CET +0100'],
  ['Europe/Paris', SUMMER, 'CEST +0200'], ['Europe/Moscow', WINTER, 'MSK +0300'], ['Asia/Tokyo', WINTER, 'JST +0900'], ['Asia/Tokyo', 0, 'JST +0900'],
  ['Asia/Kolkata', WINTER, 'IST +0530'], ['Asia/Shanghai', WINTER, 'CST +0800'], ['Asia/Kathmandu', WINTER, '+0545 +0545'],
  ['Australia/Sydney', WINTER, 'AEDT +1100'], ['America/Sao_Paulo', WINTER, '-03 -0300'], ['America/St_Johns', WINTER, 'NST -0330'],
  ['Etc/GMT+5', WINTER, '-05 -0500'], ['EST', SUMMER, 'EST -0500'], ['Nowhere/Special', WINTER, 'Nowhere +0000'], ['PST', WINTER, 'PST +0000'],
  ['JST-9', WINTER, 'JST +0900'], ['UTC+3:30', WINTER, 'UTC -0330'], ['<+07>-7', WINTER, '+07 +0700'], ['AAA5BBB', SUMMER, 'BBB -0400'],
  ['EST5EDT,M3.2.0,M11.1.0', SPRING - 1, 'EST -0500'], ['EST5EDT,M3.2.0,M11.1.0', SPRING, 'EDT -0400'],
  ['CET-1CEST,M3.5.0,M10.5.0/3', 1729990799, 'CEST +0200'], ['CET-1CEST,M3.5.0,M10.5.0/3', 1729990800, 'CET +0100'],
  ['AEST-10AEDT,M10.1.0,M4.1.0/3', WINTER, 'AEDT +1100'], ['AAA0BBB-2,J60/0,300', 1709251199, 'AAA +0000'], ['AAA0BBB-2,J60/0,300', 1709251200, 'BBB +0200'],
];

function describeZone(zone: string, seconds: number): string {
  if (onReference) return execFileSync('date', ['-d', `@${seconds}`, '+%Z %z'], { env: { TZ: zone }, encoding: 'utf8' }).trim();
  const { abbreviation, offsetSeconds } = surroundings.timeZone(zone, seconds);
  return `${abbreviation} ${offsetSeconds < 0 ? '-' : '+'}${new Date(Math.abs(offsetSeconds) * 1000).toISOString().slice(11, 16).replace(':', '')}`;
}

for (const [zone, seconds, expected] of zones) test(`TZ=${zone} at ${seconds}`, () => assert.is(describeZone(zone, seconds), expected));

const orders: [locale: string, sorted: string[]][] = [
  ['C', ['.b', 'B', '_a', 'a', 'é']],
  ['C.UTF-8', ['B', 'a', 'z', 'é']],
  ['en_US.UTF-8', ['-', '_', '$', '1', '10', '2', '-a', '_a', 'a', 'a-', 'A', 'a1', 'a b', 'a-b', 'ab', 'aB', 'Ab', 'a.c', '.b', 'b', 'Z']],
  ['en_US.utf8', ['cote', 'Cote', 'coté', 'côte', 'e', 'é', 'É', 'é-b', 'ec', 'f', 'z', '中']],
];

function sort(locale: string, lines: string[]): string[] {
  if (onReference) return execFileSync('sort', { env: { LC_ALL: locale }, input: lines.join('\n'), encoding: 'utf8' }).trimEnd().split('\n');
  return lines.map(encodeText).sort(surroundings.findLocale(locale)!.collate).map((line) => decodeText(line));
}

for (const [locale, sorted] of orders) test(`the order of ${locale}`, () => assert.equal(sort(locale, sorted.toReversed()), sorted));

test('locales and users that do not exist', () => {
  assert.equal([surroundings.findLocale('xx_XX.UTF-8'), surroundings.findUser('nobody'), surroundings.findUser('1000')], [undefined, undefined, undefined]);
  assert.is(surroundings.findUser(surroundings.identity().uid)?.home, '/home/user');
});

test.run();
