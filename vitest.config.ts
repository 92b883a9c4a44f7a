import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build.ts',
    // Most tests keep about one core busy, and a few take every core for a solver.
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Node runs the TypeScript itself: Vite's module wrappers slow hot loops several times over.
    experimental: { viteModuleRunner: false },
  },
});
