import { commands } from '../support/utilities.ts';

const files = {
  abc: { content: 'a\nb\nc\n', modifiedMs: 1e12 },
};

commands('date', [
  { run: ['date', '-d', '@0'], stdout: 'Thu Jan  1 00:00:00 UTC 1970\n' },
  { run: ['date', '-d', '@-1.25', '+%s.%N'], stdout: '-2.750000000\n' },
  {
    run: ['date', '-d', '@1700000000', '+%a %A %b %B %c|%C %d %D %e %F %g %G %H %I %j %k %l %m %M'],
    stdout: 'Tue Tuesday Nov November Tue Nov 14 22:13:20 2023|20 14 11/14/23 14 2023-11-14 23 2023 22 10 318 22 10 11 13\n',
  },
  {
    run: ['date', '-d', '@1700000000', '+%p %P %q %r %R %s %S %T %u %U %V %w %W %x %X %y %Y %z %Z %% %Q'],
    stdout: 'PM pm 4 10:13:20 PM 22:13 1700000000 20 22:13:20 2 46 46 2 46 11/14/23 22:13:20 23 2023 +0000 UTC % %Q\n',
  },
  {
    run: ['date', '-d', '2021-01-03', '+%-d %_m %^a %#Z %5Y %10B %3N %G-W%V %:z %::z %:::z'],
    stdout: '3  1 SUN utc 02021    January 000 2020-W53 +00:00 +00:00:00 +00\n',
  },
  { run: ['date', '-d', '2024-02-29T12:34:56.789Z', '-Ins'], stdout: '2024-02-29T12:34:56,789000000+00:00\n' },
  { run: ['date', '-d', '2024-02-29 12:34 +05:30', '-Iseconds'], stdout: '2024-02-29T07:04:00+00:00\n' },
  { run: ['date', '-d', '2024-02-29', '-I'], stdout: '2024-02-29\n' },
  { run: ['date', '-d', '20240229', '-R'], stdout: 'Thu, 29 Feb 2024 00:00:00 +0000\n' },
  { run: ['date', '-d', '2/29/24 3pm', '--rfc-3339=seconds'], stdout: '2024-02-29 15:00:00+00:00\n' },
  { run: ['date', '-d', 'Thu, 29 Feb 2024 12:00:00 -0800'], stdout: 'Thu Feb 29 20:00:00 UTC 2024\n' },
  { run: ['date', '-d', 'Thu Feb 29 12:00:00 EST 2024'], stdout: 'Thu Feb 29 17:00:00 UTC 2024\n' },
  { run: ['date', '-d', 'February 3, 2024 12:05 AM'], stdout: 'Sat Feb  3 00:05:00 UTC 2024\n' },
  { run: ['date', '-d', '3-Feb-2024'], stdout: 'Sat Feb  3 00:00:00 UTC 2024\n' },
  { run: ['date', '-d', 'Jan 5 2020 10:00 UTC+2'], stdout: 'Sun Jan  5 08:00:00 UTC 2020\n' },
  { run: ['date', '-d', '2024/02/03 1830'], stdout: 'Sat Feb  3 18:30:00 UTC 2024\n' },
  { run: ['date', '-d', '2024-01-31 +1 month'], stdout: 'Sat Mar  2 00:00:00 UTC 2024\n' },
  { run: ['date', '-d', '2024-01-31 - 2 weeks'], stdout: 'Wed Jan 17 00:00:00 UTC 2024\n' },
  { run: ['date', '-d', '2024-03-01 yesterday'], stdout: 'Thu Feb 29 00:00:00 UTC 2024\n' },
  { run: ['date', '-d', '2024-03-01 1 year 3 days ago'], stdout: 'Wed Feb 26 00:00:00 UTC 2025\n' },
  { run: ['date', '-d', '2024-03-01 10:00 UTC +90 minutes'], stdout: 'Fri Mar  1 11:30:00 UTC 2024\n' },
  { run: ['date', '-d', '2024-03-01 10:00 +1 day'], stdout: 'Sat Mar  2 09:00:00 UTC 2024\n' },
  { run: ['date', '-d', '2024-03-01 next month last day'], stdout: 'Sun Mar 31 00:00:00 UTC 2024\n' },
  { run: ['date', '-d', '1970-01-01 UTC 1700000000 seconds'], stdout: 'Tue Nov 14 22:13:20 UTC 2023\n' },
  { run: ['date', '-d', '2024-07-01 12:00'], env: { TZ: 'America/New_York' }, stdout: 'Mon Jul  1 12:00:00 EDT 2024\n' },
  { run: ['date', '-d', '2024-03-09 12:00 1 day'], env: { TZ: 'America/New_York' }, stdout: 'Sun Mar 10 12:00:00 EDT 2024\n' },
  {
    run: ['date', '-d', '2024-03-10 02:30'],
    env: { TZ: 'America/New_York' },
    stderr: 'date: invalid date ‘2024-03-10 02:30’\n',
    status: 1,
  },
  { run: ['date', '-d', '2024-11-03 01:30'], env: { TZ: 'America/New_York' }, stdout: 'Sun Nov  3 01:30:00 EDT 2024\n' },
  { run: ['date', '-d', '2024-10-27 02:30'], env: { TZ: 'Europe/Paris' }, stdout: 'Sun Oct 27 02:30:00 CET 2024\n' },
  { run: ['date', '-ud', '2024-07-01 12:00'], env: { TZ: 'America/New_York' }, stdout: 'Mon Jul  1 12:00:00 UTC 2024\n' },
  { run: ['date', '-d', '@0', '+%T %z %Z'], env: { TZ: 'IST-5:30' }, stdout: '05:30:00 +0530 IST\n' },
  { run: ['date', '-d', 'TZ="Asia/Tokyo" 2024-07-01 09:00'], stdout: 'Mon Jul  1 00:00:00 UTC 2024\n' },
  {
    run: ['bash', '-c', 'printf "12:00\\n12:00 -1200\\n" | date -f - +%s | { read here; read there; echo $((there - here)); }'],
    env: { TZ: 'EAST-12' },
    stdout: '86400\n',
  },
  { run: ['date', '-d', 'next friday', '+%a %T'], stdout: 'Fri 00:00:00\n' },
  { run: ['date', '-d', '', '+%T'], stdout: '00:00:00\n' },
  { run: ['date', '-r', 'abc', '+%F'], files, stdout: '2001-09-09\n' },
  {
    run: ['date', '-f', '-', '+%s'],
    stdin: '2020-01-01\nnever\n@5\n',
    stdout: '1577836800\n5\n',
    stderr: 'date: invalid date ‘never’\n',
    status: 1,
  },
  { run: ['date', '-d', '2023-02-29'], stderr: 'date: invalid date ‘2023-02-29’\n', status: 1 },
  { run: ['date', '-d', '25:00'], stderr: 'date: invalid date ‘25:00’\n', status: 1 },
  { run: ['date', '-d', '@99999999999999999999'], stderr: 'date: invalid date ‘@99999999999999999999’\n', status: 1 },
  { run: ['date', '-I', '+%s'], stderr: 'date: multiple output formats specified\n', status: 1 },
  { run: ['date', '-r', 'missing'], stderr: 'date: missing: No such file or directory\n', status: 1 },
  { run: ['date', 'x'], stderr: 'date: invalid date ‘x’\n', status: 1 },
]);

commands('relative seconds and the names of zones', [
  { run: ['date', '-d', '2021-01-31 2 months hence', '+%F'], stdout: '2021-03-31\n' },
  { run: ['date', '-d', '2021-01-31 +1.5 seconds', '+%T.%1N'], stdout: '00:00:01.5\n' },
  { run: ['date', '-d', '2021-01-31 -0.25 sec 1.5 seconds ago', '+%d %T.%2N'], stdout: '30 23:59:58.25\n' },
  { run: ['date', '-d', '2021-01-31 1.5 hours'], stderr: /invalid date/, status: 1 },
  {
    run: ['date', '-f', '-', '+%R'],
    stdin: ['MEST', 'MSD', 'GST', 'BRST', 'NDT', 'NST', 'CLT', 'SST'].map((zone) => `2020-06-15 12:00 ${zone}\n`).join(''),
    stdout: '10:00\n08:00\n02:00\n14:00\n14:30\n15:30\n16:00\n00:00\n',
  },
]);
