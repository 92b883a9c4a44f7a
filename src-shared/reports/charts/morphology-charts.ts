import type { Curves } from '../../results/curves.ts';
import type { MorphologyCurves } from '../../results/morphology.ts';
import { AXES } from '../../volume/volume.ts';
import { COLOURS } from '../theme.ts';
import type { Overlay } from './flood-charts.ts';
import { type AxisSpec, curve, lineChart, POINTS_PER_CURVE } from './line-chart.ts';
import { measuredChart, titled, type TitledChart, type Trace } from './measured.ts';
import { type Point, thin } from './thin.ts';

interface Distribution {
  title: string;
  caption: string;
  axes: [across: AxisSpec, up: AxisSpec];
  read(found: MorphologyCurves): Point[] | undefined;
}

const DIAMETER: AxisSpec = { name: 'Pore diameter (µm)', min: 0 };

const SIZES: Distribution = {
  title: 'Pore-size distribution',
  caption: 'Each voxel has the diameter of the largest sphere that covers it. Bins are one voxel wide.',
  axes: [DIAMETER, { name: 'Share of the pore volume', min: 0 }],
  read: ({ poreSizes }) => poreSizes?.bins.map(({ diameterUm, share }) => [diameterUm, share]),
};

const OTHERS: Distribution[] = [
  {
    title: 'Cumulative pore sizes',
    caption: 'The share of the pore volume in pores no wider than each diameter.',
    axes: [DIAMETER, { name: 'Cumulative share', min: 0, max: 1 }],
    read: ({ poreSizes, voxelSizeUm }) =>
      poreSizes?.bins.map(({ diameterUm, cumulativeShare }) => [
        diameterUm + voxelSizeUm / 2,
        cumulativeShare,
      ]),
  },
  {
    title: 'Cluster sizes',
    caption: 'Each point counts the clusters from its size up to twice that.',
    axes: [
      { name: 'Cluster size (voxels)', type: 'log' },
      { name: 'Clusters', type: 'log' },
    ],
    read: ({ clusters }) => clusters.bins.map(({ leastVoxels, count }) => [leastVoxels, count]),
  },
];

function profileChart(own: MorphologyCurves, overlays: Overlay<Curves>[]): TitledChart[] {
  const linesOf = (
    { porosityProfiles, voxelSizeUm }: MorphologyCurves,
    look?: Overlay<Curves>,
  ): ReturnType<typeof curve>[] =>
    AXES.map((axis) => {
      const { porosity, totalPorosity = porosity } = porosityProfiles[axis];
      const points = totalPorosity.map((share, plane): Point => [(plane + 0.5) * voxelSizeUm, share]);
      const shown = thin(points, POINTS_PER_CURVE);
      return look
        ? curve(look.name, shown, look.colour, 'dotted')
        : curve(`Along ${axis}`, shown, COLOURS[axis]);
    });
  return titled(
    'Porosity profiles',
    'The porosity of each plane. A trend, or a step near a face, says that the sample is not uniform.',
    lineChart(
      { name: 'Distance from the low face (µm)', min: 0 },
      { name: own.porosityProfiles.x.totalPorosity ? 'Total porosity' : 'Porosity', min: 0 },
      [
        ...linesOf(own),
        ...overlays.flatMap((one) => (one.run.morphology ? linesOf(one.run.morphology[0], one) : [])),
      ],
    ),
  );
}

export function morphologyCharts({ morphology }: Curves, overlays: Overlay<Curves>[]): TitledChart[] {
  if (!morphology) return [];
  const runs = [{ name: 'Open pores', colour: COLOURS.water, run: { morphology } }, ...overlays];
  function chartOf({ title, caption, axes, read }: Distribution): TitledChart[] {
    const traces = runs.map(({ run, ...look }): Trace => {
      const points = (run.morphology && read(run.morphology[0])) ?? [];
      const line = axes[0].type === 'log' ? 'none' : 'solid';
      return { ...look, line, points: points.map((at) => ({ at, converged: true })) };
    });
    return titled(title, caption, measuredChart(...axes, traces));
  }
  return [...chartOf(SIZES), ...profileChart(morphology[0], overlays), ...OTHERS.flatMap(chartOf)];
}
