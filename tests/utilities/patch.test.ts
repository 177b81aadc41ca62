import { scriptRows } from '../support/script-rows.ts';

const files = {
  f: '1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12\n',
  p: '--- a/f\n+++ b/f\n@@ -1,3 +1,3 @@\n 1\n-2\n+two\n 3\n@@ -8,5 +8,6 @@ end\n 8\n 9\n-10\n+ten\n+more\n 11\n 12\n',
};

scriptRows('patch', { files }, [
  ['patch -p1 <p; xargs <f; ls', 'patching file f\n1 two 3 4 5 6 7 8 9 ten more 11 12\nf\np\n'],
  ['patch -s f p; patch -R -i p; xargs <f', 'patching file f\n1 2 3 4 5 6 7 8 9 10 11 12\n'],
  ['patch --dry-run <p; xargs <f', 'checking file f\n1 2 3 4 5 6 7 8 9 10 11 12\n'],
  ['patch -p0 <p',
    "can't find file to patch at input line 3\nPerhaps you used the wrong -p or --strip option?\n"
    + 'The text leading up to this was:\n--------------------------\n|--- a/f\n|+++ b/f\n--------------------------\n'
    + 'File to patch: \nSkip this patch? [y] \nSkipping patch.\n2 out of 2 hunks ignored\n',
    { status: 1 }],
  ['patch -p3 -t <p',
    "can't find file to patch at input line 3\nPerhaps you used the wrong -p or --strip option?\n"
    + 'The text leading up to this was:\n--------------------------\n|--- a/f\n|+++ b/f\n--------------------------\n'
    + 'No file to patch.  Skipping patch.\n2 out of 2 hunks ignored\n',
    { status: 1 }],
  ["sed -i '1i0' f; patch <p; ls; xargs <f",
    'patching file f\nHunk #1 succeeded at 2 (offset 1 line).\nHunk #2 succeeded at 9 (offset 1 line).\nf\nf.orig\np\n'
    + '0 1 two 3 4 5 6 7 8 9 ten more 11 12\n'],
  ["sed -i '5d;s/^8/x/' f; patch --no-backup-if-mismatch <p; ls; xargs <f",
    'patching file f\nHunk #2 succeeded at 7 with fuzz 1 (offset -1 lines).\nf\np\n1 two 3 4 6 7 x 9 ten more 11 12\n'],
  ["sed -i 's/^8/x/' f; patch -F0 <p; echo $?; cat f.rej; xargs <f",
    'patching file f\nHunk #2 FAILED at 8.\n1 out of 2 hunks FAILED -- saving rejects to file f.rej\n1\n--- f\n+++ f\n'
    + '@@ -8,5 +8,6 @@ end\n 8\n 9\n-10\n+ten\n+more\n 11\n 12\n1 two 3 4 5 6 7 x 9 10 11 12\n'],
  ["sed -i 's/^10/x/' f; patch -r - <p; ls", 'patching file f\nHunk #2 FAILED at 8.\n1 out of 2 hunks FAILED\nf\nf.orig\np\n'],
  ["sed -i 's/^10/x/' f; patch -r out --reject-format=context <p; cat out",
    'patching file f\nHunk #2 FAILED at 8.\n1 out of 2 hunks FAILED -- saving rejects to file out\n*** f\n--- f\n'
    + '*************** end\n*** 8,12 ****\n  8\n  9\n! 10\n  11\n  12\n--- 8,13 ----\n  8\n  9\n! ten\n! more\n  11\n  12\n'],
  ['patch -s <p; patch <p; echo $?; ls',
    'patching file f\nReversed (or previously applied) patch detected!  Assume -R? [n] \nApply anyway? [n] \n'
    + 'Skipping patch.\n2 out of 2 hunks ignored -- saving rejects to file f.rej\n1\nf\nf.rej\np\n'],
  ['patch -s <p; patch -N <p; cat f.rej',
    'patching file f\nReversed (or previously applied) patch detected!  Skipping patch.\n'
    + '2 out of 2 hunks ignored -- saving rejects to file f.rej\n--- f\n+++ f\n@@ -1,3 +1,3 @@\n 1\n-2\n+two\n 3\n'
    + '@@ -8,5 +8,6 @@ end\n 8\n 9\n-10\n+ten\n+more\n 11\n 12\n'],
  ['patch -s <p; patch -t <p; xargs <f',
    'patching file f\nReversed (or previously applied) patch detected!  Assuming -R.\n1 2 3 4 5 6 7 8 9 10 11 12\n'],
  ['patch -s <p; patch -f --dry-run <p',
    'checking file f\nHunk #1 FAILED at 1.\nHunk #2 FAILED at 8.\n2 out of 2 hunks FAILED\n',
    { status: 1 }],
  ['patch -R <p',
    'patching file f\nUnreversed patch detected!  Ignore -R? [n] \nApply anyway? [n] \nSkipping patch.\n'
    + '2 out of 2 hunks ignored -- saving rejects to file f.rej\n',
    { status: 1 }],
  ['patch -o - <p | xargs', '1 two 3 4 5 6 7 8 9 ten more 11 12\n', { stderr: 'patching file - (read from f)\n' }],
  ['patch -o out <p; xargs <out; xargs <f',
    'patching file out (read from f)\n1 two 3 4 5 6 7 8 9 ten more 11 12\n1 2 3 4 5 6 7 8 9 10 11 12\n'],
  ['mkdir d; mv f d; patch -d d -i ../p; xargs <d/f', 'patching file f\n1 two 3 4 5 6 7 8 9 ten more 11 12\n'],
  ['patch -d nowhere <p',
    '',
    { stderr: "patch: **** Can't change to directory nowhere : No such file or directory\n", status: 2 }],
  ['patch -i nothing', '', { stderr: "patch: **** Can't open patch file nothing : No such file or directory\n", status: 2 }],
  ['patch -b <p; patch -Rb -z .old <p; patch -b -V numbered <p; patch -Rb <p; patch -b -B old/ -Y x <p; ls . old',
    'patching file f\npatching file f\npatching file f\npatching file f\npatching file f\n.:\nf\nf.old\nf.orig\nf.~1~\n'
    + 'f.~2~\nold\np\n\nold:\nxf\n'],
  ['patch --verbose <p',
    'Hmm...  Looks like a unified diff to me...\nThe text leading up to this was:\n--------------------------\n|--- a/f\n'
    + '|+++ b/f\n--------------------------\npatching file f\nUsing Plan A...\nHunk #1 succeeded at 1.\n'
    + 'Hunk #2 succeeded at 8.\ndone\n'],
  ['chmod 555 f; patch <p; stat -c %a f; patch -R --read-only=fail <p',
    'File f is read-only; trying to patch anyway\npatching file f\n555\nFile f is read-only; refusing to patch\n'
    + '2 out of 2 hunks ignored -- saving rejects to file f.rej\n',
    { status: 1 }],
  ['mv f g; ln -s g f; patch <p',
    'File f is not a regular file -- refusing to patch\n2 out of 2 hunks ignored -- saving rejects to file f.rej\n',
    { status: 1 }],
  ["sed 's/^/  /' p | patch; xargs <f", '(Patch is indented 2 spaces.)\npatching file f\n1 two 3 4 5 6 7 8 9 ten more 11 12\n'],
  ["sed 's/$/\\r/' p | patch; xargs <f",
    '(Stripping trailing CRs from patch; use --binary to disable.)\npatching file f\n1 two 3 4 5 6 7 8 9 ten more 11 12\n'],
  ["sed -i 's/$/\\r/' f; patch <p; sed 's/$/\\r/' p | patch --binary f",
    'patching file f\nHunk #1 FAILED at 1 (different line endings).\nHunk #2 FAILED at 8 (different line endings).\n'
    + '2 out of 2 hunks FAILED -- saving rejects to file f.rej\npatching file f\n'],
  ["printf 'a  b\\n' >g; printf '@@ -1 +1 @@\\n-a\\tb \\n+c\\n' | patch -l g; cat g", 'patching file g\nc\n'],
  ["sed 's/5/five/;9d' f >g; diff -c f g | patch f; cmp f g", 'patching file f\n'],
  ["sed '3d' f >g; diff -c f g | patch f; cmp f g", 'patching file f\n'],
  ["sed 's/5/five/;9d;11a+' f >g; diff f g | patch f; cmp f g", 'patching file f\n'],
  ['printf 1 >g; diff -u f g >q; patch f q; cat f; patch -R f q; xargs <f',
    'patching file f\n1patching file f\n1 2 3 4 5 6 7 8 9 10 11 12\n'],
  ["printf -- '--- /dev/null\\n+++ b/d/e/n\\n@@ -0,0 +1 @@\\n+x\\n' >q; patch -p1 <q; cat d/e/n; patch -p1 <q; "
    + 'patch -Rp1 <q; ls',
    'patching file d/e/n\nx\nThe next patch would create the file d/e/n,\nwhich already exists!  Assume -R? [n] \n'
    + 'Apply anyway? [n] \nSkipping patch.\n1 out of 1 hunk ignored\npatching file d/e/n\nf\np\nq\n'],
  ["printf -- '--- a/f\\n+++ /dev/null\\n@@ -1 +0,0 @@\\n-1\\n' | patch -p1; echo $?; ls",
    'patching file f\nNot deleting file f as content differs from patch\n1\nf\np\n'],
  ["printf -- '--- a/n\\n+++ /dev/null\\n@@ -1 +0,0 @@\\n-1\\n' | patch -p1",
    'The next patch would delete the file n,\nwhich does not exist!  Assume -R? [n] \nApply anyway? [n] \n'
    + 'Skipping patch.\n1 out of 1 hunk ignored\n',
    { status: 1 }],
  ["mkdir a b; echo o >a/old; echo n >'b/new one'; diff -ruN a b >q; patch -d a -p1 <q; ls a",
    "patching file 'new one'\npatching file old\nnew one\n"],
  ['diff -u -Lf -Lf f /dev/null >q; patch <q; wc -c f; patch -R <q; patch -E <q; ls',
    'patching file f\n0 f\npatching file f\npatching file f\np\nq\n'],
  ["printf -- '--- ../x\\n+++ ../x\\n@@ -0,0 +1 @@\\n+x\\n' | patch -tp0",
    "Ignoring potentially dangerous file name ../x\ncan't find file to patch at input line 3\n"
    + 'Perhaps you used the wrong -p or --strip option?\nThe text leading up to this was:\n--------------------------\n'
    + '|--- ../x\n|+++ ../x\n--------------------------\nNo file to patch.  Skipping patch.\n1 out of 1 hunk ignored\n',
    { status: 1 }],
  ["printf 'diff --git a/f b/d/g\\nrename from f\\nrename to d/g\\n' >q; patch -p1 <q; ls . d; patch -Rp1 <q; ls",
    'patching file d/g (renamed from f)\n.:\nd\np\nq\n\nd:\ng\npatching file f (renamed from d/g)\nf\np\nq\n'],
  ["printf 'diff --git a/f b/f\\nold mode 100644\\nnew mode 100755\\ndiff --git a/e b/e\\nnew file mode 100644\\nindex 0000000..e69de29\\n' | patch -p1; "
    + "stat -c '%n %a %s' e f",
    'patching file f\npatching file e\ne 644 0\nf 755 27\n'],
  ["{ echo 'diff --git a/f b/f'; cat p; printf 'diff --git a/f b/g\\ncopy from f\\ncopy to g\\n'; } | patch -p1; "
    + 'xargs <f; xargs <g',
    'patching file f\npatching file g (copied from f)\n1 two 3 4 5 6 7 8 9 ten more 11 12\n1 2 3 4 5 6 7 8 9 10 11 12\n'],
  ["printf 'diff --git a/f b/p\\nrename from f\\nrename to p\\ndiff --git a/p b/f\\nrename from p\\nrename to f\\n' | patch -p1; "
    + 'head -qn1 f p',
    'patching file p (renamed from f)\npatching file f (renamed from p)\n--- a/f\n1\n'],
  ["printf 'diff --git a/l b/l\\nnew file mode 120000\\n--- /dev/null\\n+++ b/l\\n@@ -0,0 +1 @@\\n+f\\n\\\\ No newline\\n' | patch -p1; "
    + 'readlink l',
    'patching symbolic link l\nf\n'],
  ["printf 'diff --git a/f b/f\\nindex 1..2 100644\\nGIT binary patch\\nliteral 0\\n' | patch -p1",
    'File f: git binary diffs are not supported.\n',
    { status: 1 }],
  ['printf -- \'--- /dev/null\\n+++ "b/caf\\\\303\\\\251"\\n@@ -0,0 +1 @@\\n+x\\n\' | patch -sp1; cat café', 'x\n'],
  ["{ echo 'Prereq: 13'; cat p; } | patch -t",
    '',
    { stderr: "patch: **** This file doesn't appear to be the 13 version -- aborting.\n", status: 2 }],
  ['{ echo Hello; cat p; echo Bye; } | patch', 'patching file f\n'],
  ['echo words | patch', '', { stderr: 'patch: **** Only garbage was found in the patch input.\n', status: 2 }],
  ['patch </dev/null', ''],
  ["sed 's/^ 9/9/' p | patch; xargs <f",
    'patching file f\n1 2 3 4 5 6 7 8 9 10 11 12\n',
    { stderr: 'patch: **** malformed patch at line 10: 9\n\n' }],
  ['head -n 5 p | patch', 'patching file f\n', { stderr: 'patch: **** malformed patch at line 5:  \n\n', status: 2 }],
  ['patch -p x <p', '', { stderr: 'patch: **** strip count x is not a number\n', status: 2 }],
]);
