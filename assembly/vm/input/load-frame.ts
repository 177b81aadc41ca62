import { OpenFile } from "../../io/open-file";
import { Frame } from "../../processes/frame";
import { running } from "../../processes/process";
import { Errno } from "../../system/errno";
import { Access, platform } from "../../system/platform";
import { ByteBuffer } from "../../text/buffer";
import { Bytes } from "../../text/bytes";
import { cleanScript } from "../../text/script-encoding";
import { openFile } from "../redirection";

/** Reads a file of commands whole, and then leaves to make way for whatever runs them. */
export abstract class LoadFrame extends Frame {
  private file: OpenFile | null = null;
  private content: ByteBuffer = new ByteBuffer();

  constructor(protected path: Bytes) {
    super();
  }

  protected abstract loaded(text: Bytes): void;
  protected abstract failed(errno: Errno): void;

  resume(): void {
    if (!this.file) this.file = openFile(this.path, Access.Read);
    if (running.control) return;
    const errno = this.file ? this.file!.drainInto(this.content) : platform.errno;
    if (errno == Errno.EAGAIN) return running.waitToRead(this.file!);
    running.pop();
    if (errno) this.failed(errno);
    else this.loaded(cleanScript(this.content.take()));
  }

  leave(): void {
    if (this.file) this.file!.release();
  }

  listFiles(files: OpenFile[]): void {
    if (this.file) files.push(this.file!);
  }
}
