// Redirections.
import { RedirectSite } from "../compiler/code";
import { STDERR, STDOUT } from "../io/descriptors";
import { NullFile } from "../io/null-file";
import { OpenFile } from "../io/open-file";
import { PipeEnd } from "../io/pipe";
import { SystemFile } from "../io/system-file";
import { SystemWaits } from "../io/system-waits";
import { Block } from "../processes/frame";
import { running } from "../processes/process";
import { descriptorLimit } from "../processes/resources";
import { assignPlace } from "../state/assignment";
import { descriptorAt } from "../state/descriptor-paths";
import { Option, Shopt } from "../state/options";
import { Place } from "../state/places";
import { Control } from "../state/shell";
import { Redirect, RedirectKind } from "../syntax/tree";
import { describeErrno, Errno } from "../system/errno";
import { ask, IS_HOSTED, message } from "../system/hosted";
import { Access, NO_HANDLE, platform } from "../system/platform";
import { Creation, FileType, Request } from "../system/protocol";
import { Char, isAllDigits } from "../text/ascii";
import { Bytes } from "../text/bytes";
import { hintAbout } from "../text/hints";
import { parseDescriptor } from "../text/numbers";
import { builtinOf, isSpecialBuiltin } from "./builtin";
import { CodeFrame } from "./code-frame";
import { Preparation } from "./preparation";
import { startPendingTrap } from "./trap-frame";

const FIRST_NAMED_DESCRIPTOR = 10;

/** Remembers what each descriptor was, to put it back. */
@final
export class RedirectionBlock extends Block {
  preparation: Preparation | null = null;
  private descriptors: i32[] = [];
  private files: Array<OpenFile | null> = [];

  /** The process of `f >log &` has no use for its old output, and must not keep a pipe open with it. */
  constructor(private isForGood: bool = false) {
    super();
  }

  /** Takes over the caller's reference to `file`. */
  replace(descriptor: i32, file: OpenFile | null): void {
    if (this.isForGood) return running.descriptors.set(descriptor, file);
    this.descriptors.push(descriptor);
    this.files.push(running.descriptors.exchange(descriptor, file));
  }

  /** For `exec`. */
  makePermanent(): void {
    for (this.descriptors.length = 0; this.files.length; ) {
      const file = this.files.pop();
      if (file) file.release();
    }
  }

  endPreparation(): void {
    if (this.preparation) this.preparation!.undo();
    this.preparation = null;
  }

  leave(): void {
    this.endPreparation();
    while (this.files.length) running.descriptors.set(this.descriptors.pop(), this.files.pop());
  }

  listFiles(files: OpenFile[]): void {
    for (let i = 0; i < this.files.length; i++) if (this.files[i]) files.push(this.files[i]!);
  }
}

/** A redirection that fails skips its command. `words` is what its target expanded to. */
export function redirect(frame: CodeFrame, site: RedirectSite, words: Bytes[]): void {
  const line = running.line;
  running.line = site.line;
  const succeeded = words.length == 1
    ? perform(changetype<RedirectionBlock>(frame.block), site.redirect, words[0])
    : refuseAmbiguous(site.redirect);
  running.line = line;
  if (succeeded || running.control) return;
  const name = frame.site.name;
  if (running.values.top > frame.valueBase && running.values.peek<Object>() instanceof Bytes) {
    running.lastArgument = running.values.peek<Bytes>();
  }
  frame.recoverAt(site.failure);
  running.status = 1;
  if (name && isSpecialBuiltin(name) && running.has(Option.Posix) && !running.isInteractive) running.control = Control.Exit;
}

function refuse(message: string): bool {
  running.report(message + hintAbout(message));
  return false;
}

function refuseAmbiguous(redirect: Redirect): bool {
  return refuse(`${redirect.variable ? redirect.variable! : redirect.target.text}: ambiguous redirect`);
}

