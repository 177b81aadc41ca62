import { Bytes } from "../text/bytes";
import { ZoneInfo } from "./zone";

/** What printf needs from the shell around it. */
export abstract class PrintfHost {
  /** Prints a diagnostic. That of a warning starts with "warning: ". */
  abstract report(message: Bytes): void;
  /** Sets a variable for `%n`. False if it refused, having said why. */
  abstract assign(name: Bytes, value: Bytes): bool;
  abstract zoneAt(epochSeconds: i64): ZoneInfo;
  /** In seconds since 1970, as is `shellStart`. */
  abstract now(): i64;
  abstract shellStart(): i64;
}
