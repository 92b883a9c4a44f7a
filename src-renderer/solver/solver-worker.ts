/** Runs one study, or one measurement of speed. The page ends the worker afterwards, which frees its memory. */
import '../no-eval.ts';
import { expose } from 'comlink';
import { withComputeOn } from '../../src-shared/backends/choose.ts';
import { describeFailure } from '../../src-shared/errors.ts';
import { benchDevice, deviceSpeed } from '../../src-shared/models/bench.ts';
import type { BenchResult } from '../../src-shared/models/bench-result.ts';
import { planStudy } from '../../src-shared/studies/plan.ts';
import { PAUSE, runPlan } from '../../src-shared/studies/run.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import type { Sample } from '../../src-shared/volume/sample.ts';
import type { DeviceSpeed, StopRequest } from '../../src-shared/workbench/protocol.ts';
import { api, bytes, json } from '../api/client.ts';
import { WINDOW_PLATFORM } from './platform.ts';
import { RemoteFiles } from './remote-files.ts';

const stop = new AbortController();

async function run(ticket: string): Promise<void> {
  const param = { ticket };
  const {
    study,
    sample: facts,
    maps,
    provenance,
    availableBytes,
  } = await json(api.run[':ticket'].prepare.$post({ param }));
  const sample: Sample = { ...facts, pore: new Uint8Array(0) };
  for (const name of maps)
    sample[name] = await bytes(api.run[':ticket'].maps[':name'].$get({ param: { ticket, name } }));
  const files = new RemoteFiles(ticket);
  const outcome = await runPlan(planStudy(study, sample, availableBytes), provenance, {
    withCompute: (use) => withComputeOn(WINDOW_PLATFORM, study.solver, use),
    checkpoints: files,
    frames: 'live',
    signal: stop.signal,
    emit: (event) => files.record(event),
  });
  await files.finish(outcome);
}

const solver = {
  /** Resolves with a message if it failed. */
  run: (ticket: string): Promise<string | null> => run(ticket).then(() => null, describeFailure),
  stop: (request: StopRequest): void => stop.abort(request === 'pause' ? PAUSE : undefined),
  measure: (settings: SolverSettings, model: string): Promise<DeviceSpeed> =>
    withComputeOn(WINDOW_PLATFORM, settings, (compute) => deviceSpeed(compute, model)),
  bench: (settings: SolverSettings, model: string): Promise<BenchResult> =>
    withComputeOn(WINDOW_PLATFORM, settings, (compute) => benchDevice(compute, model)),
};

export type SolverWorker = typeof solver;
expose(solver);
