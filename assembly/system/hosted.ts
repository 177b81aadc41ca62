// The TypeScript host, reached through the `wabash` import module for whatever WASI lacks.
import { ZoneInfo } from "../format/time";
import { Bytes } from "../text/bytes";
import { Locale } from "../text/locale";
import { BytesMap } from "../text/map";
import { Errno } from "./errno";
import { MessageReader, MessageWriter } from "./message";
import { Anchor, builtInLocale, FileStatus, Identity, InstalledLocale, Platform, SCRATCH, User } from "./platform";
import { Detour } from "./process-paths";
import { Creation, Permission, Request, StatusExtra } from "./protocol";
import { answerWithWasix } from "./wasix/requests";

/** True in the module that runs under the host. Code behind it is left out of the standalone one. */
export const IS_HOSTED: bool = isDefined(HOSTED);
/** True in the variant of the standalone module that starts other WebAssembly programs. */
export const IS_WASIX: bool = isDefined(WASIX);
export const STARTS_PROGRAMS: bool = IS_HOSTED || IS_WASIX;

@external("wabash", "request")
declare function hostRequest(request: Request, message: Bytes): Bytes;
@external("wabash", "peek")
declare function hostPeek(handle: i32, into: usize, length: i32): i32;

/** Allocates nothing, since memory may be what has run out. The host throws. */
@external("wabash", "fail")
export declare function reportFailure(failure: i32, detail: string, line: u32): void;

/** Allocates nothing either. The host throws if the turn, which has taken this many steps so far, is far past a limit. */
@external("wabash", "overtime")
export declare function reportOvertime(steps: f64): void;

export function message(): MessageWriter {
  return new MessageWriter();
}

export function ask(request: Request, question: MessageWriter = message()): MessageReader {
  if (IS_WASIX) return new MessageReader(answerWithWasix(request, new MessageReader(question.finish())).finish());
  return new MessageReader(IS_HOSTED ? hostRequest(request, question.finish()) : message().addNumber(-Errno.ENOSYS).finish());
}

function about(anchor: Anchor, path: Bytes): MessageWriter {
  const detour = Detour.of(path);
  return detour ? message().addNumber(detour.anchor.handle).add(detour.path) : message().addNumber(anchor.handle).add(path);
}

@final
export class HostedPlatform extends Platform {
  private locales: BytesMap<InstalledLocale> = new BytesMap<InstalledLocale>(64);
  private knownIdentity: Identity | null = null;
  private mayHaveStores: bool = true;

  constructor() {
    super();
    Locale.collator = (locale: Bytes, left: Bytes, right: Bytes): i32 =>
      ask(Request.Collate, message().add(locale).add(left).add(right)).number();
  }

  /** This host's WASI takes any path from any directory. */
  protected locate(anchor: Anchor, path: Bytes): Bytes {
    const detour = Detour.of(path);
    this.base = (detour ? detour.anchor : anchor).handle;
    return detour ? detour.path : path;
  }

  enter(anchor: Anchor, path: Bytes, target: Anchor): Errno {
    const handle = this.open(anchor, path, 0, Creation.Directory);
    if (handle >= 0) target.handle = handle;
    return max(-handle, Errno.SUCCESS);
  }

  physicalPathOf(anchor: Anchor): Bytes | null {
    const path = ask(Request.PathOf, message().addNumber(anchor.handle)).text();
    return path.startsWith("/") ? path : null;
  }

  peek(handle: i32, into: usize, length: i32): i32 {
    return hostPeek(handle, into, length);
  }

  isReadable(handle: i32): bool {
    return ask(Request.IsReadable, message().addNumber(handle)).number() != 0;
  }

  isTerminal(handle: i32): bool {
    return ask(Request.IsTerminal, message().addNumber(handle)).number() > 0;
  }

  setTerminalMode(handle: i32, echoes: bool, waitsForLines: bool): void {
    ask(Request.TerminalMode, message().addNumber(handle).addNumber(i64(echoes)).addNumber(i64(waitsForLines)));
  }

  restoreTerminalMode(handle: i32): void {
    ask(Request.TerminalMode, message().addNumber(handle));
  }

  permits(anchor: Anchor, path: Bytes, permission: Permission): bool {
    return !path.isEmpty && ask(Request.Permits, about(anchor, path).addNumber(permission)).number() > 0;
  }

  measure(status: FileStatus): i64 {
    return max(ask(Request.Measure, message().addNumber(status.device).addNumber(status.inode)).long(), 0);
  }

  isUnlisted(anchor: Anchor, path: Bytes, wantsEntries: bool): bool {
    if (!this.mayHaveStores) return false;
    const errno = -ask(Request.Reach, about(anchor, path).addNumber(i64(wantsEntries))).number();
    this.mayHaveStores = errno != Errno.ENOSYS;
    return errno == Errno.EAGAIN;
  }

  protected addOwnership(status: FileStatus): void {
    status.mode = load<i32>(SCRATCH + StatusExtra.Mode);
    status.uid = load<i32>(SCRATCH + StatusExtra.Uid);
    status.gid = load<i32>(SCRATCH + StatusExtra.Gid);
  }

  setMode(anchor: Anchor, path: Bytes, mode: i32): Errno {
    return -ask(Request.SetMode, about(anchor, path).addNumber(mode)).number();
  }

  makeFifo(anchor: Anchor, path: Bytes, mode: i32): Errno {
    return -ask(Request.MakeFifo, about(anchor, path).addNumber(mode)).number();
  }

  connect(protocol: Bytes, host: Bytes, service: Bytes, messages: Bytes[]): i32 {
    const reply = ask(Request.Connect, message().add(protocol).add(host).add(service));
    const handle = reply.number();
    if (reply.hasMore) messages.push(reply.text());
    return handle;
  }

  identity(): Identity {
    if (!this.knownIdentity) {
      const reply = ask(Request.Identity);
      const identity = new Identity(reply.number(), reply.number(), reply.number(), reply.number(), reply.text(), reply.text(), []);
      while (reply.hasMore) identity.groups.push(reply.number());
      this.knownIdentity = identity;
    }
    return this.knownIdentity!;
  }

  findUser(name: Bytes | null): User | null {
    const reply = ask(Request.User, name ? message().add(name) : message());
    return reply.hasMore ? new User(reply.text(), reply.text(), reply.text()) : null;
  }

  userName(uid: i32): Bytes | null {
    const reply = ask(Request.UserName, message().addNumber(<u32>uid));
    return reply.hasMore ? reply.text() : null;
  }

  findLocale(name: Bytes): InstalledLocale | null {
    let locale = this.locales.get(name);
    if (locale) return locale;
    locale = builtInLocale(name);
    if (!locale) {
      const reply = ask(Request.Locale, message().add(name));
      if (!reply.hasMore) return null;
      locale = new InstalledLocale(reply.number() > 0, name);
    }
    this.locales.set(name, locale);
    return locale;
  }

  zoneAt(zone: Bytes | null, seconds: i64): ZoneInfo {
    const question = message().addNumber(seconds);
    const reply = ask(Request.TimeZone, zone ? question.add(zone) : question);
    return new ZoneInfo(reply.number(), reply.text());
  }

  times(): i64[] {
    const reply = ask(Request.Times);
    const user = reply.long();
    const system = reply.long();
    return [user + reply.long(), system + reply.long()];
  }

  terminalName(handle: i32): Bytes {
    return ask(Request.TerminalName, message().addNumber(handle)).text();
  }
}
