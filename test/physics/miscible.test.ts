import { describe, expect, test } from 'vitest';
import { columnCurve, fitColumn } from '../../src-shared/miscible/column.ts';
import { decodeFrame } from '../../src-shared/frames/frame.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { cpuBackend } from '../support/backends.ts';
import { planOn, runInPieces, runOn, timeless } from '../support/studies.ts';

const slit = (length) => maskOf([8, 1, length], (x) => x > 1 && x < 7);
const SLIT = slit(48);
const TRACER = { kind: 'miscible', sides: 'looped', pecletNumber: 6, poreVolumes: 2 };

/** By the trapezium rule. */
const integral = (points) =>
  points.slice(1).reduce((sum, [x, y], k) => sum + ((x - points[k][0]) * (y + points[k][1])) / 2, 0);

describe('the column', () => {
  const closed = { volume: 1e-3, spreading: 1e-4 };

  test.each([0.005, 0.2])('has the mean and the variance of a closed vessel at K = %f', (K) => {
    const curve = columnCurve(closed, K, 1, 10);
    const mean = integral(curve.map(([t, c]) => [t, 1 - c]));
    const variance = integral(curve.map(([t, c]) => [t, 2 * t * (1 - c)])) - mean ** 2;
    expect(mean).toBeCloseTo(1, 3);
    expect(variance / (2 * K - 2 * K ** 2 * (1 - Math.exp(-1 / K)))).toBeCloseTo(1, 2);
  });

  test('fits nothing to a front that is sharper than it resolves', () => {
    const step = Array.from({ length: 120 }, (_, k) => [k / 100, Math.sign(k - 100) / 2 + 0.5]);
    expect(fitColumn(closed, step)).toBeNull();
  });
});

describe('a miscible flood', () => {
  const backend = cpuBackend(1);

  test('conserves solute, obeys Darcy’s law, and shows its concentration', async () => {
    const frames = [];
    const emit = (event) => void (event.type === 'frame' && frames.push(event.bytes));
    const { result } = await runOn(
      { backend },
      SLIT,
      { ...TRACER, viscosityMPaS: 2 },
      { frames: 'stored', emit },
    );
    const { effluent, poreVelocityMPerS, pecletLengthUm, dispersion } = result;
    const last = effluent.at(-1);
    const kept = integral(effluent.map((row) => [row.poreVolumesInjected, 1 - row.effluentConcentration]));
    // Diffusion also draws on the inlet buffer, which the pump has refilled by the end.
    expect(kept).toBeCloseTo(last.meanConcentration, 2);
    expect(pecletLengthUm).toBe(30);
    expect(poreVelocityMPerS).toBeCloseTo((6 * 1e-9) / 30e-6, 12);
    expect(last.timeS * poreVelocityMPerS).toBeCloseTo(last.poreVolumesInjected * 240e-6, 10);
    const poiseuille = (12 * 2e-3 * poreVelocityMPerS * 240e-6) / 30e-6 ** 2;
    expect(Math.abs(last.pressureDropPa / poiseuille - 1)).toBeLessThan(0.1);
    expect(dispersion.isFickian).toBe(true);
    expect(result.warnings).toEqual([expect.stringMatching(/coarsely resolved/)]);

    const [first, final] = await Promise.all([frames[0], frames.at(-1)].map(decodeFrame));
    expect(first.layers.water).toBeUndefined();
    expect(Math.max(...first.layers.concentration)).toBe(1);
    expect(Math.min(...final.layers.concentration.filter(Boolean))).toBeGreaterThan(250);
  });

  test('a thin solvent lowers the pressure drop by the viscosity ratio, and spreads more than a tracer', async () => {
    const { result } = await runOn({ backend }, SLIT, { ...TRACER, viscosityRatio: 4 });
    const [first, last] = [result.effluent[0], result.effluent.at(-1)];
    expect(first.pressureDropPa / last.pressureDropPa).toBeCloseTo(4, 1);
    expect(result.dispersion.overDiffusivity).toBeGreaterThan(1 + 36 / 210);
    expect(result.dispersion.isFickian).toBe(false);
    expect(result.warnings.join()).toMatch(/apparent.*fingering/);
  });

  test('ends the same when it is paused and resumed, and fits nothing to a short curve', async () => {
    const settings = { ...TRACER, viscosityRatio: 2, poreVolumes: 0.8 };
    const { result } = await runOn({ backend }, SLIT, settings);
    const { outcome, pauses } = await runInPieces({ backend }, SLIT, settings, 9);
    expect(pauses).toBeGreaterThan(5);
    expect(timeless(outcome.result)).toEqual(timeless(result));
    expect(result.dispersion).toBeNull();
    expect(result.warnings.join()).toMatch(/incomplete.*--pore-volumes/);
  });

  test('a sweep gives the dispersion at each Péclet number, and warns of a short sample', async () => {
    const sweep = { kind: 'sweep', base: TRACER, parameter: 'pecletNumber', values: [1.5, 9] };
    const { result } = await runOn({ backend }, slit(32), sweep);
    const [slow, fast] = result.points.map(({ figures }) => figures.dispersionOverDiffusivity);
    expect(slow).toBeCloseTo(1, 1);
    expect(fast).toBeGreaterThan(1.2);
    expect(result.warnings.join()).toMatch(/1\.5: The sample is too short/);
  });
});

describe('a miscible plan', () => {
  test.each([
    [{ pecletNumber: 500 }, /too fast.*--peclet ([\d.]+) or less/],
    [{ pecletNumber: 0.01 }, /no front.*--peclet ([\d.]+) or more/],
  ])('refuses %o, and names a rate that it takes', (rate, message) => {
    expect.assertions(2);
    try {
      planOn(SLIT, { ...TRACER, ...rate });
    } catch (error) {
      expect(error.message).toMatch(message);
      const pecletNumber = Number(message.exec(error.message)[1]);
      expect(planOn(SLIT, { ...TRACER, pecletNumber }).cells).toBeGreaterThan(0);
    }
  });

  test.each([
    [{ control: 'velocity', darcyVelocityMPerS: '1 m/s' }, /--velocity \S+m\/s or less/],
    [{ control: 'velocity' }, /needs that velocity/],
    [{ darcyVelocityMPerS: 1e-5 }, /--peclet or --velocity alone/],
    [{ diffusivityM2PerS: '1 m/s' }, /m2\/s/],
    [{ axis: 'x' }, /Nothing can flood it/],
    [{ model: 'free-energy' }, /holme-1992/],
    [{ solver: { maxMemoryGb: 0.001 } }, /--max-memory/],
  ])('refuses %o', (settings, message) => {
    expect(() => planOn(slit(2000), { ...TRACER, ...settings })).toThrow(message);
  });
});
