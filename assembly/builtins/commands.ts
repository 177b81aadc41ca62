// The builtins that run other commands: eval, source, exec, command and builtin.
import { noteClosedCoprocessDescriptors } from "../processes/jobs/coprocesses";
import { running } from "../processes/process";
import { endAfterFailedExec, Mode, NOT_EXECUTABLE, NOT_FOUND, ProgramFrame } from "../processes/programs";
import { MAX_NESTING, Nesting } from "../runtime/limits";
import { Option, Shopt } from "../state/options";
import { Control } from "../state/shell";
import { findSymbol } from "../state/symbols";
import { describeErrno, Errno } from "../system/errno";
import { Permission } from "../system/protocol";
import { Char } from "../text/ascii";
import { join } from "../text/buffer";
import { Bytes } from "../text/bytes";
import { hintAbout } from "../text/hints";
import { Builtin, builtinOf, Status } from "../vm/builtin";
import { CodeFrame } from "../vm/code-frame";
import { runBuiltin, runProgram } from "../vm/execute";
import { LoadFrame } from "../vm/input/load-frame";
import { EvalFrame, scriptOf, SourceFrame } from "../vm/input/text-frames";
import { RedirectionBlock } from "../vm/redirection";
import { absolutePath, candidatesFor, findProgram, isOrdinaryFile, searchPath, STANDARD_PATH } from "../vm/search";
import { fail, firstOperand, Options, usage } from "./support";
import { describeCommands } from "./type";

const MOST_NULS = 256;

export function evalBuiltin(args: Bytes[]): i32 {
  const first = firstOperand(args);
  if (first < 0) return -first;
  const text = first + 1 == args.length ? unchecked(args[first]) : join(args.slice(first), Bytes.ofByte(Char.Space));
  if (running.mayCall(unchecked(args[0]))) running.push(new EvalFrame(scriptOf(text, running.line)));
  return Status.Success;
}

export function source(args: Bytes[]): i32 {
  if (args.length == 2 && args[1].is("-p")) return fail("-p: option requires an argument", 0) | usage("[-p path] ");
  const options = new Options(args, "p:");
  if (options.problem) return options.problem;
  const first = options.first;
  if (first == args.length) return fail("filename argument required", 0) | usage();
  const name = args[first];
  if (running.has(Option.Restricted) && name.includes(Char.Slash)) return fail(`${name}: restricted`);
  if (running.has(Option.Restricted) && options.has(Char.p)) return fail("-p: restricted");
  const path = findSourced(name, options);
  if (running.control) return Status.Failure;
  if (!path) return fail(`${name}: file not found`, Status.Severe | Status.Failure);
  return running.mayCall(name) ? running.start(new SourceLoader(path, args.slice(first))) : Status.Failure;
}

function findSourced(name: Bytes, options: Options): Bytes | null {
  const hasList = options.has(Char.p);
  if (name.includes(Char.Slash) || !(hasList || running.hasShopt(Shopt.SourcePath))) return name;
  const candidates = hasList ? candidatesFor(name, options.value(Char.p)) : candidatesFor(name);
  for (let i = 0; i < candidates.length; i++) {
    if (isOrdinaryFile(candidates[i]) && running.directory.permits(candidates[i], Permission.Read)) return candidates[i];
  }
  return hasList || running.has(Option.Posix) ? null : name;
}

/** A few NUL bytes are dropped. */
function isTooBinary(text: Bytes): bool {
  let count = 0;
  for (let at = text.indexOf(Char.Nul); at >= 0 && count <= MOST_NULS; at = text.indexOf(Char.Nul, at + 1)) count++;
  return count > MOST_NULS || text.startsWith("\x7fELF");
}

@final
class SourceLoader extends LoadFrame {
  constructor(path: Bytes, private words: Bytes[]) {
    super(path);
  }

  protected loaded(text: Bytes): void {
    if (isTooBinary(text)) running.status = fail(`${this.path}: cannot execute binary file`, NOT_EXECUTABLE);
    else running.push(new SourceFrame(text, this.path, this.words));
  }

  protected failed(errno: Errno): void {
    if (errno == Errno.EISDIR) fail(`${this.path}: is a directory`);
    else running.report(`${this.path}: ${describeErrno(errno)}${hintAbout(this.path.toString())}`);
    const isFatal = running.has(Option.Posix) && !running.isShielded && !running.isInteractive;
    running.stop(isFatal ? Control.Exit : Control.None, Status.Failure);
  }
}

export function exec(args: Bytes[]): i32 {
  const options = new Options(args, "cla:");
  if (options.problem) return options.problem;
  const frame = <CodeFrame>running.frame!;
  if (frame.site.command!.redirects) {
    (<RedirectionBlock>frame.block!).makePermanent();
    noteClosedCoprocessDescriptors();
    if (!frame.block!.outer) running.ownInput = running.descriptors.get(0);
  }
  const words = options.operands;
  if (!words.length) return Status.Success;
  if (running.has(Option.Restricted)) return fail("restricted");
  const path = findProgram(words[0]);
  if (!path) {
    running.status = fail(`${words[0]}: not found`, NOT_FOUND);
    endAfterFailedExec();
    return NOT_FOUND;
  }
  if (options.has(Char.a)) words[0] = options.value(Char.a);
  if (options.has(Char.l)) words[0] = Bytes.ofByte(Char.Minus).concat(words[0]);
  running.saveHistory();
  const program = new ProgramFrame(absolutePath(path.slice(path.startsWith("./") ? 2 : 0)), words, Mode.Exec, frame.site.command);
  program.clearsEnvironment = options.has(Char.c);
  return running.start(program);
}

function runInner(inner: Builtin, words: Bytes[]): i32 {
  if (Nesting.depth == MAX_NESTING) return fail(`nested deeper than the limit of ${MAX_NESTING} levels`);
  running.isShielded = true;
  Nesting.depth++;
  const status = runBuiltin(inner, words);
  Nesting.depth--;
  return status;
}

export function command(args: Bytes[]): i32 {
  const options = new Options(args, "pvV");
  if (options.problem) return options.problem;
  const words = options.operands;
  if (!words.length) return Status.Success;
  if (options.has(Char.p) && running.has(Option.Restricted)) return fail("-p: restricted");
  if (options.has(Char.v) || options.has(Char.V)) return describeCommands(words, options.prefers(Char.V, Char.v), options.has(Char.p));
  const symbol = findSymbol(words[0]);
  const found = symbol ? builtinOf(symbol) : null;
  if (found) return runInner(found, words);
  running.isShielded = true;
  const usesStandardPath = options.has(Char.p) && !words[0].includes(Char.Slash);
  return runProgram(words, usesStandardPath ? searchPath(words[0], STANDARD_PATH) : findProgram(words[0]));
}

export function builtin(args: Bytes[]): i32 {
  const first = firstOperand(args);
  if (first < 0 || first == args.length) return max(-first, Status.Success);
  const symbol = findSymbol(args[first]);
  const found = symbol ? builtinOf(symbol) : null;
  return found ? runInner(found, args.slice(first)) : fail(`${args[first]}: not a shell builtin`);
}
