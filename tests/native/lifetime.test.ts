import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, probe } from './probe.ts';

interface Case { code: string; line?: string; stdout?: string | RegExp; end?: number | string }

// Whatever runs the tests may pass high descriptors down.
const LIST = 'say([...startup.descriptors.keys()].filter((number) => number < 50))';
const cases: Record<string, Case> = {
  'arguments and environment keep their bytes': {
    code: `say(startup.args.join('|'), startup.environment.find((entry) => entry.startsWith('V=')), startup.umask)`,
    line: `umask 7; ln -s probe.cjs bash; V=$(printf '\\376') "$1" --no-warnings -- ./bash -- --env-file '' "$(printf '\\377')" ''`,
    stdout: './bash|--|--env-file||\xff| V=\xfe 7\n',
  },
  'none of the descriptors of Node is inherited': { code: LIST, stdout: '0,1,2\n' },
  'inherited descriptors are found among those of Node': { code: LIST, line: 'echo | "$@" 4<&0 7>/dev/null 9<.', stdout: '0,1,2,4,7,9\n' },
  'both ends of an inherited pipe are found': {
    code: `if (startup.args[1]) ${LIST}; else for (const at of [3, 6, 40]) {
      const [reader, writer] = files.pipe();
      write(1, outputOf([process.execPath, __filename, 'child'], { descriptors: new Map([[at, reader], [at + 1, writer]]) }));
    }`,
    stdout: '0,1,2,3,4\n0,1,2,6,7\n0,1,2,40,41\n',
  },
  'files and standard streams need no C library': {
    code: `core.alone = false;
      const file = open('file', { read: true, write: true, create: true });
      write(file, 'abcdef'); files.seek(file, 1, 'start');
      const here = files.temporaryFile(new Uint8Array([120]));
      say(read(file, 2), read(here), files.seek(file, 0, 'current'), files.permits(startup.directory, 'file', 'read'), files.isTerminal(0));
      write(open('/dev/null', { write: true }), 'x');
      core.alone = true;
      say(failure(() => read(0, 1, 'peek')), read(0, 1), failure(() => files.status(startup.directory, 'missing', true)));
      files.entries(open('.', { directory: true, read: true })); files.pathOf(startup.directory);
      ['C', 'C.UTF-8', 'en_US.UTF-8', 'xx_XX.UTF-8'].forEach(surroundings.findLocale);
      surroundings.identity(); surroundings.findUser(0); processes.times(); processes.wait([], 0); processes.wait([], 1);
      say(isLibcLoaded())`,
    line: 'echo y | "$@"',
    stdout: 'bc x 3 true false\nENOTSUP y ENOENT\nfalse\n',
  },
  'a write follows what was read': {
    code: `const file = open('both', { read: true, write: true }); read(file); files.seek(file, 2, 'start'); write(file, 'X')`,
    line: 'echo abcd >both; "$@"; cat both',
    stdout: 'abXd\n',
  },
  'the next reader of an inherited file goes on where the shell stopped': {
    code: `say(read(0).length); files.seek(0, -2, 'current'); say(isLibcLoaded()); endProcess(0)`,
    line: 'printf "a\\nb\\nc\\n" >lines; { read -r a; "$@"; cat; } <lines',
    stdout: '4\nfalse\nc\n',
  },
  'a koffi that cannot be loaded points to the portable host': {
    code: 'say(failure(files.pipe))', line: 'NODE_PATH= "$@"', stdout: /^cannot reach the C library \(.*koffi.*\); WABASH_HOST=portable /,
  },
  'the addon of koffi is loaded alone, where npm puts it': {
    code: `say(files.pipe().length, Object.keys(require.cache).some((file) => file.includes('koffi')))`,
    line: 'ln -s "$NODE_PATH" node_modules; "$@"; rm node_modules', stdout: '2 false\n',
  },
  'an exit code': { code: 'endProcess(7 << 8)', end: 7 },
  'death by SIGPIPE, which Node ignores': { code: 'endProcess(Signal.PIPE)', end: 'SIGPIPE' },
  'death by a caught signal': { code: 'processes.setDisposition(Signal.INT, Disposition.Catch); endProcess(Signal.INT)', end: 'SIGINT' },
  'SIGPIPE sent to itself is fatal': { code: 'processes.kill(startup.pid, Signal.PIPE)', end: 'SIGPIPE' },
  'SIGUSR1 is fatal': { code: 'processes.kill(startup.pid, Signal.USR1); processes.wait([], 5000)', end: 'SIGUSR1' },
  'a replaced process keeps its pid and gets the set-up': {
    code: `processes.setDisposition(Signal.HUP, Disposition.Ignore);
      processes.replace(startup.pid, program(['/bin/sh', '-c', 'exec >&3; echo $(($$ - $0)); ulimit -Hn; umask; pwd; grep SigIgn /proc/$$/status', \`\${startup.pid}\`], {
        descriptors: new Map([[3, 1], [1, 2]]), umask: 0o77, ignoredSignals: [Signal.INT], limits: new Map([['n', { soft: 50n, hard: 50n }]]),
      }))`,
    stdout: `0\n50\n0077\n${folder}\nSigIgn:\t0000000000000002\n`,
  },
  'a failed replacement changes nothing': {
    code: `const fs = require('node:fs');
      const state = () => fs.readdirSync('/proc/self/fd').map((name) => failure(() => { throw new Error(fs.readlinkSync('/proc/self/fd/' + name)); }))
        + fs.readFileSync('/proc/self/status', 'latin1').match(/^Sig[IC].*/gm) + processes.limit('n').hard;
      processes.limit('n'); // Loads the C library, without which signals come only asynchronously.
      processes.setDisposition(Signal.USR2, Disposition.Catch);
      const before = state();
      const changes = { descriptors: new Map([[1, 2], [2, 1], [3, 0], [50, 0]]), ignoredSignals: [Signal.USR2] };
      say(failure(() => processes.replace(startup.pid, program(['/missing'], changes))));
      say(failure(() => processes.replace(startup.pid, program(['./plain'], { limits: new Map([['n', { soft: 50n, hard: 50n }]]) }))));
      processes.kill(startup.pid, Signal.USR2); processes.wait([], 0);
      say(state() === before, core.signals, outputOf(['/bin/ls', '/proc/self/fd']).split('\\n').length)`,
    line: 'echo : >plain; chmod +x plain; "$@"',
    stdout: 'ENOENT\nENOEXEC\ntrue 12 3\n',
  },
};

for (const [name, { code, line, stdout = '', end = 0 }] of Object.entries(cases)) {
  test(name, () => {
    const result = probe(code, line);
    assert.is(result.stderr, '');
    if (typeof stdout === 'string') assert.is(result.stdout, stdout);
    else assert.match(result.stdout, stdout);
    assert.is(result.end, end);
  });
}

test.run();
