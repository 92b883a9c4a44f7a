import { lessInt, subInt } from '../language/arithmetic.ts';
import { endOf, int, named, own } from '../language/expression.ts';
import type { Bool, Int } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import type { Lattice } from './lattice.ts';

/** How a cell finds the sites around it. */
export interface Neighbourhood {
  lattice: Lattice;
  /** Component i − 1 holds the site one step along direction i: a cell, or a ghost where there is solid. */
  links: Field<'i32'>;
  site(i: number): Int;
  isFluid(i: number): Bool;
  /** False for the cells that only pad a plane to whole vectors. All their links lead to the void site. */
  isPore: Bool;
}

export function neighbourhood(lattice: Lattice): Neighbourhood {
  const links: Field<'i32'> = {
    name: 'links',
    type: 'i32',
    components: lattice.moving.length,
    extent: 'cells',
    holdsSites: true,
  };
  const site = (i: number): Int => named(`neighbour_${i}`, own(links, i - 1));
  return {
    lattice,
    links,
    site,
    isFluid: (i) => named(`isFluid_${i}`, lessInt(site(i), endOf('cells'))),
    isPore: named('isPore', lessInt(site(1), subInt(endOf('sites'), int(1)))),
  };
}
