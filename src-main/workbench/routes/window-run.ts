/** What a window's solver needs of the disk. */
import { join } from 'node:path';
import { Hono } from 'hono';
import type { Context } from 'hono';
import { z } from 'zod';
import { InputError } from '../../../src-shared/errors.ts';
import { joined } from '../../../src-shared/storage/container.ts';
import type { StudyEvent } from '../../../src-shared/studies/events.ts';
import { STAGE_NAMES } from '../../../src-shared/studies/schema.ts';
import { AXES } from '../../../src-shared/volume/volume.ts';
import { decodeOutcome } from '../../../src-shared/workbench/outcome.ts';
import { SAMPLE_MAPS } from '../../../src-shared/workbench/protocol.ts';
import type { BulkyEvent } from '../../../src-shared/workbench/protocol.ts';
import { OUTPUT_NAMES } from '../../exports/output-names.ts';
import type { WindowRun } from '../window-run.ts';
import type { Workbench } from '../workbench.ts';
import { BINARY, binary, checked, fileResponse } from './shared.ts';

const WATCH_MS = 5000;

const whole = z.number().int().nonnegative();
const frameKey = z.object({ part: whole, step: whole });
const sample = z
  .object({
    stage: z.enum(STAGE_NAMES),
    brokenThrough: z.boolean(),
    topology: z.record(z.string(), z.number()).optional(),
  })
  .catchall(z.number());
const event = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('start'),
    device: z.string(),
    record: z.looseObject({ history: z.array(sample), frames: z.array(frameKey), fields: z.array(frameKey) }),
  }),
  z.object({ type: z.literal('sample'), sample }),
  z.object({ type: z.literal('convergence'), axis: z.enum(AXES), step: whole, permeabilityMd: z.number() }),
  z.object({
    type: z.literal('curves'),
    curves: z.record(z.string(), z.array(z.looseObject({})).optional()),
  }),
  z.object({ type: z.enum(['note', 'warning']), text: z.string() }),
  z.looseObject({ type: z.enum(['progress', 'estimate']) }),
]);
const events = z.array(z.custom<Exclude<StudyEvent, BulkyEvent>>((one) => event.safeParse(one).success));
const bulky = z.discriminatedUnion('type', [
  z.object({ type: z.literal('frame'), key: frameKey.nullable() }),
  z.object({ type: z.literal('fields'), key: frameKey }),
]);

export const windowRunRoutes = (workbench: Workbench) => {
  function runOf(c: Context): WindowRun {
    const run = workbench.current.queue.windowRun;
    if (!run || run.ticket !== c.req.param('ticket')) throw new InputError('This run has ended.');
    run.heardFrom();
    return run;
  }

  return new Hono()
    .post('/take', (c) => {
      const run = workbench.current.queue.windowRun;
      if (!run || run.isTaken) return c.json({ ticket: null });
      run.take();
      workbench.changes.notify();
      return c.json({ ticket: run.ticket });
    })
    .post('/:ticket/watch', checked('json', z.object({ isStopping: z.boolean() })), async (c) => {
      const run = runOf(c);
      const { isStopping } = c.req.valid('json');
      await workbench.changes.until(
        () => workbench.state.run === null || (!isStopping && run.request !== null),
        WATCH_MS,
      );
      return c.json({ request: run.request });
    })
    .post('/:ticket/prepare', async (c) => c.json(await runOf(c).prepare(workbench.image)))
    .get(
      '/:ticket/maps/:name',
      checked('param', z.object({ ticket: z.string(), name: z.enum(SAMPLE_MAPS) })),
      (c) => binary(runOf(c).sample[c.req.valid('param').name] ?? new Uint8Array(0)),
    )
    .get('/:ticket/checkpoint', async (c) => {
      const { folder } = runOf(c);
      const response = await fileResponse(folder.path, join(folder.path, OUTPUT_NAMES.checkpoint), BINARY);
      return response.ok ? response : new Response(null, { status: 204 });
    })
    .post('/:ticket/checkpoint', (c) => {
      const run = runOf(c);
      return c.json(run.receive((chunks) => run.folder.save(chunks)));
    })
    .post('/:ticket/events', checked('json', events), async (c) => {
      const run = runOf(c);
      for (const one of c.req.valid('json')) await run.record(one);
      return c.json({});
    })
    .post('/:ticket/bulky', checked('json', bulky), (c) => {
      const run = runOf(c);
      const header = c.req.valid('json');
      return c.json(run.receive(async (chunks) => run.record({ ...header, bytes: await joined(chunks) })));
    })
    .post('/:ticket/outcome', (c) => {
      const run = runOf(c);
      return c.json(
        run.receive(async (chunks) => run.folder.finish(await decodeOutcome(chunks, run.sample))),
      );
    })
    .post('/:ticket/end', checked('json', z.object({ failure: z.string().nullable() })), async (c) => {
      await runOf(c).end(c.req.valid('json').failure);
      return c.json({});
    });
};
