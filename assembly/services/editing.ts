// What the host's editor and history need of a process.
import { zoneAt } from "../expand/prompt";
import { formatTime } from "../format/time";
import { reportJobChanges } from "../processes/jobs/reports";
import { running } from "../processes/process";
import { MessageReader, MessageWriter } from "../system/message";
import { Access, KeyEvent } from "../system/protocol";
import { collate } from "../text/locale";
import { EditFrame } from "../vm/input/edit-frame";

export function accessEditing(kind: Access, question: MessageReader, reply: MessageWriter): void {
  const process = running;
  const editing: EditFrame | null = process.frame instanceof EditFrame ? <EditFrame>process.frame! : null;
  switch (kind) {
    case Access.NextKey: reply.addNumber(editing ? editing.nextKey(question.number()) : KeyEvent.End); return;
    case Access.ReportJobs: return reportJobChanges();
    case Access.HasKey: reply.addNumber(i32(editing != null && editing.hasInput)); return;
    case Access.IsPrompting: reply.addNumber(i32(process.isPrompting)); return;
    case Access.HistoryOwner: reply.addNumber(question.hasMore ? (process.historyOwner = question.number()) : process.historyOwner); return;
    case Access.Collate: reply.addNumber(collate(question.text(), question.text())); return;
    case Access.FormatTime: {
      const seconds = question.long();
      reply.add(formatTime(question.text(), seconds, zoneAt(seconds)));
    }
  }
}
