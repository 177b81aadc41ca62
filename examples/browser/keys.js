// The keys that a phone's keyboard lacks.
const SEQUENCES = {
  Tab: '\t', Escape: '\x1b', Up: '\x1b[A', Down: '\x1b[B', Right: '\x1b[C', Left: '\x1b[D',
};

/** Returns the terminal as the shell is to see it: after a tap on Ctrl, that holds for one key. */
export function withTouchKeys(terminal, bar) {
  const control = bar.querySelector('#control');
  const isHeld = () => control.ariaPressed === 'true';
  control.onclick = () => (control.ariaPressed = String(!isHeld()));
  for (const button of bar.querySelectorAll('[data-key]')) {
    button.onclick = () => terminal.input(SEQUENCES[button.dataset.key]);
  }
  // If a button took the focus, the keyboard would close.
  bar.onmousedown = (event) => event.preventDefault();

  function withControl(keys) {
    const applies = isHeld() && /^[@-_a-z]$/.test(keys);
    control.ariaPressed = 'false';
    return applies ? String.fromCharCode(keys.charCodeAt(0) & 0x1f) : keys;
  }

  return {
    get cols() { return terminal.cols; },
    get rows() { return terminal.rows; },
    write: (bytes, done) => terminal.write(bytes, done),
    onData: (listener) => terminal.onData((keys) => listener(withControl(keys))),
    onResize: (listener) => terminal.onResize(listener),
  };
}
