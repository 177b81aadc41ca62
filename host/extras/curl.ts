// `wabash/extras/curl`: curl, for the `commands` of a shell from `wabash/lite`.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { networkUtilities } from '../utilities/network/index.ts';

export const commands: Command[] = commandsOf(networkUtilities);
