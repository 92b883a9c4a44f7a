import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { CommandName, DesktopBridge } from '../../../src-shared/workbench/commands.ts';

const bridge: DesktopBridge = {
  pathOf: (file) => webUtils.getPathForFile(file),
  onCommand: (listener) => ipcRenderer.on('command', (_, name: CommandName) => listener(name)),
};

contextBridge.exposeInMainWorld('desktop', bridge);
