import { add, mul } from '../language/arithmetic.ts';
import { own } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { extrapolatedWall } from './extrapolated.ts';
import { bounceFraction, collidingFraction, partlyBounced } from './grey.ts';
import type { Wall } from './wall.ts';

/** n_s G_ads / G, which is positive where the grey rock is water-wet. */
export const greyAdhesion: Field<'f32'> = {
  name: 'greyAdhesion',
  type: 'f32',
  components: 1,
  extent: 'cells',
};

/** Lautenschlaeger 2022, eq. 1, 4 and 7. Adhesion cancels where n_s is uniform, so it acts at a grey zone's edges only. */
export const greyWall: Wall = {
  ghost: extrapolatedWall.ghost,
  shown: (densities) => densities.map((density, k) => add(density, mul(k === 0 ? 1 : -1, own(greyAdhesion)))),
  blend: (lattice, f, collided) => partlyBounced(lattice, f, collided, own(bounceFraction)),
  flowShare: collidingFraction(own(bounceFraction)),
};
