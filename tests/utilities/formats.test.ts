import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatFloat, formatInteger } from '../../host/utilities/support/printf.ts';

const FLOATS: [expected: string, ...Parameters<typeof formatFloat>][] = [
  ['2', 2.5, 'f', '', 0, 0],
  ['4', 3.5, 'f', '', 0, 0],
  ['0.12', 0.125, 'f', '', 0, 2],
  ['2.67', 2.675, 'f', '', 0, 2],
  ['-0.000000', -0, 'f'],
  ['10000000000000000000000.', 1e22, 'f', '#', 0, 0],
  [`0.5${'0'.repeat(1199)}`, 0.5, 'f', '', 0, 1200],
  ['+001.5', 1.5, 'f', '+0', 6, 1],
  ['2e+01', 25, 'e', '', 0, 0],
  ['1e+01', 9.5, 'e', '', 0, 0],
  ['4.940656E-324', 5e-324, 'E'],
  ['100000', 1e5, 'g'],
  ['1e+06', 999999.5, 'g'],
  ['0.0001', 0.0001, 'g'],
  ['1e-05', 0.00001, 'g'],
  ['1.00000', 1, 'g', '#'],
  ['0.10000000000000001', 0.1, 'g', '', 0, 17],
  ['0x1.8p+1', 3, 'a'],
  ['0X2.0P+0', 1.999, 'A', '', 0, 1],
  ['  -inf', -Infinity, 'f', '0', 6],
  ['NAN ', NaN, 'G', '-', 4],
];

const INTEGERS: [expected: string, ...Parameters<typeof formatInteger>][] = [
  ['-3', -3.9, 'd'],
  ['0', -0.5, 'd'],
  ['-0005', -5, 'd', '0', 5],
  ['  005', 5, 'i', '0', 5, 3],
  [' 5  ', 5, 'd', ' ', -4],
  ['', 0, 'd', '', 0, 0],
  ['010', 8, 'o', '#'],
  ['0X00FF', 255, 'X', '#0', 6],
  ['0', 0, 'x', '#'],
  ['18446744073709551615', -1n, 'u', '+'],
  ['1000000000000000000000', 1e21, 'd'],
];

for (const [expected, ...args] of FLOATS) test(`formatFloat(${args.join()})`, () => assert.is(formatFloat(...args), expected));
for (const [expected, ...args] of INTEGERS) test(`formatInteger(${args.join()})`, () => assert.is(formatInteger(...args), expected));
test.run();
