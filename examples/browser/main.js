// An interactive bash that runs in the page. Nothing that is typed leaves it.
import './page.css';
import { Shell } from 'wabash';
import { attachTerminal } from 'wabash/terminal';
import hello from '../hello.sh';
import mandelbrot from '../mandelbrot.sh';
import { withTouchKeys } from './keys.js';
import { SavedFolder } from './saved-folder.js';
import { openScreen } from './screen.js';
import { addFiles, download } from './transfer.js';

const HOME = '/home/user';
const BASHRC = String.raw`PS1='\[\e[32m\]\w\[\e[0m\]\$ '
PROMPT_COMMAND='history -a' # A page may be closed at any time.
alias ls='ls --color=auto' grep='grep --color=auto'
`;
const FIRST_FILES = { '.bashrc': BASHRC, 'hello.sh': hello, 'mandelbrot.sh': mandelbrot };
const $ = (selector) => document.querySelector(selector);

const shell = await Shell.create({
  commands: [download],
  env: { TZ: Intl.DateTimeFormat().resolvedOptions().timeZone },
  limits: { memoryBytes: 128 << 20 },
}).catch((error) => {
  $('#loading').textContent = `The shell cannot start: ${error.message}`;
  throw error;
});

const home = new SavedFolder(shell.fs, HOME, (problem) => {
  const text = problem ? `Cannot save: ${problem}` : 'Files in ~ and history are saved in this browser.';
  if ($('#saving').textContent !== text) $('#saving').textContent = text;
  $('#saving').classList.toggle('failed', Boolean(problem));
});
await home.open(FIRST_FILES);

$('#loading').remove();
const terminal = openScreen($('#terminal'));
terminal.onWriteParsed(() => home.syncSoon());
setInterval(() => home.syncSoon(), 2000);
for (const event of ['focus', 'visibilitychange']) addEventListener(event, () => home.syncSoon());

for (const button of document.querySelectorAll('nav button')) {
  button.onclick = () => {
    const isFullScreen = terminal.buffer.active.type === 'alternate';
    $('#notice').textContent = isFullScreen ? 'Leave this program first.' : '';
    // Ctrl-E and Ctrl-U clear the line.
    if (!isFullScreen) terminal.input(`\x05\x15${button.textContent}\r`);
  };
}

async function receive(files) {
  $('#notice').textContent = await addFiles(shell.fs, HOME, [...files]);
  $('#picker').value = '';
  home.syncSoon();
}
$('#add').onclick = () => $('#picker').click();
$('#picker').onchange = () => receive($('#picker').files);
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  receive(event.dataTransfer.files);
});

$('#reset').onclick = async () => {
  if (!confirm('Delete all your files and your history?')) return;
  await home.erase().finally(() => location.reload());
};

// After `exit` there is a new shell. If the last one ended by itself, ~/.bashrc may be at fault.
const emulator = withTouchKeys(terminal, $('#keys'));
let wasUsed = true;
terminal.onData(() => (wasUsed = true));
for (;;) {
  const args = wasUsed ? [] : ['--norc'];
  wasUsed = false;
  await attachTerminal(shell, emulator, { args }).exited;
  terminal.writeln('Here is a new shell, with the same files.');
}
