// The WebAssembly core, joined to a `System`.
import { Failure, Request, RunState, Service } from '../../assembly/system/protocol.ts';
import type { Signal } from '../../assembly/system/signals.ts';
import type { ByteString } from './bytes.ts';
import { Errno } from './errors.ts';
import { writeInheritance } from './inheritance.ts';
import type { CoreExports, Instance, InstanceUser } from './instance.ts';
import type { Memory, Message, MessageReader } from './messages.ts';
import { fileAnswers, processAnswers, surroundingsAnswers, type Answers } from './requests.ts';
import type { Files, Inheritance, Interest, System, SystemListener } from './system.ts';
import { errnoOf } from './wasi.ts';

export interface ShellStart extends Inheritance {
  pid: number;
  /** It is the process that the system knows by this pid. */
  isReal: boolean;
  /** One of the core's utilities, to start instead of a shell. */
  utility?: ByteString;
  args: ByteString[];
  environment: ByteString[];
}

/** The core cannot go on with the present run. */
export class CoreFailure extends Error {
  /** If it `sparesShells`, they were between two operations, and what they hold can still be saved. */
  constructor(readonly isOutOfMemory: boolean, message: string, readonly sparesShells = false) {
    super(message);
  }
}

export class Core implements InstanceUser, SystemListener {
  readonly system: System;
  /** What it can be asked. Whoever sets it up adds `Request.Ended`, the tasks and whatever else it offers. */
  readonly answers: Answers;
  /** Hears of a failure even if whoever called into the core catches it. */
  onFailure: ((failure: CoreFailure) => void) | undefined;
  /** Hears now and then of a long turn, with the steps that it has taken, and may throw to break it off. */
  onOvertime: ((steps: number) => void) | undefined;
  private instance: Instance | undefined;
  private pause: Promise<void> | undefined;

  constructor(createSystem: (listener: SystemListener) => System) {
    this.system = createSystem(this);
    this.answers = { ...fileAnswers(this.system), ...surroundingsAnswers(this.system), ...processAnswers(this.system) };
  }

  /** The core works only while it has an instance. */
  use(instance: Instance | undefined): void {
    if (this.instance) this.instance.user = undefined;
    this.instance = instance;
    if (instance) instance.user = this;
  }

  get exports(): CoreExports {
    return this.instance!.exports;
  }

  get memory(): Memory {
    return this.instance!.memory;
  }

  get files(): Files {
    return this.system.files;
  }

  ask(service: Service, message: Message = []): MessageReader {
    return this.memory.read(this.exports.service(service, this.memory.write(message)));
  }

  /** Does `action` once the core can be talked to, which this one always can. */
  whenAwake(action: () => void): void {
    action();
  }

  overtime(steps: number): void {
    this.onOvertime?.(steps);
  }

  observe<Value>(look: () => Value): Value {
    return look();
  }

  /** The shell takes over the handles. */
  startShell(start: ShellStart): void {
    const { pid, isReal, utility = 'bash', args, environment } = start;
    this.ask(Service.StartShell, [pid, isReal, utility, ...writeInheritance(start), args.length, ...args, ...environment]);
  }

  /** Makes the next `wait` last until `work` is done, which must need nothing but a turn of the event loop. */
  pauseFor(work: Promise<void>): void {
    this.pause = work;
  }

  /** Follows each `run`: waits for what the core is waiting for, or only looks if it has work to do. */
  wait(state: RunState): Promise<void> | undefined {
    const { pause } = this;
    this.pause = undefined;
    if (pause || state === RunState.Runnable) return this.system.processes.wait([], 0) ?? pause;
    const reply = this.ask(Service.Interests);
    const microseconds = reply.number();
    const interests: Interest[] = [];
    while (reply.hasMore) interests.push({ handle: reply.number(), direction: reply.flag() ? 'write' : 'read' });
    return this.system.processes.wait(interests, microseconds < 0 ? Infinity : Math.ceil(microseconds / 1000));
  }

  childChanged(pid: number, status: number): void {
    this.ask(Service.ChildChanged, [pid, status]);
  }

  signalled(pid: number, signal: Signal): void {
    this.ask(Service.Signalled, [pid, signal]);
  }

  isAlone(): boolean {
    return this.exports.isAlone() !== 0;
  }

  answer(request: Request, question: MessageReader): Message {
    const answer = this.answers[request];
    try {
      return answer ? answer(question) ?? [] : [-Errno.ENOSYS];
    } catch (error) {
      return [-errnoOf(error)];
    }
  }

  peek(handle: number, address: number, length: number): number {
    try {
      return this.files.peek(handle, this.memory.range(address, length));
    } catch (error) {
      return -errnoOf(error);
    }
  }

  fail(failure: Failure, detail: number, line: number): never {
    const error = failure === Failure.Bug
      ? this.describeBug(detail, line)
      : new CoreFailure(true, 'out of memory', failure === Failure.UtilityOutOfMemory);
    this.onFailure?.(error);
    throw error;
  }

  private describeBug(detail: number, line: number): CoreFailure {
    const units = new Uint16Array(this.memory.raw.buffer, detail >>> 0, this.memory.word(detail - 4) / 2);
    return new CoreFailure(false, `internal error: ${String.fromCharCode(...units)}:${line}`);
  }
}
