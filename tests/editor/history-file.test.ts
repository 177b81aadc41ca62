import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HistoryFile, type HistoryStorage } from '../../host/editor/history/file.ts';
import { HistoryList } from '../../host/editor/history/list.ts';
import { inFolder } from './support/rig.ts';

const PLAIN = { timestamps: false };
const STAMPED = { timestamps: true };

const disk: HistoryStorage = {
  status: (path) => {
    const status = fs.statSync(path, { throwIfNoEntry: false });
    return status && { ...status, type: status.isFile() ? 'file' : 'character', mode: status.mode & 0o7777 };
  },
  resolve: (path) => fs.realpathSync(path),
  read: (path) => fs.readFileSync(path, 'latin1'),
  append: (path, content) => fs.appendFileSync(path, content, { encoding: 'latin1', mode: 0o600 }),
  create: (path, content, like) => fs.writeFileSync(path, content, { encoding: 'latin1', flag: 'wx', mode: like.mode }),
  rename: fs.renameSync,
  remove: fs.unlinkSync,
  lock: () => () => {},
};

class Shell {
  readonly history = new HistoryList(() => 7);
  readonly file: HistoryFile;

  constructor(storage: Partial<HistoryStorage> = {}) {
    this.file = new HistoryFile(this.history, { ...disk, ...storage });
  }

  get lines(): string[] {
    return this.history.entries.map((entry) => entry.line);
  }

  run(...lines: string[]): HistoryFile {
    for (const line of lines) this.history.record(line, { cmdhist: true, lithist: false, matches: () => false });
    return this.file;
  }
}

function withFile(title: string, content: string, check: (path: string, folder: string) => void): void {
  test(title, () => inFolder([], (folder) => {
    disk.append(`${folder}/history`, content);
    check(`${folder}/history`, folder);
  }));
}

for (const [content, format, entries] of [
  ['a\n\n\xff\r\n#x\nlast', PLAIN, [['a', 7], ['\xff', 7], ['#x', 7], ['last', 7]]],
  ['#1\na\nb\n#2\nc\n', PLAIN, [['a', 1], ['b', 7], ['c', 2]]],
  ['#1\na\n\nb\n#2\n#3\nc\n', STAMPED, [['a\nb', 1], ['c', 3]]],
  ['a\nb\n#2\nc\n', STAMPED, [['a', 7], ['b', 7], ['c', 2]]],
] as const) {
  withFile(`reading ${JSON.stringify([content, format])}`, content, (path) => {
    const shell = new Shell();
    shell.file.read(path, format);
    assert.equal(shell.history.entries.map(({ line, time }) => [line, time]), entries);
  });
}

for (const [content, limit, format, kept] of [
  ['a\nb\nc\n', 2, PLAIN, 'b\nc\n'],
  ['a\nb\n', 0, PLAIN, ''],
  ['a\nb', 2, PLAIN, 'a\nb'],
  ['#1\na\n#2\nb\n#3\nc\n', 2, PLAIN, '#2\nb\n#3\nc\n'],
  ['#1\na\n#2\nb\nc\n', 1, STAMPED, '#2\nb\nc\n'],
] as const) {
  withFile(`truncating ${JSON.stringify(content)} to ${limit}`, content, (path) => {
    new Shell().file.truncate(path, limit, format);
    assert.is(disk.read(path), kept);
  });
}

withFile('two shells append, and each reads what is new to it', 'old\n', (path) => {
  const [one, two] = [new Shell(), new Shell()];
  for (const shell of [one, two]) shell.file.read(path, PLAIN);
  one.run('a').append(path, PLAIN);
  one.file.append(path, PLAIN);
  two.file.readNew(path, PLAIN);
  two.run('b').append(path, STAMPED);
  one.file.readNew(path, PLAIN);
  assert.equal([disk.read(path), one.lines, two.lines], ['old\na\n#7\nb\n', ['old', 'a', 'b'], ['old', 'a', 'b']]);
});

for (const [histappend, limit, saved] of [[false, 5, 'old\na\nb\n'], [false, 1, 'b\n'], [true, 1, 'old\nb\n']] as const) {
  withFile(`exit with histappend ${histappend} and HISTSIZE ${limit}`, 'older\nold\n', (path) => {
    const shell = new Shell();
    shell.history.setLimit(limit);
    shell.run('a', 'b').save(path, PLAIN, { histappend, fileLimit: saved.split('\n').length - 1 });
    assert.is(disk.read(path), saved);
  });
}

withFile('rewriting keeps the link and the mode', 'old\n', (path, folder) => {
  fs.chmodSync(path, 0o640);
  fs.symlinkSync('history', `${folder}/link`);
  new Shell().run('new').write(`${folder}/link`, PLAIN);
  assert.equal([disk.read(path), disk.status(path)!.mode, fs.readlinkSync(`${folder}/link`)], ['new\n', 0o640, 'history']);
});

withFile('a device is written to, not replaced', '', (path) => {
  const status = { ...disk.status(path)!, type: 'character' } as const;
  new Shell({ status: () => status, rename: () => assert.unreachable() }).run('new').write(path, PLAIN);
  assert.is(disk.read(path), 'new\n');
});

withFile('a rewrite that stops halfway leaves the file whole', 'a\nb\n', (path, folder) => {
  const create: HistoryStorage['create'] = (temporary, content, like) => {
    disk.create(temporary, content.slice(0, 1), like);
    assert.is(disk.read(path), 'a\nb\n');
    throw new Error('disk full');
  };
  assert.throws(() => new Shell({ create }).run('new').write(path, PLAIN), /disk full/);
  assert.throws(() => new Shell({ create }).file.truncate(path, 1, PLAIN), /disk full/);
  assert.equal([disk.read(path), fs.readdirSync(folder)], ['a\nb\n', ['history']]);
});

withFile('what is appended during a truncation is kept', 'a\nb\nc\n', (path) => {
  const late = ['late\n'];
  const create: HistoryStorage['create'] = (...args) => {
    disk.create(...args);
    disk.append(path, late.pop() ?? '');
  };
  new Shell({ create }).file.truncate(path, 2, PLAIN);
  assert.is(disk.read(path), 'c\nlate\n');
});

withFile('every change is one step under the lock', 'a\n', (path) => {
  const steps: string[] = [];
  const lock = () => {
    steps.push('lock');
    return () => steps.push('unlock');
  };
  const shell = new Shell({ lock, append: () => steps.push('append'), rename: () => steps.push('rename') });
  shell.run('b', 'c').save(path, STAMPED, { histappend: true, fileLimit: 0 });
  assert.equal(steps, ['lock', 'append', 'unlock', 'lock', 'rename', 'unlock']);
});

test.run();
