import { screens } from './support/screens.ts';

const r = String.raw;
const history = ['ls one', 'cat two', 'cat two', 'ls "a b" three'];

screens('walking the history', { history }, [
  [r`\C-p\e[A`, '$ cat two‸'],
  [r`new\C-p\C-n`, '$ new‸'],
  [r`\e<\C-p`, '$ ls one‸'],
  [r`new\e<\e>`, '$ new‸'],
  [r`\e9\C-p`, '$ ls one‸'],
  [r`\C-px\C-p\C-n`, '$ ls "a b" threex‸'],
  [r`\C-px\r\C-p\C-p`, '$ ls "a b" threex\n$ ls "a b" three‸'],
  [r`\C-px\C-n\r\C-p`, '$\n$ ls "a b" threex‸'],
  [r`\C-px\C-n\r\C-p`, '$\n$ ls "a b" three‸', { inputrc: 'set revert-all-at-newline on' }],
  [r`\C-px`, '*$ ls "a b" threex‸', { inputrc: 'set mark-modified-lines on' }],
  [r`abc\C-b\C-p\C-p`, '$ ca‸t two', { inputrc: 'set history-preserve-point on' }],
  [r`\e<\C-o`, '$ ls one\n$ cat two‸'],
  [r`\e2\C-t`, '$ cat two‸', { inputrc: r`"\C-t": fetch-history` }],
]);

screens('words of earlier lines', { history }, [
  [r`x \e.`, '$ x three‸'],
  [r`x \e.\e.\e.\e.`, '$ x one‸'],
  [r`x \e.\e.\e-\e.`, '$ x three‸'],
  [r`\e0\e.\e.`, '$ cat‸'],
  [r`\e\C-y`, '$ "a b"‸'],
  [r`\e-\e\C-y`, '$ "a b"‸'],
  [r`x th\e\t`, '$ x three ‸'],
  [r`x t\C-t\C-t`, '$ x two‸', { inputrc: r`"\C-t": dabbrev-expand` }],
]);

screens('incremental search', { history }, [
  [r`\C-rtw`, '(reverse-i-search)`tw\': cat ‸«tw»o'],
  [r`\C-rls\C-r`, '(reverse-i-search)`ls\': ‸«ls» one'],
  [r`\C-ro\C-r`, '(reverse-i-search)`o\': ls ‸«o»ne'],
  [r`\C-re\C-r`, '(reverse-i-search)`e\': ls "a b" thr‸«e»e'],
  [r`\C-rtwx`, '(failed reverse-i-search)`twx\': cat ‸two', { columns: 60 }],
  [r`\C-rtwx\d`, '(reverse-i-search)`tw\': cat ‸«tw»o', { differs: 'in bash the search stays failed' }],
  [r`\C-rtw\C-j`, '$ cat ‸two'],
  [r`\C-rtw\e`, '$ cat ‸two'],
  [r`\C-rtw\e[C`, '$ cat t‸wo'],
  [r`\C-rtw\C-e!`, '$ cat two!‸'],
  [r`\C-rtw\r`, '$ cat two\n$ ‸'],
  [r`\C-rone\C-n`, '$ cat two‸'],
  [r`new\C-rtw\C-g`, '$ new‸'],
  [r`\C-rone\C-j\e>\C-r\C-r`, '(reverse-i-search)`one\': ls ‸«one»'],
  [r`\e<\C-sth`, '(i-search)`th\': ls "a b" ‸«th»ree'],
  [r`\C-rca\C-w`, '(reverse-i-search)`cat\': ‸«cat» two'],
  [r`\C-rca\C-y`, '(reverse-i-search)`cat two\': ‸«cat two»'],
  [r`\C-rtw;`, '$ cat ‸two', { inputrc: 'set isearch-terminators ;' }],
]);

screens('other searches', { history }, [
  [r`\eptw`, '$ :tw‸'],
  [r`\eptw\r`, '$ cat ‸«tw»o'],
  [r`a\epx\d\d`, '$ a‸'],
  [r`\epls\r\ep\r`, '$ ‸«ls» one', { differs: 'bash does not highlight a repeated search' }],
  [r`l\e[5~`, '$ l‸s "a b" three'],
  [r`l\e[5~\e[5~\e[5~`, '$ l‸s one'],
  [r`l\e[5~\e[5~\e[6~`, '$ l‸s "a b" three'],
  [r`\e[5~\e[5~`, '$ cat two‸'],
  [r`\e[5~\e[6~`, '$ ‸'],
  [r`l\e[5~\C-_`, '$ l‸'],
  [r`c\e[5~\C-p`, '$ ls "a b" three‸'],
  [r`wo\C-t`, '$ cat t‸wo', { inputrc: r`"\C-t": history-substring-search-backward` }],
]);

screens('history expansion in the line', { history }, [
  [r`x !c\e^`, '$ x cat two‸'],
  [r`x !$ y`, '$ x three y‸', { inputrc: 'Space: magic-space' }],
]);
