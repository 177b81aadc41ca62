// Work that the host does for a shell process, such as running one of its builtins. A task is a generator: it yields
// whatever has to go through the core's scheduler, and so can wait without holding anything up.
import { Request, Step, type Expansion } from '../../assembly/system/protocol.ts';
import type { ByteString } from './bytes.ts';
import type { Message } from './messages.ts';
import type { Answers } from './requests.ts';

export type Effect =
  | [Step.Write, descriptor: number, text: ByteString]
  | [Step.Evaluate | Step.Replay, text: ByteString]
  | [Step.Call, ...words: ByteString[]]
  | [Step.Expand, expansion: Expansion, text: ByteString]
  | [Step.AwaitJob, id: number]
  | [Step.Wait];

/** Each effect is answered with a number: an `Errno` or a status. */
export type Task<Result = number> = Generator<Effect, Result, number>;

/** The task ends with a status, or with a status and more values. */
export type StartTask = (pid: number, words: ByteString[]) => Task<number | Message>;

/** `beforeStep` is given the size of what the core has sent for each step. */
export function taskAnswers(start: StartTask, beforeStep: (bytes: number) => void): Answers {
  const tasks = new Map<number, ReturnType<StartTask>>();
  let lastId = 0;

  function advance(id: number, answer: number): Message {
    const next = tasks.get(id)!.next(answer);
    if (!next.done) return [next.value[0], id, ...next.value.slice(1)];
    tasks.delete(id);
    return [Step.Done, id, ...[next.value].flat()];
  }

  return {
    [Request.StartTask]: (question) => {
      beforeStep(question.size);
      tasks.set(++lastId, start(question.number(), question.texts()));
      return advance(lastId, 0);
    },
    [Request.ResumeTask]: (question) => {
      beforeStep(question.size);
      return advance(question.number(), question.number());
    },
    [Request.CancelTask]: (question) => {
      const id = question.number();
      tasks.get(id)?.return(0);
      tasks.delete(id);
    },
  };
}
