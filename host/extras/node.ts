// `wabash/extras/node`: node, on QuickJS, for the `commands` of a shell.
import { type Command, commandsOf } from '../sandbox/commands.ts';
import { node } from '../utilities/node/node.ts';

export const commands: Command[] = commandsOf({ node });
