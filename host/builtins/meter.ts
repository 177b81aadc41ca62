// The host's builtins work in JavaScript, where the core cannot count. What they do grows with the text that they are given,
// fetch and print, so that is counted instead, against the steps and the memory of the shell.
import type { Core } from '../core/core.ts';

/** At worst each character becomes a string of its own. */
const MEMORY_FOR_BYTE = 32;
const LAPS_FOR_BYTE = 16;
const LAPS_FOR_CALL = 256;

/** Past a limit its methods throw, and the call ends. */
export class Meter {
  /** All the text that it has been told of. */
  total = 0;
  private handled = 0;
  private printed = 0;

  constructor(private readonly core: Core) {}

  /** Before each step of a task. Whatever the last one made is garbage by now. */
  restart(): void {
    this.handled = this.printed = 0;
  }

  /** For text that is about to be taken apart. */
  handle(bytes: number): void {
    this.total += bytes;
    this.handled += bytes;
    this.charge(LAPS_FOR_CALL + bytes * LAPS_FOR_BYTE, 0);
  }

  /** For text that grows a piece at a time, and is about to be this long. */
  expect(bytes: number): void {
    this.total += bytes;
    this.charge(LAPS_FOR_CALL + bytes, bytes * MEMORY_FOR_BYTE);
  }

  /** For text that is only passed on. */
  print(bytes: number): void {
    this.printed += bytes;
    this.charge(LAPS_FOR_CALL + bytes, 0);
  }

  /** For what stays, such as the history, after `laps` were spent on weighing it. */
  keep(bytes: number, laps: number): void {
    this.charge(laps, bytes);
  }

  private charge(laps: number, otherBytes: number): void {
    this.core.exports.chargeHost(Math.min(laps, 2 ** 30), Math.max(otherBytes, this.handled * MEMORY_FOR_BYTE + this.printed));
  }
}
