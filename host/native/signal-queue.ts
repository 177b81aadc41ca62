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
  /** Like the watchers, it is outside Node's heap, which is freed at exit while signals can still come. */
  private readonly loop = libc.calloc(1, libc.uv_loop_size());
  /** What libuv installed for each watcher. None is ever stopped: that passes through the default action, which may be fatal. */
  private readonly actions = new Map<Signal, Buffer>();
  private readonly arrived: Signal[] = [];
  private readonly callback = createCallback((_watcher, signal) => void this.arrived.push(signal));

  constructor() {
    const failure = libc.uv_loop_init(this.loop);
    if (failure < 0) throw errorNumbered(-failure);
    this.handle = libc.uv_backend_fd(this.loop);
  }

  /** Queues the signal from now on, until someone gives it another action. */
  capture(signal: Signal): void {
    const known = this.actions.get(signal);
    if (known) return void libc.sigaction(signal, known, null);
    const watcher = libc.calloc(1, libc.uv_handle_size(UV_SIGNAL));
    const action = allocate(SIGACTION_SIZE);
    this.actions.set(signal, action);
    libc.uv_signal_init(this.loop, watcher);
    libc.uv_signal_start(watcher, this.callback, signal);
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
