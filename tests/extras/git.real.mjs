// Needs git. The messages are those of its version 2.39.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commands } from 'wabash/extras/git';
import { withFolder } from '../support/folders.ts';
import { inSandbox, onMachine } from './support.mjs';

const SETUP = String.raw`git init -q -b main r; cd r; mkdir -p src/deep; seq 30 >numbers; echo hello >src/a.txt; echo deep >src/deep/b.txt
  printf 'int main() {\n  one();\n  two();\n  three();\n  four();\n  five();\n}\n' >src/main.c; printf '*.log\n/build/\n!keep.log\n' >.gitignore
  git add . && git commit -qm 'First commit'; echo 31 >>numbers; git commit -qam 'Second' -m $'A body.\n\tWith a tab.'`;
const CHANGES = String.raw`sed -i s/five/six/ src/main.c; echo staged >>src/a.txt; git add src/a.txt; echo more >>src/a.txt; rm src/deep/b.txt
  git mv numbers 'new name'; echo é >é; mkdir -p build new/dir; touch x.log keep.log build/out new/dir/f new/y.log`;
/** What the real git makes of the repository afterwards. */
const VERDICT = 'cd r; git fsck --strict --no-dangling; git status -sb; git ls-files -s; git for-each-ref; git reflog --format=%gs | uniq; git stash list; cat .git/config; git diff';
/** The real git gives advice that this one leaves out. */
const NO_ADVICE = String.raw`printf '[advice]\ndetachedHead=0\naddIgnoredFile=0\naddEmptyPathspec=0\nsuggestDetachingHead=0\n' >.gitconfig`;