function perform(block: RedirectionBlock, redirect: Redirect, target: Bytes): bool {
  let kind = redirect.kind;
  if (kind == RedirectKind.HereDocument) return install(block, redirect, PipeEnd.holding(target));
  if (kind == RedirectKind.HereString) return install(block, redirect, PipeEnd.holding(target.concat(Bytes.ofByte(Char.Newline))));
  if (kind == RedirectKind.DuplicateInput || kind == RedirectKind.DuplicateOutput) {
    if (target.is("-")) return close(block, redirect);
    const moves = target.endsWith("-");
    const digits = moves ? target.slice(0, target.length - 1) : target;
    if (isAllDigits(digits) || target.isEmpty) return duplicate(block, redirect, parseDescriptor(digits), moves);
    if (kind == RedirectKind.DuplicateInput || redirect.descriptor != STDOUT || redirect.variable) {
      return refuse(`${target}: ambiguous redirect`);
    }
    kind = RedirectKind.WriteBoth;
  }
  const file = openTarget(target, kind);
  if (!file || !install(block, redirect, file, target)) return false;
  if (kind == RedirectKind.WriteBoth || kind == RedirectKind.AppendBoth) block.replace(STDERR, file.retain());
  return true;
}

/** Takes over the reference to `file`. A descriptor that goes into a variable stays open after the command. */
function install(block: RedirectionBlock, redirect: Redirect, file: OpenFile, label: Bytes = redirect.target.text): bool {
  const name = redirect.variable;
  const descriptor = name ? running.descriptors.lowestFreeFrom(FIRST_NAMED_DESCRIPTOR) : redirect.descriptor;
  if (descriptor >= descriptorLimit(running.record.limits)) {
    file.release();
    return name ? refuseNamedDescriptor(label) : refuse(`${descriptor}: ${describeErrno(Errno.EBADF)}`);
  }
  if (name && !assignDescriptor(name, descriptor)) {
    file.release();
    return !running.control && refuse(`${name}: cannot assign fd to variable`);
  }
  if (name && !running.hasShopt(Shopt.VarRedirClose)) running.descriptors.set(descriptor, file);
  else block.replace(descriptor, file);
  return true;
}

function assignDescriptor(name: Bytes, descriptor: i32): bool {
  const command = (<CodeFrame>running.frame!).site.name;
  running.builtinName = command && builtinOf(command) ? command.name : null;
  const isAssigned = assignPlace(Place.parse(name)!, Bytes.ofInteger(descriptor));
  running.builtinName = null;
  return isAssigned;
}

function refuseNamedDescriptor(label: Bytes): bool {
  const reason = describeErrno(descriptorLimit(running.record.limits) > FIRST_NAMED_DESCRIPTOR ? Errno.EMFILE : Errno.EINVAL);
  running.printError(`${running.sourceName}: redirection error: cannot duplicate fd: ${reason}`);
  return refuse(`${label}: ${reason}`);
}

function close(block: RedirectionBlock, redirect: Redirect): bool {
  let descriptor = redirect.descriptor;
  if (redirect.variable) {
    const place = Place.parse(redirect.variable!)!;
    const value = place.follow() ? place.read() : null;
    if (running.control) return false;
    if (!value || (descriptor = parseDescriptor(value)) < 0) return refuseAmbiguous(redirect);
  }
  if (running.descriptors.get(descriptor) || descriptor < FIRST_NAMED_DESCRIPTOR) block.replace(descriptor, null);
  return true;
}

function duplicate(block: RedirectionBlock, redirect: Redirect, source: i32, moves: bool): bool {
  if (source == redirect.descriptor && !redirect.variable) return true;
  const file = running.descriptors.get(source);
  const written = redirect.target.text;
  if (!file) return refuse(`${moves ? written.slice(0, written.length - 1) : written}: ${describeErrno(Errno.EBADF)}`);
  if (!install(block, redirect, file.retain())) return false;
  if (moves) running.descriptors.set(source, null);
  return true;
}

