import type { StudyResult } from '../../results/result.ts';
import { whole } from '../format.ts';
import { type Html, html } from '../html.ts';
import { flowAxes } from '../names.ts';

type Alert = [title: string, detail: string];

const ENDED_EARLY = {
  unstable: 'The flood became unstable and was stopped.',
  cancelled: 'The flood was cancelled.',
};

/** What a reader must know before reading any figure. */
export function banners(result: StudyResult): Html[] {
  const unfinished = [...floodAlerts(result), ...convergenceAlerts(result)];
  if (!result.converged && unfinished.length === 0) {
    unfinished.push(['The run did not converge.', 'Its figures are not final.']);
  }
  return [...unfinished, ...percolationAlerts(result)].map(
    ([title, detail]) => html`<p class="banner" role="alert"><strong>${title}</strong> ${detail}</p>`,
  );
}

export function warnings({ warnings }: StudyResult): Html | false {
  const items = warnings.map((warning) => html`<li>${warning}</li>`);
  return (
    items.length > 0 &&
    html`<aside class="warnings">
      <h3>Warnings</h3>
      <ul>
        ${items}
      </ul>
    </aside>`
  );
}

function floodAlerts(result: StudyResult): Alert[] {
  if (result.kind !== 'flood' || result.status === 'complete') return [];
  const detail = `Its last figures show where it stopped, and are not end points. ${result.stopReason ?? ''}`;
  return [[ENDED_EARLY[result.status], detail]];
}

function convergenceAlerts({ study, axes }: StudyResult): Alert[] {
  return flowAxes(study).flatMap((axis): Alert[] => {
    const solve = axes[axis];
    if (!solve) return [[`Permeability along ${axis} was not computed.`, 'The run ended before it.']];
    if (solve.converged || !solve.percolates) return [];
    const remedy =
      solve.steps >= study.singlePhase.maxSteps ? 'with a higher step limit' : 'and let it finish';
    const detail = `The value is where the solver stood after ${whole(solve.steps)} steps. Run again ${remedy}.`;
    return [[`Permeability along ${axis} did not converge.`, detail]];
  });
}

function percolationAlerts({ study, axes }: StudyResult): Alert[] {
  return flowAxes(study)
    .filter((axis) => axes[axis]?.percolates === false)
    .map((axis) => [
      `The sample does not percolate along ${axis}.`,
      'No path of pore voxels joins the two end faces, so the permeability of this image is 0. ' +
        'The rock may still conduct through pores that the image does not resolve.',
    ]);
}
