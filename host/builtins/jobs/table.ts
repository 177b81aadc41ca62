// The running shell's table of jobs, which the core keeps.
import { JobAction, NoSuchJob, Service, type JobControl, type JobState } from '../../../assembly/system/protocol.ts';
import type { ByteString } from '../../core/bytes.ts';
import type { Errno } from '../../core/errors.ts';
import type { Message, MessageReader } from '../../core/messages.ts';
import type { Call } from '../support.ts';

export interface Job {
  id: number;
  state: JobState;
  /** It was started under job control. */
  isControlled: boolean;
  /** `+`, `-` or a space. */
  mark: string;
  text: ByteString;
  /** Says where it was started, if that is not where the shell is now. */
  directoryNote: ByteString;
}

export class JobTable {
  constructor(private readonly call: Call) {}

  get control(): JobControl {
    return this.ask(JobAction.List).number();
  }

  all(): Job[] {
    return this.ask(JobAction.List).texts().slice(1).map((id) => this.numbered(Number(id))!);
  }

  /** Undefined, after a complaint, if there is no such job. Without `spec`, it is the current one. */
  find(spec = '', noSuchJob = NoSuchJob.ForNone): Job | undefined {
    this.call.flush();
    return this.numbered(this.ask(JobAction.Find, spec, noSuchJob).number());
  }

  withPid(pid: number): Job | undefined {
    return this.numbered(this.ask(JobAction.FindPid, pid).number());
  }

  kill(pid: number, signal: number): Errno {
    return this.ask(JobAction.Kill, pid, signal).number();
  }

  continue({ id }: Job, inForeground: boolean): void {
    this.ask(JobAction.Continue, id, inForeground);
  }

  disown({ id }: Job, staysListed: boolean): void {
    this.ask(JobAction.Disown, id, staysListed);
  }

  private numbered(id: number): Job | undefined {
    if (id === 0) return undefined;
    const reply = this.ask(JobAction.Facts, id);
    return {
      id, state: reply.number(), isControlled: reply.flag(), mark: reply.text(),
      text: reply.text(), directoryNote: reply.text(),
    };
  }

  private ask(action: JobAction, ...message: Message): MessageReader {
    return this.call.shell.core.ask(Service.Jobs, [action, ...message]);
  }
}
