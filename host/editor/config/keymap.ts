import type { ByteString } from '../../core/bytes.ts';
import { systemError } from '../../core/errors.ts';
import type { Command } from '../commands/command.ts';

export type Binding = { kind: 'command'; command: Command } | { kind: 'macro' | 'shell'; text: ByteString };

interface KeyNode {
  binding?: Binding;
  readonly next: Map<ByteString, KeyNode>;
}

export interface BoundKeys {
  keys: ByteString;
  binding: Binding;
  /** Longer sequences start with these keys, so they take effect only when none of those follows. */
  isPrefix: boolean;
}

const NODE_BYTES = 250;
/** The default keymaps have a few hundred. Listing takes time by the square of this at worst. */
const MOST_NODES = 8192;

const lengthOf = (binding: Binding | undefined): number => (binding && 'text' in binding ? binding.text.length : 0);

/** A tree of key sequences. Every node is a keymap in its turn, which is what emacs-meta and emacs-ctlx are. */
export class Keymap {
  /** `tally` is for the whole tree. */
  constructor(private readonly root: KeyNode = { next: new Map() }, private readonly tally = { nodes: 0, textBytes: 0 }) {}

  /** About how much memory the whole tree takes. */
  get weight(): number {
    return this.tally.nodes * NODE_BYTES + this.tally.textBytes;
  }

  get binding(): Binding | undefined {
    return this.root.binding;
  }

  get isPrefix(): boolean {
    return this.root.next.size > 0;
  }

  copy(): Keymap {
    const copy = new Keymap();
    for (const { keys, binding } of this.list()) copy.bind(keys, binding);
    return copy;
  }

  /** The keymap of what may follow `keys`, if anything is bound there. */
  after(keys: ByteString): Keymap | undefined {
    let node: KeyNode | undefined = this.root;
    for (const key of keys) node = node?.next.get(key);
    return node && new Keymap(node, this.tally);
  }

  /** Like `after`, but makes it if need be. */
  reach(keys: ByteString): Keymap {
    if (this.tally.nodes + keys.length > MOST_NODES && !this.after(keys)) throw systemError('ENOMEM');
    let node = this.root;
    for (const key of keys) {
      if (!node.next.has(key)) {
        node.next.set(key, { next: new Map() });
        this.tally.nodes++;
      }
      node = node.next.get(key)!;
    }
    return new Keymap(node, this.tally);
  }

  bind(keys: ByteString, binding: Binding | undefined): void {
    if (keys === '') return;
    const { root } = this.reach(keys);
    this.tally.textBytes += lengthOf(binding) - lengthOf(root.binding);
    root.binding = binding;
    if (binding) return;
    // Branches that lead nowhere are removed, or the keys before them would still wait for more.
    const path = [this.root];
    for (const key of keys) path.push(path.at(-1)!.next.get(key)!);
    for (let depth = keys.length; depth > 0 && !path[depth].binding && path[depth].next.size === 0; depth--) {
      path[depth - 1].next.delete(keys[depth - 1]);
      this.tally.nodes--;
    }
  }

  /** In the order of listings: by bytes, with a prefix after the sequences that start with it. */
  list(): BoundKeys[] {
    const found: BoundKeys[] = [];
    const pending: [ByteString, KeyNode][] = [...this.root.next];
    for (const [keys, { binding, next }] of pending) {
      if (binding) found.push({ keys, binding, isPrefix: next.size > 0 });
      for (const [key, node] of next) pending.push([keys + key, node]);
    }
    return found.sort((left, right) => (left.keys + '\u0100' < right.keys + '\u0100' ? -1 : 1));
  }
}
