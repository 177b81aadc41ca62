// `wabash/extras/jq`: jq, for the `commands` of a shell from `wabash/lite`.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { jqUtilities } from '../utilities/jq/index.ts';

export const commands: Command[] = commandsOf(jqUtilities);
