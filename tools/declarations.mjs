// Writes the type declarations of the library's entry points, and of only those files that they refer to.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

export function writeDeclarations(entries, folder) {
  const { options } = ts.parseJsonConfigFileContent(ts.readConfigFile('tsconfig.json', ts.sys.readFile).config, ts.sys, '.');
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram(entries, { ...options, ...emitting, rootDir: '.', outDir: folder });
  const wanted = new Set(entries);
  fs.rmSync(folder, { recursive: true, force: true });
  for (const source of wanted) {
    program.emit(program.getSourceFile(source), (output, text) => {
      for (const [, imported] of text.matchAll(/['"](\.[^'"]*)\.ts['"]/g)) wanted.add(path.join(path.dirname(source), `${imported}.ts`));
      ts.sys.writeFile(output, text.replace(/(['"]\.[^'"]*)\.ts(['"])/g, '$1.js$2'));
    });
  }
}
