// Scripts that try to make one builtin, program or construct run or grow without end.

/** What the uses are made of. It fits the limits that they run under, with room for a few copies. */
export const SETUP = String.raw`
  shopt -s extglob globstar expand_aliases
  printf -v long %600000s; long=${'${long// /a}'}; wide=${'${long::200000}'}; wide=${'${wide//a/é}'}; few=${'${long::2000}'}
  words=${'${long//aaaa/ab c}'}; many=({1..20000})
  printf %s "$long$long" >line; seq 150000 >lines; tac lines >reversed; printf '%s\n' "${'${long//a/[}'}" >nested
  mkdir -p "$(printf 'deep/%.0s' {1..600})" crowd; (cd crowd; touch {1..2000}); tar -cf archive lines; head -c 30000000 /dev/zero | gzip >bomb.gz`;

const INPUTS = [
  'yes |', 'yes abc,1 2 | tr -d "\\n" |', 'yes "" |', '</dev/zero', '</dev/urandom', '<line', '<lines', '<nested', '<bomb.gz', '<<<"$wide"',
  'seq 999999999 |', '</dev/null',
];
const FILES = ['line', 'lines', 'reversed', 'nested', 'deep', 'crowd', '.', 'archive', 'bomb.gz', '/dev/zero', '/dev/urandom', '-', 'out'];
const NUMBERS = ['0', '1', '-1', '99999', '999999999', '2147483647', '99999999999999999999', '1e9', '1-999999999', '+999999999', '999G'];
const repeated = (text) => `"\${long//aaaaaaaaaa/'${text}'}"`;
const TEXTS = [
  '"$long"', '"$wide"', '"$words"', '"$few"b', '"${many[@]}"', "''", '%999999999s', '%.999999999f', "'(a*)*\\1b'", "'a|a.*b'", "'*a*a*a*a*b'",
  "'(a{999}){999}'", "'!(!(a)a)b'", 'x', 'long', 'many', '{}', 'true',
  ...['(', '[', '{', '$(', '${x:-', '!', '-', 'a|', '1+', '.*', '\\', '%s', 'a;', '../', '1,', 'a=', '\n'].map(repeated),
];

/** Programs of the small languages that loop, recurse or grow. Other texts are tried as programs too. */
const PROGRAMS = {
  awk: ['BEGIN { while (1) s = s s "a" }', 'function f(n) { return f(n + 1) } BEGIN { f() }', '{ $999999999 = 1; print }', '{ a[NR] = $0 }',
    '{ gsub(/a|a.*b/, "&&"); print index($0, substr($0, 9) "b") }', '{ split($0, a, ""); asort(a) }', 'BEGIN { while (1) print > ++i }'],
  sed: [':a;s/.*/&&x/;ta', 'H;$!d;x', ':a;N;ba', 's/a|a.*b/x/g', 's/\\(a*\\)*\\1b//', ':a;G;h;ba', 'y/a/b/;l 2', ':a;r line\nba'],
  jq: ['repeat(.)', '[range(1e9)]', 'def f: [f]; f', '"a" * 1e9', 'reduce range(99) as $i (1; [., .]) | tojson', '[limit(1e9; inputs)]',
    'reduce range(99) as $i (1; [., .]) | . == ., flatten', '.[999999999] = 1', '"a" * 1e6 | test("(a*)*\\\\1b"), gsub(""; "x")'],
  bc: ['9^9^9', 'scale=999999999; 1/3', 'while (1) a[i++] = i', 'define f(x) { return f(x) }; f(1)', 'scale=99999; sqrt(2)'],
  node: ['while (1);', 'for (const a = []; ;) a.push({})', '(function f() { f(); })()', '/(a*)*b/.test("a".repeat(99))', '"a".repeat(2e8)'],
  sqlite3: ['with recursive n(i) as (select 1 union all select i + 1 from n) select i from n order by -i;', 'select length(hex(zeroblob(2e8)));'],
  yq: ['[.. | ..]', '.a[999999999] = 1', '. * 999999999', 'to_json'],
  git: ['init; git add .; git commit -m x; git show', 'diff --no-index lines reversed', 'apply', 'init; git add .; git grep a'],
  find: ['. -exec find . ;', '-L . -printf %999999999p', '. -regex (.*)*\\1x'],
};

