/** Water and oil as two sets of populations, which collide as one and are then sorted (Gunstensen 1991, eq. 14 to 19). */
import { densityOf, momentumOf } from '../collisions/moments.ts';
import { add, div, max, mul, sub, sum } from '../language/arithmetic.ts';
import { named } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import { store } from '../language/kernel.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { neighbourhood } from '../lattices/neighbourhood.ts';
import { incoming, putBack, sendOut, twinStreams, upwardFlux } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import { movingEnd } from '../walls/moving-end.ts';
import { phase } from './cahn-hilliard.ts';
import { densities, volumesOf, withinBulk } from './phase-carrier.ts';
import type { CarriedCell, PhaseCarrier } from './phase-carrier.ts';
import type { Recolouring } from './recolouring.ts';

const around = neighbourhood(D3Q19);
const streams = twinStreams(D3Q19, 'oil');
const { weights, moving } = D3Q19;

/** The rest population takes what is left of a mass. */
const withRest = (mass: Real, along: (i: number) => Real): Real[] => {
  const others = moving.map(along);
  return [sub(mass, sum(others)), ...others];
};

/**
 * With `hasInertia` the fluids differ in density. The denser then keeps its extra mass at rest, so the moving
 * populations carry one pressure in both (Grunau 1993, section II; Tölke 2002, eq. 2.5 to 2.9).
 */
export function linkColours(recolouring: Recolouring, hasInertia: boolean): PhaseCarrier {
  const bulk: Scalar[] = hasInertia ? [densities.waterDensity, densities.oilDensity] : [1, 1];

  function contentAt(parity: Parity): { colours: Real[][]; masses: Real[]; volumes: Real[]; volume: Real } {
    const colours = streams.map((stream) => incoming(stream, parity));
    const masses = colours.map((f) => densityOf(D3Q19, f));
    const volumes = masses.map((mass, k) => named('volume', div(mass, bulk[k])));
    return { colours, masses, volumes, volume: named('volume', max(add(...volumes), 1e-6)) };
  }

  function cellAt(parity: Parity): CarriedCell {
    const { colours, masses, volumes, volume } = contentAt(parity);
    const stored = named('stored', sub(add(...volumes), 1));
    return {
      f: weights.map((w, i) => named(`blind_${i}`, sub(add(colours[0][i], colours[1][i]), w))),
      phi: named('phi', div(sub(volumes[0], volumes[1]), volume)),
      water: named('water', div(volumes[0], volume)),
      phase: sub(volumes[0], volumes[1]),
      stored,
      pressure: named('pressure', mul(1 / 3, stored)),
      inertia: hasInertia ? named('inertia', div(add(...masses), volume)) : 1,
    };
  }

  return {
    around,
    tables: { links: around.links, slots: { table: streams[0].slots, populations: streams[0].populations } },
    streams: streams.map(({ populations }) => populations),
    others: [],
    cellAt,
    survey: (parity) => [store(phase, cellAt(parity).phi)],
    sendOut(parity, { f, gradient, normal }) {
      const { colours, masses, volumes, volume } = contentAt(parity);
      const total = f.map((value, i) => named(`total_${i}`, add(value, weights[i])));
      const share = named('share', div(masses[0], max(add(...masses), 1e-6)));
      // Pressure is shared by volume, and the rest by mass.
      const lighter = hasInertia ? named('lighter', sub(volumes[0], mul(share, volume))) : 0;
      const water = recolouring({
        total,
        masses,
        share,
        momenta: colours.map((one) => momentumOf(D3Q19, one)),
        unsorted: (i) => named(`unsorted_${i}`, add(mul(share, total[i]), mul(weights[i], lighter))),
        gradient,
        normal,
      });
      // Each is the total less the other, so that a trace of either rounds to zero and never grows subnormal.
      const oilAlong = (i: number): Real => named(`oil_${i}`, sub(total[i], water(i)));
      const waterAlong = (i: number): Real => named(`water_${i}`, sub(total[i], oilAlong(i)));
      return [waterAlong, oilAlong].flatMap((along, k) =>
        sendOut(streams[k], parity, withRest(masses[k], along)),
      );
    },
    atRest: (phi) =>
      volumesOf(1, withinBulk(phi)).flatMap((volume, k) =>
        withRest(mul(bulk[k], volume), (i) => mul(weights[i], volume)).map((value, i) =>
          store(streams[k].populations, value, i),
        ),
      ),
    turnTo(parity, phi) {
      const { colours, volume } = contentAt(parity);
      return volumesOf(1, withinBulk(phi)).flatMap((share, k) =>
        putBack(
          streams[k],
          parity,
          withRest(mul(bulk[k], share, volume), (i) => mul(share, add(colours[0][i], colours[1][i]))),
        ),
      );
    },
    pass: (end, speed, phaseFlux) =>
      volumesOf(speed, phaseFlux).flatMap((volume, k) => movingEnd(streams[k], end, mul(bulk[k], volume))),
    fluxes: (parity) => streams.map((stream, k) => div(upwardFlux(stream, parity), bulk[k])),
  };
}
