import { Hono } from 'hono';
import type { Workbench } from '../workbench.ts';
import { benchRoutes } from './bench.ts';
import { fileRoutes } from './files.ts';
import { sessionRoutes } from './session.ts';
import { studyRoutes } from './studies.ts';
import { windowRunRoutes } from './window-run.ts';

export const apiRoutes = (workbench: Workbench) =>
  new Hono()
    .route('/', sessionRoutes(workbench))
    .route('/', fileRoutes(workbench))
    .route('/bench', benchRoutes())
    .route('/studies', studyRoutes(workbench))
    .route('/run', windowRunRoutes(workbench));

/** The window's client is typed from this. */
export type Api = ReturnType<typeof apiRoutes>;
