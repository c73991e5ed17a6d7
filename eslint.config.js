import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirections } from './scripts/import-directions.js';

export default defineConfig(
  { ignores: ['dist', '.jolt', 'test-results', 'demo/pages/*/{bundle.js,jolt}'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,components,designer,demo,templates,scripts}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked, lit.configs['flat/recommended']],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { jolt: { rules: { 'import-directions': importDirections } } },
    rules: {
      'jolt/import-directions': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
  {
    // These use the built declarations, so the package's test checks their types.
    files: ['demo/pages/**'],
    extends: [typescript.configs.disableTypeChecked],
  },
  {
    // Lit calls a template's listeners with the element as `this`.
    files: ['{components,designer}/**/*.ts'],
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  {
    // What the benchmark's page defines.
    files: ['test/bench/{run.mjs,lib/*}'],
    languageOptions: { globals: { adapter: 'readonly', axe: 'readonly', probe: 'readonly' } },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.mocha },
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
);