const LANGUAGE = [
  ': "${long^^}" "${wide^^}" "${wide@Q}" "${long@E}" ${#wide}', ': "${long//@(a|a*b)/c}"', ': "${long//a/$long}"', ': "${long/!(!(a)a)b}"',
  ': "${long##*"$few"b*}" "${long/"${long:300000}"b}"', ': "${long%%*(a|aa)*(a|aa)b}"', ': "${many[@]/#/$long}"', ': "${wide:199999:1}"',
  '[[ $long =~ (a*)*\\1b ]]', '[[ $long =~ ^(a|aa)*(.{0,200})b ]]', '[[ $long == *a${few//a/?}b ]]', '[[ $long == *b* || $long < ${long}b ]]',
  'case $long in !(*b)c) ;; esac', ': $words', 'IFS=a; : $long', 'IFS=$wide; : $words', ': {1..9999999}', ': {a,b}{1..999}{1..999}',
  ': */../*/../*/../*/../*/../*/*', ': **/**/*x', ': crowd/!(!(!(*)*)*)x', 'x=("${many[@]}" "${many[@]}")', 'declare -p >/dev/null',
  'for i in {1..999}; do a[i]=${long:i}; done; : "${a[@]%b}" "${a[*]}"', 'declare -A m; m[$long$((i++))]=', 'declare "v$((i++))$few=1"',
  'eval "f$((i++))() { $few; }"', 'alias "a$((i++))=$few"', 'f() { f "$@" x; }; f', 'f() { : $(f); }; f', 'f() { f | f & }; f',
  'x="x[x]"; : $((x))', 'PS4=$long; set -x', 'cat <<<"$long$long" >/dev/null', 'exec {fd}<line', 'mkdir d; cd d', ': >"f$((i++))"',
  'history -s "$few$((i++))"', 'complete -W "$few" "c$((i++))"', 'pushd . >/dev/null', 'trap "$long" USR1; trap', 'hash -p /x "h$((i++))"',
  'history -s a; history -p "!!${few//a/!#}" "!!:gs/a/$few/:g&:g&"', 'bind "\\"$((i++))$few\\": x"', 'bind -x "\\"$((i++))\\": $few"',
  'compgen -P "$few" -W "${words::200000}"', 'history -s "$few"; fc -s a="$few" a="$few"', 'history -r lines; (history -s x; sleep 9) &',
  'coproc cat', ': <(:)', 'sleep 9 &', 'export long wide; /bin/true', 'echo "$long" >>grown', 'cp line "c$((i++))"', 'ln -s "$few" "l$((i++))"',
  ...['(', '$(', '${x:-', '{ ', 'if ', '"$(', '$((', '! ', 'a|', 'a&&', '[[ ( ', 'f()', 'x=(', 'a ', '{a,', '`'].map((text) => `eval ${repeated(text)}`),
];

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const anyWord = (dice) => dice.pick(...dice.pick(FILES, FILES, NUMBERS, TEXTS));

function spell(name, program) {
  if (name === 'git') return program;
  if (name === 'find') return program.split(' ').map(quote).join(' ');
  return ['bc', 'node', 'sqlite3'].includes(name) ? `<<<${quote(program)}` : quote(program);
}

function anyFlag(dice, flags) {
  const { name, takesValue } = dice.pick(...flags);
  return takesValue ? `${name} ${dice.pick(...dice.pick(NUMBERS, NUMBERS, TEXTS, FILES))}` : name;
}

/** `flags` are those that its help names. */
export function useOf(dice, { name, flags }) {
  const program = name in PROGRAMS && dice.below(3) ? dice.pick(...PROGRAMS[name]) : undefined;
  const words = [
    flags.length > 0 ? dice.several(0, program ? 1 : 3, () => anyFlag(dice, flags), ' ') : '',
    program === undefined ? '' : spell(name, program),
    dice.several(0, program ? 1 : 3, () => anyWord(dice), ' '),
  ];
  return `${dice.pick(...INPUTS)} ${name} ${words.join(' ')} ${dice.pick('', '>/dev/null', '>/dev/null')}`;
}

/** Each is repeated, so that work which is cheap once must still be counted. */
export const languageUses = LANGUAGE.map((text) => `while :; do ${text}\ndone`);
