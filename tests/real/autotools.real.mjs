import { test } from 'uvu';
import { assertSameAsBash } from './comparison.mjs';
import { generatePackage } from './programs.mjs';

test('configure, then make with libtool, give the same messages and files', () => assertSameAsBash(`
  set -e
  bash ../package/configure --help
  bash ../package/configure --prefix=/opt/greeter --with-greeting='Good day'
  grep '^SHELL =' Makefile
  cat config.h Makefile libtool
  make
  make check
  make install DESTDIR="$PWD/staged"
  bash greet
  cat libgreeter.la
  make distclean
  find . | sort
`, {
  prepare: (folder) => generatePackage(`${folder}/package`),
  shows: [/^SHELL = .*wabash-.*\/bin\/bash$/m, /^PASS: greet$/m, /^Good day from greeter 1.2.3$/m, /lib\/libgreeter.so.1.2.1$/m],
}));

test.run();
