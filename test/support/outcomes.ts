import {
  type AxisPermeability,
  type FloodResult,
  type FloodSample,
  type PermeabilityResult,
  PHASE_LABELS,
  RESULT_FORMAT_VERSION,
  type StageResult,
  type StudyOutcome,
} from '../../src-shared/results/result.ts';
import { floodStudySchema } from '../../src-shared/studies/schemas/floods.ts';
import { permeabilityStudySchema } from '../../src-shared/studies/schemas/permeability.ts';
import { type Dimensions, voxelCount } from '../../src-shared/volume/volume.ts';

// Made-up outcomes with the shape of real ones, so that the writers can be tested without a solver.

export type PermeabilityOutcome = StudyOutcome & { result: PermeabilityResult };
export type FloodOutcome = StudyOutcome & { result: FloodResult };

const IMAGE = { path: '/scans/sandstone.tif', voxelSizeUm: 5.345, poreLabels: [0] };
const FLOW_RATE_M3_PER_S = 1e-9;

export function paint(
  dimensions: Dimensions,
  label: (x: number, y: number, z: number) => number,
): Uint8Array {
  const [nx, ny] = dimensions;
  return new Uint8Array(voxelCount(dimensions)).map((_, i) =>
    label(i % nx, Math.floor(i / nx) % ny, Math.floor(i / (nx * ny))),
  );
}

function openness(x: number, y: number, z: number): number {
  return Math.sin(x / 4 + Math.sin(y / 7)) + Math.sin(y / 5 + Math.sin(z / 6)) + Math.sin(z / 4.5 + x / 11);
}

export function solvedAxis(
  permeabilityMd: number,
  changes: Partial<AxisPermeability> = {},
): AxisPermeability {
  return {
    permeabilityMd,
    spanningPorosity: 0.1912,
    percolates: true,
    converged: true,
    estimatedError: 8.4e-4,
    steps: 1500,
    tau: 0.58,
    convergence: Array.from({ length: 30 }, (_, i) => ({
      step: 50 * (i + 1),
      permeabilityMd: permeabilityMd * (1 - Math.exp(-(i + 1) / 4)),
    })),
    ...changes,
  };
}

export function blockedAxis(): AxisPermeability {
  const unsolved = { steps: 0, tau: null, estimatedError: null, convergence: [] };
  return solvedAxis(0, { ...unsolved, percolates: false, spanningPorosity: 0 });
}

export function permeabilityOutcome(dimensions: Dimensions = [24, 20, 16]): PermeabilityOutcome {
  return {
    result: {
      kind: 'permeability',
      study: permeabilityStudySchema.parse({ kind: 'permeability', image: IMAGE, axes: ['x', 'y', 'z'] }),
      formatVersion: RESULT_FORMAT_VERSION,
      version: '1.2.3',
      imageSha256: '0123456789abcdef'.repeat(4),
      dimensions,
      voxelSizeUm: IMAGE.voxelSizeUm,
      porosity: 0.196453,
      permeabilityMd: { x: 2351.2, y: 819.44, z: 1702.3 },
      axes: { x: solvedAxis(2351.2), y: solvedAxis(819.44), z: solvedAxis(1702.3) },
      converged: true,
      steps: 4500,
      backend: 'cpu',
      device: '2 threads',
      elapsedS: 83.2,
      warnings: [],
    },
    pore: paint(dimensions, (x, y, z) => Number(openness(x, y, z) > 0.9)),
    phaseMaps: [],
  };
}

const STAGES: StageResult[] = [
  {
    name: 'drainage',
    initialWaterSaturation: 1,
    finalWaterSaturation: 0.31,
    poreVolumesInjected: 1.5,
    darcyVelocityMPerS: 0.03,
    finalPressureDropPa: 12_400,
    trappedOilSaturation: 0.004,
    breakthrough: { poreVolumesInjected: 0.425, timeS: 0.00425, waterSaturation: 0.575 },
    endedBy: 'pore-volumes',
    steps: 30_000,
  },
  {
    name: 'imbibition',
    initialWaterSaturation: 0.31,
    finalWaterSaturation: 0.72,
    poreVolumesInjected: 1,
    darcyVelocityMPerS: 0.03,
    finalPressureDropPa: 8100,
    trappedOilSaturation: 0.236,
    breakthrough: { poreVolumesInjected: 0.3, timeS: 0.018, waterSaturation: 0.61 },
    endedBy: 'steady',
    steps: 20_000,
  },
];

function stageHistory(stage: StageResult, stageIndex: number, rows: number, lengthUm: number): FloodSample[] {
  const { initialWaterSaturation: initial, finalWaterSaturation: final } = stage;
  const arrival = stage.breakthrough?.poreVolumesInjected ?? Infinity;
  const drainage = stage.name === 'drainage';
  return Array.from({ length: rows }, (_, i) => {
    const injected = (stage.poreVolumesInjected * i) / Math.max(1, rows - 1);
    const cumulative = injected + stageIndex * STAGES[0].poreVolumesInjected;
    const balance = initial + (drainage ? -1 : 1) * Math.min(injected, arrival);
    const displacedShare = Math.exp(-8 * Math.max(0, injected - arrival));
    const waterShare = drainage ? displacedShare : 1 - displacedShare;
    return {
      stage: stage.name,
      stageIndex,
      step: Math.round(20_000 * cumulative),
      timeS: cumulative / 100,
      poreVolumesInjected: injected,
      waterSaturation: final + (balance - final) * displacedShare,
      pressureDropPa:
        stage.finalPressureDropPa * (1 + displacedShare * (0.3 + 0.1 * Math.sin(70 * injected))),
      waterFlowRateM3PerS: FLOW_RATE_M3_PER_S * waterShare,
      oilFlowRateM3PerS: FLOW_RATE_M3_PER_S * (1 - waterShare),
      frontPositionUm: lengthUm * Math.min(1, injected / arrival),
      brokenThrough: injected >= arrival,
    };
  });
}

export function floodOutcome(dimensions: Dimensions = [24, 20, 16], rowsPerStage = 61): FloodOutcome {
  const { result, pore } = permeabilityOutcome(dimensions);
  const { solid, water, oil } = PHASE_LABELS;
  const lengthUm = dimensions[2] * result.voxelSizeUm;
  return {
    result: {
      ...result,
      kind: 'flood',
      study: floodStudySchema.parse({ kind: 'flood', image: IMAGE, fluids: { viscosityRatio: 2.5 } }),
      permeabilityMd: { z: 1702.3 },
      axes: { z: solvedAxis(1702.3) },
      steps: 51_500,
      status: 'complete',
      stopReason: null,
      poreVolumeM3: 2.92e-11,
      throatRadiusVoxels: 2.45,
      lattice: {
        tension: 0.0123,
        interfaceWidth: 1,
        mobility: 5,
        waterViscosity: 0.02,
        oilViscosity: 0.05,
        bufferVoxels: 6,
        cells: 311_200,
      },
      stages: structuredClone(STAGES),
      history: STAGES.flatMap((stage, index) => stageHistory(stage, index, rowsPerStage, lengthUm)),
    },
    pore,
    phaseMaps: [1.2, 2.1].map((entry) => ({
      dimensions,
      labels: paint(dimensions, (x, y, z) => {
        const size = openness(x, y, z);
        return size > entry ? oil : size > 0.9 ? water : solid;
      }),
    })),
  };
}
