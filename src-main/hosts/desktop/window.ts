import { fileURLToPath } from 'node:url';
import { BrowserWindow, dialog, screen } from 'electron';
import type { Preferences } from '../../workbench/preferences.ts';
import type { Workbench } from '../../workbench/workbench.ts';

const built = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The last position, unless its display has gone. */
function rememberedBounds({ values: { window: saved } }: Preferences): Partial<Electron.Rectangle> {
  if (!saved) return { width: 1440, height: 900 };
  const { x, y, width, height } = saved;
  const area = screen.getDisplayMatching({ x, y, width, height }).workArea;
  const isVisible =
    x < area.x + area.width && x + width > area.x && y < area.y + area.height && y + height > area.y;
  return isVisible ? { x, y, width, height } : { width, height };
}

/** Closing waits for the run to save its checkpoint, which it needs the page for. */
function closeCarefully(window: BrowserWindow, workbench: Workbench): void {
  let isClosing = false;
  async function close(): Promise<void> {
    if (workbench.state.run) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'question',
        message: 'A study is running.',
        detail: 'If you quit, it is saved, and can resume from here.',
        buttons: ['Keep running', 'Save and quit'],
        defaultId: 0,
        cancelId: 0,
      });
      if (response === 0) return;
    }
    await workbench.preferences.update({
      window: { ...window.getNormalBounds(), isMaximised: window.isMaximized() },
    });
    await workbench.close();
    window.destroy();
  }
  async function offerToAbandon(): Promise<void> {
    if (!workbench.state.run?.stopping) return;
    const buttons = ['Wait', 'Quit without saving'];
    const { response } = await dialog.showMessageBox(window, {
      message: 'The study is still being saved.',
      buttons,
      cancelId: 0,
    });
    if (response === 1 && workbench.state.run) workbench.current.queue.abandon();
  }
  window.on('close', (event) => {
    event.preventDefault();
    if (isClosing) return void offerToAbandon();
    isClosing = true;
    void close().finally(() => (isClosing = false));
  });
}

export function createWindow(workbench: Workbench, url: string): BrowserWindow {
  const window = new BrowserWindow({
    ...rememberedBounds(workbench.preferences),
    minWidth: 1024,
    minHeight: 640,
    title: 'Meniscus',
    icon: built('../renderer/icon.png'),
    webPreferences: {
      preload: built('../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // A run goes on at full speed behind other windows.
      backgroundThrottling: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  webContents.on('render-process-gone', (_, { reason }) => reason !== 'clean-exit' && webContents.reload());
  if (workbench.preferences.values.window?.isMaximised) window.maximize();
  closeCarefully(window, workbench);
  void window.loadURL(url);
  return window;
}
