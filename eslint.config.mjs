import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// AssemblyScript decorates functions and variables, which TypeScript's parser refuses: blank those decorators out.
const assemblyParser = {
  meta: { name: 'assemblyscript' },
  parseForESLint: (source, options) => typescript.parser.parseForESLint(
    source.replace(/@(inline|lazy|global|unsafe|external\([^)]*\))/g, (decorator) => ' '.repeat(decorator.length)),
    options,
  ),
};

/** The folders of the core. Each may import only from those before it. */
const LAYERS = [
  'runtime', 'text', 'format', 'syntax', 'pattern', 'arithmetic', 'system', 'io', 'state', 'expand', 'conditions', 'compiler',
  'processes', 'vm', 'builtins', 'utilities', 'interactive', 'startup', 'services',
];

const importOrder = LAYERS.slice(0, -1).map((layer, at) => ({
  files: [`assembly/${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': ['error', {
      patterns: [{ regex: `^(\\.\\./)+(${LAYERS.slice(at + 1).join('|')})/`, message: `${layer} comes first: see docs/architecture.md.` }],
    }],
  },
}));

export default [
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-control-regex': 'off', // A shell deals in control characters.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['host/**/*.ts', 'assembly/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['assembly/**/*.ts', 'tests/platforms/wasi-calls.ts'],
    languageOptions: { parser: assemblyParser },
    rules: {
      'no-loss-of-precision': 'off', // Its integer literals have 64 bits.
      '@typescript-eslint/no-wrapper-object-types': 'off', // `Object` is the base of its classes, and there is no `object`.
      '@typescript-eslint/no-this-alias': 'off', // Without closures, this only ever stores an object in a global or walks a list.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^__' }], // The compiler calls these.
    },
  },
  ...importOrder,
  {
    // These go on from where an assignment made them wait. Any other builtin would start again, and do its work twice.
    files: ['assembly/builtins/*.ts'],
    ignores: ['assembly/builtins/{read,mapfile,marking}.ts'],
    rules: {
      'no-restricted-syntax': ['error', {
        selector: 'ImportSpecifier[imported.name=/^assign(Place|Element|Named|Literal)?$/]',
        message: 'Use requestAssignment, from vm/deferred.ts.',
      }],
    },
  },
];
