import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

async function brokenRules(filePath, code) {
  const [result] = await new ESLint().lintText(code, { filePath });
  return result.messages.map((message) => message.ruleId);
}

test.each([
  ['shaders/a.ts', '../src-shared/errors.ts'],
  ['src-shared/a.ts', '../src-main/index.ts'],
  ['src-shared/a.ts', 'node:fs'],
  ['src-shared/a.ts', 'fs/promises'],
  ['src-shared/a.ts', 'vue'],
  ['src-renderer/a.ts', '../src-main/index.ts'],
])('the linter stops %s importing %s', async (file, target) => {
  expect(await brokenRules(file, `import '${target}';`)).toEqual(['no-restricted-imports']);
});

test('the linter lets imports run down the layers', async () => {
  expect(await brokenRules('src-shared/a.ts', "import '../shaders/a.ts';")).toEqual([]);
});
