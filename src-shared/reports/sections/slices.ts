import { PHASE_LABELS, type PhaseMap, type StudyOutcome, type StudyResult } from '../../results/result.ts';
import { type Html, html } from '../html.ts';
import { flowAxes, stageTitle } from '../names.ts';
import { midSlice } from '../slices/mid-slice.ts';
import { slicePicture } from '../slices/slice-picture.ts';
import { COLOURS } from '../theme.ts';
import { note, section } from './blocks.ts';

/** Labels run from 0 with no gaps, since they index the picture's palette. */
type Legend = Record<number, [name: string, colour: string]>;

const ROCK_LEGEND: Legend = { 0: ['Rock', COLOURS.rock], 1: ['Pore', COLOURS.pore] };
const PHASE_LEGEND: Legend = {
  [PHASE_LABELS.solid]: ['Rock', COLOURS.rock],
  [PHASE_LABELS.water]: ['Water', COLOURS.water],
  [PHASE_LABELS.oil]: ['Oil', COLOURS.oil],
  [PHASE_LABELS.closedPore]: ['Non-spanning pore', COLOURS.pore],
};

export function slicesSection({ result, pore, phaseMaps }: StudyOutcome): Html {
  const stages = result.kind === 'flood' ? result.stages.slice(0, phaseMaps.length) : [];
  return section(
    'Slices',
    sliceRow(result, 'Pore space', { dimensions: result.dimensions, labels: pore }, ROCK_LEGEND),
    stages.map(({ name, endedBy }, index) => {
      const moment = endedBy === 'unstable' || endedBy === 'cancelled' ? 'where it stopped' : 'final state';
      return sliceRow(result, `${stageTitle(name, index)}, ${moment}`, phaseMaps[index], PHASE_LEGEND);
    }),
    note(
      'Slices pass through the middle of the sample, and are numbered from 0 in the uncropped image. ' +
        'Patches that look separate in a slice may be joined outside it.',
    ),
  );
}

function sliceRow({ study, voxelSizeUm }: StudyResult, title: string, map: PhaseMap, legend: Legend): Html {
  const entries = Object.values(legend);
  const settings = { colours: entries.map(([, colour]) => colour), voxelSizeUm, flowAxes: flowAxes(study) };
  const keys = entries.map(([name, colour]) => html`<li><i style="background: ${colour}"></i>${name}</li>`);
  const pictures = (['z', 'y', 'x'] as const).map((normal) => {
    const slice = midSlice(map, normal);
    const position = slice.index + (study.image.crop?.[normal][0] ?? 0);
    const reduced = [slice.across, slice.down].some(({ pixels, voxels }) => pixels < voxels);
    const caption = `Slice ${normal} = ${position}${reduced ? ', downsampled' : ''}`;
    return html`<figure>
      <figcaption>${caption}</figcaption>
      ${slicePicture(slice, settings)}
    </figure>`;
  });
  return html`<div class="slices">
    <header>
      <h3>${title}</h3>
      <ul class="legend">
        ${keys}
      </ul>
    </header>
    <div class="pictures">${pictures}</div>
  </div>`;
}
