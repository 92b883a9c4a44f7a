import type { CapillaryPoint, RelpermPoint } from '../../src-shared/results/curves.ts';
import type { FieldSet } from '../../src-shared/results/fields.ts';
import type { StudyOutcome, StudyResult } from '../../src-shared/results/result.ts';
import { fitRelperm } from '../../src-shared/relperm/fits.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import type { StageName, Study } from '../../src-shared/studies/schema.ts';
import { floodOutcome, paint, permeabilityOutcome } from './outcomes.ts';

// Made-up outcomes of the studies that measure curves.

type Kind = Study['kind'];
export type OutcomeOf<K extends Kind> = StudyOutcome & { result: Extract<StudyResult, { kind: K }> };

/** Swr = 0.15 and Sor = 0.1, with end points 0.6 and 0.9 and exponents 3 and 2. */
export function coreyPair(waterSaturation: number): [krWater: number, krOil: number] {
  const s = Math.min(1, Math.max(0, (waterSaturation - 0.15) / 0.75));
  return [0.6 * s ** 3, 0.9 * (1 - s) ** 2];
}

export function relpermPoints(rows: number[][], stage: StageName = 'drainage'): RelpermPoint[] {
  return rows.map(([waterSaturation, krWater, krOil], part) => ({
    stage,
    targetSaturation: waterSaturation,
    waterSaturation,
    krWater,
    krOil,
    krWaterError: 0.08 * krWater,
    krOilError: 0.05 * krOil,
    converged: true,
    belowResolution: { water: krWater === 0, oil: krOil === 0 },
    failure: null,
    steps: 5000,
    convergence: [1, 2, 3, 4, 5].map((n) => ({
      step: 1000 * n,
      waterSaturation,
      krWater: krWater * (1 - 0.2 ** n),
      krOil: krOil * (1 + 0.2 ** n),
    })),
    part,
  }));
}

function outcomeOf<K extends Kind>(kind: K, settings: object, own: object, maps = 0): OutcomeOf<K> {
  const { result, pore } = permeabilityOutcome();
  const flood = floodOutcome();
  const { axes, permeabilityMd } = flood.result;
  const study = parseStudy({ kind, image: result.study.image, ...settings });
  const phaseMaps = Array.from({ length: maps }, (_, index) => flood.phaseMaps[index % 2]);
  return {
    result: { ...result, axes, permeabilityMd, kind, study, ...own },
    pore,
    phaseMaps,
  } as OutcomeOf<K>;
}

const { poreVolumeM3, throatRadiusVoxels, lattice } = floodOutcome().result;
const TWO_PHASE = { poreVolumeM3, throatRadiusVoxels, lattice };

export function relpermOutcome(
  points = relpermPoints([0.2, 0.35, 0.5, 0.65, 0.8].map((sw) => [sw, ...coreyPair(sw)])),
  settings: object = {},
): OutcomeOf<'relperm'> {
  const stages = [...new Set(points.map(({ stage }) => stage))];
  const capillaryCurve = {
    source: 'morphological drainage',
    points: [
      [0.1, 30_000],
      [0.5, 10_000],
      [1, 5000],
    ],
  };
  const own = { ...TWO_PHASE, points, fits: fitRelperm(points), capillaryCurve };
  return outcomeOf('relperm', { stages, ...settings }, own, points.length);
}

export function capillaryOutcome(method = 'porous-plate'): OutcomeOf<'capillary-pressure'> {
  const isPlate = method === 'porous-plate';
  const loop = [
    [0, 2000, 0.97],
    [0, 4000, 0.6],
    [0, 8000, 0.3],
    [0, 16_000, 0.2],
    [1, 4000, 0.32],
    [1, 1000, 0.55],
    [1, -2000, 0.7],
  ];
  const points = loop
    .slice(0, isPlate ? undefined : 4)
    .map(([branch, capillaryPressurePa, waterSaturation]): CapillaryPoint => ({
      stage: branch === 0 ? 'drainage' : 'imbibition',
      branch,
      capillaryPressurePa,
      waterSaturation,
      throatRadiusUm: capillaryPressurePa > 0 ? 46_000 / capillaryPressurePa : null,
      leverettJ: isPlate ? capillaryPressurePa / 7900 : null,
      converged: true,
      belowResolution: capillaryPressurePa > 10_000,
      steps: isPlate ? 3000 : 0,
      convergence: (isPlate ? [1, 2, 3] : []).map((n) => ({
        step: 1000 * n,
        waterSaturation: waterSaturation + 0.1 ** (n + 1),
      })),
    }));
  const unsolved = !isPlate && { lattice: null, axes: {}, permeabilityMd: {} };
  return outcomeOf(
    'capillary-pressure',
    { method },
    { ...TWO_PHASE, points, stopReason: null, ...unsolved },
    isPlate ? points.length : 0,
  );
}

