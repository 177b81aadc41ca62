// `wabash/extras/yq`: yq, for the `commands` of a shell.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { yq } from '../utilities/yq/yq.ts';

export const commands: Command[] = commandsOf({ yq });
