import { downloads } from '../support/downloads.mjs';

const DIGITS = '0123456789\n';
const ofFetch = { differs: 'fetch cannot do it' };

downloads('curl: failures and retries', [
  ['curl -sS --connect-timeout 0.2 $A/slow', 'late\n'],
  ['curl -sS -m 0.1 $A/silent; echo $?', /^curl: \(28\) Operation timed out after \d+ milliseconds with 0 bytes received\n28\n$/],
  ['curl -s -m 1 --retry 1 $A/silent-once; echo $?', 'second\n0\n'],
  ['curl --no-progress-meter --retry 2 -o f $A/busy-once; cat f',
    'Warning: Problem : HTTP error. Will retry in 1 seconds. 2 retries left.\nsecond\n', { differs: 'it says what it throws away' }],
  ['curl -fsS --retry 2 -w "%{http_code}" $A/busy-once', 'curl: (22) The requested URL returned error: 503\nsecond\n200'],
  ['curl -fsS --retry 1 "$A/status?is=404"', 'curl: (22) The requested URL returned error: 404\n'],
  ['curl -s --retry 1 --retry-all-errors -o f $A/short-once; cat f', DIGITS],
  ['curl -sS $A/empty; echo $?', 'curl: (52) Empty reply from server\n52\n'],
  ['curl -sS $A/reset; echo $?', 'curl: (56) Recv failure: Connection reset by peer\n56\n'],
  ['curl -sSo f $A/short; echo $?', /^curl: \(18\) transfer closed with \d+ bytes remaining to read\n18\n$/],
  ['curl -sS "$A/status?is=407"', /^curl: \(56\) The server answered 407/, ofFetch],
  ['curl -s -H "Host: other" $A', "curl: (2) fetch cannot send the header 'host: other'\n", ofFetch],
  ['curl -s -H "Expect: 100-continue" -d a $A', "curl: (2) fetch cannot send the header 'expect: 100-continue'\n", ofFetch],
  ['curl -s -H "Content-Length: 5" -d a $A', "curl: (2) fetch cannot send the header 'content-length: 5'\n", ofFetch],
  ['curl -s -X TRACE $A; curl -s -X GET -d a $A', /cannot send the method 'TRACE'\n.*cannot send a body with GET\n$/, ofFetch],
  ['printf -v long %0200000d 0; curl -sS $A/$long; curl -H "a: $long" $A; curl -sd $long $A | wc -c',
    /URL is too long\n.*--header: too long\n.*\n200008\n$/, { differs: 'Linux has no argument of that length' }],
  ['curl -s -H Expect: -H "Connection: close" -H "Content-Length: 1" -H "Host: ${A#*//}" -d a $A', 'POST / a\n'],
  ['curl -fs --fail-early "$A/status?is=404" $A/a; echo $?; curl -fs "$A/status?is=404" $A/a; echo $?', '22\nGET /a \n0\n'],
  ['curl -sS --max-filesize 5 $A/digits; curl -s --max-filesize 1k $A/digits', `curl: (63) Maximum file size exceeded\n${DIGITS}`],
]);

downloads('curl: requests', [
  ['curl -sL $A/accent', 'GET /café \n'],
  ['curl -s --compressed $A/gzip', DIGITS],
  ['curl -s $A/gzip', DIGITS, { differs: 'fetch always decompresses' }],
  ['curl -q -k -4 -s --http1.1 --tlsv1.2 --proto =http,https $A', 'GET / \n'],
  ['curl -sS --proto =https $A; curl -sSL --proto-redir -all,https "$A/move?to=/"',
    'curl: (1) Protocol "http" not supported or disabled in libcurl\n'.repeat(2)],
  ['curl -s --url-query "q=a b" --url-query +r=1 -d c "$A/?p"', 'POST /?p&q=a+b&r=1 c\n'],
  ['curl -sLd a "$A/move?to=/"; curl -sLd a --post302 "$A/move?to=/"', 'GET / \nPOST / a\n'],
  ['for how in -L --location-trusted; do curl -su a:b $how "$A/move?to=$B/header?name=authorization"; done', 'undefined\nBasic YTpi\n'],
  ['echo a | curl -sd @- $A $B', 'POST / a\nPOST / a\n'],
  ['echo >a.png; curl -sF f=@a.png $A | grep Type', 'Content-Type: image/png\r\n'],
  ['curl -s "$A/{a,b}[08-10:2]"', 'GET /a08 \nGET /a10 \nGET /b08 \nGET /b10 \n'],
  ['curl -s "$A/[a-b]" -o "f#1"; cat fa fb; curl -sg "$A/?[1-2]"; curl -s "$A/?\\[1-2\\]"', 'GET /a \nGET /b \nGET /?[1-2] \nGET /?[1-2] \n'],
  ['curl -s "$A/[2-1]"; echo $?', /(^|\n)3\n$/],
  ['curl -s "$A/?a[x]=1"', 'GET /?a[x]=1 \n', { differs: 'curl wants -g for brackets that hold no range' }],
]);

downloads('curl: cookies', [
  ['curl -sL "$A/cookie?set=a=1"; curl -sLb missing "$A/cookie?set=a=1"', 'undefined\na=1\n'],
  ['curl -sc jar "$A/cookie?set=a=1;HttpOnly"; tail -1 jar; curl -sb jar -b c=3 "$A/header?name=cookie"',
    '#HttpOnly_127.0.0.1\tFALSE\t/\tFALSE\t0\ta\t1\na=1; c=3\n'],
  ['curl -sLc jar "$A/cookie?set=a=1;Path=/head&set=b=2;Domain=other.test&set=c=3;Max-Age=0&set=d=4;Max-Age=99"', 'd=4\n'],
  ['curl -sc jar "$A/cookie?set=a=1"; curl -sLb jar -c jar "$A/cookie?set=a=;Expires=Thu,+01+Jan+1970+00:00:01+GMT"', 'undefined\n'],
]);

downloads('curl: files and reports', [
  ['printf 012 >f; curl -sC - -o f $A/digits; curl -sC - -o f $A/digits; echo $?; cat f', `0\n${DIGITS}`],
  ['printf 012 >f; curl -sC - -o f $A/whole; echo $?; cat f', '33\n012'],
  ['curl -sRO $A/digits; date -r digits +%F; echo mine >digits; curl -sz digits -O $A/digits; cat digits', '2001-01-02\nmine\n'],
  ['curl -sz "1 Jan 2000" $A/digits; curl -sz "1 Jan 2002" -w "%{http_code}" $A/digits', `${DIGITS}304`],
  ['curl -sOJ -w "%{filename_effective}\\n" $A/named; curl -sOJ $A/named; echo $?; cat given.txt', 'given.txt\n23\nnamed\n'],
  ['curl -s --remote-name-all --output-dir d --create-dirs $A/a $B/b; ls d', 'a\nb\n'],
  ['curl -so f -w "%{json}" $A/digits | jq -c "[.http_code, .size_download, .scheme, .errormsg]"', '[200,11,"HTTP",null]\n'],
  ['curl -so f -w "%{header_json}" $A/digits | jq -c \'."content-type"\'', '["text/plain"]\n'],
  ['curl -so f -w "a%%%{stderr}b%{stdout}%{onerror}c" $A 2>log; cat log', 'a%b'],
  ['curl -s -w "%{http_code} %{onerror}%{exitcode} %{time_total}" $A/empty', /^000 52 \d+\.\d{6}$/],
  ['curl -V | head -1; curl -h | grep -c -e "-o, --output"', /^curl .*7\.88\.1.*\n1\n$/],
]);
