// What the host can ask of the core.
import { MessageReader, MessageWriter } from "../system/message";
import { Service } from "../system/protocol";
import { moveIn } from "../vm/jobs/moving";
import { receive } from "../vm/signals";
import { serveJobs } from "./jobs";
import { childChanged, configure, listInterests, startShell } from "./processes";
import { beginCall, endCall, loadSession, openSession, saveSession, signalSubshells } from "./session";
import { accessState } from "./state";

export function serve(service: Service, question: MessageReader, reply: MessageWriter): void {
  switch (service) {
    case Service.State: return accessState(question, reply);
    case Service.Configure: return configure(question);
    case Service.StartShell: return startShell(question);
    case Service.ChildChanged: return childChanged(question.number(), question.number());
    case Service.Signalled: return receive(question.number(), question.number());
    case Service.Interests: return listInterests(reply);
    case Service.OpenSession: return openSession(question.number());
    case Service.BeginCall: return beginCall(question);
    case Service.EndCall: return endCall(reply);
    case Service.SignalSubshells: return signalSubshells(question.number());
    case Service.SaveSession: return saveSession(reply);
    case Service.LoadSession: return loadSession(question, reply);
    case Service.Resume: return moveIn(question.number());
    case Service.Jobs: return serveJobs(question, reply);
  }
}
