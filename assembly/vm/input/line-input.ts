// Reads one line for `read` and `select`.
import { OpenFile } from "../../io/open-file";
import { SystemWaits } from "../../io/system-waits";
import { running, signalBit } from "../../processes/process";
import { Slice } from "../../runtime/budget";
import { Option } from "../../state/options";
import { Control } from "../../state/shell";
import { Errno } from "../../system/errno";
import { IS_HOSTED } from "../../system/hosted";
import { platform } from "../../system/platform";
import { Signal } from "../../system/signals";
import { Char } from "../../text/ascii";
import { ByteBuffer } from "../../text/buffer";
import { Bytes, EMPTY } from "../../text/bytes";
import { Locale } from "../../text/locale";
import { parseSeconds } from "../../text/numbers";
import { startPendingTrap } from "../trap-frame";
import { EditedInput } from "./edit-frame";

const BYTES_IN_STEP = 32;

export const NO_DELIMITER = -1;
export const END_OF_FILE: Errno = -1;

/** When a wait of so many seconds ends; 0 unless they are a positive number. */
export function deadlineAfter(seconds: Bytes | null): i64 {
  const timeout = seconds ? parseSeconds(seconds) : 0;
  return timeout > 0 ? platform.now() + timeout : 0;
}

@final
export class LineInput {
  delimiter: i32 = Char.Newline;
  /** A backslash is an ordinary character. */
  isRaw: bool = false;
  /** The characters that may still be read. */
  room: i32 = i32.MAX_VALUE;
  /** The offsets of the bytes that a backslash has protected. */
  escaped: Set<i32> | null = null;
  /** What has cut the line short, if anything has. In POSIX mode a trapped signal does. */
  endingSignal: Signal = Signal.ALRM;
  private whole: Bytes = EMPTY;
  private pieces: ByteBuffer | null = null;
  private followsBackslash: bool = false;
  /** The bytes that the last character still lacks. */
  private missing: i32 = 0;

  constructor(readonly file: OpenFile, /** 0 for none. */ private deadline: i64) {}

  /** What has been read, without the delimiter. */
  get text(): Bytes {
    if (this.pieces) this.whole = this.pieces!.take();
    this.pieces = null;
    return this.whole;
  }

  /** SUCCESS once the line is complete. EAGAIN means that the time is up, unless it has set `control` to wait. */
  read(): Errno {
    const errno = this.proceed();
    if (errno == Errno.EAGAIN && !running.control && (!this.deadline || platform.now() < this.deadline)) this.wait();
    return errno;
  }

  private wait(): void {
    const signals = running.has(Option.Posix) ? running.dueSignals & ~signalBit(Signal.CHLD) : 0;
    if (signals) this.endingSignal = <i32>ctz(signals) + 1;
    if (signals || startPendingTrap()) return;
    if (IS_HOSTED && this.file instanceof EditedInput) return (<EditedInput>this.file).edit();
    running.waitToRead(this.file);
    if (this.deadline) SystemWaits.add(running, this.deadline);
  }

  /** With a deadline, it never makes a call that could block. */
  private proceed(): Errno {
    const file = this.file;
    while (this.room || this.missing) {
      if (!file.hasUnread) {
        if (this.pieces && this.pausesLongLine()) return Errno.EAGAIN;
        const count = !this.deadline || file.isReadable ? file.fetch(false) : -Errno.EAGAIN;
        if (count <= 0) return count ? -count : END_OF_FILE;
      }
      if (this.takeWholeLine() || this.takeBytes()) break;
    }
    return Errno.SUCCESS;
  }

  /** A line need never end, and NULs do not even fill the memory: read x </dev/zero */
  private pausesLongLine(): bool {
    if (this.deadline && platform.now() >= this.deadline) return true;
    Slice.steps -= 1 + this.file.input.length / BYTES_IN_STEP;
    if (Slice.steps > 0) return false;
    if (!startPendingTrap()) running.control = Control.Retry;
    return true;
  }

  /** Most lines lie in the buffer whole, and have nothing special in them. */
  private takeWholeLine(): bool {
    const file = this.file;
    const end = this.pieces || this.room != i32.MAX_VALUE ? -1 : file.input.indexOf(this.delimiter, file.position);
    const line: Bytes | null = end < 0 ? null : file.input.slice(file.position, end);
    if (!line || line.includes(Char.Nul) || (!this.isRaw && line.includes(Char.Backslash))) return false;
    this.whole = line;
    file.position = end + 1;
    return true;
  }

  /** Returns whether the delimiter was among them. */
  private takeBytes(): bool {
    const file = this.file;
    if (!this.pieces) this.pieces = new ByteBuffer();
    while (file.hasUnread && (this.room || this.missing)) {
      const byte = file.input.at(file.position++);
      const isEscaped = this.followsBackslash;
      this.followsBackslash = byte == Char.Backslash && !isEscaped && !this.isRaw;
      if (this.followsBackslash || (isEscaped && byte == Char.Newline)) continue;
      if (byte == this.delimiter && !isEscaped) return true;
      if (byte != Char.Nul) this.add(this.pieces!, byte, isEscaped);
    }
    return false;
  }

  private add(pieces: ByteBuffer, byte: i32, isEscaped: bool): void {
    if (isEscaped && !this.escaped) this.escaped = new Set<i32>();
    if (isEscaped) this.escaped!.add(pieces.length);
    pieces.addByte(byte);
    if (this.missing) this.missing = (byte & 0xc0) == 0x80 ? this.missing - 1 : 0;
    else if (this.room != i32.MAX_VALUE) {
      this.room--;
      if (Locale.utf8 && byte >= 0xc2 && byte <= 0xf7) this.missing = clz(~(byte << 24)) - 1;
    }
  }
}
