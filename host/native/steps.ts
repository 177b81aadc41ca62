// Work for a process that shares our memory. It cannot run JavaScript, so its steps are calls of C functions, each in a
// context from makecontext that is linked to the next. What a function returns is lost.
import { SIG_SETMASK, SIGSET_SIZE, UCONTEXT } from './abi.ts';
import { type Address, addressOf, addressOfFunction, allocate, libc } from './libc.ts';
import { withSignalsBlocked } from './signals.ts';

export type Step = [name: string, ...args: (number | Address | ArrayBufferView)[]];

const MOST_ARGUMENTS = 7;
/** What a function may need beneath its own frame, the dynamic linker's saved registers included. */
const STACK_SIZE = 16384;
/** Where makecontext puts a step's return address and last argument. Each step has its own, above those of earlier ones. */
const STACK_TOP_SIZE = 64;

let models: { blocking: Buffer; open: Buffer } | undefined;

/** A context brings its signal mask along. */
function makeModels(): NonNullable<typeof models> {
  const [blocking, open] = [allocate(UCONTEXT.size), allocate(UCONTEXT.size)];
  withSignalsBlocked(() => {
    libc.getcontext(blocking);
    libc.pthread_sigmask(SIG_SETMASK, allocate(SIGSET_SIZE), null);
    libc.getcontext(open);
  });
  return { blocking, open };
}

/** Room for a sequence of steps, and the one stack that they run on. */
export class Steps {
  /** Running the steps spoils this part of the stack, and nothing else. */
  readonly stackTops: Buffer;
  private readonly memory: Buffer;
  private readonly address: Address;
  /** What the steps point into, which must be kept from the collector. */
  private readonly written: Step[] = [];

  constructor(readonly capacity: number) {
    this.memory = allocate(capacity * (UCONTEXT.size + STACK_TOP_SIZE) + STACK_SIZE);
    this.address = addressOf(this.memory);
    this.stackTops = this.memory.subarray(-capacity * STACK_TOP_SIZE);
  }

  /** The stack that a new process has until it enters the first step. */
  get firstStack(): Address {
    return this.address + BigInt(this.stackTops.byteOffset);
  }

  addressOf(index: number): Address {
    return this.address + BigInt(index * UCONTEXT.size);
  }

  /** The word of a step's context that holds its first argument. */
  firstArgumentOf(index: number): BigUint64Array {
    return new BigUint64Array(this.memory.buffer, index * UCONTEXT.size + UCONTEXT.firstArgument, 1);
  }

  /** Signals are blocked during each step but an execve, so that none of our handlers ever runs in the other process. */
  write(index: number, step: Step, next = this.addressOf(index + 1)): void {
    const [name, ...args] = (this.written[index] = step);
    const at = index * UCONTEXT.size;
    models ??= makeModels();
    this.memory.set(name === 'execve' ? models.open : models.blocking, at);
    this.memory.writeBigUInt64LE(next, at + UCONTEXT.link);
    this.memory.writeBigUInt64LE(this.firstStack - BigInt(STACK_SIZE), at + UCONTEXT.stack);
    this.memory.writeBigUInt64LE(BigInt(STACK_SIZE + (index + 1) * STACK_TOP_SIZE), at + UCONTEXT.stackSize);
    const values = args.map((value) => (typeof value === 'object' ? addressOf(value) : value));
    while (values.length < MOST_ARGUMENTS) values.push(0);
    libc.makecontext(this.addressOf(index), addressOfFunction(name), MOST_ARGUMENTS, ...values);
  }

  /** The last is followed by `next`. */
  writeAll(steps: Step[], next?: Address): Address {
    steps.forEach((step, index) => this.write(index, step, index + 1 < steps.length ? undefined : next));
    return this.addressOf(0);
  }
}
