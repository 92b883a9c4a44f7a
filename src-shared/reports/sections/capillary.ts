import type { CapillaryPressureResult } from '../../results/result.ts';
import {
  caveat,
  type Cell,
  convergedCell,
  flag,
  note,
  plots,
  section,
  type Section,
  spreadOut,
  table,
} from '../blocks.ts';
import { curveCharts } from '../charts/curve-charts.ts';
import { NO_VALUE, saturation, significant, whole } from '../format.ts';
import { METHOD_TITLES, STAGE_TITLES } from '../names.ts';

const MOST_ROWS = 20;

const RESOLUTION_CAVEAT =
  'Pores and throats narrower than about a voxel are not in the image, so the curve ends where the resolution ' +
  'does, and says nothing of microporosity. At a point below resolution, the menisci are too tight for the voxels.';

const SPHERES_CAVEAT = ' Fitting spheres is a geometric estimate, with no flow in it.';

const orNone = (value: number | null): string => (value === null ? NO_VALUE : significant(value));

export function capillarySection({ study, points }: CapillaryPressureResult): Section {
  const isPlate = study.method === 'porous-plate';
  const shown = isPlate ? points : spreadOut(points, MOST_ROWS);
  const rows = shown.map((point): Cell[] => [
    STAGE_TITLES[point.stage],
    significant(point.capillaryPressurePa),
    saturation(point.waterSaturation),
    orNone(point.throatRadiusUm),
    orNone(point.leverettJ),
    ...(isPlate ? [whole(point.steps), convergedCell(point.converged)] : []),
    point.belowResolution ? flag('No') : 'Yes',
  ]);
  const headings = [
    'Stage',
    'Pressure (Pa)',
    study.method === 'mercury' ? 'Share unfilled' : 'Water saturation',
    'Throat radius (µm)',
    'Leverett J',
    ...(isPlate ? ['Steps', 'Status'] : []),
    'Resolved',
  ];
  return section(
    `Capillary pressure by ${METHOD_TITLES[study.method]}`,
    plots(curveCharts(study, { capillary: points })),
    caveat(isPlate ? RESOLUTION_CAVEAT : RESOLUTION_CAVEAT + SPHERES_CAVEAT),
    table(headings, rows, 'Points'),
    shown.length < points.length &&
      note(`These are ${shown.length} of ${points.length} points; capillary-pressure.csv has them all.`),
    points.every(({ leverettJ }) => leverettJ === null) &&
      note('There is no Leverett J, which needs a permeability and a contact angle away from 90°.'),
  );
}
