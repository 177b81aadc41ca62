// LZMA, the coding inside xz: literals and copies, whose bits are range-coded with probabilities that adapt.
import { check } from '../lookahead.ts';
import type { History } from './history.ts';

/** Where each group of probabilities starts. */
const enum Model {
  IS_COPY = 0, IS_LONG_REPEAT = 192, IS_REPEAT = 384, WHICH_REPEAT = 396, SLOT = 432, NEAR = 688, ALIGNMENT = 816,
  LENGTH = 832, REPEAT_LENGTH = 1346, LITERAL = 1860,
}
export const LONGEST_COPY = 273;
/** The states below this one follow a literal. */
const AFTER_COPY = 7;

export class Lzma {
  private readonly probabilities: Uint16Array;
  private readonly contextBits: number;
  private readonly literalMask: number;
  private readonly positionMask: number;
  private state = 0;
  /** The last four, latest first. */
  private readonly distances = [1, 1, 1, 1];
  private input: Uint8Array = new Uint8Array();
  private at = 0;
  /** Both are unsigned, and kept as signed. */
  private range = 0;
  private code = 0;

  constructor(readonly properties: number) {
    const literalBits = Math.floor(properties / 9) % 5;
    this.contextBits = properties % 9;
    this.literalMask = (1 << literalBits) - 1;
    this.positionMask = (1 << Math.floor(properties / 45)) - 1;
    check(properties < 225 && this.contextBits + literalBits <= 4);
    this.probabilities = new Uint16Array(Model.LITERAL + (0x300 << (this.contextBits + literalBits))).fill(1024);
  }

  start(input: Uint8Array): void {
    this.input = input;
    this.code = (input[1] << 24) | (input[2] << 16) | (input[3] << 8) | input[4];
    this.range = -1;
    this.at = 5;
  }

  get isFinished(): boolean {
    return this.code === 0 && this.at === this.input.length;
  }

  /** Adds at least `count` bytes to the history. `position` is how many came before. */
  decode(history: History, position: number, count: number): void {
    const { distances } = this;
    const { bytes, size: start } = history;
    while (history.size < start + count) {
      const { state } = this;
      const here = position + history.size - start;
      const phase = here & this.positionMask;
      if (!this.bit(Model.IS_COPY + state * 16 + phase)) {
        const previous = history.size > 0 ? bytes[history.size - 1] : 0;
        const context = ((here & this.literalMask) << this.contextBits) + (previous >> (8 - this.contextBits));
        bytes[history.size] = this.literal(Model.LITERAL + 0x300 * context, state < AFTER_COPY ? -1 : bytes[history.size - distances[0]]);
        history.size++;
        this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
        continue;
      }
      const isRepeat = this.bit(Model.IS_REPEAT + state);
      let index = isRepeat ? 0 : 3;
      while (index < 3 && this.bit(Model.WHICH_REPEAT + index * 12 + state)) index++;
      const isOneByte = index === 0 && !this.bit(Model.IS_LONG_REPEAT + state * 16 + phase);
      const length = isOneByte ? 1 : 2 + this.length(isRepeat ? Model.REPEAT_LENGTH : Model.LENGTH, phase);
      const distance = isRepeat ? distances[index] : this.distance(length) + 1;
      for (; index > 0; index--) distances[index] = distances[index - 1];
      history.repeat((distances[0] = distance), length);
      this.state = state >= AFTER_COPY ? 10 + isRepeat : isOneByte ? 9 : 7 + isRepeat;
    }
  }

  /** Without a model, both values are equally likely. */
  private bit(model: number): number {
    const probability = model < 0 ? 0 : this.probabilities[model];
    const bound = model < 0 ? this.range >>> 1 : Math.imul(this.range >>> 11, probability);
    const bit = this.code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit) this.code = (this.code - bound) | 0;
    this.range = bit && model >= 0 ? (this.range - bound) | 0 : bound;
    if (model >= 0) this.probabilities[model] += bit ? -(probability >> 5) : (2048 - probability) >> 5;
    if (this.range >>> 24 === 0) {
      this.range <<= 8;
      this.code = (this.code << 8) | this.input[this.at++];
    }
    return bit;
  }

  private tree(model: number, bits: number): number {
    let node = 1;
    while (node >> bits === 0) node = node * 2 + this.bit(model + node);
    return node - (1 << bits);
  }

  /** After a copy, the byte that would have come next is a hint for as long as the bits agree with it. */
  private literal(model: number, hint: number): number {
    let node = 1;
    for (let place = 7; place >= 0; place--) {
      const hinted = (hint >> place) & 1;
      const bit = this.bit(model + node + (hint < 0 ? 0 : 256 << hinted));
      if (bit !== hinted) hint = -1;
      node = node * 2 + bit;
    }
    return node;
  }

  private length(model: number, phase: number): number {
    if (!this.bit(model)) return this.tree(model + 2 + phase * 8, 3);
    return this.bit(model + 1) ? 16 + this.tree(model + 258, 8) : 8 + this.tree(model + 130 + phase * 8, 3);
  }

  private distance(length: number): number {
    const slot = this.tree(Model.SLOT + Math.min(length - 2, 3) * 64, 6);
    if (slot < 4) return slot;
    let bits = (slot >> 1) - 1;
    let distance = (2 | (slot & 1)) << bits;
    const model = slot < 14 ? Model.NEAR + distance - slot : Model.ALIGNMENT;
    while (slot >= 14 && bits > 4) distance |= this.bit(-1) << --bits;
    for (let place = 0, node = 1; place < bits; place++) {
      node = node * 2 + this.bit(model + node);
      distance |= (node & 1) << place;
    }
    return distance;
  }
}
