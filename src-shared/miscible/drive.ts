/** The rate of a miscible flood, and the fastest lattice settings that keep it accurate. */
import { InputError } from '../errors.ts';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { hydraulicRadius } from '../geometry/surface.ts';
import { bisect, clamp, rounded } from '../numbers.ts';
import type { MiscibleNumerics } from '../results/miscible.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { MiscibleStudy } from '../studies/schema.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { contrastOf, fromLesser } from '../two-phase/ratios.ts';

export type MisciblePlan = StudyPlan<MiscibleStudy>;

/** The least is the least at which the model is validated. */
const DIFFUSIVITY = { least: 0.004, most: 1 / 6 };
const VISCOSITY = { least: 0.005, most: 0.5 };

/** The mean speed through the tightest plane. The fastest voxel of a rock is several times faster. */
const PLANE_SPEED = { usual: 0.02, most: 0.03 };
export const REYNOLDS = { usual: 1, doubtful: 2, most: 4 };

/** The mean density is fixed, so this enters the spread of a tracer at second order only. */
const COMPRESSION = { usual: 0.1, most: 0.15 };

/** On one voxel, with the mean speed. Beyond it, the layers of solute along walls are thinner than a voxel. */
const MOST_CELL_PECLET = 4;

/** On the sample's length. Below it, diffusion between the buffers outruns the flow. */
const LEAST_SAMPLE_PECLET = 5;

interface Passage {
  /** In voxels: twice the pore volume over the wall area, which is the width of a slit. */
  aperture: number;
  /** The pore voxels of each plane. */
  areas: number[];
}

const passages = new WeakMap<SpanningPores, Passage>();

export function passageOf(pores: SpanningPores): Passage {
  const [nx, ny, nz] = pores.dimensions;
  const passage = passages.get(pores) ?? {
    aperture: 2 * hydraulicRadius(pores),
    areas: Array.from({ length: nz }, (_, z) =>
      pores.pore.subarray(nx * ny * z, nx * ny * (z + 1)).reduce((count, isPore) => count + isPore, 0),
    ),
  };
  passages.set(pores, passage);
  return passage;
}

export interface Rate {
  /** On one voxel. */
  cellPeclet: number;
  pecletNumber: number;
  pecletLengthUm: number;
  poreVelocityMPerS: number;
  darcyVelocityMPerS: number;
}

export function rateOf({ study, sample, axes }: MisciblePlan, { porosity }: RockSummary): Rate {
  const { diffusivityM2PerS, darcyVelocityMPerS } = study;
  const { pecletLengthUm = passageOf(axes[0].pores).aperture * sample.voxelSizeUm } = study;
  const speedOfUnitPeclet = diffusivityM2PerS / (pecletLengthUm * 1e-6);
  const pecletNumber =
    darcyVelocityMPerS === undefined ? study.pecletNumber : darcyVelocityMPerS / porosity / speedOfUnitPeclet;
  const poreVelocityMPerS = pecletNumber * speedOfUnitPeclet;
  return {
    cellPeclet: (pecletNumber * sample.voxelSizeUm) / pecletLengthUm,
    pecletNumber,
    pecletLengthUm,
    poreVelocityMPerS,
    darcyVelocityMPerS: darcyVelocityMPerS ?? poreVelocityMPerS * porosity,
  };
}

export type Drive = Omit<MiscibleNumerics, 'peakSpeed' | 'strayShare' | 'cells'>;

/** A buffer's resistance to flow across the sample's face, over the sample's own along its length. */
const BUFFER = { resistance: 0.01, leastVoxels: 6, mostVoxels: 32 };

/**
 * The ends pump evenly, and a buffer has to carry that sideways to the pores that take it. A thin one would force
 * fluid into the slow pores, and so hide dispersion. It conducts as a slit, b³/12, over about a width / π.
 */
export function bufferOf(
  { dimensions: [nx, ny] }: SpanningPores,
  { permeability, length }: RockSummary,
): number {
  const needed = ((Math.max(nx, ny) / Math.PI) ** 2 * permeability) / (length * BUFFER.resistance);
  return clamp(Math.ceil(Math.cbrt(12 * needed)), BUFFER.leastVoxels, BUFFER.mostVoxels);
}

