// The part of the host that a script does not need: prompts, history and key bindings.
import { EDIT_TASK, INTERACT_TASK, Interaction, LineEnding } from '../../../assembly/system/protocol.ts';
import type { Message } from '../../core/messages.ts';
import type { Task } from '../../core/tasks.ts';
import type { ReadOptions } from '../../editor/index.ts';
import { STDERR, type BuiltinTable, type Call } from '../support.ts';
import { bind } from './bind.ts';
import { fc } from './fc.ts';
import { history } from './history.ts';
import { correctSpelling } from './spelling.ts';
import { forgetState, ownState, sharedState } from './state.ts';

const ENDINGS = { line: LineEnding.Line, end: LineEnding.End, timeout: LineEnding.Timeout, interrupted: LineEnding.Interrupt };

function* editLine({ shell, args: [terminal, milliseconds, prompt, ...readOptions] }: Call): Task<Message> {
  const { history, editing } = ownState(shell);
  const options: ReadOptions = { prompt, timeoutMs: Number(milliseconds) < 0 ? Infinity : Number(milliseconds) };
  if (readOptions.length > 0) {
    const [initialText, delimiter, length, silent, completesAsShell] = readOptions;
    options.completesAsShell = completesAsShell === '1';
    Object.assign(options, { forRead: true, initialText, delimiter, length: length ? Number(length) : Infinity, silent: silent === '1' });
  } else {
    [options.initialText, history.lineToEdit] = [history.lineToEdit, undefined];
  }
  const result = yield* editing.readLine(Number(terminal) < 0 ? undefined : Number(terminal), options);
  if (result.kind === 'interrupted') shell.write(STDERR, '\n');
  return [ENDINGS[result.kind], 'line' in result ? result.line : ''];
}

function interact({ shell, args: [interaction, text, flag] }: Call): Message {
  switch (Number(interaction) as Interaction) {
    case Interaction.LoadHistory: ownState(shell).history.load(); break;
    case Interaction.LimitHistory: ownState(shell).history.applySize(); break;
    case Interaction.LimitHistoryFile: ownState(shell).history.applyFileSize(); break;
    case Interaction.SaveHistory: ownState(shell).history.save(); break;
    case Interaction.ForgetHistory: forgetState(shell); break;
    case Interaction.HistoryNumber: return [sharedState(shell).history.list.nextNumber];
    case Interaction.Line: {
      const verdict = ownState(shell).history.takeLine(text, flag !== 'first', flag === 'document');
      return [verdict.runs, verdict.isShown, verdict.text];
    }
    case Interaction.CorrectSpelling: {
      const corrected = correctSpelling(shell, text);
      return corrected === undefined ? [] : [true, corrected];
    }
  }
  return [];
}

export const interactiveBuiltins: BuiltinTable = { bind, fc, history, [EDIT_TASK]: editLine, [INTERACT_TASK]: interact };
