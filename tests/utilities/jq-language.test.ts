import { failures, filters } from '../support/jq.ts';

filters('jq: numbers keep their digits', [
  ['1.0, 1.10, 1e2, 1e-05, 1e-7, 0.000, 00012, .5, 1e1000',
    '1.0 1.10 1E+2 0.00001 1E-7 0.000 12 0.5 1E+1000'],
  ['9007199254740993 | ., -., abs, length, tostring, . + 0',
    '9007199254740993 -9007199254740993 9007199254740993 9007199254740993 "9007199254740993" 9007199254740992'],
  ['9007199254740993 | . == 9007199254740992, . == . + 0', 'false true'],
  ['[12345678901234567891, 1.50] | @csv, join(" "), min, tojson',
    '"12345678901234567891,1.50" "12345678901234567891 1.50" 1.50 "[12345678901234567891,1.50]"'],
  ['[9007199254740993, 1.0, 1, 9007199254740992] | unique', '[1.0,9007199254740992,9007199254740993]'],
  ['1e17 + 0, 1e-5 + 0, 1e1000 + 0, 0 * -1', '1e+17 1e-05 1.7976931348623157e+308 -0'],
  ['"1.50", "+1", "nan", "-Infinity" | tonumber', '1.50 1 null -1.7976931348623157e+308'],
  ['"[NaN, Infinity, -Infinity]" | fromjson | map(isnan), map(isinfinite)',
    '[true,false,false] [false,true,true]'],
  ['5 % (2.9, -2, nan), -5 % 2, 1e30 % 7', '1 1 null -1 0'],
  ['nan < nan, nan == nan, ([1, nan, null] | sort | map(type))', 'true false ["null","number","number"]'],
]);

filters('jq: syntax', [
  ['[1], {a: 2}, 3 | . as [$a] ?// {$a} ?// $b | [$a, $b]', '[1,null] [2,null] [null,3]'],
  ['[3] as [$a] ?// [$b] | if $a then error else [$a, $b] end', '[null,3]'],
  ['1 + 2 as $x | $x * 2', '6'],
  ['reduce 1 + 2 as $x (0; $x), (try -1 catch 0)', '3 -1'],
  ['{$__loc__}, ("a" as $k | {$k: 1, if: 2})', '{"__loc__":{"file":"<top-level>","line":1}} {"a":1,"if":2}'],
  ['{b: [1]} as {$b: [$c]} | $b, $c, {$b}.b.[0]', '[1] 1 1'],
  ['def f: if . < 300000 then . + 1 | f end; 0 | f', '300000'],
  ['[foreach (1, 2, 3) as $x (0; select($x != 2) + 1)]', '[1,1]'],
]);

filters('jq: generators', [
  ['[range(0, 1; 3, 4; 1, 2)]', '[0,1,2,0,2,0,1,2,3,0,2,1,2,1,1,2,3,1,3]'],
  ['[pow(1, 2; 3, 4)], [limit(1, 2; 5, 6, 7)]', '[1,8,1,16] [5,5,6]'],
  ['[skip(1; 1, 2, 3)], [last(empty)], [nth(5; 1)], add(1, 2)', '[2,3] [] [] 3'],
  ['[{id: "a"}] | JOIN({a: 1}; .id), [JOIN({a: 1}; .[]; .id; .[1])]', '[[{"id":"a"},1]] [1]'],
  ['builtins | any(. == "bsearch/1"), any(startswith("_"))', 'true false'],
]);

