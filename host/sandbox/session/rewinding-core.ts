// Lets any call of the core wait for a store, though WebAssembly cannot be suspended.
//
// The core is deterministic: all that it learns comes from the host. So this keeps a copy of its
// memory, and a log of what has passed between the two since. A call that has to wait throws, and
// the core's stack is lost. Once the store has answered, the memory is put back and the log is
// played again, with the host's recorded answers in place of the host. That brings the core back
// into the very same call, and nothing has been done twice.
import { Request, RunState, Service } from '../../../assembly/system/protocol.ts';
import { Core } from '../../core/core.ts';
import type { CoreExports, Instance } from '../../core/instance.ts';
import { type Message, MessageReader } from '../../core/messages.ts';
import type { Files } from '../../core/system.ts';
import { Unfetched } from '../files/unfetched.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { Notifier } from '../notifier.ts';
import { Checkpoint } from './checkpoint.ts';

/** A call into the core, or how a call out of it ended. */
type Event = { enter: () => unknown } | { result: unknown } | { error: unknown };
type Method = (...args: unknown[]) => unknown;

/** What playing an event or a step again costs, in bytes of memory that could be copied instead. */
const EVENT_COST = 256;
const STEP_COST = 64;
/** For each event in the log, the core gives read-ahead this long to get further before it goes on. */
const LINGER_MS = 0.05;

/** What `target` gives, with `call` in the place of each of its methods. */
function intercept<Target extends object>(
  target: () => Target, call: (name: keyof Target, args: unknown[]) => unknown,
): Target {
  const methods: Record<PropertyKey, Method | false> = {};
  const methodFor = (name: PropertyKey): Method => (...args) => call(name as keyof Target, args);
  return new Proxy({} as Target, {
    get: (_, name) => (methods[name] ??= name in target() && methodFor(name)) || undefined,
  });
}

export class RewindingCore extends Core {
  declare readonly system: Kernel;
  private current: Instance | undefined;
  private checkpoint: Checkpoint | undefined;
  private log: Event[] = [];
  /** The next event to play again, or the end of the log. */
  private position = 0;
  private costOfLog = 0;
  /** How many calls into the core are under way, and whether the outermost gives turns. */
  private depth = 0;
  private isInTurn = false;
  /** What the core is suspended for, and what it has to be told afterwards. */
  private awaited: Unfetched | undefined;
  private postponed: (() => void)[] = [];
  /** Whether the call has been ended, and whether the core has yet to hear of it. */
  private isKilled = false;
  private isKillDue = false;
  private readonly killed = new Notifier();
  private readonly loggedExports = intercept(() => super.exports, (name, args) => this.callExport(name, args));
  private readonly loggedFiles = intercept(() => super.files, (name, args) => this.callFiles(name, args));

  override get exports(): CoreExports {
    return this.loggedExports;
  }

  override get files(): Files {
    return this.loggedFiles;
  }

  private get isReplaying(): boolean {
    return this.position < this.log.length;
  }

  override use(instance: Instance | undefined): void {
    super.use(instance);
    this.current = instance;
    this.checkpoint = this.awaited = undefined;
    this.log = [];
    this.position = 0;
    this.isKilled = this.isKillDue = false;
  }

  override whenAwake(action: () => void): void {
    if (this.awaited && !this.isKilled) this.postponed.push(action);
    else action();
  }

  override ask(service: Service, message: Message = []): MessageReader {
    const ask = (): MessageReader => {
      const { exports, memory } = this.current!;
      return memory.read(exports.service(service, memory.write(message)));
    };
    const isKill = service === Service.KillAll;
    this.isKilled ||= isKill;
    if (!this.awaited || (this.isKilled && !isKill)) return this.enter(ask);
    this.isKillDue ||= isKill;
    if (isKill) this.killed.notify();
    else this.postponed.push(() => this.enter(ask));
    return new MessageReader([]);
  }

  override wait(state: RunState): Promise<void> | undefined {
    return this.awaited ? this.sleep(this.awaited) : super.wait(state);
  }

  /** One of the host's builtins is a generator, which cannot be made to start over: it waits by itself. */
  override answer(request: Request, question: MessageReader): Message {
    const isTask = request === Request.StartTask || request === Request.ResumeTask;
    return this.leave(() => super.answer(request, question), !isTask);
  }

