import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: {
    build: {
      // The command line and the library also run on a plain Node 20.
      target: 'node20',
      // An optional dependency, which would otherwise be bundled without its binary.
      externalizeDeps: { include: ['webgpu'] },
      lib: {
        entry: {
          cli: 'src-main/cli/main.ts',
          index: 'src-main/index.ts',
          'cpu-worker': 'src-main/backends/cpu-worker.ts',
        },
        formats: ['es'],
      },
      // One flat folder, since the CPU back end looks for its worker beside itself.
      rollupOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
    },
  },
});