filters('jq: collections', [
  ['[1, 2, 3] | .[1.7], .[-1.2], .[nan], .[1.2:2.2], .["a":]?', '2 3 null [2,3]'],
  ['[1, 2, 3] | del(.[nan]), del(.[-9]), del(.[1:][0]), (.[1:][0] = 7)', '[1,2,3] [1,2,3] [1,3] [1,7,3]'],
  ['[1, 3] | bsearch(0, 1, 2, 4)', '-1 0 -2 -3'],
  ['[{a: 1}, {a: 1, b: 2}] | min_by(.a), max_by(.a), unique_by(.a)', '{"a":1} {"a":1,"b":2} [{"a":1}]'],
  ['[{Key: "a", Value: 1}, {name: "b"}] | from_entries', '{"a":1,"b":null}'],
  ['{a: 1} | path(. as $x | $x.a), path(.a | tonumber)', '["a"] ["a"]'],
  ['[range(200) | {"k\\(.)": .}] | add | del(.k7) | length, .k199, keys[2]', '199 199 "k10"'],
  ['{a: 1} as $o | ($o + {b: 2}), ($o + {c: 3}), $o', '{"a":1,"b":2} {"a":1,"c":3} {"a":1}'],
]);

filters('jq: strings', [
  ['"ab" * (0, 1.5, -1), ("true" | toboolean), ("xax" | trimstr("x"))', '"" "ab" null true "a"'],
  ['"\\u00a0a\\u2003" | trim', '"a"'],
  ['"aéa😀a" | indices("a"), rindex("😀"), .[3:]', '[0,2,4] 3 "😀a"'],
  ['[65, -1, 55296] | implode | explode', '[65,65533,65533]'],
  ['"%C3%a9+" | @urid, format("base64")', '"é+" "JUMzJWE5Kw=="'],
  ['["a\\u0000", nan] | @csv, @tsv, @sh', '"\\"a\\\\0\\"," "a\\\\0\\t" "\'a\\\\0\' null"'],
]);

filters('jq: strings that are longer than a slice', [
  ['"é😀\\n" * 20000 | . == (@base64 | @base64d), . == (@uri | @urid)', 'true true'],
  ['"a😀\\"" * 20000 | . == (tojson | fromjson), . == (explode | implode)', 'true true'],
  ['"a😀" * 20000 | length, utf8bytelength, .[39998:], (split("😀") | length)', '40000 100000 "a😀" 20001'],
  ['"\\"" + "a\\\\ud83d\\\\ude00" * 20000 + "\\"" | fromjson == "a😀" * 20000', 'true'],
  ['"[" + "1234.50," * 9000 + "true]" | fromjson | unique', '[true,1234.50]'],
  ['"a" * 70000 + "b" | index("a" * 40 + "b"), match("b").offset, . > "a" * 70001', '69960 70000 true'],
]);

filters('jq: regular expressions', [
  ['"abab" | [sub("a"; "1", "2")], [gsub("a"; "1", "2")], sub("a"; empty)',
    '["1bab","2bab"] ["1b1b","2b2b"] "abab"'],
  ['"abab" | gsub(""; "-"), gsub("b*"; "-"), gsub("^"; "-")', '"-a-b-a-b-" "-a--a--" "-abab"'],
  ['"Zoë Müller٣" | [scan("\\\\w+")], [scan("[[:upper:]]")], test("\\\\d"), test("\\\\bl")',
    '["Zoë","Müller٣"] ["Z","M"] true false'],
  ['"Élan" | test("élan"; "i"), test(["[à-ü]", "i"]), test("\\\\p{^Lu}")', 'true true true'],
  ['"a\\nb" | test("a.b"; "s"), test("a.b"; "p"), test("(?m)^b"), test("a\\\\Rb")', 'false true true true'],
  ['"a aaa" | match("a+"; "l").string, [match("a*?"; "gn").offset], [match("\\\\Ga"; "g").offset]',
    '"aaa" [0,2,3,4] [0]'],
  ['"b" | match("(x)?(?<n>b)").captures',
    '[{"offset":-1,"string":null,"length":0,"name":null},{"offset":0,"length":1,"string":"b","name":"n"}]'],
]);

