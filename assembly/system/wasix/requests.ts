// Those of the core's requests to a host that WASIX can answer. ../protocol.ts says what each holds.
import { Errno } from "../errno";
import { MessageReader, MessageWriter } from "../message";
import { platform } from "../platform";
import { Request } from "../protocol";
import { Pipe } from "./pipes";
import { Program } from "./programs";

export function answerWithWasix(request: Request, question: MessageReader): MessageWriter {
  const reply = new MessageWriter();
  if (request == Request.Kill) return reply.addNumber(-kill(question.number(), question.number()));
  if (request != Request.Pipe && request != Request.TemporaryFile) return reply.addNumber(-Errno.ENOSYS);
  const pipe = Pipe.open();
  if (!pipe) return reply.addNumber(-Errno.EMFILE);
  reply.addNumber(pipe.reader);
  if (request == Request.Pipe) return reply.addNumber(pipe.writer);
  // An empty pipe takes one write of any length, so it serves as the file.
  const content = question.text();
  platform.write(pipe.writer, content.data, content.length);
  pipe.close(pipe.writer);
  return reply;
}

function kill(pid: i32, signal: i32): Errno {
  const program = Program.withPid(pid);
  if (program && signal) program.signal(signal);
  return program ? Errno.SUCCESS : Errno.ESRCH;
}
