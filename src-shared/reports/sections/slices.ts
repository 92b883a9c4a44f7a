import { usesRock } from '../../liquid-vapour/steps.ts';
import { imageSliceOf } from '../../preparation/settle.ts';
import { mapsOf } from '../../results/contents.ts';
import { PHASE_LABELS, type PhaseMap, type StudyOutcome, type StudyResult } from '../../results/result.ts';
import { AXES, type Axis } from '../../volume/volume.ts';
import { type Block, note, type Optional, section, type Section, spreadOut } from '../blocks.ts';
import { flowAxes } from '../names.ts';
import { midSlice } from '../slices/mid-slice.ts';
import { slicePicture } from '../slices/slice-picture.ts';
import { COLOURS, microporousColour } from '../theme.ts';
import { inFluidWords } from '../gas-words.ts';

/** `pore` is null when a report is written again and the image is gone. */
export type ReportSource = Omit<StudyOutcome, 'pore'> & { pore: Uint8Array | null };

const MOST_MAPS = 5;
const PICTURES_PER_ROW = 3;

/** Labels run from 0 with no gaps, since they index the picture's palette. */
type Legend = Record<number, [name: string, colour: string]>;

const ROCK_LEGEND: Legend = { 0: ['Rock', COLOURS.rock], 1: ['Pore', COLOURS.pore] };
const PHASE_LEGEND: Legend = {
  [PHASE_LABELS.solid]: ['Rock', COLOURS.rock],
  [PHASE_LABELS.water]: ['Water', COLOURS.water],
  [PHASE_LABELS.oil]: ['Oil', COLOURS.oil],
  [PHASE_LABELS.closedPore]: ['Non-spanning pore', COLOURS.pore],
};

const CONDENSING_LEGEND: Legend = {
  ...PHASE_LEGEND,
  [PHASE_LABELS.water]: ['Liquid', COLOURS.water],
  [PHASE_LABELS.oil]: ['Vapour', COLOURS.oil],
};

export function slicesSection({ result, pore, grey, phaseMaps }: ReportSource): Optional<Section> {
  const maps = mapsOf(result)
    .slice(0, phaseMaps.length)
    .map(({ title }, index) => ({ title, map: phaseMaps[index] }));
  if ((pore === null && maps.length === 0) || !usesRock(result.study)) return false;
  const legend =
    result.kind === 'condensation' ? CONDENSING_LEGEND : inFluidWords(result.study, PHASE_LEGEND);
  const compares = result.kind === 'comparison';
  const omitted =
    maps.length > MOST_MAPS && !compares ? ` ${MOST_MAPS} of the ${maps.length} phase maps are shown.` : '';
  return section(
    'Slices',
    pore !== null && poreSpaceRow(result, pore, grey),
    ...(compares
      ? modelRows(result, maps)
      : spreadOut(maps, MOST_MAPS).map(({ title, map }) => sliceRow(result, title, map, legend))),
    note(
      'Slices pass through the middle of the sample, and are numbered from 0 in the uncropped image. ' +
        `Patches that look separate in a slice may be joined outside it.${omitted}` +
        (result.preparation?.plug
          ? ' The space around the plug is drawn as rock, and counts in no figure.'
          : ''),
    ),
  );
}

function poreSpaceRow(result: StudyResult, pore: Uint8Array, grey?: Uint8Array): Block {
  const legend = { ...ROCK_LEGEND };
  if (grey)
    result.microporous?.forEach(
      ({ label }, k) => (legend[2 + k] = [`Microporous label ${label}`, microporousColour(k)]),
    );
  const labels = grey?.map((mark, voxel) => (mark ? 1 + mark : pore[voxel])) ?? pore;
  return sliceRow(result, 'Pore space', { dimensions: result.dimensions, labels }, legend);
}

function picture(
  { study, voxelSizeUm, preparation }: StudyResult,
  map: PhaseMap,
  normal: Axis,
  legend: Legend,
): { caption: string; svg: string } {
  const colours = Object.values(legend).map(([, colour]) => colour);
  const slice = midSlice(map, normal);
  const position = imageSliceOf({ study, preparation }, normal, slice.index);
  const reduced = [slice.across, slice.down].some(({ pixels, voxels }) => pixels < voxels);
  const caption = `Slice ${normal} = ${position}${reduced ? ', downsampled' : ''}`;
  return { caption, svg: slicePicture(slice, { colours, voxelSizeUm, flowAxes: flowAxes(study) }) };
}

function sliceRow(result: StudyResult, title: string, map: PhaseMap, legend: Legend): Block {
  const pictures = (['z', 'y', 'x'] as const).map((normal) => picture(result, map, normal, legend));
  return { type: 'slices', title, legend: Object.values(legend), pictures };
}

/** The same slice of each model's last fluids, side by side, for both slices that lie along the flow. */
function modelRows(result: StudyResult, maps: { title: string; map: PhaseMap }[]): Block[] {
  const normals = AXES.filter((axis) => !flowAxes(result.study).includes(axis)).reverse();
  return normals.flatMap((normal) => {
    const pictures = maps.map(({ title, map }) => {
      const { caption, svg } = picture(result, map, normal, PHASE_LEGEND);
      return { caption: `${title}: ${caption.toLowerCase()}`, svg };
    });
    return Array.from({ length: Math.ceil(pictures.length / PICTURES_PER_ROW) }, (_, row): Block => ({
      type: 'slices',
      title: 'Final fluids of each model',
      legend: Object.values(PHASE_LEGEND),
      pictures: pictures.slice(row * PICTURES_PER_ROW, (row + 1) * PICTURES_PER_ROW),
    }));
  });
}
