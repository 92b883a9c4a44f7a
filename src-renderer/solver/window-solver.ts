/** The page's end of the solver worker. */
import { wrap } from 'comlink';
import type { Remote } from 'comlink';
import { describeFailure } from '../../src-shared/errors.ts';
import type { BenchResult } from '../../src-shared/models/bench-result.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import type { DeviceSpeed, StopRequest } from '../../src-shared/workbench/protocol.ts';
import { api, json } from '../api/client.ts';
import type { SolverWorker } from './solver-worker.ts';

/** Where a solver can run, in a browser. */
export const PLACES = [
  { value: 'server', label: 'Server' },
  { value: 'window', label: 'This tab' },
];

const route = api.run[':ticket'];

async function withWorker<T>(use: (solver: Remote<SolverWorker>) => Promise<T>): Promise<T> {
  const worker = new Worker(new URL('./solver-worker.ts', import.meta.url), {
    type: 'module',
    name: 'solver',
  });
  const crashed = new Promise<never>(
    (_, reject) =>
      (worker.onerror = ({ message }) => reject(new Error(message || 'The solver could not start.'))),
  );
  try {
    return await Promise.race([use(wrap<SolverWorker>(worker)), crashed]);
  } finally {
    worker.terminate();
  }
}

export function measureWindow(settings: SolverSettings, model: string): Promise<DeviceSpeed> {
  return withWorker((solver) => solver.measure(settings, model));
}

export function benchWindow(settings: SolverSettings, model: string): Promise<BenchResult> {
  return withWorker((solver) => solver.bench(settings, model));
}

/** Shows the main process that this window is alive, and passes on a request to stop. It ends by throwing. */
async function watchRun(ticket: string, solver: Remote<SolverWorker>): Promise<never> {
  for (let isStopping = false; ;) {
    const { request }: { request: StopRequest | null } = await json(
      route.watch.$post({ param: { ticket }, json: { isStopping } }),
    );
    if (request && !isStopping) void solver.stop(request);
    isStopping ||= request !== null;
  }
}

/** Computes the study that waits for a window, unless another window takes it first. */
export async function takeWaitingRun(): Promise<void> {
  const { ticket } = await json(api.run.take.$post());
  if (ticket === null) return;
  const end = (failure: string | null): Promise<unknown> =>
    route.end
      .$post({ param: { ticket }, json: { failure } }, { init: { keepalive: true } })
      .catch(() => undefined);
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
  window.addEventListener(
    'pagehide',
    () => void end('The window was closed in mid-run. The run can resume from its last checkpoint.'),
    { signal },
  );
  const failure = await withWorker((solver) =>
    Promise.race([solver.run(ticket), watchRun(ticket, solver)]),
  ).catch(describeFailure);
  listening.abort();
  await end(failure);
}
