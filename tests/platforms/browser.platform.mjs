// Needs Chromium on PATH.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchChromium, serveExample } from './support.mjs';

const errors = [];
let server, browser, page;

test.before(async () => {
  browser = await launchChromium();
  server = await serveExample('browser');
  page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.url);
});
test.after(() => Promise.all([browser?.close(), server?.stop()]));

/** Waits until the screen ends with the text. */
async function assertShows(text) {
  const endsWith = (end) => document.querySelector('.xterm-rows')?.innerText.replace(/\s+/g, ' ').trim().endsWith(end);
  await page.waitForFunction(endsWith, text).catch(async () => {
    assert.unreachable(`no ${text} at the end of: ${await page.innerText('.xterm-rows')}\n${errors}`);
  });
  assert.equal(errors, []);
}

test('the prompt appears', () => assertShows('Try ./mandelbrot.sh ~$'));

test('a name is completed, and the script runs in a pipeline', async () => {
  await page.keyboard.type('./hel');
  await page.keyboard.press('Tab');
  await page.keyboard.type('page | grep Hello | tr a-z A-Z\n');
  await assertShows('HELLO, PAGE! ~$');
});

test('an earlier line is recalled and edited', async () => {
  await page.keyboard.press('ArrowUp');
  await page.keyboard.type(' | rev\n');
  await assertShows('!EGAP ,OLLEH ~$');
});

test('Ctrl-C ends an endless loop', async () => {
  await page.keyboard.type('echo $((6 * 7)); while :; do :; done\n');
  await assertShows('42');
  await page.keyboard.press('Control+C');
  await assertShows('~$');
  await page.keyboard.type('exit\n');
  await assertShows('status 130. Reload the page for a new one.');
});

test.run();
