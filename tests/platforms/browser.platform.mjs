// The page of examples/browser, as its static build, at the sizes of a desktop and a phone. Needs Chromium on PATH.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inProject, launchChromium, output, serveExample } from './support.mjs';

const DESKTOP = { viewport: { width: 1366, height: 650 }, timezoneId: 'Asia/Tokyo', permissions: ['clipboard-write'] };
const PHONE = { viewport: { width: 390, height: 664 }, isMobile: true, hasTouch: true };
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
let folder, server, browser, url, context, errors, requests;

test.before(async () => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-page-'));
  output([process.execPath, inProject('examples/browser/build.mjs'), folder]);
  // Below the root, as on many hosts.
  const files = new Map(fs.readdirSync(folder).map((name) => [`/site/${name}`, path.join(folder, name)]));
  server = http.createServer((request, response) => {
    const file = files.get(request.url);
    if (file) response.writeHead(200, { 'content-type': TYPES[path.extname(file)] }).end(fs.readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${server.address().port}/site/index.html`;
  browser = await launchChromium();
});
test.after.each(() => context?.close());
test.after(async () => {
  await browser?.close();
  server?.close();
  fs.rmSync(folder, { recursive: true });
});

async function visit(device, prepare) {
  [context, errors, requests] = [await browser.newContext(device), [], []];
  context.setDefaultTimeout(90_000);
  context.on('weberror', (failure) => errors.push(failure.error().message));
  context.on('request', (request) => requests.push(request.url()));
  if (prepare) await context.addInitScript(prepare);
  return openTab();
}

async function openTab(address = url) {
  const page = await context.newPage();
  await page.goto(address);
  await shows(page, '~$');
  return page;
}

/** Waits until the screen ends with the text. */
async function shows(page, text) {
  const endsWith = (end) => document.querySelector('.xterm-rows')?.innerText.replace(/\s+/g, ' ').trim().endsWith(end);
  await page.waitForFunction(endsWith, text, { polling: 50 }).catch(async () => {
    assert.unreachable(`no ${text} at the end of: ${await page.innerText('body')}\n${errors}`);
  });
  assert.equal(errors, []);
}

async function run(page, line, ending) {
  await page.keyboard.insertText(line);
  await page.keyboard.press('Enter');
  await shows(page, ending);
}

/** Waits until the database has the file, with the text in it. */
function isSaved(page, name, text) {
  return page.evaluate(async ([key, wanted]) => {
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('wabash'));
    for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
      const entry = await resultOf(database.transaction('files').objectStore('files').get(key));
      if ((await entry?.content.text())?.includes(wanted)) return;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    throw new Error(`${key} was not saved`);
  }, [`/home/user/${name}`, text]);
}

async function assertFits(page) {
  await page.waitForFunction(() => {
    const room = document.querySelector('#terminal').getBoundingClientRect();
    const { right, bottom } = document.querySelector('.xterm-screen').getBoundingClientRect();
    const fills = right <= room.right && right > room.right - 40 && bottom <= room.bottom && bottom > room.bottom - 40;
    return fills && document.documentElement.scrollHeight <= innerHeight && visualViewport.scale === 1;
  });
}

test('on a desktop it fits, edits, pastes, runs examples, and asks for nothing but its own files', async () => {
  const page = await visit(DESKTOP);
  await assertFits(page);
  assert.not(await page.isVisible('#keys'));
  await page.click('h1');
  await page.keyboard.type('./hel\tpage | grep Hello | tr a-z A-Z\n');
  await shows(page, 'HELLO, PAGE! ~$');
  await page.keyboard.insertText('echo a😀b🎉c');
  for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'X', 'Enter']) await page.keyboard.press(key);
  await shows(page, '~$ echo aX😀b🎉c aX😀b🎉c ~$');
  await page.evaluate(() => navigator.clipboard.writeText('date +%z'));
  await page.keyboard.press('Control+V');
  await shows(page, '~$ date +%z');
  await page.keyboard.press('Enter');
  await shows(page, '+0900 ~$');
  await page.click('text=seq 5');
  await shows(page, '15 ~$');
  await page.locator('.xterm-accessibility-tree >> text=+0900').waitFor({ state: 'attached' });
  await page.setViewportSize({ width: 600, height: 500 });
  await assertFits(page);
  await run(page, 'echo $((COLUMNS < 75))', '1 ~$');
  assert.equal(requests.filter((each) => !/\/site\/(index.html|main.js|main.css)$/.test(each)), []);
});

test('files, modes, links and history outlive exit, a limit and a reload, but not a reset', async () => {
  const page = await visit(DESKTOP);
  await run(page, "mkdir d; echo 'echo ran' >d/s; chmod +x d/s; ln -s d/s l; rm hello.sh; exit", 'same files. ~$');
  await run(page, 'x=x; while :; do x=$x$x; done', 'last prompt ~$');
  await run(page, "echo 'alias l=./l' >>~/.bashrc; echo $((6 * 7))", '42 ~$');
  await isSaved(page, '.bash_history', 'alias');
  await page.reload();
  await shows(page, '~$');
  await run(page, 'l; ls; history | grep -c "mkdi[r]"', 'ran d l mandelbrot.sh 1 ~$');
  page.once('dialog', (dialog) => dialog.accept());
  await Promise.all([page.waitForEvent('load'), page.click('#reset')]);
  await shows(page, '~$');
  await run(page, 'ls', 'hello.sh mandelbrot.sh ~$');
});

test('two tabs see each other’s files, and a clash keeps both', async () => {
  const first = await visit(DESKTOP);
  const second = await openTab();
  await run(first, 'echo one >a; until [ -e b ]; do sleep 0.1; done; cat b', 'cat b');
  await run(second, 'echo two >b; until [ -e a ]; do sleep 0.1; done; cat a', 'one ~$');
  await shows(first, 'two ~$');
  // While the database is held up, neither tab can learn of the other's change.
  await first.evaluate(() => new Promise((resolve) => (indexedDB.open('wabash').onsuccess = ({ target }) => {
    const files = target.result.transaction('files', 'readwrite').objectStore('files');
    const hold = () => resolve(window.isReleased || (files.count().onsuccess = hold, true));
    files.count().onsuccess = hold;
  })));
  await run(first, 'echo first >a; echo $((1 + 1))', '2 ~$');
  await run(second, 'echo second >a; echo $((1 + 1))', '2 ~$');
  await first.evaluate(() => (window.isReleased = true));
  await run(first, 'until [ "$(sort -u a a.* 2>&1 | xargs)" = "first second" ]; do sleep 0.1; done; echo both', 'both ~$');
});

test('files are dropped in without overwriting any, and downloaded', async () => {
  const page = await visit(DESKTOP);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array([0, 255, 10])], 'hello.sh'));
    return transfer;
  });
  await page.dispatchEvent('#terminal', 'drop', { dataTransfer });
  await page.waitForSelector('text=Added ~/hello.sh.1');
  const [download] = await Promise.all([page.waitForEvent('download'), run(page, 'download hello.sh.1', '~$')]);
  assert.is(download.suggestedFilename(), 'hello.sh.1');
  assert.equal([...fs.readFileSync(await download.path())], [0, 255, 10]);
});

test('it says when it cannot save, and works all the same', async () => {
  const page = await visit(DESKTOP, () => (indexedDB.open = () => { throw new Error('Storage is off.'); }));
  assert.match(await page.innerText('#saving'), 'Cannot save: Storage is off.');
  await run(page, 'ls', 'hello.sh mandelbrot.sh ~$');
});

test('on a phone it fits, and has Ctrl, Tab, Esc and the arrows', async () => {
  const page = await visit(PHONE);
  const tap = (key) => page.tap(`[data-key=${key}]`);
  await assertFits(page);
  await page.keyboard.type('echo mand');
  await tap('Tab');
  await page.keyboard.type('; sleep 100\n');
  await shows(page, '100 mandelbrot.sh');
  await page.tap('#control');
  await page.keyboard.type('c');
  await shows(page, '^C ~$');
  for (const key of ['Up', 'Up', 'Down', 'Up', 'Left', 'Left', 'Right']) await tap(key);
  await page.keyboard.type('x');
  await shows(page, 'sleep 10x0');
  await tap('Escape');
  await page.keyboard.type('by');
  await shows(page, 'sleep y10x0');
});

test('the development server has the page too', async () => {
  const example = await serveExample('browser');
  try {
    assert.match(await (await fetch(`${example.url}main.js`)).text(), 'SavedFolder');
  } finally {
    await example.stop();
  }
});

test.run();
