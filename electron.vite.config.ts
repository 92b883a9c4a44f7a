import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: {
    build: {
      // The command line and the library also run on a plain Node 20.
      target: 'node20',
      // Optional dependencies, which would otherwise be bundled without their binaries.
      externalizeDeps: { include: ['webgpu', 'koffi'] },
      lib: {
        entry: {
          cli: 'src-main/cli/main.ts',
          index: 'src-main/index.ts',
          desktop: 'src-main/hosts/desktop/main.ts',
          'cpu-worker': 'src-main/backends/cpu-worker.ts',
          'image-worker': 'src-main/workbench/image-worker.ts',
          'run-process': 'src-main/workbench/run-process.ts',
        },
        formats: ['es'],
      },
      // One flat folder, since workers are looked for beside the code that starts them.
      rollupOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
    },
  },
  preload: {
    // A sandboxed preload script cannot be an ES module.
    build: { lib: { entry: { preload: 'src-main/hosts/desktop/preload.ts' }, formats: ['cjs'] } },
  },
  renderer: {
    root: 'src-renderer',
    publicDir: '../resources/public',
    plugins: [vue()],
    worker: { format: 'es' },
    build: {
      minify: true,
      chunkSizeWarningLimit: 4000,
      rollupOptions: { input: 'src-renderer/index.html' },
    },
  },
});