filters('jq: mathematics', [
  ['12 | frexp, significand, logb, (. + 0.5 | modf, rint)', '[0.75,4] 1.5 3 [0.5,12] 12'],
  ['drem(7; 2), ldexp(3; 2), nextafter(1; 2), copysign(1; -2), fdim(3; 1), fmax(nan; 1)',
    '-1 12 1.0000000000000002 -1 2 1'],
  ['fma(0.1; 10; -1), hypot(3; 4), (5 | tgamma), (-8 | exp10)', '5.551115123125783e-17 5 24 1e-08'],
  ['[0.5, 3, -2.5 | erf, erfc, lgamma, tgamma | . * 1e9 | round]',
    '[520499878,479500122,572364943,1772453851,999977910,22090,693147181,2000000000,-999593048,1999593048,-56243716,-945308720]'],
  ['[0.5, 30 | j0, j1, y0, y1, jn(3; .), yn(3; .) | . * 1e9 | round]',
    '[938469807,242268458,-444518734,-1471472393,2563730,-42059494305,-86367984,-118751063,-117295732,84425571,129211229,-68035690]'],
  ['[1, 0, infinite, "a"] | map(isnormal), map(finites)', '[true,false,false,false] [1,0]'],
]);

filters('jq: dates', [
  ['1700000000.5 | gmtime, strftime("%Z %j"), ([2020] | mktime)',
    '[2023,10,14,22,13,20.5,2,317] "GMT 318" 1577750400'],
  ['"2020 060 10:20 PM" | strptime("%Y %j %I:%M %p")', '[2020,1,29,22,20,0,6,59]'],
  ['"Thu Jan  2 03:04:05 2020 x" | strptime("%c")', '[2020,0,2,3,4,5,4,1," x"]'],
  ['"2020 10 3" | strptime("%Y %U %w", "%Y %W %u")', '[2020,2,11,0,0,0,3,70] [2020,2,11,0,0,0,3,70]'],
]);

failures('jq: messages', [
  ['{} | .[0]', 'Cannot index object with number (0)'],
  ['[] | .["a":]', 'Array/string slice indices must be integers'],
  ['"abcdefghijklmnopqrstuvwxyz0123" - 1',
    'string ("abcdefghijklmnopqrstuvwx...") and number (1) cannot be subtracted'],
  ['[range(30)] | ltrimstr("a")', 'startswith() requires string inputs'],
  ['[range(30)] | utf8bytelength',
    'array ([0,1,2,3,4,5,6,7,8,9,10,1...]) only strings have UTF-8 byte length'],
  ['path([1] | .[])', 'Invalid path expression near attempt to iterate through [1]'],
  ['path(1 | .a)', 'Invalid path expression near attempt to access element "a" of 1'],
  ['[1] | .[nan] = 1', 'Cannot set array element at NaN index'],
  ['"abc" | .[1:] = "x"', 'Cannot update string slices'],
  ['delpaths([1])', 'Path must be specified as array, not number'],
  ['limit(-1; 1)', 'limit doesn\'t support negative count'],
  ['" 1" | tonumber', 'string (" 1") cannot be parsed as a number'],
  ['{a: 1} | sort_by(.)', 'object ({"a":1}) and array ([[1]]) cannot be sorted, as they are not both arrays'],
  ['[{value: 1}] | from_entries', 'Cannot use null (null) as object key'],
  ['"%ff" | @urid', 'string ("%ff") is not a valid uri encoding'],
  ['"Q" | @base64d', 'string ("Q") trailing base64 byte found'],
  ['@nope', 'nope is not a valid format'],
  ['"a" | test("(")', 'Regex failure: end pattern with unmatched parenthesis'],
  ['"a" | test("[z-a]")', 'Regex failure: empty range in char class'],
  ['"a" | test(1)', 'number not a string or array'],
  ['"a" | mktime', 'mktime requires array inputs'],
  ['"x" | strptime("%F")', 'date "x" does not match format "%F"'],
  ['"\'a\'" | fromjson',
    'Invalid string literal; expected ", but got \' at EOF at line 1, column 3 (while parsing \'\'a\'\')'],
  ['"{\\"a\\" 1}" | fromjson',
    'Expected separator between values at line 1, column 7 (while parsing \'{"a" 1}\')'],
  ['"\\"\\\\ud800\\"" | fromjson',
    'Invalid \\uXXXX\\uXXXX surrogate pair escape at line 1, column 8 (while parsing \'"\\ud800"\')'],
  ['"1 2" | fromjson', 'Unexpected extra JSON values (while parsing \'1 2\')'],
]);
