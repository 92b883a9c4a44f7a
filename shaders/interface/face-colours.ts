/**
 * Water and oil cross a cell's six faces, as a D3Q7 equilibrium with the smooth recolouring of Latva-Kokko and Rothman
 * 2005. Their volumes are integers, so each is conserved exactly, and bulk fluid holds none of the other. An interface
 * moves a small part of a voxel in a step, so they cross on every second step only.
 */
import { densityOf } from '../collisions/moments.ts';
import {
  add,
  addInt,
  div,
  max,
  mul,
  roundToInt,
  select,
  square,
  sub,
  subInt,
  toReal,
} from '../language/arithmetic.ts';
import { gather, int, named, own, real } from '../language/expression.ts';
import type { Int, Real, Scalar } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store } from '../language/kernel.ts';
import type { Store } from '../language/kernel.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { D3Q7 } from '../lattices/d3q7.ts';
import { neighbourhood } from '../lattices/neighbourhood.ts';
import { incoming, sendOut, streamByTable } from '../streaming/aa-pattern.ts';
import { movingEnd } from '../walls/moving-end.ts';
import { INWARD } from '../walls/open-ends.ts';
import { phase } from './cahn-hilliard.ts';
import { volumesOf, withinBulk } from './phase-carrier.ts';
import type { PhaseCarrier } from './phase-carrier.ts';

/** β. A flat interface is tanh(β x). */
const SHARPNESS = 0.7;

/** What one face passes of a difference in volume, in two steps. */
export const FACE_SHARE = D3Q7.weights[1];

/** Of a whole cell. */
const FULL = 2 ** 29;

/** Water's volume in a cell, and oil's. */
export const stock: Field<'i32'> = {
  name: 'stock',
  type: 'i32',
  components: 2,
  extent: 'cells',
  packed: true,
};

/** What a cell offers each face, component i − 1 for direction i. A face passes the difference of its two offers. */
const waterOffers: Field<'i32'> = {
  name: 'waterOffers',
  type: 'i32',
  components: D3Q7.moving.length,
  extent: 'cells',
  isReadAtGhosts: true,
};
const offers = [waterOffers, { ...waterOffers, name: 'oilOffers', twinOf: waterOffers }];

// The first directions of D3Q19 are those of D3Q7.
const around = neighbourhood(D3Q19);
const flow = streamByTable(D3Q19);

const held = [0, 1].map((k) => named('held', own(stock, k)));
const counted = (volume: Scalar): Int => roundToInt(mul(FULL, volume));
const storeStock = (counts: Int[]): Store[] => counts.map((count, k) => store(stock, count, k));

function contentOf(counts: Int[]): { amounts: Real[]; total: Real; perTotal: Real; phi: Real } {
  const amounts = counts.map((count) => named('amount', toReal(count)));
  const total = named('total', add(...amounts));
  const perTotal = named('perTotal', div(1, max(total, 1)));
  return { amounts, total, perTotal, phi: named('phi', mul(sub(amounts[0], amounts[1]), perTotal)) };
}

const content = contentOf(held);

export const faceColours: PhaseCarrier = {
  around,
  tables: { links: around.links, slots: { table: flow.slots, populations: flow.populations } },
  sharpness: SHARPNESS,
  restsOnOddSteps: true,
  streams: [flow.populations],
  others: [stock],
  cellAt(parity) {
    const f = incoming(flow, parity);
    const { amounts, total, perTotal, phi } = content;
    return {
      f,
      phi,
      water: mul(amounts[0], perTotal),
      phase: mul(1 / FULL, sub(amounts[0], amounts[1])),
      stored: mul(1 / FULL, sub(total, FULL)),
      pressure: named('pressure', mul(1 / 3, densityOf(D3Q19, f))),
      inertia: 1,
    };
  },
  survey() {
    const counts = offers.map((field, k) =>
      D3Q7.moving.reduce((count, i) => {
        const gain = subInt(gather(field, around.site(i), D3Q7.opposite[i] - 1), own(field, i - 1));
        return addInt(count, select(around.isFluid(i), gain, int(0)));
      }, held[k]),
    );
    return [...storeStock(counts), store(phase, contentOf(counts).phi)];
  },
  sendOut(parity, { f, u, normal }) {
    if (parity === 'odd') return sendOut(flow, parity, f);
    const { amounts, perTotal, phi } = content;
    const mixed = named('mixed', mul(2 * FACE_SHARE, amounts[0], amounts[1], perTotal));
    const offered = D3Q7.forward.flatMap((i, axis) => {
      // What a profile tanh(β x) holds at the two faces, so that it rests exactly, whichever way it lies.
      const depth = named('depth', mul(SHARPNESS / 2, normal[axis]));
      const shift = named('shift', mul(depth, sub(1, mul(1 / 3, square(depth)))));
      const lean = named('lean', mul(shift, phi));
      const apart = named('apart', div(mul(shift, mixed), sub(1, square(lean))));
      const gathered = named('gathered', roundToInt(mul(apart, lean)));
      return offers.flatMap((field, k) => {
        const spread = (k === 0 ? subInt : addInt)(roundToInt(mul(FACE_SHARE, amounts[k])), gathered);
        // Half of the mean over the face, for two steps.
        const drift = roundToInt((k === 0 ? add : sub)(mul(amounts[k], u[axis]), apart));
        return [
          store(field, addInt(spread, drift), i - 1),
          store(field, subInt(spread, drift), D3Q7.opposite[i] - 1),
        ];
      });
    });
    return [...offered, ...sendOut(flow, parity, f)];
  },
  atRest: (phi) => [
    ...storeStock(volumesOf(1, withinBulk(phi)).map(counted)),
    ...D3Q19.velocities.map((_, i) => store(flow.populations, real(0), i)),
  ],
  turnTo: (_, phi) =>
    storeStock(volumesOf(1, withinBulk(phi)).map((share) => roundToInt(mul(share, content.total)))),
  pass: (end, speed, phaseFlux) => [
    ...movingEnd(flow, end, speed),
    ...storeStock(
      volumesOf(speed, phaseFlux).map((volume, k) => addInt(held[k], counted(mul(INWARD[end], volume)))),
    ),
  ],
};
