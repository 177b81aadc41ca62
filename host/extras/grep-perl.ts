// `wabash/extras/grep-perl`: grep with -P, for the `commands` of a shell from `wabash/lite`.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { perlGrepUtilities } from '../utilities/languages/grep/table.ts';

export const commands: Command[] = commandsOf(perlGrepUtilities);
