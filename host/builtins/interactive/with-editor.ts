// The interactive part, with the line editor. The edge bundles leave that out unless `wabash/terminal` is imported.
import { Bindings, Editor, loadConfiguration } from '../../editor/index.ts';
import { provideEditor } from './editing.ts';
import { ShellEditorHost } from './editor-host.ts';

export { interactiveBuiltins } from './index.ts';
export const editorKit = { Bindings, Editor, loadConfiguration, ShellEditorHost };

provideEditor(editorKit);
