// `wabash/extras/awk`: awk, for the `commands` of a shell from `wabash/lite`.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { awkUtilities } from '../utilities/languages/awk.ts';

export const commands: Command[] = commandsOf(awkUtilities);
