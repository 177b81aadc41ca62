import { Glob } from "../pattern/glob";
import { copyFrom } from "../runtime/arrays";
import { Slice } from "../runtime/budget";
import { sh } from "../state/shell";
import { ByteBuffer, concatenate } from "../text/buffer";
import { Bytes, EMPTY } from "../text/bytes";
import { asItems, asText, isText, Items, Value } from "./values";

/** Where an edit builds its string. It is empty between turns. */
export const edited = new ByteBuffer();

/** A change to a string, or to each of several. A long one pauses, and its instruction is then tried again with this object. */
export abstract class Edit {
  protected glob: Glob | null = null;
  /** How much of the present string is done, and what has been made of that before the last pause. */
  protected done: i32 = 0;
  private pieces: Bytes[] | null = null;
  /** The items of a list, of which so many have been changed. */
  private items: Bytes[] | null = null;
  private changedCount: i32 = 0;

  abstract change(text: Bytes): Bytes;

  /** The result is void if it has paused. */
  applyTo(value: Value): Value {
    if (!value || isText(value)) return value ? this.change(asText(value)) : null;
    if (!this.items) this.items = copyFrom(asItems(value).list, 0);
    const items = this.items!;
    while (this.changedCount < items.length && !sh.control) {
      const changed = this.change(unchecked(items[this.changedCount]));
      if (sh.control) break;
      unchecked(items[this.changedCount++] = changed);
      if (Slice.steps <= 0 && this.changedCount < items.length) this.pause();
    }
    return new Items(items, asItems(value).isStar);
  }

  protected pause(): Bytes {
    if (this.glob && this.glob!.isPaused) this.glob!.leaveCache();
    if (!this.pieces) this.pieces = [];
    if (!edited.isEmpty) this.pieces!.push(edited.take());
    sh.pause(this);
    return EMPTY;
  }

  /** What has been made of `text`, with the rest as it is. */
  protected finish(text: Bytes): Bytes {
    const pieces = this.pieces;
    const done = this.done;
    this.pieces = null;
    this.done = 0;
    if (!pieces || !pieces.length) return !done && edited.isEmpty ? text : edited.addSlice(text, done, text.length).take();
    pieces.push(edited.take());
    pieces.push(text.slice(done));
    return concatenate(pieces);
  }
}
