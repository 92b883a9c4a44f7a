import { BREAKTHROUGH_CONCENTRATION } from '../results/miscible.ts';
import type { Arrival, Dispersion, EffluentSample, MiscibleResult } from '../results/miscible.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import type { Findings } from '../studies/plan.ts';
import { cellsIn } from '../two-phase/holders.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { countText } from '../units/text.ts';
import { fitColumn } from './column.ts';
import type { ColumnFit } from './column.ts';
import { curveDoubts, fickianDoubts, latticeDoubts } from './doubts.ts';
import { driveOf, rateOf, requireRate } from './drive.ts';
import type { MisciblePlan, Rate } from './drive.ts';
import { inject } from './inject.ts';
import { timetableOf } from './plan.ts';

/** A curve that ends lower has shown too little of its front to be fitted. */
const LEAST_FITTED_CONCENTRATION = 0.7;

function arrivalOf(effluent: EffluentSample[], level: number): Arrival | null {
  const index = effluent.findIndex((row) => row.effluentConcentration >= level);
  if (index < 1) return null;
  const [low, high] = [effluent[index - 1], effluent[index]];
  const share =
    (level - low.effluentConcentration) / (high.effluentConcentration - low.effluentConcentration);
  const at = (key: keyof Arrival): number => low[key] + share * (high[key] - low[key]);
  return { poreVolumesInjected: at('poreVolumesInjected'), timeS: at('timeS') };
}

function dispersionOf(
  { study, sample, axes: [{ pores }] }: MisciblePlan,
  { cellPeclet, poreVelocityMPerS }: Rate,
  effluent: EffluentSample[],
  midwayShare: number,
  bufferVoxels: number,
): { dispersion: Dispersion; fitted: number[]; doubts: string[] } | null {
  const [nx, ny, length] = pores.dimensions;
  const widening = (nx * ny * length) / pores.count;
  const buffers = {
    volume: (widening * bufferVoxels) / length,
    spreading: widening ** 2 / (cellPeclet * length),
  };
  const fitOf = (key: 'effluentConcentration' | 'midwayConcentration', share: number): ColumnFit | null =>
    fitColumn(
      buffers,
      effluent.map((row) => [row.poreVolumesInjected, row[key]]),
      share,
    );
  const fit = fitOf('effluentConcentration', 1);
  if (!fit) return null;
  const midway = fitOf('midwayConcentration', midwayShare);
  const lengthUm = length * sample.voxelSizeUm;
  const coefficientOf = ({ spreading }: ColumnFit): number => spreading * lengthUm * 1e-6 * poreVelocityMPerS;
  const figures = {
    coefficientM2PerS: coefficientOf(fit),
    overDiffusivity: coefficientOf(fit) / study.diffusivityM2PerS,
    dispersivityUm: fit.spreading * lengthUm,
    rmsError: fit.rmsError,
    midwayCoefficientM2PerS: midway && coefficientOf(midway),
  };
  const doubts = fickianDoubts(study, lengthUm, figures);
  return { dispersion: { ...figures, isFickian: doubts.length === 0 }, fitted: fit.fitted, doubts };
}

export async function runMiscible(
  context: RunContext,
  plan: MisciblePlan,
  rock: RockSummary,
): Promise<Findings<MiscibleResult>> {
  requireRate(plan, rock);
  const rate = rateOf(plan, rock);
  const drive = driveOf(plan, rock, rate.cellPeclet);
  const { known, steps, isSound } = await inject(context, plan, drive, timetableOf(plan.study, rock, drive));
  const { midway, peakSpeed, strayShare } = known;
  const cells = cellsIn('buffers', plan.axes[0].pores, drive.bufferVoxels);
  const numerics = { ...drive, peakSpeed, strayShare, cells };

  const measured = context.journal.state.curves.effluent ?? [];
  const reached = measured.at(-1)?.effluentConcentration ?? 0;
  const canFit = isSound && reached >= LEAST_FITTED_CONCENTRATION;
  const fit = canFit ? dispersionOf(plan, rate, measured, midway.share, drive.bufferVoxels) : null;
  const effluent = measured.map((row, k) => (fit ? { ...row, fittedConcentration: fit.fitted[k] } : row));
  await reportCurves(context, { effluent });
  const doubts = [...(fit?.doubts ?? []), ...curveDoubts(reached, fit !== null), ...latticeDoubts(numerics)];
  for (const text of isSound ? doubts : []) await context.emit({ type: 'warning', text });

  const { pecletNumber, pecletLengthUm, darcyVelocityMPerS, poreVelocityMPerS } = rate;
  const own = {
    pecletNumber,
    pecletLengthUm,
    darcyVelocityMPerS,
    poreVelocityMPerS,
    breakthrough: arrivalOf(effluent, BREAKTHROUGH_CONCENTRATION),
    halfConcentration: arrivalOf(effluent, 0.5),
    dispersion: fit?.dispersion ?? null,
    effluent,
    numerics,
    stopReason: isSound
      ? null
      : `The run went unstable by step ${countText(steps)}. Halve the rate with --peclet or --velocity, or use a finer scan.`,
  };
  return { own, converged: isSound, steps, maps: [] };
}