  override observe<Value>(look: () => Value): Value {
    return this.leave(look);
  }

  /** A turn that is broken off while it is played again would leave the core behind the host. */
  override overtime(steps: number): void {
    if (!this.isReplaying) super.overtime(steps);
  }

  private async sleep({ arrived }: Unfetched): Promise<void> {
    const { budget, fileSystem: { commons: { stores } } } = this.system;
    budget.watchDeadline();
    await Notifier.any([arrived, this.killed]);
    // A glob over thousands of folders is one operation, all of which is played again each time.
    const lingerMs = this.log.length * LINGER_MS;
    const isWorthIt = lingerMs >= 1 && stores.fetches > 0 && !this.isKilled;
    if (isWorthIt) await Notifier.any([stores.fetched, this.killed], lingerMs);
    if (budget.check()) await budget.pause();
  }

  private callFiles(name: keyof Files, args: unknown[]): unknown {
    const call = (): unknown => (this.system.files as unknown as Record<string, Method>)[name](...args);
    if (name !== 'read' && name !== 'peek') return this.leave(call);
    const into = args[1] as Uint8Array;
    const bytes = this.leave(() => into.slice(0, call() as number));
    into.set(bytes);
    this.costOfLog += bytes.length;
    return bytes.length;
  }

  private callExport(name: keyof CoreExports, args: unknown[]): unknown {
    const call = (): unknown => (this.current!.exports[name] as Method)(...args);
    if (name === 'run') return this.awaited ? this.resume() : this.run(call);
    if (this.awaited && !this.isKilled) return 0;
    const result = this.enter(call);
    if (name === 'takeSteps') this.costOfLog += (result as number) * STEP_COST;
    return result;
  }

  private run(call: () => unknown): unknown {
    const instance = this.current!;
    if (!this.checkpoint || this.costOfLog >= instance.exports.usedBytes()) {
      this.checkpoint = new Checkpoint(instance, this.checkpoint);
      this.log = [];
      this.position = this.costOfLog = 0;
    }
    return this.suspendable(() => this.enter(call));
  }

  /** The last call in the log is the `run` that was broken off. */
  private resume(): unknown {
    this.checkpoint!.restore();
    this.awaited = undefined;
    this.position = 0;
    const state = this.suspendable(() => {
      let result: unknown;
      while (this.isReplaying) result = this.descend((this.log[this.position++] as { enter: Method }).enter);
      return result;
    });
    if (this.awaited || this.postponed.length === 0) return state;
    for (const action of this.postponed.splice(0)) action();
    return RunState.Runnable;
  }

  private suspendable(turn: () => unknown): unknown {
    this.isInTurn = true;
    try {
      return turn();
    } catch (error) {
      if (!(error instanceof Unfetched)) throw error;
      this.awaited = error;
      return RunState.Waiting;
    } finally {
      this.isInTurn = false;
    }
  }

  /** A call into the core. */
  private enter<Result>(call: () => Result): Result {
    if (this.awaited) this.resume();
    this.record({ enter: call });
    return this.descend(call);
  }

  private descend<Result>(call: () => Result): Result {
    this.depth++;
    try {
      return call();
    } finally {
      this.depth--;
    }
  }

  /** A call out of the core. `call` must change nothing before it throws an `Unfetched`. */
  private leave<Result>(call: () => Result, mayWait = true): Result {
    while (this.isReplaying) {
      const event = this.log[this.position++];
      if ('result' in event) return event.result as Result;
      if ('error' in event) throw event.error;
      this.descend(event.enter);
    }
    if (this.isKillDue) {
      this.isKillDue = false;
      this.ask(Service.KillAll);
    }
    const canSuspend = mayWait && this.isInTurn && this.depth === 1;
    const refusal = this.isKilled ? 'EINTR' : canSuspend ? undefined : 'EAGAIN';
    try {
      const result = this.system.fileSystem.commons.stores.withoutWaiting(refusal, call);
      this.record({ result });
      return result;
    } catch (error) {
      if (!(error instanceof Unfetched)) this.record({ error });
      throw error;
    }
  }

  private record(event: Event): void {
    if (!this.checkpoint) return;
    this.position = this.log.push(event);
    this.costOfLog += EVENT_COST;
  }
}
