// What the host can ask of the core.
import { forgetDepartures } from "../processes/departures";
import { moveIn } from "../processes/moving";
import { giveAllPids } from "../processes/pids";
import { receive } from "../processes/signals";
import { MessageReader, MessageWriter } from "../system/message";
import { Service } from "../system/protocol";
import { serveJobs } from "./jobs";
import { childChanged, configure, describeSystem, listInterests, startShell } from "./processes";
import { awaitsSignal, beginCall, endCall, killAll, loadSession, openSession, saveSession } from "./session";
import { accessState } from "./state";

export function serve(service: Service, question: MessageReader, reply: MessageWriter): void {
  switch (service) {
    case Service.State: return accessState(question, reply);
    case Service.Configure: return configure(question);
    case Service.DescribeSystem: return describeSystem(question);
    case Service.StartShell: return startShell(question);
    case Service.ChildChanged: return childChanged(question.number(), question.number());
    case Service.Signalled: return receive(question.number(), question.number());
    case Service.Interests: return listInterests(reply);
    case Service.OpenSession: return openSession(question.number());
    case Service.BeginCall: return beginCall(question);
    case Service.EndCall: return endCall(reply);
    case Service.GivePids: return giveAllPids();
    case Service.KillAll: return killAll();
    case Service.AwaitsSignal: reply.addNumber(i32(awaitsSignal())); return;
    case Service.SaveSession: return saveSession();
    case Service.LoadSession: return loadSession(question, reply);
    case Service.Resume: return forgetDepartures(moveIn());
    case Service.Jobs: return serveJobs(question, reply);
  }
}
