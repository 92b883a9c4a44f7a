import { joined } from '../../src-shared/storage/container.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { planStudy } from '../../src-shared/studies/plan.ts';
import { PAUSE, runPlan } from '../../src-shared/studies/run.ts';
import { labelledSample } from '../../src-shared/studies/sample.ts';

export function memoryStore() {
  const store = {
    bytes: null,
    load: async () => store.bytes && [store.bytes],
    save: async (chunks) => void (store.bytes = await joined(chunks)),
  };
  return store;
}

export function planOn({ dimensions, pore }, { poreLabels = [1], ...settings }) {
  const study = parseStudy({ image: { path: 'generated', voxelSizeUm: 5, poreLabels }, ...settings });
  return planStudy(
    study,
    labelledSample(study, { dimensions, data: pore, channels: 1, voxelSizeUm: null, warnings: [] }),
    Infinity,
  );
}

/** `host` may give checkpoints, frames, a signal and a listener. */
export function runOn(compute, mask, settings, host = {}) {
  const lent = { withCompute: (use) => use(compute), emit: () => undefined, ...host };
  return runPlan(planOn(mask, settings), { version: '', imageSha256: '' }, lent);
}

/** Pauses the study at every `count`th report of progress, and resumes it until it ends. */
export async function runInPieces(compute, mask, settings, count) {
  const checkpoints = memoryStore();
  for (let pauses = 0; ; pauses++) {
    const stop = new AbortController();
    let seen = 0;
    const emit = ({ type }) => void (type === 'progress' && ++seen === count && stop.abort(PAUSE));
    const outcome = await runOn(compute, mask, settings, { checkpoints, signal: stop.signal, emit }).catch(
      (error) => {
        if (error !== PAUSE) throw error;
      },
    );
    if (outcome) return { outcome, pauses };
  }
}

/** A result without its wall-clock times. */
export const timeless = (result) =>
  JSON.parse(JSON.stringify(result, (key, value) => (key === 'elapsedS' ? 0 : value)));
