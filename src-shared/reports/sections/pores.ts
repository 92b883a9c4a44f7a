import { mean, total } from '../../numbers.ts';
import type { FloodResult } from '../../results/result.ts';
import { note, paragraph, plots, section, table } from '../blocks.ts';
import type { Block, Optional, Section } from '../blocks.ts';
import { titled } from '../charts/measured.ts';
import {
  connectivityChart,
  eulerNumberChart,
  ganglionChart,
  ganglionSizeChart,
  interfacialAreaChart,
} from '../charts/topology-charts.ts';
import { FROM_PA, FROM_S, FROM_UM3, quantity } from '../display-units.ts';
import { NO_VALUE, significant, whole } from '../format.ts';
import { EVENT_TITLES, stageTitle } from '../names.ts';

const MOST_EVENTS = 10;

const PLOTS = [
  ['Connected and trapped oil', connectivityChart, 'The two add up to the oil saturation.'],
  ['Ganglia', ganglionChart, 'A ganglion is a trapped cluster of oil.'],
  ['Interfacial area', interfacialAreaChart, 'Between the two fluids, without the walls.'],
  ['Euler number', eulerNumberChart, 'Clusters, less loops, plus cavities. It rises as the oil breaks up.'],
] as const;

const volume = (um3: number): string => quantity(um3, FROM_UM3);

export function poresSection(result: FloodResult): Optional<Section> {
  if (!result.history.some(({ topology }) => topology)) return false;
  const caption =
    'The share of the trapped oil that lies in ganglia up to this size, at the end of the stage.';
  return section(
    'In the pores',
    stageTable(result),
    plots([
      ...PLOTS.map(([title, chart, caption]) => ({ title, caption, option: chart(result) })),
      ...titled('Ganglion sizes', caption, ganglionSizeChart(result.stages)),
    ]),
    ...eventBlocks(result),
  );
}

function stageTable({ stages, events = [] }: FloodResult): Optional<Block> {
  const rows = stages.map(({ name, ganglionVolumesUm3: ganglia = [] }, index) => [
    stageTitle(name, index),
    ...Object.keys(EVENT_TITLES).map((kind) =>
      whole(events.filter((e) => e.stageIndex === index && e.kind === kind).length),
    ),
    whole(ganglia.length),
    ...(ganglia.length > 0
      ? [mean(ganglia), ganglia[0], total(ganglia)].map(volume)
      : Array<string>(3).fill(NO_VALUE)),
  ]);
  const headings = [
    'Stage',
    'Haines jumps',
    'Snap-offs',
    'Ganglia at its end',
    'Mean ganglion',
    'Largest',
    'All ganglia',
  ];
  return table(headings, rows);
}

function eventBlocks({ events = [] }: FloodResult): Optional<Block>[] {
  if (events.length === 0) return [paragraph('No Haines jump or snap-off was found.')];
  const largest = new Set(events.toSorted((a, b) => b.volumeUm3 - a.volumeUm3).slice(0, MOST_EVENTS));
  const rows = events
    .filter((event) => largest.has(event))
    .map((event) => [
      EVENT_TITLES[event.kind],
      String(event.stageIndex + 1),
      significant(event.poreVolumesInjected),
      quantity(event.timeS, FROM_S),
      volume(event.volumeUm3),
      quantity(event.pressureChangePa, FROM_PA),
      event.positionVoxels.map(whole).join(', '),
    ]);
  const headings = [
    'Event',
    'Stage',
    'Pore volumes',
    'Time',
    'Volume',
    'Pressure change',
    'At voxel (x, y, z)',
  ];
  const shown =
    events.length > MOST_EVENTS
      ? `These are the ${MOST_EVENTS} largest of ${events.length}; events.csv has them all. `
      : '';
  return [
    table(headings, rows, 'Events'),
    note(`${shown}Events are marked on the plot of the pressure drop. Voxels are counted within the sample.`),
  ];
}
