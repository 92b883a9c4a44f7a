/** Porosity and permeability against the size of the crop. */
import { countOf } from '../geometry/connectivity.ts';
import { spanningAlong } from '../geometry/orientation.ts';
import { cropped } from '../geometry/resample.ts';
import { innerBox } from '../preparation/plug.ts';
import type { VolumePoint } from '../results/curves.ts';
import type { RepresentativeVolumeResult } from '../results/result.ts';
import { reportCurves } from '../studies/events.ts';
import type { RunContext } from '../studies/events.ts';
import { solveAside } from '../studies/permeability.ts';
import type { Findings, StudyPlan } from '../studies/plan.ts';
import type { RepresentativeVolumeStudy } from '../studies/schema.ts';
import { cropDimensions, formatCrop, shifted } from '../volume/crop.ts';
import { fluidShare } from '../volume/microporosity.ts';
import type { Dimensions } from '../volume/volume.ts';

type Plan = StudyPlan<RepresentativeVolumeStudy>;

/** Of the sample's shortest side. */
const USUAL_SIZES = [1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4];
const LEAST_USUAL_SIZE = 8;
const AGREEMENT = 0.1;

/** The centre, and four corners of which no two share an edge. */
const PLACES = [
  [0.5, 0.5, 0.5],
  [0, 0, 0],
  [1, 1, 0],
  [1, 0, 1],
  [0, 1, 1],
];

export function cubesOf({
  study,
  sample,
}: Pick<Plan, 'study' | 'sample'>): Pick<VolumePoint, 'sizeVoxels' | 'crop'>[] {
  const room = innerBox(sample);
  const dimensions = cropDimensions(room);
  const shortest = Math.min(...dimensions);
  const usual = USUAL_SIZES.map((share) => Math.round(share * shortest)).filter(
    (size) => size >= LEAST_USUAL_SIZE,
  );
  const sizes = [...new Set(study.sizes ?? usual)].sort((a, b) => a - b);
  const cubes = sizes.flatMap((size) =>
    PLACES.map((place) => {
      const starts = dimensions.map((side, k) => Math.floor(place[k] * (side - size))) as Dimensions;
      const [x, y, z] = starts.map((start): [number, number] => [start, start + size]);
      return { sizeVoxels: size, crop: shifted({ x, y, z }, room, 1) };
    }),
  );
  return [...new Map(cubes.map((cube) => [formatCrop(cube.crop), cube])).values()];
}

/** A crop that is the whole sample agrees with it by necessity, and is no evidence. */
function representativeSize(points: VolumePoint[], agrees: (point: VolumePoint) => boolean): number | null {
  const worst = Math.max(0, ...points.filter((point) => !agrees(point)).map(({ sizeVoxels }) => sizeVoxels));
  const sizes = points.map(({ sizeVoxels }) => sizeVoxels);
  return sizes.find((size) => size > worst && sizes.indexOf(size) !== sizes.lastIndexOf(size)) ?? null;
}

export async function runVolumes(
  context: RunContext,
  plan: Plan,
): Promise<Findings<RepresentativeVolumeResult>> {
  const { study, sample } = plan;
  const { state } = context.journal;
  const points = [...(state.curves.volumes ?? [])];
  for (const cube of cubesOf(plan).slice(points.length)) {
    const mask = cropped(sample, cube.crop);
    const { permeabilityMd, converged } = await solveAside(context, plan, {
      name: formatCrop(cube.crop),
      task: `Permeability of the crop ${formatCrop(cube.crop)}`,
      // A part of a looped image does not loop, and a cube within a plug is all sample.
      pores: { ...spanningAlong(mask, study.axis, 'sealed'), bulkShare: 1 },
      voxelSizeUm: sample.voxelSizeUm,
    });
    const total = sample.microporous && { totalPorosity: fluidShare(mask, sample.microporous) };
    points.push({
      ...cube,
      porosity: countOf(mask.pore, 1) / mask.pore.length,
      ...total,
      permeabilityMd,
      converged,
    });
    await reportCurves(context, { volumes: points });
    context.journal.saveSoon();
  }
  const isNear = (value: number, whole: number): boolean => Math.abs(value / whole - 1) <= AGREEMENT;
  const representativeSizeVoxels = {
    porosity: representativeSize(points, (point) =>
      isNear(point.totalPorosity ?? point.porosity, sample.totalPorosity ?? sample.porosity),
    ),
    permeability: representativeSize(points, (point) =>
      isNear(point.permeabilityMd, state.axes[study.axis]?.permeabilityMd ?? 0),
    ),
  };
  return { own: { points, representativeSizeVoxels }, converged: true, steps: 0, maps: [] };
}
