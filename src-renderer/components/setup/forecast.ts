import type { SolverSettings, Study } from '../../../src-shared/studies/schema.ts';
import { leadingStudy } from '../../../src-shared/studies/sweep-points.ts';
import type { DeviceSpeed, Forecast, Place } from '../../../src-shared/workbench/protocol.ts';
import { api, json } from '../../api/client.ts';
import { useLatest } from '../../latest.ts';
import type { Latest } from '../../latest.ts';
import { measureWindow } from '../../solver/window-solver.ts';
import { useWorkbench } from '../../stores/workbench.ts';

const TYPING_PAUSE_MS = 250;

const speeds = new Map<string, DeviceSpeed>();

interface Trial {
  place: Place;
  solver: SolverSettings;
  model: string;
}

async function speedOf({ place, solver, model }: Trial): Promise<DeviceSpeed> {
  const key = [place, solver.backend, solver.threads, model].join();
  const known = speeds.get(key);
  if (known) return known;
  // Beside a running study the trial is slowed, so it is not kept.
  const isQuiet = useWorkbench().run === null;
  const speed = await (place === 'window'
    ? measureWindow(solver, model)
    : json(api.speed.$post({ json: { solver, model } })));
  if (isQuiet) speeds.set(key, speed);
  return speed;
}

/** What a study will take, and how fast the device is that would run it. */
export function useForecast(
  study: () => Study | null,
  place: () => Place,
): { work: Latest<Forecast>; speed: Latest<DeviceSpeed> } {
  const trial = (): Trial | null => {
    const one = study();
    if (!one) return null;
    const leading = leadingStudy(one);
    return { place: place(), solver: one.solver, model: 'model' in leading ? leading.model : 'single-phase' };
  };
  const unnamed = (): Study | null => {
    const one = study();
    return one && { ...one, name: undefined };
  };
  return {
    work: useLatest(unnamed, (one) => json(api.image.forecast.$post({ json: one })), TYPING_PAUSE_MS),
    speed: useLatest(trial, speedOf, TYPING_PAUSE_MS),
  };
}
