import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { stagePhasesName } from '../../../src-shared/reports/names.ts';
import { BACKEND_CHOICES, studySchema } from '../../../src-shared/studies/schema.ts';
import { laboratory } from '../../../src-shared/studies/schemas/common.ts';
import { PLACES } from '../../../src-shared/workbench/protocol.ts';
import { FIELDS_ARCHIVE, listOutputs, zipFields } from '../../exports/list-outputs.ts';
import { isOutputName, OUTPUT_NAMES } from '../../exports/output-names.ts';
import { framePath } from '../../exports/run-files.ts';
import type { Workbench } from '../workbench.ts';
import { BINARY, binary, checked, count, fileResponse } from './shared.ts';

const id = z.object({ id: count });

/** A report may come with someone else's project, so it is shown with no script and no origin. */
const REPORT_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  'Content-Security-Policy':
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'",
};

export const studyRoutes = (workbench: Workbench) =>
  new Hono()
    .post('/', checked('json', z.object({ study: studySchema, place: z.enum(PLACES) })), async (c) => {
      const { study, place } = c.req.valid('json');
      const { queue } = workbench.current;
      const added = await queue.add(study);
      queue.start(added, place);
      return c.json({ id: added, state: workbench.state });
    })
    .post(
      '/:id/start',
      checked('param', id),
      checked('json', z.object({ place: z.enum(PLACES), backend: z.enum(BACKEND_CHOICES) })),
      (c) => {
        const { place, backend } = c.req.valid('json');
        workbench.current.queue.start(c.req.valid('param').id, place, { backend });
        return c.json(workbench.state);
      },
    )
    .post(
      '/:id/stop',
      checked('param', id),
      checked('json', z.object({ request: z.enum(['pause', 'cancel']) })),
      async (c) => {
        await workbench.current.queue.stop(c.req.valid('param').id, c.req.valid('json').request);
        return c.json(workbench.state);
      },
    )
    .post('/abandon', (c) => {
      workbench.current.queue.abandon();
      return c.json({});
    })
    .delete('/:id', checked('param', id), async (c) => {
      await workbench.current.queue.remove(c.req.valid('param').id);
      return c.json(workbench.state);
    })
    .put('/:id/laboratory', checked('param', id), checked('json', z.object({ laboratory })), async (c) => {
      await workbench.current.queue.setLaboratory(c.req.valid('param').id, c.req.valid('json').laboratory);
      return c.json(workbench.state);
    })
    .get(
      '/:id/record',
      checked('param', id),
      checked('query', z.object({ epoch: count, rows: count })),
      (c) => c.json(workbench.current.queue.recordOf(c.req.valid('param').id, c.req.valid('query'))),
    )
    .get('/:id/live-frame', checked('param', id), (c) =>
      binary(workbench.current.queue.liveFrame(c.req.valid('param').id) ?? new Uint8Array(0)),
    )
    .get('/:id/frames/:part/:step', checked('param', id.extend({ part: count, step: count })), (c) => {
      const { project, queue } = workbench.current;
      const key = c.req.valid('param');
      return fileResponse(project.path, framePath(queue.folderOf(key.id), key), BINARY);
    })
    .get('/:id/files', checked('param', id), async (c) => {
      const { queue } = workbench.current;
      const { id: wanted } = c.req.valid('param');
      const folder = queue.folderOf(wanted);
      const { study } = queue.summaries.find((one) => one.id === wanted) ?? {};
      const stageMaps = (study?.kind === 'flood' ? study.stages : [])
        .map((stage, k) => ({
          name: stagePhasesName(stage, k),
          title: `Fluids after stage ${k + 1}, ${stage} (TIFF)`,
        }))
        .filter(({ name }) => existsSync(join(folder, name)));
      return c.json([...(await listOutputs(folder)), ...stageMaps]);
    })
    .get(`/:id/files/${FIELDS_ARCHIVE}`, checked('param', id), async (c) => {
      const folder = workbench.current.queue.folderOf(c.req.valid('param').id);
      return new Response(await zipFields(folder), { headers: BINARY });
    })
    .get('/:id/files/:name', checked('param', id.extend({ name: z.string().refine(isOutputName) })), (c) => {
      const { project, queue } = workbench.current;
      const { id: study, name } = c.req.valid('param');
      return fileResponse(
        project.path,
        join(queue.folderOf(study), name),
        name === OUTPUT_NAMES.report ? REPORT_HEADERS : BINARY,
      );
    });
