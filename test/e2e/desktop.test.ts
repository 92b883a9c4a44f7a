/** The desktop host's own logic, against a stand-in for Electron. It cannot show how the real one behaves. */
import { EventEmitter } from 'node:events';
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { readJson, ROOT, scratchFolder } from '../support/files.ts';

const home = scratchFolder();
process.env.MENISCUS_HOME = home;
const seen = { blockers: new Set(), answers: [] };
const BOUNDS = { x: 5, y: 6, width: 1100, height: 700 };

class BrowserWindow extends EventEmitter {
  static getAllWindows = () => [seen.window];
  webContents = Object.assign(new EventEmitter(), {
    send: vi.fn(),
    setWindowOpenHandler: (handler) => (seen.onOpen = handler),
    session: { setPermissionRequestHandler: vi.fn() },
  });
  constructor(options) {
    super();
    Object.assign(seen, { options, window: this });
  }
  loadURL = (url) => (seen.url = url);
  destroy = () => (seen.isDestroyed = true);
  isDestroyed = () => Boolean(seen.isDestroyed);
  getNormalBounds = () => BOUNDS;
  isMaximized = () => false;
  setProgressBar = vi.fn();
}

globalThis.standIn = {
  BrowserWindow,
  app: Object.assign(new EventEmitter(), {
    whenReady: async () => undefined,
    commandLine: { appendSwitch: vi.fn() },
  }),
  protocol: {
    registerSchemesAsPrivileged: ([scheme]) => (seen.scheme = scheme),
    handle: (_, handler) => (seen.handler = handler),
  },
  dialog: {
    showMessageBox: async (_, { buttons }) => ({ response: buttons.indexOf(seen.answers.shift()) }),
    showOpenDialog: async () => ({ filePaths: [] }),
  },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
  powerSaveBlocker: { start: () => (seen.blockers.add(0), 0), stop: (id) => seen.blockers.delete(id) },
  nativeTheme: {},
  screen: {},
};
const source = `export const { ${Object.keys(globalThis.standIn)} } = globalThis.standIn;`;
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron'
      ? { url: `data:text/javascript,${source}`, shortCircuit: true }
      : next(specifier, context),
});
await import(pathToFileURL(join(ROOT, readJson(ROOT, 'package.json').main)));
await vi.waitFor(() => expect(seen.menu).toBeDefined());

async function post(path, body) {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  return (await seen.handler(new Request(`${seen.url}api/${path}`, init))).json();
}

test('the window is sandboxed and isolated, and cannot navigate or open others', () => {
  expect(seen.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  const navigation = { preventDefault: vi.fn() };
  seen.window.webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(seen.onOpen()).toEqual({ action: 'deny' });
});

test('the page comes from a secure scheme of its own, under the policy', async () => {
  expect(seen.scheme.privileges).toEqual({
    standard: true,
    secure: true,
    supportFetchAPI: true,
    stream: true,
  });
  const response = await seen.handler(new Request(seen.url));
  expect(await response.text()).toContain('<title>Meniscus</title>');
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await post('dialog', { kind: 'image' })).toEqual({ path: null });
});

test('the menu sends its commands to the page', () => {
  seen.menu.find(({ label }) => label === 'File').submenu[0].click();
  expect(seen.window.webContents.send).toHaveBeenCalledWith('command', 'openImage');
});

test('a run keeps the machine awake, and closing the window then asks first', async () => {
  await post('open', { path: 'builtin:grain-pack' });
  const { project } = await post('project', {
    parent: home,
    name: 'Pack',
    sample: { poreLabels: [0], voxelSizeUm: 5 },
  });
  await post('studies', { study: { kind: 'flood', image: project.image }, place: 'window' });
  expect(seen.blockers.size).toBe(1);

  for (const [answer, closes] of [
    ['Keep running', false],
    ['Save and quit', true],
  ]) {
    seen.answers.push(answer);
    await vi.waitFor(() => {
      if (seen.answers.length > 0) seen.window.emit('close', { preventDefault: vi.fn() });
      expect([seen.answers.length, seen.window.isDestroyed()]).toEqual([0, closes]);
    }, 30_000);
  }
  expect(seen.blockers.size).toBe(0);
  expect(readJson(home, 'preferences.json').window).toMatchObject(BOUNDS);
});