const SCRIPTS = [
  `git status; ${CHANGES}; git status; git status -sb --ignored; git status -uall --porcelain; git status -uno; cd src; git status -s; git status -z . | xxd`,
  `cd ..; git init -b trunk n; cd n; git status; git log; touch a; git status -sb; git commit -m x; git add a; git status; git diff --cached; git commit -m x`,
  `${CHANGES}; for o in '' --cached HEAD HEAD~1; do for f in -p --stat --name-only --name-status --numstat --shortstat --summary -U1; do git diff $o $f; done; done`,
  `${CHANGES}; git diff HEAD -- src ':!*.c'; git diff --quiet; echo $?; git diff --exit-code .gitignore; git diff HEAD --diff-filter=D -R; git diff nope; git diff -- nope`,
  String.raw`printf 'a\0b' >bin; printf x >nonl; : >empty; ln -s numbers link; chmod +x src/a.txt; git add -A; git diff --cached --stat -p; git commit -m Kinds
    rm link; echo f >link; printf 'a\0bc' >bin; echo x >nonl; git diff; git diff --stat; git status -s`,
  String.raw`printf 'def a():\n    x\n\ndef c():\n    x\n' >f.py; printf '/*\n * a\n */\nA\n\n/*\n * c\n */\nC\n' >g.c; git add .; sed -i '3a def b():\n    x\n' f.py
    sed -i '5a /*\n * b\n */\nB\n' g.c; sed -i 's/one/ one /' src/main.c; git diff; git diff -w --stat src; git diff -b src; echo 'x ' >>f.py; git diff --check`,
  `p=a/very/long/path/that/goes/on/and/on/for/more/than/the/screen/can/hold; mkdir -p $p; seq 500 >$p/file; git mv numbers src/deep; sed -i 3d src/deep/numbers
    git add .; git diff --cached --stat; git commit -m Move; git show --stat --summary; git log --follow --oneline --name-status src/deep/numbers`,
  `git log; git log --oneline --decorate; git log -p -1; git log --stat; git log -n1 --pretty=fuller --date=iso; git log --pretty=short --name-only; git log --oneline -p --stat -- src`,
  `git tag v1 HEAD~; git log --format='%H %h %T %t %P %p|%an %ae %ad %ai %aI %as %at %aD|%cn %cd|%s|%b|%B|%d|%D%n%x41%%%<(8,trunc)%s%Cred|%+b' --date=short
    git log --pretty=format:%s; git log --pretty=format:%s --name-only; git log --format= --numstat; git log --format=%h --stat; git log -1 --date=format:%Y --format=%ad`,
  `git log --oneline --grep=body; git log --oneline -i --author=ANN --reverse --skip 1; git log --oneline -S31; git log --oneline -G'^hel' --stat; git log --oneline HEAD~1..
    git log --oneline --since=2030-01-01; git log --oneline --until='2024-01-01 00:00'; git rev-list --count HEAD; git rev-list HEAD -- src; git log nope`,
  `git tag -a v1 -m Release; git tag light; git tag; git show; git show v1 --stat; git show -s --format=%s HEAD~; git show HEAD:src/a.txt :numbers HEAD:src; git show HEAD:no
    git show --name-only --oneline HEAD HEAD~; git tag -d light; git cat-file -p HEAD; git cat-file -t v1; git cat-file -p HEAD^{tree}; git ls-tree -r HEAD; git ls-tree HEAD src/`,
  `${CHANGES}; git add -n .; git add nope; git add x.log 2>&1 | grep -v hint; git add -u src; git status -s; git add -f build; git add -N é; git status -s; git diff; git add -v -A; git status -s`,
  `echo x >>numbers; git rm numbers; git add numbers; git rm numbers; git rm --cached numbers; git rm src; git rm -r src/deep; git rm nope; git rm -f '*.c'; ls -R; git status -s`,
  `git mv src lib; git mv lib/a.txt lib/deep; git mv numbers .gitignore; touch u; git mv u v; git mv nope v; git mv lib lib/x; git mv -f numbers u; git status -s; git commit -m Moved`,
  `git commit -m None; echo a >>numbers; echo b >b; git add b; git commit -m Partial numbers; git status -s; git commit --amend --no-edit; git commit --amend -m ' New  ' -s
    git commit --allow-empty -F - --author='O Ther <o@x>' --date='2020-02-03T04:05:06Z' <<<'From input'; git commit --allow-empty -m ''; git log --stat`,
  String.raw`printf '#!/bin/sh\necho checking; test -e ok' >.git/hooks/pre-commit; printf '#!/bin/sh\necho Hooked >>$1' >.git/hooks/commit-msg; chmod +x .git/hooks/*
    git commit --allow-empty -m One; echo $?; git commit -n --allow-empty -m Two; touch ok; git commit --allow-empty -m Three`,
  `git branch old HEAD~; git branch old; git branch 'a b'; git checkout -b f/x; git commit --allow-empty -qm On; git branch -v; git switch -; git branch -d f/x old main; git branch --merged
    git branch -m f/x g; git branch -M trunk; git branch --show-current; git branch -D g; git branch f; git branch -u f; git commit --allow-empty -qm Ahead; git branch -vv; git status`,
  `git checkout HEAD~; git status; git branch; git switch main; git checkout main; git switch HEAD~; git switch -c n HEAD~; echo x >>src/a.txt; git checkout main; git checkout nope; git switch nope`,
  `git checkout -qb other; echo o >>numbers; echo o >new; git rm -qr src/deep; echo o >src/deep; git add .; git commit -qm Other; git checkout -q main; ls -R
    echo mine >>numbers; git checkout other; git add numbers; git switch other; git reset -q --hard; echo mine >new; git checkout other; cat new; rm new
    echo mine >src/deep/u; git checkout other; rm src/deep/u; echo mine >>numbers; git checkout -f other; cat src/deep`,
  `${CHANGES}; git restore src/main.c; git checkout -- src/deep; git restore --staged src; git status -s; git checkout src/a.txt; git checkout HEAD~ -- numbers; git restore nope
    git status -s; git restore -s HEAD -SW .; git status -s`,
  `${CHANGES}; git reset src/a.txt; git reset --soft HEAD~; git status -s; git reset ORIG_HEAD; git add .; git reset --hard HEAD@{2}; ls -R; git reset --hard -- src; git reflog`,
  `git stash; git stash pop; ${CHANGES}; git stash; git status -s; git stash list; git stash show; git stash show -p; git stash pop; git stash push -u -m Named; ls; git stash apply --index -q; git status -s`,
  `sed -i s/^2$/two/ numbers; git stash -q; sed -i s/^20$/twenty/ numbers; git stash pop -q; echo $?; git commit -qam Twenty; git stash apply; git checkout .
    sed -i s/^2$/zwei/ numbers; git commit -qam Zwei; git stash pop; head numbers; git status -s; git ls-files -u; git checkout --theirs numbers; git add numbers; git stash drop`,
  `echo a >>numbers; echo b >>src/a.txt; git stash push -q src; git add numbers; echo c >>numbers; git stash -k -q; git status -s; git stash drop stash@{1}; git stash list; git stash clear`,
  `${CHANGES}; chmod +x src/main.c; git add -A; git diff --cached >../p; git reset -q --hard; git apply --check ../p; git apply --numstat ../p | cut -f1,2; git apply ../p; git status -s
    git apply -R ../p; git status -s; git apply --index <../p; git status -s; git reset -q --hard; git apply --cached ../p`,
  `sed -i s/^15$/x/ numbers; git diff >../p; git checkout -q .; sed -i 1,3d numbers; git apply ../p; git apply ../p; echo junk | git apply; head -8 ../p | git apply
    cd ..; seq 30 >numbers; git apply p; grep -c x numbers; git diff --no-index numbers r/numbers; git diff --no-index /dev/null r/src/a.txt`,
  `${CHANGES}; git ls-files; git ls-files -s '*.c'; git ls-files -o; git ls-files -o --exclude-standard --directory; git ls-files -oi --exclude-standard; git ls-files -m; git ls-files -d
    git ls-files --error-unmatch é; git check-ignore -v x.log build/out é; git clean; git clean -n; git clean -nd; git clean -ndX; git clean -fdx; cd src; git ls-files`,
  `git grep -n -e hello -e five; git grep -il HELLO; git grep -c 1; git grep -A1 -E '^(3|9)$'; git grep -w deep HEAD -- src; git grep --cached -o 'f[a-z]*'; git grep nope; echo $?; git grep -L e; cd src; git grep -1 two`,
  `git rev-parse HEAD HEAD^ @~1^{tree} HEAD:src HEAD~..HEAD; git rev-parse --short HEAD; git rev-parse --abbrev-ref HEAD; git rev-parse -q --verify no; git rev-parse --verify no; git rev-parse no
    cd src; git rev-parse --show-toplevel --git-dir --show-prefix --show-cdup --is-inside-work-tree; git -C .. merge-base HEAD HEAD~; cd /; git status`,
  String.raw`git config user.name 'A "B" #c'; git config User.Name; git config a.Sub.x -1; git config --add a.Sub.x 2; git config --get-all a.Sub.x; git config a.Sub.x 3 2>/dev/null; echo $?; git config no.pe; echo $?
    git config --global alias.l 'log --format="%s !"'; git l; git config --bool core.bare; git -c x.y=z config x.y; git config --local -l; git config --get-regexp '^a\.'; git config --unset-all a.Sub.x
    git config b.c d; git config --unset b.c; git remote add origin /nowhere; git remote -v`,
  String.raw`printf '* text=auto\n*.bat eol=crlf\n*.dat binary\n' >.gitattributes; printf 'a\r\n' | tee t.txt t.bat t.dat >/dev/null; git add . 2>/dev/null; git commit -qm E; rm t.*; git checkout -q .; xxd t.bat; xxd t.txt; git show --stat`,
  String.raw`printf '%s\n' 'a/**/z' '**/y/' '/top' 'q?.[0-9]' 'd/*' '!d/k' 'sp\ ' '\#h' >>.gitignore; mkdir -p a/b/c d/e s/y; echo '!*.log' >s/.gitignore
    touch a/z a/b/c/z a/b/w top s/top q1.5 q1.x d/k d/l d/e/k 'sp ' '#h' s/y/f s/s.log y; git status -s -uall; git status -s --ignored`,
];

