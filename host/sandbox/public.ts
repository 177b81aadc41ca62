// All that the library exports beside `Shell`.
export { type Command, type CommandContext, type CommandHandler, type CommandInput, type CommandOutput, defineCommand } from './commands.ts';
export type { MountMode } from './files/backing.ts';
export type { Change } from './files/changes.ts';
export type { FileContent, FileDescription } from './files/entries.ts';
export type { Store, StoreEntry } from './files/stores/store.ts';
export type { ShellFiles } from './fs/promises.ts';
export type { CommandHook, CommandStart, CommandVerdict } from './kernel/approval.ts';
export type { LimitName, Limits } from './kernel/budget.ts';
export type { Network, NetworkRule } from './kernel/network.ts';
export type { ExecOptions, ExecResult, ExitStatus, Job, Mount, RestoreOptions, ShellOptions } from './options.ts';
export { SnapshotError } from './session/snapshot-records.ts';
export type { TemplateValue } from './session/template.ts';
