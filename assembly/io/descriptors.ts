import { OpenFile } from "./open-file";
import { flushOutput, SystemFile } from "./system-file";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;
/** Descriptors from here on are refused. */
export const DESCRIPTOR_LIMIT = 65536;

/** A process's own table of descriptors. It holds a reference to each file. */
@final
export class Descriptors {
  private files: Array<OpenFile | null> = [];

  /** One more than the highest that may be open. */
  @inline get end(): i32 {
    return this.files.length;
  }

  @inline get(descriptor: i32): OpenFile | null {
    return <u32>descriptor < <u32>this.files.length ? unchecked(this.files[descriptor]) : null;
  }

  /** Takes over the caller's reference to `file`, and hands back the one to the file that was there. */
  exchange(descriptor: i32, file: OpenFile | null): OpenFile | null {
    // The message about a lost write belongs where errors went at the time: { echo a; echo b; } >full 2>log
    if (descriptor == STDERR && SystemFile.reportsTo == this) flushOutput();
    const files = this.files;
    const old = this.get(descriptor);
    while (file && files.length <= descriptor) files.push(null);
    if (descriptor < files.length) files[descriptor] = file;
    let end = files.length;
    while (end && !unchecked(files[end - 1])) end--;
    if (end < files.length) files.length = end;
    return old;
  }

  /** Takes over the caller's reference to `file`. */
  set(descriptor: i32, file: OpenFile | null): void {
    const old = this.exchange(descriptor, file);
    if (old) old.release();
  }

  lowestFreeFrom(descriptor: i32): i32 {
    while (this.get(descriptor)) descriptor++;
    return descriptor;
  }

  /** Where process substitutions and coprocesses go: as high as possible below 64. */
  highFree(highest: i32 = 63): i32 {
    for (let descriptor = highest; descriptor > 3; descriptor--) if (!this.get(descriptor)) return descriptor;
    return this.lowestFreeFrom(64);
  }

  copy(): Descriptors {
    const files = this.files;
    const copy = new Descriptors();
    // A script is open as descriptor 255, so the table is often long and nearly empty.
    copy.files = new Array<OpenFile | null>(files.length);
    for (let i = 0, end = files.length; i < end; i++) {
      const file = unchecked(files[i]);
      if (file) copy.files[i] = file.retain();
    }
    return copy;
  }

  closeAll(): void {
    while (this.files.length) this.set(this.files.length - 1, null);
  }
}
