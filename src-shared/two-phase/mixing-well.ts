/** Fits the well of a binary mixture to a tension, a width and a contact angle. */
import { mixingWell } from '../../shaders/interface/mixing-well.ts';
import type { Mixing } from '../../shaders/interface/mixing-well.ts';
import { valueOf } from '../../shaders/language/expression.ts';
import { bisect, simpson } from '../numbers.ts';

export type MixingWell = Mixing<number> & { kappa: number };

/** The composition x of bulk fluid, from artanh x = x T_c / T (Swift 1996, eq. 38). */
export const coexistingAt = (reducedTemperature: number): number =>
  bisect(1e-6, 1, (x) => reducedTemperature * Math.atanh(x) > x);

/** With its minima at φ = ±1. */
export function wellAt(reducedTemperature: number, repulsion: number): Mixing<number> {
  const raised = {
    thermal: reducedTemperature * repulsion,
    repulsion,
    contrast: coexistingAt(reducedTemperature),
    wellFloor: 0,
  };
  return { ...raised, wellFloor: valueOf(mixingWell(raised).energy(1)) };
}

/** κ |∇φ| across a flat interface or a wall layer. */
function pullIn(well: MixingWell): (phi: number) => number {
  const { energy } = mixingWell(well);
  return (phi) => Math.sqrt(2 * well.kappa * Math.max(0, valueOf(energy(phi))));
}

export const tensionIn = (well: MixingWell): number => simpson(pullIn(well), -1, 1);

/** The ξ of the profile tanh(x / √2 ξ) that is as steep in its middle. */
export const widthIn = (well: MixingWell): number => well.kappa / pullIn(well)(0) / Math.SQRT2;

export function mixingWellFor(reducedTemperature: number, tension: number, width: number): MixingWell {
  const unit = { ...wellAt(reducedTemperature, 1), kappa: 1 };
  const [scale, stretch] = [tension / tensionIn(unit), width / widthIn(unit)];
  return { ...wellAt(reducedTemperature, scale / stretch), kappa: scale * stretch };
}

/** The slope of φ toward the wall, from Young's law with Cahn's energy −h φ of the wall. */
export function mixingSlope(well: MixingWell, cosine: number): number {
  const pull = pullIn(well);
  function cosineAt(h: number): number {
    const underWater = bisect(1, 1 / well.contrast, (phi) => pull(phi) > h);
    const underOil = -bisect(1e-6, 1, (phi) => pull(-phi) < h);
    const gain = h * (underWater - underOil) + simpson(pull, -1, underOil) - simpson(pull, 1, underWater);
    return gain / tensionIn(well);
  }
  const h = bisect(1e-9 * pull(0), pull(0), (one) => cosineAt(one) > Math.abs(cosine));
  return (Math.sign(cosine) * h) / well.kappa;
}
