// The core's regular expressions without a shell around them. Needs dist/core.wasm.
import fs from 'node:fs';
import { createRegexCompiler, type RegexExports } from '../../host/core/regex-engine.ts';
import type { CompileRegex } from '../../host/core/regex.ts';

const core = new WebAssembly.Module(fs.readFileSync(new URL('../../dist/core.wasm', import.meta.url)));
const inertImports: Record<string, Record<string, () => number>> = {};
for (const { module, name } of WebAssembly.Module.imports(core)) (inertImports[module] ??= {})[name] = () => 0;

export const coreExports = new WebAssembly.Instance(core, inertImports).exports as unknown as RegexExports & { _initialize(): void };
coreExports._initialize();

export const compileRegex: CompileRegex = createRegexCompiler(coreExports);
