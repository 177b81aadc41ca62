// `wabash/extras/grep-perl`: grep with -P. A shell from `wabash/lite` has that grep already, so this changes nothing.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { inCore } from '../utilities/support/process.ts';

export const commands: Command[] = commandsOf(inCore('grep'));