export function desaturationOutcome(): OutcomeOf<'desaturation'> {
  const points = [3e-4, 1e-3, 3e-3, 1e-2].map((value, index) => {
    const residualOilSaturation = [0.4, 0.36, 0.25, 0.1][index];
    const { result } = floodOutcome(undefined, 3);
    const summary = { value, converged: true, failure: null, figures: { residualOilSaturation } };
    return { ...summary, result, capillaryNumber: value, residualOilSaturation };
  });
  return outcomeOf('desaturation', {}, { points }, points.length);
}

/** Its second point has failed. */
export function sweepOutcome(): OutcomeOf<'sweep'> {
  const points = [40, 90, 140].map((value) =>
    value === 90
      ? { value, converged: false, failure: 'It became unstable.', figures: {}, result: null }
      : {
          value,
          converged: true,
          failure: null,
          figures: { crossoverSaturation: 0.7 - value / 500 },
          result: relpermOutcome(
            relpermPoints([0.3, 0.5, 0.7].map((sw) => [sw, ...coreyPair(sw + value / 1000)])),
          ).result,
        },
  );
  return outcomeOf(
    'sweep',
    { base: { kind: 'relperm' } },
    { points, converged: false, axes: {}, permeabilityMd: {} },
  );
}

export function volumeOutcome(): OutcomeOf<'representative-volume'> {
  const points = [4, 4, 4, 8, 8, 8, 16].map((sizeVoxels, index) => {
    const scatter = 1 + Math.sin(2 * index) / sizeVoxels;
    const crop = { x: [0, sizeVoxels], y: [0, sizeVoxels], z: [0, sizeVoxels] };
    return {
      sizeVoxels,
      crop,
      porosity: 0.2 * scatter,
      permeabilityMd: 1700 * scatter ** 3,
      converged: true,
    };
  });
  const representativeSizeVoxels = { porosity: 16, permeability: null };
  return outcomeOf('representative-volume', {}, { points, representativeSizeVoxels });
}

export function tensorOutcome(): OutcomeOf<'permeability'> {
  const outcome = permeabilityOutcome();
  const half = Math.SQRT1_2;
  outcome.result.study.refine = 2;
  outcome.result.refined = { z: { permeabilityMd: 1480, resolutionError: 0.15, converged: true } };
  outcome.result.tensor = {
    componentsMd: [
      [2000, 0, 300],
      [0, 819, 0],
      [300, 0, 2000],
    ],
    principal: [
      { permeabilityMd: 2300, direction: [half, 0, half] },
      { permeabilityMd: 1700, direction: [half, 0, -half] },
      { permeabilityMd: 819, direction: [0, 1, 0] },
    ],
    asymmetry: 0.012,
  };
  return outcome;
}

/** A flood with all that this release records of its pores. */
export function eventfulOutcome(): OutcomeOf<'flood'> {
  const outcome = floodOutcome();
  const { history, stages } = outcome.result;
  for (const row of history) {
    const trapped = row.stageIndex * 0.236 * row.poreVolumesInjected;
    row.topology = {
      connectedOilSaturation: 1 - row.waterSaturation - trapped,
      trappedOilSaturation: trapped,
      ganglionCount: Math.round(20 * trapped),
      meanGanglionUm3: 5000 * trapped,
      largestGanglionUm3: 9000 * trapped,
      interfacialAreaUm2: 4e4 * (1 - row.waterSaturation),
      oilEulerNumber: Math.round(40 * trapped - 5),
    };
  }
  const events = [8, 12, 80].map((index) => ({
    ...history[index],
    kind: index < 61 ? 'haines-jump' : 'snap-off',
    fromStep: history[index - 1].step,
    volumeUm3: 300 * index,
    positionVoxels: [3, 4, 5],
    pressureChangePa: -1200,
  }));
  stages[1].ganglionVolumesUm3 = [24_000, 3000, 900, 150];
  stages[1].endPoint = { relativePermeability: 0.21, permeabilityMd: 357, converged: true };
  Object.assign(outcome.result, { events, irreducibleWaterSaturation: 0.31, residualOilSaturation: 0.28 });
  return outcome;
}

/** Its velocity in each voxel is that voxel's own x, y and z, and one voxel is oil. */
export function fieldSet(timeS: number | null, isFinal = false): FieldSet {
  const dimensions: FieldSet['dimensions'] = [4, 3, 2];
  const places = [0, 1, 2].map((axis) => paint(dimensions, (...voxel) => voxel[axis]));
  return {
    dimensions,
    voxelSizeUm: 2.5,
    originVoxels: [10, 20, 30],
    timeS,
    isFinal,
    labels: paint(dimensions, (...voxel) => (voxel.join() === '3,1,0' ? 2 : 1)),
    arrays: [
      { name: 'pressure_pa', components: 1, values: new Float32Array(24).map((_, i) => i - 0.5) },
      {
        name: 'velocity_m_per_s',
        components: 3,
        values: new Float32Array(72).map((_, i) => places[i % 3][Math.floor(i / 3)]),
      },
    ],
  };
}
