import { Menu } from 'electron';
import type { BrowserWindow, MenuItemConstructorOptions } from 'electron';
import { commandsIn, MENUS } from '../../../src-shared/workbench/commands.ts';

export function installMenu(window: BrowserWindow): void {
  const isMac = process.platform === 'darwin';
  const extras: Record<string, MenuItemConstructorOptions[]> = {
    File: isMac ? [] : [{ type: 'separator' }, { role: 'quit' }],
    View: [
      { type: 'separator' },
      { role: 'zoomIn' },
      { role: 'zoomOut' },
      { role: 'resetZoom' },
      { role: 'togglefullscreen' },
    ],
  };
  const [file, ...others] = MENUS.map((label): MenuItemConstructorOptions => {
    const items = commandsIn(label).map(({ name, label, shortcut }) => ({
      label,
      accelerator: shortcut,
      click: () => window.webContents.send('command', name),
    }));
    return { label, submenu: [...items, ...(extras[label] ?? [])] };
  });
  const application: MenuItemConstructorOptions[] = isMac ? [{ role: 'appMenu' }] : [];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([...application, file, { role: 'editMenu' }, ...others, { role: 'windowMenu' }]),
  );
}
