// One instance of the WebAssembly module. Its imports lead to whichever `Core` is using it.
import type { Failure, Request, RunState, Service } from '../../assembly/system/protocol.ts';
import { Memory, type Message, type MessageReader } from './messages.ts';
import type { Files } from './system.ts';
import { createWasiImports } from './wasi.ts';

export interface CoreExports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  allocate(length: number): number;
  run(steps: number): RunState;
  takeSteps(): number;
  setLimits(memoryBytes: number, processes: number): void;
  liftLimits(): void;
  leaveUtility(): number;
  leaveRoomForCall(): void;
  keepCall(): number;
  /** Like `Service.SaveSession`, for a terminal's shell as it was at its last prompt. */
  savePromptCheckpoint(): void;
  chargeHost(laps: number, bytes: number): void;
  fitsIn(memoryBytes: number): number;
  usedBytes(): number;
  heldBytes(): number;
  takePeakBytes(): number;
  nextGap(gap: number): number;
  endOfGap(gap: number): number;
  matchingLength(left: number, right: number, count: number): number;
  isAlone(): number;
  umask(): number;
  service(kind: Service, message: number): number;
  // tools/globals-transform.mjs adds these.
  globalsSize(): number;
  saveGlobals(address: number): void;
  loadGlobals(address: number): void;
}

export interface InstanceUser {
  readonly files: Files;
  answer(request: Request, question: MessageReader): Message;
  observe<Value>(look: () => Value): Value;
  peek(handle: number, address: number, length: number): number;
  fail(failure: Failure, detail: number, line: number): never;
  overtime(steps: number): void;
}

export class Instance {
  exports!: CoreExports;
  memory!: Memory;
  user: InstanceUser | undefined;

  constructor(private readonly module: WebAssembly.Module) {
    this.renew();
  }

  /** Starts over, with a new memory. */
  renew(): void {
    const { user } = this;
    this.user = undefined;
    this.exports = new WebAssembly.Instance(this.module, {
      wasi_snapshot_preview1: createWasiImports(this),
      wabash: {
        request: (request: Request, message: number) => this.memory.write(this.user!.answer(request, this.memory.read(message))),
        peek: (handle: number, address: number, length: number) => this.user!.peek(handle, address, length),
        fail: (failure: Failure, detail: number, line: number) => this.user!.fail(failure, detail, line),
        overtime: (steps: number) => this.user?.overtime(steps),
      },
    }).exports as unknown as CoreExports;
    this.memory = new Memory(this.exports.memory, this.exports.allocate);
    this.exports._initialize();
    this.user = user;
  }

  get files(): Files {
    return this.user!.files;
  }

  observe<Value>(look: () => Value): Value {
    return this.user ? this.user.observe(look) : look();
  }

  umask(): number {
    return this.exports.umask();
  }
}
