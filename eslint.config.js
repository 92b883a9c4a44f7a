import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import ts from 'typescript-eslint';

const HOST_PACKAGES = ['electron', 'vue', 'pinia', 'webgpu', '@kitware/vtk.js', ...builtinModules];
const HOST_GLOBALS = ['process', 'Buffer', 'require', 'window', 'document', 'navigator', 'self'];

/** Imports run one way: src-main and src-renderer → src-shared → shaders. */
function layer(folder, { above, portable = false, typesAllowed = false }) {
  const patterns = above.map((name) => ({
    regex: `(^|/)${name}(/|$)`,
    message: `${folder} may not import from ${name}.`,
    allowTypeImports: typesAllowed,
  }));
  if (portable) {
    patterns.push({
      regex: `^(node:|(${HOST_PACKAGES.join('|')})(/|$))`,
      message: `${folder} runs in every host, so it may not import Node, Electron, Vue or vtk.js.`,
    });
  }
  return {
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable ? HOST_GLOBALS : [])],
    },
  };
}

export default defineConfig(
  { ignores: ['out', 'dist', 'meniscus-demo*'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // The type checker knows the globals. Users' text must stay text.
    rules: { 'no-undef': 'off', 'vue/no-v-html': 'error' },
  },
  {
    files: ['shaders/**', 'src-*/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layer('shaders', { above: ['src-shared', 'src-main', 'src-renderer'], portable: true }),
  layer('src-shared', { above: ['src-main', 'src-renderer'], portable: true }),
  layer('src-main', { above: ['src-renderer'] }),
  // The window's client takes its types from the routes.
  layer('src-renderer', { above: ['src-main'], typesAllowed: true }),
  {
    // A route's type is inferred from its chain of handlers, and cannot be written out.
    files: ['src-main/workbench/routes/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
);