function openTarget(path: Bytes, kind: RedirectKind): OpenFile | null {
  const appends = kind == RedirectKind.Append || kind == RedirectKind.AppendBoth;
  let access = Access.Read;
  let creation = 0;
  if (kind != RedirectKind.Read) {
    access = kind == RedirectKind.ReadWrite ? Access.Read | Access.Write : appends ? Access.Write | Access.Append : Access.Write;
    creation = appends || kind == RedirectKind.ReadWrite ? Creation.Create : Creation.Create | Creation.Truncate;
    if (running.has(Option.Restricted)) return refuseFile(`${path}: restricted: cannot redirect output`);
  }
  if (creation & Creation.Truncate && kind != RedirectKind.Clobber && running.has(Option.NoClobber)) {
    const status = running.directory.status(path);
    if (status && status.type == FileType.Regular) return refuseFile(`${path}: cannot overwrite existing file`);
    creation = status ? 0 : Creation.Create | Creation.Exclusive;
  }
  const file = openFile(path, access, creation);
  if (file || running.control) return file;
  return refuseFile(`${path}: ${platform.errno == Errno.EEXIST ? "cannot overwrite existing file" : describeErrno(platform.errno)}`);
}

function refuseFile(message: string): OpenFile | null {
  refuse(message);
  return null;
}

/** Null, with `platform.errno` or `control` set, if it cannot be opened now. */
export function openFile(path: Bytes, access: i32, creation: i32 = 0): OpenFile | null {
  if (!running.record.limits.isEmpty && running.descriptors.lowestFreeFrom(0) >= descriptorLimit(running.record.limits)) {
    platform.errno = Errno.EMFILE;
    return null;
  }
  if (path.is("/dev/null")) return new NullFile(running.directory);
  const descriptor = descriptorAt(path);
  if (descriptor && descriptor.file) return reopen(descriptor.file!, access, creation);
  const isSocket = (path.startsWith("/dev/tcp/") || path.startsWith("/dev/udp/")) && path.indexOf(Char.Slash, 9) > 0;
  const handle = descriptor ? -Errno.ENOENT : isSocket ? connect(path) : running.directory.open(path, access, creation);
  running.awaitedPath = handle == -Errno.EAGAIN ? path : null;
  if (handle >= 0) return new SystemFile(handle);
  platform.errno = -handle;
  if (handle != -Errno.EAGAIN) return null;
  if (startTrapWhileOpening()) {
    running.control = Control.Retry;
  } else {
    running.wait();
    SystemWaits.add(running);
  }
  return null;
}

/** A child would be waiting in the shell's place, so no trap runs for one. The operands must outlast the trap, for the next try. */
function startTrapWhileOpening(): bool {
  const frame = running.frame!;
  if (frame.containsErrors) return false;
  running.values.top = max(running.values.top, frame.valueMark);
  running.numbers.top = max(running.numbers.top, frame.numberMark);
  return startPendingTrap();
}

/**
 * As on Linux, a regular file is opened anew, with an offset of its own: exec 3<file; read <&3; cat </dev/fd/3
 * A pipe is opened in the direction that is asked for, whichever end the descriptor is: exec 3<> <(:)
 */
function reopen(file: OpenFile, access: i32, creation: i32): OpenFile {
  let handle = NO_HANDLE;
  if (IS_HOSTED && file instanceof SystemFile) {
    const opened = <SystemFile>file;
    if (opened.type == FileType.Pipe) handle = opened.reopenPipe(access & ~Access.Append);
    else if (opened.type == FileType.Regular) handle = reopenRegular(opened, access, creation);
  }
  return handle < 0 ? file.retain() : new SystemFile(handle);
}

function reopenRegular(file: SystemFile, access: i32, creation: i32): i32 {
  const link = ask(Request.LinkTo, message().addNumber(file.handle)).text();
  return link.isEmpty ? NO_HANDLE : running.directory.open(link, access, creation);
}

function connect(path: Bytes): i32 {
  const slash = path.indexOf(Char.Slash, 9);
  const messages = new Array<Bytes>();
  const handle = platform.connect(path.slice(5, 8), path.slice(9, slash), path.slice(slash + 1), messages);
  if (handle < 0) running.report(messages.length ? messages[0].toString() : `connect: ${describeErrno(-handle)}`);
  return handle;
}
