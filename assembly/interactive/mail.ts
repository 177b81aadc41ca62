// Telling of new mail before a prompt.
import { expandLeadingTilde } from "../expand/tilde";
import { STDOUT } from "../io/descriptors";
import { running } from "../processes/process";
import { Shopt } from "../state/options";
import { countIn, valueNamed } from "../state/places";
import { TextKind } from "../state/shell";
import { epochSeconds } from "../state/special";
import { FileStatus } from "../system/platform";
import { FileType } from "../system/protocol";
import { Char, isOneOf } from "../text/ascii";
import { Bytes, EMPTY } from "../text/bytes";

@final
class Mailbox {
  /** As it was at the last look. */
  status: FileStatus;

  constructor(readonly path: Bytes, readonly message: Bytes | null) {
    this.status = statusOf(path);
  }
}

function statusOf(path: Bytes): FileStatus {
  const status = running.directory.status(path);
  return status ? status : new FileStatus(FileType.Regular);
}

/** An item of MAILPATH: `path?message` */
function parseMailbox(item: Bytes): Mailbox {
  let end = 0;
  while (end < item.length && !isOneOf(item.at(end), "?%")) end++;
  return new Mailbox(expandLeadingTilde(item.slice(0, end)), end < item.length ? item.slice(end + 1) : null);
}

@final
export class MailWatch {
  /** The value of MAILPATH or MAIL that `mailboxes` came from. */
  private setting: Bytes = EMPTY;
  private mailboxes: Mailbox[] = [];
  private lastCheck: i64 = epochSeconds();

  /** A message may run commands, so this may have to be tried again. */
  check(): void {
    this.followVariables();
    const interval = countIn("MAILCHECK", -1);
    if (interval < 0 || epochSeconds() - this.lastCheck < interval) return;
    const statuses = this.mailboxes.map<FileStatus>((mailbox: Mailbox): FileStatus => statusOf(mailbox.path));
    let news = EMPTY;
    for (let i = 0; i < statuses.length && !running.control; i++) news = news.concat(newsOf(this.mailboxes[i], statuses[i]));
    if (running.control) return;
    for (let i = 0; i < statuses.length; i++) this.mailboxes[i].status = statuses[i];
    this.lastCheck = epochSeconds();
    running.write(STDOUT, news);
  }

  private followVariables(): void {
    const list = valueNamed("MAILPATH"), single = valueNamed("MAIL");
    const setting = list ? list : single ? single : EMPTY;
    if (setting.equals(this.setting)) return;
    this.setting = setting;
    this.mailboxes = list
      ? list.split(Char.Colon).map<Mailbox>((item: Bytes): Mailbox => parseMailbox(item))
      : [new Mailbox(setting, null)];
  }
}

function newsOf(mailbox: Mailbox, now: FileStatus): Bytes {
  const before = mailbox.status;
  if (!now.size) return EMPTY;
  const hasGrown = now.size > before.size;
  if (!hasGrown && (now.modified <= before.modified || now.accessed >= now.modified)) {
    const wasRead = running.hasShopt(Shopt.MailWarn) && now.accessed > before.accessed;
    return wasRead ? Bytes.from(`The mail in ${mailbox.path} has been read\n`) : EMPTY;
  }
  const usual = Bytes.from(hasGrown && now.accessed < now.modified ? "You have new mail in $_" : "You have mail in $_");
  const lastArgument = running.lastArgument;
  running.lastArgument = mailbox.path;
  const news = running.expand(mailbox.message ? mailbox.message! : usual, TextKind.Prompt);
  running.lastArgument = lastArgument;
  return news.concat(Bytes.ofByte(Char.Newline));
}
