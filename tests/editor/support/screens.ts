// Tables of keys and the screen that they lead to. WABASH_REFERENCE=1 types them at real bash, on a terminal made by script(1).
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { encodeText, toBytes } from '../../../host/core/bytes.ts';
import { parseKeys } from '../../../host/editor/config/key-notation.ts';
import { inFolder, onReference, Rig, Screen, type Setting } from './rig.ts';

/** Keys in the notation of an inputrc, the screen, and what this row sets otherwise. `differs` says why bash shows something else. */
type Row = [keys: string, screen: string, setting?: Setting & { differs?: string }];

const KEY_MS = 8;
const QUIET_MS = 250;

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function typeAtBash(keys: string, setting: Setting, folder: string): Promise<string> {
  return inFolder([], async (home) => {
    const screen = new Screen(setting);
    fs.writeFileSync(`${home}/inputrc`, `set keyseq-timeout 10\n${setting.inputrc ?? ''}\n`);
    fs.writeFileSync(`${home}/bashrc`, [
      `stty cols ${screen.emulator.cols} rows ${screen.emulator.rows} -ixon; HISTFILE=; PS1=${quote(setting.prompt ?? '$ ')}`,
      ...(setting.history ?? []).map((line) => `history -s ${quote(line)}`),
      'shopt -s extdebug; trap false DEBUG', // No accepted line runs.
    ].join('\n'));
    const env = { PATH: process.env.PATH, HOME: folder, TERM: setting.term ?? 'xterm', LC_ALL: 'C.UTF-8', INPUTRC: `${home}/inputrc` };
    const child = spawn('script', ['-qfc', `exec /bin/bash --rcfile ${home}/bashrc`, '/dev/null'], { cwd: folder, env });
    let received = 0;
    child.stdout.on('data', (bytes: Buffer) => {
      received++;
      screen.emulator.write(bytes);
    });
    const settle = async (): Promise<void> => {
      for (let seen = -1; seen !== received; await sleep(QUIET_MS)) seen = received;
    };
    await once(child.stdout, 'data');
    await settle();
    // Key by key, because bash treats a burst of typing as one command.
    for (const key of keys.match(/\x1b(?:\[[\d;]*|O)?.|./gs)!) {
      child.stdin.write(toBytes(key));
      await sleep(KEY_MS);
    }
    await settle();
    const text = await screen.text();
    child.kill('SIGKILL');
    return text;
  });
}

export function screens(title: string, common: Setting, rows: Row[]): void {
  const test = suite(title);
  for (const [notation, expected, own] of rows) {
    if (onReference && own?.differs) continue;
    const setting = { ...common, ...own, inputrc: `${common.inputrc ?? ''}\n${own?.inputrc ?? ''}` };
    const keys = parseKeys(encodeText(notation), false);
    test(`${notation} ${own?.inputrc ?? ''}`, () => inFolder(setting.files ?? [], async (folder) => {
      if (onReference) return assert.is(await typeAtBash(keys, setting, folder), expected);
      for (const isBatched of [false, true]) {
        const rig = new Rig(setting, {}, folder);
        rig.terminal.isBatched = isBatched;
        assert.is(await rig.type(keys), expected);
      }
    }));
  }
  test.run();
}
