// An interactive bash that runs in the page. Nothing that is typed leaves it.
import '@xterm/xterm/css/xterm.css';
import { Terminal } from '@xterm/xterm';
import { Shell } from 'wabash';
import { attachTerminal } from 'wabash/terminal';
import hello from '../hello.sh';
import mandelbrot from '../mandelbrot.sh';

const shell = await Shell.create({
  files: {
    '.bashrc': String.raw`PS1='\[\e[32m\]\w\[\e[0m\]\$ '; echo "wabash, the language of bash $BASH_VERSION. Try ./mandelbrot.sh"`,
    'hello.sh': { content: hello, mode: 0o755 },
    'mandelbrot.sh': { content: mandelbrot, mode: 0o755 },
  },
});

const terminal = new Terminal({ cols: 100, rows: 36, cursorBlink: true });
terminal.open(document.querySelector('#terminal'));
terminal.focus();

const { exitCode } = await attachTerminal(shell, terminal).exited;
terminal.writeln(`The shell has ended with status ${exitCode}. Reload the page for a new one.`);