/** The mean pore area of a plane, over the least. */
function constrictionOf(pores: SpanningPores): number {
  const { areas } = passageOf(pores);
  return pores.count / areas.length / Math.min(...areas);
}

/**
 * A thin fluid has inertia and a thick one is compressed, and the two limits meet at one speed. Only a diffusivity
 * that would fall below its least makes the flow faster than that.
 */
export function driveOf(
  { study, axes: [{ pores }] }: MisciblePlan,
  rock: RockSummary,
  cellPeclet: number,
): Drive {
  const { aperture } = passageOf(pores);
  const { viscosityRatio } = study;
  const contrast = contrastOf(viscosityRatio);
  // Darcy's law, with p = ρ/3: the compression for each unit of the speed and of the thinner viscosity.
  const resistance = (3 * contrast * rock.porosity * rock.length) / rock.permeability;
  const wanted = Math.min(
    PLANE_SPEED.usual / constrictionOf(pores),
    Math.sqrt((COMPRESSION.usual * REYNOLDS.usual) / (resistance * aperture)),
    COMPRESSION.usual / (resistance * VISCOSITY.least),
    (REYNOLDS.usual * VISCOSITY.most) / (contrast * aperture),
  );
  const diffusivity = clamp(wanted / cellPeclet, DIFFUSIVITY.least, DIFFUSIVITY.most);
  const poreSpeed = diffusivity * cellPeclet;
  const thin = clamp(
    COMPRESSION.usual / (resistance * poreSpeed),
    VISCOSITY.least,
    VISCOSITY.most / contrast,
  );
  const { oil: residentViscosity, water: injectedViscosity } = fromLesser(viscosityRatio, thin);
  return {
    poreSpeed,
    diffusivity,
    residentViscosity,
    injectedViscosity,
    reynoldsNumber: (poreSpeed * aperture) / thin,
    compression: resistance * poreSpeed * thin,
    bufferVoxels: bufferOf(pores, rock),
  };
}

/** Refuses a rate that the lattice cannot carry, and names one that it can. */
export function requireRate(plan: MisciblePlan, rock: RockSummary): void {
  const { cellPeclet, pecletNumber, darcyVelocityMPerS } = rateOf(plan, rock);
  function isTooFast(tried: number): boolean {
    const { poreSpeed, reynoldsNumber, compression } = driveOf(plan, rock, tried);
    return (
      tried > MOST_CELL_PECLET ||
      poreSpeed * constrictionOf(plan.axes[0].pores) > PLANE_SPEED.most ||
      reynoldsNumber > REYNOLDS.most ||
      compression > COMPRESSION.most
    );
  }
  const option = (limit: number): string =>
    plan.study.control === 'peclet'
      ? `--peclet ${rounded((pecletNumber * limit) / cellPeclet, 2)}`
      : `--velocity ${rounded((darcyVelocityMPerS * limit) / cellPeclet, 2).toExponential()}m/s`;
  const [least, most] = [LEAST_SAMPLE_PECLET / rock.length, bisect(1e-6, 2 * MOST_CELL_PECLET, isTooFast)];
  // Each limit that is named keeps clear of its rounding.
  if (1.06 * least > 0.94 * most) {
    throw new InputError(
      `No rate suits this sample: it is ${rock.length} voxels long, and any flow that outruns diffusion is too fast for its throats. ` +
        'Try another --crop or --axis, a --viscosity-ratio nearer to 1, or a finer scan.',
    );
  }
  const at = `At a Péclet number of ${rounded(pecletNumber)}`;
  if (isTooFast(cellPeclet)) {
    throw new InputError(
      `${at} the flow is too fast for these voxels to resolve. Give ${option(0.94 * most)} or less, or use a finer scan.`,
    );
  }
  if (cellPeclet < least) {
    throw new InputError(
      `${at} diffusion crosses the sample about as fast as the flow does, so there is no front to measure. ` +
        `Give ${option(1.06 * least)} or more, or a longer --crop. A morphology study gives the tortuosity for diffusion alone.`,
    );
  }
}
