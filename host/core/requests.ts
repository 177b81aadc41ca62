// Answers what the core asks beyond WASI.
import { Request } from '../../assembly/system/protocol.ts';
import { toBytes } from './bytes.ts';
import { RecentEnvironments } from './environments.ts';
import { Errno, SystemError } from './errors.ts';
import { readInheritance, readPlacement } from './inheritance.ts';
import type { Message, MessageReader } from './messages.ts';
import { rankAmongPivots } from './ranks.ts';
import type { Permission, Program, System } from './system.ts';

export type Answers = Partial<Record<Request, (question: MessageReader) => Message | void>>;

const PERMISSIONS: Permission[] = ['read', 'write', 'execute'];

export function fileAnswers({ files, terminals }: System): Answers {
  return {
    [Request.SetMode]: (question) => files.setMode(question.number(), question.text(), question.number()),
    [Request.MakeFifo]: (question) => files.makeFifo(question.number(), question.text(), question.number()),
    [Request.Permits]: (question) => [files.permits(question.number(), question.text(), PERMISSIONS[question.number()])],
    [Request.Reach]: (question) => (files.reach ? files.reach(question.number(), question.text(), question.flag()) : [-Errno.ENOSYS]),
    [Request.Measure]: (question) => [files.measure!(question.number(), question.number())],
    [Request.PathOf]: (question) => [files.pathOf(question.number())],
    [Request.LinkTo]: (question) => [files.linkTo?.(question.number()) ?? ''],
    [Request.ReopenPipe]: (question) => [files.reopenPipe(question.number(), { read: question.flag(), write: question.flag() })],
    [Request.LimitsFileSize]: () => [files.limitsFileSize?.() ?? false],
    [Request.Pipe]: () => files.pipe(),
    [Request.TemporaryFile]: (question) => [files.temporaryFile(toBytes(question.text()))],
    [Request.Connect]: (question) => {
      try {
        return [files.connect(question.text() as 'tcp' | 'udp', question.text(), question.text())];
      } catch (error) {
        if (error instanceof SystemError) throw error;
        return [-Errno.EINVAL, (error as Error).message];
      }
    },
    [Request.IsTerminal]: (question) => [files.isTerminal(question.number())],
    [Request.TerminalName]: (question) => [terminals.name(question.number()) ?? 'tty'],
    [Request.WindowSize]: (question) => {
      const size = terminals.size(question.number());
      return size && [size.rows, size.columns];
    },
    [Request.IsReadable]: (question) => [files.isReadable(question.number())],
    [Request.TerminalMode]: (question) => files.setTerminalMode(question.number(), question.hasMore ? { echo: question.flag(), lines: question.flag() } : null),
  };
}

export function surroundingsAnswers({ surroundings }: System): Answers {
  return {
    [Request.Identity]: () => {
      const { uid, effectiveUid, gid, effectiveGid, hostName, machine, groups } = surroundings.identity();
      return [uid, effectiveUid, gid, effectiveGid, hostName, machine, ...groups];
    },
    [Request.User]: (question) => {
      const user = surroundings.findUser(question.optionalText() ?? surroundings.identity().uid);
      return user && [user.name, user.home, user.shell];
    },
    [Request.UserName]: (question) => {
      const user = surroundings.findUser(question.number());
      return user && [user.name];
    },
    [Request.Locale]: (question) => {
      const locale = surroundings.findLocale(question.text());
      return locale && [locale.utf8];
    },
    [Request.Collate]: (question) => [Math.sign(surroundings.findLocale(question.text())?.collate(question.text(), question.text()) ?? 0)],
    [Request.Rank]: (question) => rankAmongPivots(surroundings.findLocale(question.text()), question.number(), question.texts()),
    [Request.TimeZone]: (question) => {
      const seconds = question.number();
      const { offsetSeconds, abbreviation } = surroundings.timeZone(question.optionalText(), seconds);
      return [offsetSeconds, abbreviation];
    },
  };
}

export function processAnswers({ processes }: System): Answers {
  const environments = new RecentEnvironments();

  function readProgram(question: MessageReader): Program & { parent: number } {
    const { directory, umask, limits, ignoredSignals, descriptors, group } = readInheritance(question);
    const parent = question.number();
    const path = question.text();
    const environment = environments.find(question.text(), question.text());
    return { directory, umask, limits, ignoredSignals, descriptors, group, parent, path, environment, args: question.texts() };
  }

  return {
    [Request.Spawn]: (question) => [processes.spawn(readProgram(question))],
    [Request.Replace]: (question) => {
      const program = readProgram(question);
      return [processes.replace(program.parent, program) ? program.parent : -Errno.ENOTSUP];
    },
    [Request.StandIn]: (question) => {
      const [parent, name] = [question.number(), question.text()];
      return [processes.addStandIn(parent, readPlacement(question), name)];
    },
    [Request.FoundGroup]: (question) => processes.foundGroup(question.number()),
    [Request.ParentPid]: (question) => [processes.parentOf(question.number())],
    [Request.Kill]: (question) => processes.kill(question.number(), question.number(), question.number()),
    [Request.Disposition]: (question) => processes.setDisposition(question.number(), question.number()),
    [Request.Times]: () => {
      const { user, system, childrenUser, childrenSystem } = processes.times();
      return [user, system, childrenUser, childrenSystem].map((seconds) => Math.round(seconds * 1e6));
    },
  };
}
