import { Hono } from 'hono';
import { z } from 'zod';
import { solverSchema } from '../../../src-shared/studies/schema.ts';
import { benchServer } from '../server-run.ts';
import { checked } from './shared.ts';

export const benchRoutes = () =>
  new Hono().post('/', checked('json', z.object({ solver: solverSchema, model: z.string() })), async (c) => {
    const { solver, model } = c.req.valid('json');
    return c.json(await benchServer(solver, model));
  });