for (const script of SCRIPTS) {
  test(script.replace(CHANGES, '...').slice(0, 100), () => withFolder({}, (real) => withFolder({}, async (ours) => {
    const whole = `${NO_ADVICE}; ${SETUP}\n${script}`;
    assert.fixture(await inSandbox(whole, commands, ours), onMachine(whole, real));
    assert.fixture(onMachine(VERDICT, ours), onMachine(VERDICT, real));
  })));
}

const HISTORY = String.raw`git init -q -b main o; cd o; seq 3000 >big; mkdir d
  save() { git add -A; GIT_COMMITTER_DATE="$((1700000000 + ++n * 100)) +0000" git commit -qm "$1"; }
  for i in 1 2 3 4 5 6; do sed -i "$i"'00s/$/ changed/' big; echo $i >d/f$i; save "Step $i"; done
  git checkout -qb side HEAD~3; echo s >side; save Side; git checkout -q main; git merge -q --no-commit side 2>/dev/null; save Merge
  git tag -a v1 -m One; git checkout -qb topic HEAD~; echo t >t; save Topic; git checkout -q main; echo m >m; save Last; cd ..`;
const READING = `git status; git log --oneline --graph --decorate --all; git log --graph --stat -3; git log -p; git log --oneline -- side; git branch -avv; git show HEAD~ --stat; git show v1
  git diff HEAD~3...HEAD --stat; git log --oneline --first-parent --no-merges; git show HEAD~4:big | md5sum`;
