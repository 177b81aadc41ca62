// An xterm.js terminal that fills an element, and behaves as the rest of a web page does.
import '@xterm/xterm/css/xterm.css';
import { FitAddon } from '@xterm/addon-fit';
import { Unicode11Addon } from '@xterm/addon-unicode11';
import { Terminal } from '@xterm/xterm';

export function openScreen(element) {
  const terminal = new Terminal({
    allowProposedApi: true, cursorBlink: true, screenReaderMode: true,
    fontFamily: 'ui-monospace, Menlo, Consolas, monospace', fontSize: 14,
    theme: { background: '#101216' },
  });
  // The shell takes an emoji to be two columns wide. Without this, xterm.js gives it one.
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = '11';

  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(element);
  fit.fit();
  new ResizeObserver(() => fit.fit()).observe(element);
  // On iOS the keyboard covers the page instead of making it smaller.
  visualViewport.addEventListener('resize', () => {
    document.body.style.height = `${visualViewport.height * visualViewport.scale}px`;
  });

  // These are left to the browser: pasting, copying a selection, and moving the focus away.
  terminal.attachCustomKeyEventHandler(({ key, ctrlKey, shiftKey }) => {
    const usesClipboard = ctrlKey && (/^v$/i.test(key) || (/^c$/i.test(key) && terminal.hasSelection()));
    return !usesClipboard && !(shiftKey && key === 'Tab');
  });
  acceptTextWithoutKeys(terminal);

  addEventListener('click', () => getSelection().toString() || terminal.focus());
  terminal.focus();
  return terminal;
}

/** In its mode for screen readers, xterm.js misses what an emoji picker or dictation inserts. */
function acceptTextWithoutKeys(terminal) {
  let isKeyDown = false;
  addEventListener('keydown', () => (isKeyDown = true), true);
  for (const event of ['keyup', 'blur']) addEventListener(event, () => (isKeyDown = false), true);
  terminal.textarea.addEventListener('input', ({ inputType, data }) => {
    if (inputType === 'insertText' && data && !isKeyDown) terminal.input(data);
  });
}
