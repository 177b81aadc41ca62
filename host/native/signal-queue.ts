// A signal handler cannot be JavaScript, and Node's own delivery needs a turn of its event loop and knows no real-time signals.
// So libuv's handler queues signals for a private loop, which can be polled and emptied synchronously.
import type { Signal } from '../../assembly/system/signals.ts';
import type { Handle } from '../core/system.ts';
import { SIGACTION_SIZE, UV_RUN_NOWAIT, UV_SIGNAL } from './abi.ts';
import { errorNumbered } from './failure.ts';
import { allocate, createCallback, libc } from './libc.ts';

export class SignalQueue {
  /** Readable while a signal is queued. */
  readonly handle: Handle;
  private readonly loop = allocate(libc.uv_loop_size());
  /** Never stopped, because stopping one passes through the default action, which may be fatal. */
  private readonly watchers = new Map<Signal, { memory: Buffer; action: Buffer }>();
  private readonly arrived: Signal[] = [];
  private readonly callback = createCallback((_watcher, signal) => void this.arrived.push(signal));

  constructor() {
    const failure = libc.uv_loop_init(this.loop);
    if (failure < 0) throw errorNumbered(-failure);
    this.handle = libc.uv_backend_fd(this.loop);
  }

  /** Queues the signal from now on, until someone gives it another action. */
  capture(signal: Signal): void {
    const watcher = this.watchers.get(signal);
    if (watcher) return void libc.sigaction(signal, watcher.action, null);
    const memory = allocate(libc.uv_handle_size(UV_SIGNAL));
    const action = allocate(SIGACTION_SIZE);
    this.watchers.set(signal, { memory, action });
    libc.uv_signal_init(this.loop, memory);
    libc.uv_signal_start(memory, this.callback, signal);
    libc.sigaction(signal, null, action);
    // The loop only starts to watch its pipe when it runs.
    this.collect();
  }

  /** Removes the latest arrival of this signal. */
  discard(signal: Signal): void {
    this.collect();
    const index = this.arrived.lastIndexOf(signal);
    if (index >= 0) this.arrived.splice(index, 1);
  }

  take(): Signal[] {
    this.collect();
    return this.arrived.splice(0);
  }

  private collect(): void {
    libc.uv_run(this.loop, UV_RUN_NOWAIT);
  }
}
