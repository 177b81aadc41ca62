// `wabash/extras/git`: git, for the `commands` of a shell.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { git } from '../utilities/git/git.ts';

export const commands: Command[] = commandsOf({ git });