const LAYOUTS = {
  'packs with deltas by offset': 'git clone -q o r; cd r; git gc -q --aggressive',
  'packs with deltas by name, and an index of version 4': 'mv o r; cd r; git -c repack.useDeltaBaseOffset=false repack -qadf; git update-index --index-version 4',
  'borrowed objects': 'git clone -q --shared o r',
  'a shallow clone': 'git clone -q --depth 6 "file://$PWD/o" r',
  'a linked working tree': 'git -C o worktree add -q ../r -b linked',
};

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`it reads ${name}`, () => withFolder({}, async (folder) => {
    onMachine(`${HISTORY}; ${layout}`, folder);
    // Some of these name the folder, which the sandbox sees elsewhere.
    const asMounted = `cd r; find .git '(' -name .git -o -name alternates ')' -type f -exec sed -i "s|${folder}|/tmp/work|" {} +`;
    const script = READING.replace('git branch -avv', name.includes('linked') ? 'git branch' : '$&');
    const expected = onMachine(`cd r; ${script}`, folder);
    assert.match(expected, /Step 6/);
    assert.fixture(await inSandbox(`${asMounted}; ${script}`, commands, folder), expected);
  }));
}

test('it changes a packed clone', () => withFolder({}, (real) => withFolder({}, async (ours) => {
  const script = 'cd r; git checkout topic; git branch -d main; git tag -d v1; echo x >>big; git commit -am More; git status; git reset --hard @{u}~; git status -sb';
  for (const folder of [real, ours]) onMachine(`${HISTORY}; git clone -q o r; git -C r gc -q; git -C r remote set-url origin o`, folder);
  const withoutWarning = (text) => text.replace(/warning: deleting.*\n.*\n/, '');
  assert.fixture(await inSandbox(script, commands, ours), withoutWarning(onMachine(script, real)));
  assert.fixture(onMachine(VERDICT, ours), onMachine(VERDICT, real));
})));

test.run();
