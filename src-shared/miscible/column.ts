/**
 * The advection-dispersion equation in one dimension, through the same holder as the flood: an inlet buffer that starts
 * full of solute, the sample, and an outlet buffer, between Danckwerts's closed ends. Place and time are in pore
 * volumes, so the solute's flux is c − K ∂c/∂s, and in the sample K = D_L / (u L).
 */
import { bisect, interpolate, mean } from '../numbers.ts';

export interface Buffers {
  /** Of each. */
  volume: number;
  /** K, from molecular diffusion over the buffer's own area. */
  spreading: number;
}

export type Curve = [poreVolumes: number, concentration: number][];

const CELLS = { buffer: 16, sample: 300 };
const TIME_STEP = 1 / 500;

/** The flux through the plane with this share of the pores before it. Central volumes and BDF2 add no spreading. */
export function columnCurve(buffers: Buffers, spreading: number, share: number, until: number): Curve {
  const count = CELLS.sample + 2 * CELLS.buffer;
  const cells = Array.from({ length: count }, (_, i) =>
    i >= CELLS.buffer && i < count - CELLS.buffer
      ? { volume: 1 / CELLS.sample, spreading }
      : { volume: buffers.volume / CELLS.buffer, spreading: buffers.spreading },
  );
  const resistances = cells.map((cell) => cell.volume / (2 * cell.spreading));
  // The flux out of cell i is own[i] c[i] + (1 − own[i]) c[i + 1].
  const own = Float64Array.from(resistances, (r, i) =>
    i === count - 1 ? 1 : (resistances[i + 1] + 1) / (r + resistances[i + 1]),
  );
  const storage = Float64Array.from(cells, ({ volume }) => volume / TIME_STEP);
  let now = Float64Array.from(cells, (_, i) => Number(i < CELLS.buffer));
  let before = now.slice();

  /** One step, by Thomas's algorithm. `memory` is 0 for the first, which has no step before it, and then ½. */
  function stepper(memory: number): () => void {
    const [upper, scale] = [new Float64Array(count), new Float64Array(count)];
    for (let i = 0; i < count; i++) {
      const upstream = i === 0 ? 0 : own[i - 1] * (1 + upper[i - 1]) - 1;
      scale[i] = 1 / ((1 + memory) * storage[i] + own[i] + upstream);
      upper[i] = (1 - own[i]) * scale[i];
    }
    return () => {
      const [last, next] = [now, before];
      for (let i = 0, fed = 1; i < count; i++) {
        next[i] = (storage[i] * ((1 + 2 * memory) * last[i] - memory * next[i]) + fed) * scale[i];
        fed = own[i] * next[i];
      }
      for (let i = count - 2; i >= 0; i--) next[i] -= upper[i] * next[i + 1];
      [before, now] = [last, next];
    };
  }
  const [start, advance] = [0, 0.5].map(stepper);

  const place = CELLS.buffer - 1 + share * CELLS.sample;
  const face = Math.floor(place);
  const flux = (i: number): number => own[i] * now[i] + (1 - own[i]) * now[i + 1];
  const curve: Curve = [[0, 0]];
  for (let step = 1; (step - 1) * TIME_STEP < until; step++) {
    if (step === 1) start();
    else advance();
    curve.push([step * TIME_STEP, flux(face) + (place - face) * (flux(face + 1) - flux(face))]);
  }
  return curve;
}

export interface ColumnFit {
  spreading: number;
  rmsError: number;
  /** One for each measured point. */
  fitted: number[];
}

/** What the cells resolve, and what is as good as a stirred tank. */
const SPREADING = { least: 2e-4, most: 10 };

/** Least squares in K alone, since the pore volume and the rate are known. Null if no K within reach is best. */
export function fitColumn(buffers: Buffers, measured: Curve, share = 1): ColumnFit | null {
  function trial(spreading: number): ColumnFit {
    const curve = columnCurve(buffers, spreading, share, measured[measured.length - 1][0]);
    const fitted = measured.map(([time]) => {
      const step = Math.min(curve.length - 2, Math.floor(time / TIME_STEP));
      return interpolate(curve.slice(step, step + 2), time);
    });
    return { spreading, fitted, rmsError: Math.sqrt(mean(measured.map(([, c], k) => (c - fitted[k]) ** 2))) };
  }
  const { least, most } = SPREADING;
  const best = bisect(least, most, (tried) => trial(1.0001 * tried).rmsError > trial(tried).rmsError);
  return best > 1.01 * least && best < 0.99 * most ? trial(best) : null;
}
