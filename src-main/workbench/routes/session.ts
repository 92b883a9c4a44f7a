/** Opening, creating and closing; and the questions about the open image. */
import { Hono } from 'hono';
import { z } from 'zod';
import { solverSchema, studySchema } from '../../../src-shared/studies/schema.ts';
import { choicesSchema, sourceSchema } from '../../../src-shared/studies/schemas/image.ts';
import { AXES } from '../../../src-shared/volume/volume.ts';
import { THEMES } from '../../../src-shared/workbench/protocol.ts';
import { availableBytes } from '../../images/memory.ts';
import { freeProjectFolder } from '../../projects/project.ts';
import { measureServer } from '../server-run.ts';
import type { Workbench } from '../workbench.ts';
import { binary, checked, count } from './shared.ts';

const LONG_POLL_MS = 15_000;

const previewSchema = choicesSchema.pick({ crop: true, preparation: true });
const sliceSchema = previewSchema.extend({ axis: z.enum(AXES), index: z.number().int().min(0) });

export const sessionRoutes = (workbench: Workbench) =>
  new Hono()
    .get('/state', checked('query', z.object({ after: count.optional() })), async (c) => {
      const { after } = c.req.valid('query');
      if (after !== undefined) await workbench.changes.after(after, LONG_POLL_MS);
      return c.json(workbench.state);
    })
    .put('/theme', checked('json', z.object({ theme: z.enum(THEMES) })), async (c) => {
      await workbench.preferences.update(c.req.valid('json'));
      workbench.changes.notify();
      return c.json(workbench.state);
    })
    .post('/open', checked('json', sourceSchema.extend({ crop: choicesSchema.shape.crop })), async (c) => {
      await workbench.open(c.req.valid('json'));
      return c.json(workbench.state);
    })
    .post('/example', checked('json', z.object({ id: z.string() })), async (c) => {
      await workbench.openExample(c.req.valid('json').id);
      return c.json(workbench.state);
    })
    .post('/close', async (c) => {
      await workbench.close();
      return c.json(workbench.state);
    })
    .post(
      '/project',
      checked(
        'json',
        z.object({
          parent: z.string().min(1),
          name: z.string().trim().min(1).max(200),
          sample: choicesSchema,
        }),
      ),
      async (c) => {
        const { parent, name, sample } = c.req.valid('json');
        await workbench.createProject(freeProjectFolder(parent, name), name, sample);
        return c.json(workbench.state);
      },
    )
    .put('/project/sample', checked('json', choicesSchema), async (c) => {
      await workbench.chooseSample(c.req.valid('json'));
      return c.json(workbench.state);
    })
    .get('/image/slice', checked('query', z.object({ axis: z.enum(AXES), index: count })), async (c) => {
      const { axis, index } = c.req.valid('query');
      return binary(await workbench.image.ask((tasks) => tasks.slice(axis, index)));
    })
    .post('/image/prepared-slice', checked('json', sliceSchema), async (c) => {
      const { axis, index, ...settings } = c.req.valid('json');
      return binary(await workbench.image.ask((tasks) => tasks.preparedSlice(settings, axis, index)));
    })
    .post('/image/survey', checked('json', previewSchema), async (c) =>
      c.json(await workbench.image.ask((tasks) => tasks.survey(c.req.valid('json')))),
    )
    .post('/image/preview', checked('json', choicesSchema), async (c) =>
      binary(await workbench.image.ask((tasks) => tasks.preview(c.req.valid('json')))),
    )
    .post('/image/statistics', checked('json', choicesSchema), async (c) =>
      c.json(await workbench.image.ask((tasks) => tasks.statistics(c.req.valid('json')))),
    )
    .post('/image/forecast', checked('json', studySchema), async (c) =>
      c.json(await workbench.image.ask((tasks) => tasks.forecast(c.req.valid('json'), availableBytes()))),
    )
    .post('/speed', checked('json', z.object({ solver: solverSchema, model: z.string() })), async (c) => {
      const { solver, model } = c.req.valid('json');
      return c.json(await measureServer(solver, model));
    });
