import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { reportHtml } from '../../src-main/exports/export-files.ts';
import { curveCharts } from '../../src-shared/reports/charts/curve-charts.ts';
import {
  flowRateChart,
  pressureDropChart,
  saturationChart,
} from '../../src-shared/reports/charts/flood-charts.ts';
import type { ChartOption } from '../../src-shared/reports/charts/line-chart.ts';
import { exact, saturation, significant } from '../../src-shared/reports/format.ts';
import type { StudyOutcome } from '../../src-shared/results/result.ts';
import {
  capillaryOutcome,
  desaturationOutcome,
  eventfulOutcome,
  relpermOutcome,
  relpermPoints,
  sweepOutcome,
  tensorOutcome,
  volumeOutcome,
} from '../support/curve-outcomes.ts';
import { blockedAxis, floodOutcome, paint, permeabilityOutcome, solvedAxis } from '../support/outcomes.ts';

function plain(markup: string): string {
  return markup
    .replace(/<style[^]*?<\/style>|<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

function textOf(outcome: StudyOutcome): string {
  return plain(reportHtml(outcome));
}

function bannersOf(outcome: StudyOutcome): string[] {
  return [...reportHtml(outcome).matchAll(/<p class="banner".*?<\/p>/g)].map(([banner]) => plain(banner));
}

function picturesOf(outcome: StudyOutcome): ReturnType<typeof decode>[] {
  const matches = reportHtml(outcome).matchAll(/data:image\/png;base64,([^"]+)/g);
  return [...matches].map(([, data]) => decode(Buffer.from(data, 'base64')));
}

function curvesOf(chart: ChartOption, name: string): number[][][] {
  const series = [chart.series ?? []].flat().filter((curve) => curve.name === name);
  return series.map(({ data }) => data as number[][]);
}

describe('figures', () => {
  test('each axis is shown with its own permeability, porosity, steps and distance to the limit', () => {
    const text = textOf(permeabilityOutcome());
    expect(text).toContain('Porosity 19.6%');
    expect(text).toContain('Permeability along x 2351 mD');
    expect(text).toContain('y 819 19.1% 1500 0.084% Converged');
    expect(text).toContain('about 20% too high');
  });

  test('a flood shows its stages and inputs in physical units', () => {
    const text = textOf(floodOutcome());
    for (const row of [
      'Initial water saturation 1.000 0.310',
      'Final water saturation 0.310 0.720',
      'Trapped oil saturation 0.236 a lower bound',
      'Final pressure drop 12.4 kPa 8.10 kPa',
      'Darcy velocity 30.0 mm/s',
      'pore volumes in the stage 0.425 0.300',
      'time since the flood began 4.25 ms 18.0 ms',
      'Voxel size 5.345 µm',
      'Sample size 128 × 107 × 85.5 µm',
      'Spanning pore volume 29.2 nL',
      'Oil viscosity 2.5 mPa·s',
    ]) {
      expect(text).toContain(row);
    }
  });

  test('numbers keep sensible digits at every size', () => {
    const shown = [0, 2.34e-4, 0.05, 9.996, -12.34, 999.7, 1702.3, 1234567, 3e9].map((k) => significant(k));
    expect(plain(shown.join('|'))).toBe('0|2.34 × 10⁻⁴|0.0500|10.0|−12.3|1000|1702|1 235 000|3.00 × 10⁹');
    expect(exact(0.1 + 0.2)).toBe('0.3');
    expect(saturation(-1e-9)).toBe('0.000');
  });
});

describe('each kind of study', () => {
  test.each([
    ['a relative permeability', relpermOutcome(), 'Corey, drainage water 0.150 0.600 3.00'],
    ['a porous plate', capillaryOutcome(), 'Imbibition −2000 0.700 – −0.253 3000 Converged Yes'],
    ['a mercury intrusion', capillaryOutcome('mercury'), 'Contact angle 140°, through mercury'],
    ['a desaturation', desaturationOutcome(), 'Residual oil 0.100 at Ca = 0.01'],
    ['a representative volume', volumeOutcome(), 'Size for permeability – none is representative'],
    ['a refined tensor', tensorOutcome(), 'permeability is 15% higher along z than with each voxel split 2'],
    [
      'a flood with events',
      eventfulOutcome(),
      'Irreducible water 0.310 not yet steady Residual oil 0.280 steady',
    ],
  ])('%s shows its findings, with no banner and no stray value', (_, outcome, finding) => {
    const page = reportHtml(outcome).replace(/base64,[^"]+/g, '');
    expect(plain(page)).toContain(finding);
    expect(page).not.toMatch(/class="banner"|NaN|Infinity|undefined|null/);
  });

  test('the quick method is labelled, and failed and unconverged points get banners', () => {
    const outcome = relpermOutcome(undefined, { method: 'quick' });
    Object.assign(outcome.result.points[0], { converged: false, failure: 'It diverged.' });
    outcome.result.points[1].converged = false;
    expect(textOf(outcome)).toContain('Relative permeability along z, quick method');
    expect(bannersOf(outcome)).toEqual([
      expect.stringMatching(/1 of 5 points failed.*It diverged/),
      expect.stringContaining('1 of 5 points did not converge'),
    ]);
  });

  test('residual oil is an upper bound where its flood was not steady', () => {
    const outcome = desaturationOutcome();
    const { result } = outcome.result.points[0];
    if (result?.kind === 'flood') result.stages[1].endedBy = 'pore-volumes';
    expect(textOf(outcome)).toMatch(/Residual oil ≤ 0.400 .* ≤ 0.400 Complete 0.001 0.360 Complete/);
  });

  test('a sweep names the setting that it varies once, with all its values', () => {
    const text = textOf(sweepOutcome());
    expect(text).toContain('Contact angle (°), swept 40, 90, 140');
    expect(text).not.toContain('40°, through water');
  });
});

describe('banners', () => {
  test('a sound run has none', () => {
    expect([...bannersOf(permeabilityOutcome()), ...bannersOf(floodOutcome())]).toEqual([]);
  });

  test('unconverged, missing and blocked axes are each named', () => {
    const outcome = permeabilityOutcome();
    outcome.result.converged = false;
    outcome.result.study.singlePhase.maxSteps = 1500;
    outcome.result.axes = {
      x: solvedAxis(12.3, { converged: false, estimatedError: null }),
      y: blockedAxis(),
    };
    expect(bannersOf(outcome)).toEqual([
      expect.stringMatching(/along x did not converge.*higher step limit/),
      expect.stringContaining('along z was not computed'),
      expect.stringContaining('does not percolate along y'),
    ]);
    expect(textOf(outcome)).toContain('12.3 mD not converged');
    expect(textOf(outcome)).toContain('x 12.3 19.1% 1500 unknown Not converged');
    expect(textOf(outcome)).toContain('0 mD does not percolate');
  });

  test('a run that is unconverged for no listed reason still has one', () => {
    const outcome = permeabilityOutcome();
    outcome.result.converged = false;
    expect(bannersOf(outcome)).toEqual([expect.stringContaining('did not converge')]);
  });

  test.each(['unstable', 'cancelled'] as const)('a flood that ends %s headlines no trapped oil', (status) => {
    const outcome = floodOutcome();
    Object.assign(outcome.result, { status, converged: false, stopReason: 'Lower the rate.' });
    outcome.result.stages[1].endedBy = status;
    expect(bannersOf(outcome)).toEqual([expect.stringMatching(`${status}.*Lower the rate`)]);
    expect(textOf(outcome)).toContain('0.720 imbibition unfinished');
    expect(textOf(outcome)).not.toContain('0.236 a lower bound');
  });
});

describe('the page', () => {
  test('runs no script and refers to nothing outside itself', () => {
    const page = reportHtml(floodOutcome());
    expect(page).toContain(`content="default-src 'none';`);
    expect(page).not.toMatch(/<script|<link|@import|(href|src)="(?!data:)|url\((?!#)/);
  });

  test("keeps a user's text as text", () => {
    const outcome = floodOutcome();
    const text = '<b>Core "7" & 8</b>';
    Object.assign(outcome.result, { warnings: [text], device: text, status: 'unstable', stopReason: text });
    Object.assign(outcome.result.study, { name: text, model: text, image: { path: text } });
    const page = reportHtml(outcome);
    expect(page).not.toContain('<b>');
    expect(page).toContain('<h1>&#60;b&#62;Core &#34;7&#34; &#38; 8&#60;/b&#62;</h1>');
  });

  test.each([
    ['/scans/berea.tif', 'berea.tif'],
    ['C:\\scans\\slices\\', 'slices'],
  ])('an unnamed study of %s is titled %s', (path, title) => {
    const outcome = permeabilityOutcome();
    outcome.result.study.image.path = path;
    expect(reportHtml(outcome)).toContain(`<h1>${title}</h1>`);
  });

  test.each([0, 1])('copes with %i rows of history, no stages and a single voxel', (rows) => {
    const outcome = floodOutcome([1, 1, 1]);
    Object.assign(outcome.result, { stages: [], history: outcome.result.history.slice(0, rows) });
    const page = reportHtml({ ...outcome, phaseMaps: [] });
    expect(page).toContain('No stage was run');
    expect(page.replace(/base64,[^"]+/g, '')).not.toMatch(/NaN|Infinity|undefined|null/);
  });

  test('stays small with 100,000 rows of history', () => {
    expect(reportHtml(floodOutcome([8, 8, 8], 50_000)).length).toBeLessThan(200_000);
  });
});

describe('plots', () => {
  test('a study with no points yet has no chart', () => {
    const outcomes = [
      relpermOutcome(),
      capillaryOutcome(),
      desaturationOutcome(),
      sweepOutcome(),
      volumeOutcome(),
    ];
    expect(outcomes.flatMap(({ result }) => curveCharts(result.study, {}))).toEqual([]);
  });

  test('a kr has its error bar, is hollow until it converges, and leaves the logarithmic plot at zero', () => {
    const relperm = relpermPoints([
      [0.2, 0, 0.8],
      [0.6, 0.25, 0.1],
    ]);
    relperm[1].converged = false;
    const [linear, logarithmic] = curveCharts(relpermOutcome().result.study, { relperm });
    expect(curvesOf(linear.option, 'Water')[0]).toHaveLength(2);
    expect(curvesOf(logarithmic.option, 'Water')).toMatchObject([
      [{ value: [0.6, 0.25], symbol: 'emptyCircle' }],
      [
        [0.6, 0.23],
        [0.6, 0.27],
        [0.6, null],
      ],
    ]);
  });

  test('a sweep over words has one place for each, even one that failed', () => {
    const sweep = ['x', 'y', 'z'].map((value, i) => ({
      value,
      converged: true,
      failure: null,
      figures: i === 1 ? {} : { permeabilityMd: 10 + i },
    }));
    const [{ option }] = curveCharts(sweepOutcome().result.study, { sweep });
    expect(option.xAxis).toMatchObject({ type: 'category', data: ['x', 'y', 'z'] });
    expect(curvesOf(option, 'Computed')).toEqual([
      [
        [0, 10],
        [2, 12],
      ],
    ]);
  });

  test('events are marked on the pressure curve, at the pore volumes of the whole flood', () => {
    const { result } = eventfulOutcome();
    const chart = pressureDropChart(result);
    expect(curvesOf(chart, 'Haines jump')[0].map(([x]) => x)).toEqual([0.2, 0.3]);
    expect(curvesOf(chart, 'Snap-off')).toEqual([
      [[1.5 + 19 / 60, result.history[80].pressureDropPa / 1000]],
    ]);
  });

  test('the volume balance runs from the start of each stage to its breakthrough', () => {
    const lines = curvesOf(saturationChart(floodOutcome().result), 'Follows injected volume');
    const expected = [0, 1, 0.425, 0.575, 1.5, 0.31, 1.8, 0.61];
    expect(lines.flat(2)).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  test('a running flood is drawn from its history alone', () => {
    const chart = saturationChart({ history: floodOutcome().result.history, stages: [] });
    expect(curvesOf(chart, 'Saturation').map((points) => points[0][0])).toEqual([0, 1.5]);
  });

  test('flow rates are converted to the unit that the axis names', () => {
    const chart = flowRateChart(floodOutcome().result);
    expect(chart.yAxis).toMatchObject({ name: 'Outflow (µL/min)' });
    expect(curvesOf(chart, 'Water')[0][0][1]).toBeCloseTo(60);
    expect(curvesOf(chart, 'Oil')[0][0][1]).toBe(0);
  });

  test('a pressure spike of one row survives the thinning of a long history', () => {
    const { result } = floodOutcome([1, 1, 1], 50_000);
    result.history[12_345].pressureDropPa = 99_000;
    const [drainage] = curvesOf(pressureDropChart(result), 'Inlet minus outlet');
    expect(drainage.length).toBeLessThan(600);
    expect(Math.max(...drainage.map(([, kPa]) => kPa))).toBe(99);
  });
});

describe('slices', () => {
  test('each passes through the middle, with its axes the right way round', () => {
    const outcome = permeabilityOutcome([4, 3, 2]);
    const pores = ['0,1,1', '2,0,1', '3,1,0'];
    outcome.pore = paint([4, 3, 2], (...voxel) => Number(pores.includes(voxel.join())));
    expect(picturesOf(outcome).map(({ width, data }) => [width, data.join('')])).toEqual([
      [4, '0010' + '1000' + '0000'],
      [4, '0001' + '1000'],
      [3, '000' + '100'],
    ]);
  });

  test('they are numbered in the uncropped image', () => {
    const outcome = permeabilityOutcome();
    outcome.result.study.image.crop = { x: [100, 124], y: [0, 20], z: [50, 66] };
    expect(textOf(outcome)).toMatch(/Slice z = 58 .* Slice y = 10 .* Slice x = 112 /);
  });

  test('rock is grey, water blue and oil orange', () => {
    const pictures = picturesOf(floodOutcome());
    expect(pictures).toHaveLength(9);
    expect(pictures[3].palette?.slice(0, 3).map(String)).toEqual(['213,215,218', '0,114,178', '230,159,0']);
  });

  test('a large one is downsampled, and its scale bar stays true', () => {
    const outcome = permeabilityOutcome([3000, 4, 1]);
    outcome.result.voxelSizeUm = 2;
    expect(picturesOf(outcome)[0].width).toBe(600);
    const [, picture, bar, label] =
      /<image[^>]* width="(.*?)".*?width="([\d.]+)" height="4" \/> <text[^>]*>(.*?)</.exec(
        reportHtml(outcome),
      ) ?? [];
    expect(plain(label)).toBe('2 mm');
    expect(Number(bar) / Number(picture)).toBeCloseTo(2000 / 6000, 6);
  });
});
