import { commands } from 'wabash/extras/node';
import { besideRealProgram } from './support.mjs';

const run = (source, after = '') => `node -e '${source}' ${after}`;

besideRealProgram('node', commands, [
  `node -p '1 + 1'; node -pe '"a"'; node -p '({ a: [1, "b", null], m: new Map([[1, { c: { d: {} } }]]), f() {}, n: -0, big: 2n ** 70n })'; node -e ''`,
  run('console.log("%s is %d%%", "é", 5, [1.5], new Date(0), /x/g, Symbol("s"), new Set("ab"), class A {}, Array.from({ length: 30 }, (_, i) => i * i))'),
  run('console.table([{ a: 1, b: "x" }, { a: 22 }]); console.group("g"); console.log("a\\nb"); console.groupEnd(); console.count(); console.error({})'),
  run('console.log(process.argv.slice(1), process.env.TZ, process.cwd()); process.exitCode = 3; process.on("exit", console.log)', 'a -b'),
  run('process.stdout.write("a"); process.stderr.write(Buffer.from("b\\n")); try { process.exit(4) } finally { console.log("no") }'),
  run(`setTimeout(console.log, 60, "late"); const t = setInterval(() => { console.log("once"); clearInterval(t) }, 20);
    Promise.resolve().then(() => console.log("job")); process.nextTick(console.log, "tick"); setTimeout(console.log, 1e6).unref(); console.log("now")`),
  `echo '{"name":"é","v":1}' >package.json; node -p 'require("./package.json").name'; node -p 'JSON.parse(fs.readFileSync(0)).v' <package.json`,
  run(`fs.mkdirSync("a/b", { recursive: true }); fs.writeFileSync("a/b/f", "é\\n"); fs.appendFileSync("a/b/f", Buffer.from([255])); fs.cpSync("a", "c", { recursive: true });
    fs.renameSync("c/b/f", "c/g"); fs.symlinkSync("g", "c/l"); fs.chmodSync("c/g", 0o600); fs.rmSync("a", { recursive: true });
    console.log(fs.readdirSync("c", { recursive: true }), fs.readFileSync("c/l"), fs.readFileSync("c/l", "utf8"), fs.statSync("c/l").mode, fs.existsSync("a"));
    console.log(fs.readdirSync("c", { withFileTypes: true }).map((e) => e.isFile()), fs.readlinkSync("c/l"), fs.realpathSync("c/l"))`),
  run(`const fd = fs.openSync("f", "w+"); fs.writeSync(fd, "hello"); fs.writeSync(fd, "J", 0); const b = Buffer.alloc(3);
    console.log(fs.readSync(fd, b, 0, 3, 0), b.toString(), fs.fstatSync(fd).size); fs.closeSync(fd); fs.writeFileSync("/dev/stdout", "direct\\n")`),
  run(`for (const f of [() => fs.readFileSync("no"), () => fs.mkdirSync("."), () => fs.readFileSync("."), () => fs.renameSync("x", "y"), () => fs.readdirSync("no")])
    try { f() } catch (e) { console.log(e.message, e.code, e.errno, e.path) }`),
  run('fs.promises.writeFile("f", "x").then(() => fs.readFile("f", "utf8", (e, text) => fs.stat("no", (e) => console.log(text, e.code))))'),
  `seq 50000 | ${run('let s = ""; process.stdin.on("data", (d) => s += d).on("end", () => console.log(s.length))')}`,
  `printf 'a\\r\\né' | ${run('readline.createInterface({ input: process.stdin }).on("line", (l) => console.log([l])).on("close", () => console.log("end"))')}`,
  `seq 3 >f; ${run('(async () => { for await (const l of readline.createInterface({ input: fs.createReadStream("f") })) console.log(l * 2) })()')}`,
  `seq 3 | ${run('(async () => { for await (const c of process.stdin) console.log(c) })()')}; seq 2 | ${run('process.stdin.pipe(process.stdout)')}`,
  `echo 'console.log(6 * 7, process.argv.slice(2))' >s.js; node s.js x; node s; node - y <s.js; node <s.js; node -c s.js; node -r ./s.js -p 1`,
  `mkdir -p lib node_modules/p/d; echo 'exports.f = () => __filename; exports.main = require.main === module' >lib/index.js
    echo '{"exports":{".":{"import":"./no.js","require":"./d/m.js"}}}' >node_modules/p/package.json; echo 'module.exports = 5' >node_modules/p/d/m.js
    printf '#!/usr/bin/env node\\nconsole.log(require("./lib").f(), require("./lib").main, require.main === module, require("p"))' >s; chmod +x s; ./s`,
  `echo 'export const x = 1; export default 2' >m.mjs; echo 'exports.y = 3' >c.cjs
    echo 'import two, { x } from "./m.mjs"; import { y } from "./c.cjs"; import { readFile } from "node:fs/promises"; import path from "path";
    console.log(x, two, y, (await readFile("c.cjs")).length, path.basename(import.meta.url), (await import("os")).EOL)' >s.mjs; node s.mjs
    node --input-type=module -e 'await new Promise(() => {})'`,
  `for s in 'throw new TypeError("boom")' 'Promise.reject(new Error("boom"))' 'setTimeout(() => { throw new Error("boom") })' 'require("boom")'; do
    node -e "$s" 2>&1 | grep -E '^\\w*Error: '; echo "\${PIPESTATUS[0]}"; done; echo '(' >bad.js; node -c bad.js 2>&1 | grep -o ^SyntaxError`,
  run('process.on("uncaughtException", (e) => console.log("caught", e.message)); Promise.reject(1).catch(console.log); setTimeout(() => { throw Error("x") })'),
  run('function f() { f() } try { f() } catch (e) { console.log(e.name, e.message) } const g = (n) => n && n + g(n - 1); console.log(g(500))'),
  run(`console.log(Buffer.from("é?>").toString("base64url"), Buffer.from("w6k=", "base64").toString(), new TextEncoder().encode("é"), btoa("a"));
    console.log(require("crypto").createHash("sha256").update("a").digest("hex"), path.relative("/a/b", "/a/c"), structuredClone({ d: new Date(0) }))`),
  run(`const u = new URL("../b?x=1+2&y=%C3%A9#h", "https://example.com/a/c/d"); u.searchParams.set("x", "&"); u.port = 8;
    console.log(String(u), u.pathname, [...u.searchParams], url.fileURLToPath(url.pathToFileURL("a b")))`),
  `TZ=Asia/Tokyo ${run('console.log((1234567.5).toLocaleString(), ["b", "C", "a"].sort((x, y) => x.localeCompare(y)), new Date(0).getHours(), new Date(0).toLocaleDateString())')}`,
  run(`assert.deepStrictEqual({ a: [new Set([1])] }, { a: [new Set([1])] }); assert.throws(() => assert.strict.equal(1, "1"), { code: "ERR_ASSERTION" });
    console.log(util.isDeepStrictEqual([1], ["1"]), util.inspect({ a: { b: { c: { d: 1 } } } }, { depth: null }), new (require("events"))().emit("x"))`),
]);
