/** Choosing files, and receiving them. */
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '../../../src-shared/errors.ts';
import type { FolderListing } from '../../../src-shared/workbench/protocol.ts';
import { makeFolder } from '../../exports/check-folder.ts';
import { writeAtomically } from '../../exports/write-atomically.ts';
import { isProject } from '../../projects/manifest.ts';
import type { Workbench } from '../workbench.ts';
import { checked, count, entryName } from './shared.ts';

const MOST_LISTED = 500;

/** Given a file, it lists the folder that holds it. */
async function listFolder(given: string): Promise<FolderListing> {
  const asked = resolve(given.replace(/^~(?=$|[/\\])/, homedir()));
  const isFile = (await stat(asked).catch(() => null))?.isFile() ?? false;
  const path = isFile ? dirname(asked) : asked;
  const found = await readdir(path, { withFileTypes: true }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      `${path} ${code === 'ENOENT' ? 'does not exist' : 'cannot be opened'}. Check the path.`,
    );
  });
  const order = new Intl.Collator('en', { numeric: true });
  const visible = found
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => Number(a.isFile()) - Number(b.isFile()) || order.compare(a.name, b.name));
  const entries = await Promise.all(
    visible.slice(0, MOST_LISTED).map(async ({ name }): Promise<FolderListing['entries'][number]> => {
      const entry = join(path, name);
      const stats = await stat(entry).catch(() => null);
      const kind = !stats?.isDirectory() ? 'file' : isProject(entry) ? 'project' : 'folder';
      return { name, path: entry, kind, bytes: stats?.size ?? 0 };
    }),
  );
  return {
    path,
    parent: dirname(path),
    file: isFile ? asked : null,
    isProject: isProject(path),
    entries,
    leftOut: visible.length - entries.length,
  };
}

const upload = z.object({ upload: z.uuid(), part: count });

export const fileRoutes = (workbench: Workbench) =>
  new Hono()
    .get('/folder', checked('query', z.object({ path: z.string().default('.') })), async (c) =>
      c.json(await listFolder(c.req.valid('query').path)),
    )
    .post(
      '/dialog',
      checked('json', z.object({ kind: z.enum(['image', 'slices', 'project', 'folder']) })),
      async (c) => c.json({ path: (await workbench.host.choosePath?.(c.req.valid('json').kind)) ?? null }),
    )
    .post(
      '/drops',
      checked('json', z.object({ drop: z.uuid(), names: z.array(entryName).min(1).max(2) })),
      async (c) => {
        const { drop, names } = c.req.valid('json');
        const root = join(await workbench.dropFolder(), drop);
        const path = join(root, ...names);
        await makeFolder(dirname(path));
        return c.json({
          ...workbench.uploads.begin((chunks) => writeAtomically(path, chunks)),
          path: join(root, names[0]),
        });
      },
    )
    .put('/uploads/:upload/:part', checked('param', upload), async (c) => {
      const { upload: id, part } = c.req.valid('param');
      await workbench.uploads.add(id, part, new Uint8Array(await c.req.arrayBuffer()));
      return c.json({});
    })
    .post('/uploads/:upload/:part/commit', checked('param', upload), async (c) => {
      const { upload: id, part } = c.req.valid('param');
      await workbench.uploads.commit(id, part);
      return c.json({});
    });
