/** A process that runs one study for the server, so that a crash of a GPU driver ends that study alone. */
import { describeFailure } from '../../src-shared/errors.ts';
import { benchDevice, deviceSpeed } from '../../src-shared/models/bench.ts';
import { PAUSE } from '../../src-shared/studies/run.ts';
import { withCompute } from '../backends/choose.ts';
import { executeStudy } from '../studies/run-study.ts';
import type { FromProcess, ToProcess } from './server-run.ts';

const stop = new AbortController();

const send = (message: FromProcess): Promise<void> =>
  new Promise((resolve) => process.send?.(message, () => resolve()));

async function work(order: Exclude<ToProcess, { type: 'stop' }>): Promise<void> {
  if (order.type !== 'run') {
    const measure = order.type === 'bench' ? benchDevice : deviceSpeed;
    const value = await withCompute(order.solver, async (compute) => await measure(compute, order.model));
    return send({ type: 'measured', value });
  }
  await executeStudy(order.study, {
    out: order.folder,
    resume: true,
    isLocked: true,
    frames: 'live',
    signal: stop.signal,
    // Fields are large, and are on disk by now.
    onEvent: (event) => (event.type === 'fields' ? undefined : send({ type: 'event', event })),
  });
}

process.on('message', (order: ToProcess) => {
  if (order.type === 'stop') return stop.abort(order.request === 'pause' ? PAUSE : undefined);
  void work(order)
    .then(() => null, describeFailure)
    .then((failure) => send({ type: 'end', failure }))
    .then(() => process.exit());
});

// The project's lock went with the server, so nothing more may be written.
process.on('disconnect', () => process.exit());
// Ctrl-C reaches every process of the terminal, and the server answers it with a pause.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
