import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['dist', '.tmp']),
  js.configs.recommended,
  {
    files: ['**/*.{ts,cts,mts}'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Users' builds compile await down or leave it native, and the clock must not care which.
      'no-restricted-syntax': ['error', ':function[async=true]'],
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { ...globals.node, Zone: 'readonly' } },
  },
  {
    files: ['spec/**/*.{js,cjs}'],
    languageOptions: { globals: { ...globals.browser, ...globals.jasmine } },
  },
);
