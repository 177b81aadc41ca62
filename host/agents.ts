// `wabash/agents`: a shell as a language model's tool. docs/agents.md is its manual.
export { type BashTool, bashTool, type BashToolOptions, type BashToolResult } from './agents/bash-tool.ts';
export { asJustBash, type JustBash, type JustBashExecOptions } from './agents/just-bash.ts';
