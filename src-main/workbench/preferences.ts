import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { THEMES } from '../../src-shared/workbench/protocol.ts';
import { makeFolder } from '../exports/check-folder.ts';
import { jsonText, writeAtomically } from '../exports/write-atomically.ts';

const FORMAT_VERSION = 1;
const MOST_RECENT = 8;

const schema = z.looseObject({
  formatVersion: z.number().catch(FORMAT_VERSION),
  theme: z.enum(THEMES).catch('system'),
  recent: z.array(z.object({ path: z.string(), name: z.string() })).catch([]),
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), isMaximised: z.boolean() })
    .optional()
    .catch(undefined),
});

type Values = z.output<typeof schema>;

function configFolder(): string {
  const { MENISCUS_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (MENISCUS_HOME) return MENISCUS_HOME;
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Meniscus');
  return APPDATA
    ? join(APPDATA, 'Meniscus')
    : join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'meniscus');
}

export function defaultProjectsFolder(): string {
  return join(process.env.MENISCUS_HOME || homedir(), 'Meniscus projects');
}

/** The user's own settings. They are conveniences, so failing to read or write them stops nothing. */
export class Preferences {
  values: Values;
  private readonly path = join(configFolder(), 'preferences.json');
  private saving = Promise.resolve();

  constructor() {
    try {
      this.values = schema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
    } catch {
      this.values = schema.parse({});
    }
  }

  update(changes: Partial<Values>): Promise<void> {
    this.values = { ...this.values, ...changes };
    if (this.values.formatVersion > FORMAT_VERSION) return this.saving;
    this.saving = this.saving
      .then(() => makeFolder(dirname(this.path)))
      .then(() => writeAtomically(this.path, jsonText(this.values)))
      .catch(() => undefined);
    return this.saving;
  }

  remember(project: Values['recent'][number]): Promise<void> {
    const others = this.values.recent.filter(({ path }) => path !== project.path);
    return this.update({ recent: [project, ...others].slice(0, MOST_RECENT) });
  }
}
