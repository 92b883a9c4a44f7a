import { app, BrowserWindow, dialog, nativeTheme, powerSaveBlocker, protocol } from 'electron';
import type { OpenDialogOptions } from 'electron';
import { describeFailure } from '../../../src-shared/errors.ts';
import { createHandler } from '../../workbench/handler.ts';
import { Workbench } from '../../workbench/workbench.ts';
import type { PathKind } from '../../../src-shared/workbench/protocol.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

const SCHEME = 'meniscus';

// Only macOS has a dialog that takes both files and folders.
const DIALOGS: Record<PathKind, OpenDialogOptions> = {
  image: {
    title: 'Open image',
    properties: ['openFile'],
    filters: [
      {
        name: 'Images and archives',
        extensions: 'tif tiff btf tf8 raw mhd mha nrrd nhdr am vti npy npz png bmp gz tgz tar zip'.split(' '),
      },
      { name: 'All files', extensions: ['*'] },
    ],
  },
  slices: { title: 'Open folder of slices', properties: ['openDirectory'] },
  project: { title: 'Open project', properties: ['openDirectory'] },
  folder: { title: 'Choose a folder', properties: ['openDirectory', 'createDirectory'] },
};

async function choosePath(kind: PathKind): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(BrowserWindow.getAllWindows()[0], DIALOGS[kind]);
  return filePaths[0] ?? null;
}

function followWorkbench(workbench: Workbench, window: BrowserWindow): void {
  let blocker: number | null = null;
  function follow(): void {
    const { run, theme } = workbench.state;
    if (nativeTheme.themeSource !== theme) nativeTheme.themeSource = theme;
    if (!window.isDestroyed()) window.setProgressBar(run?.progress?.fraction ?? -1);
    if (run) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  }
  workbench.changes.listen(follow);
  follow();
}

async function start(): Promise<void> {
  const workbench = new Workbench({ kind: 'desktop', choosePath });
  protocol.handle(SCHEME, createHandler(workbench));
  const window = createWindow(workbench, `${SCHEME}://app/`);
  installMenu(window);
  followWorkbench(workbench, window);
  const path = process.argv.find((argument) => argument.startsWith('--open='))?.slice('--open='.length);
  if (path) await workbench.open({ path });
}

// All of this must come before the application is ready.
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
]);
if (process.platform === 'linux') app.commandLine.appendSwitch('enable-unsafe-webgpu');
// The CPU back end needs shared memory even if the scheme does not count as cross-origin isolated.
// On Linux, WebGPU reaches a real GPU only through Vulkan. A second list of features would replace this one.
app.commandLine.appendSwitch(
  'enable-features',
  process.platform === 'linux' ? 'SharedArrayBuffer,Vulkan' : 'SharedArrayBuffer',
);
app.commandLine.appendSwitch('force_high_performance_gpu');
app.on('window-all-closed', () => app.quit());

// An ES module that awaited readiness at its top level would never get it.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => dialog.showErrorBox('Meniscus', describeFailure(error) ?? ''));
