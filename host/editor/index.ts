export { Bindings } from './config/bindings.ts';
export type { Configuration } from './config/configuration.ts';
export { Editor, loadConfiguration, type ReadOptions, type ReadResult } from './editor.ts';
export type { CompletionKind, CompletionRequest, Completions, ConfigurationHost, EditorHost, LineState } from './host.ts';
export type { Terminal, TerminalModes, TerminalSize } from './terminal.ts';
