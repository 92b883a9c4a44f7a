/** The step of every pseudopotential model: lattice × collision × forcing × interaction × wall. */
import type { Collision } from '../collisions/collision.ts';
import { momentsOf } from '../collisions/monomials.ts';
import type { Forced, Forcing } from '../forcing/schemes.ts';
import type { Interaction, Pull } from '../interaction/interaction.ts';
import { add, div, mul, sub, sum } from '../language/arithmetic.ts';
import { gather, named, own } from '../language/expression.ts';
import type { Real, Scalar } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store, updateKernel } from '../language/kernel.ts';
import type { Store } from '../language/kernel.ts';
import { remembered } from '../language/remembered.ts';
import { namedVector } from '../language/vector.ts';
import type { Vector } from '../language/vector.ts';
import type { Lattice } from '../lattices/lattice.ts';
import { neighbourhood } from '../lattices/neighbourhood.ts';
import type { Neighbourhood } from '../lattices/neighbourhood.ts';
import { gradientOf } from '../lattices/stencils.ts';
import { incoming, putBack, sendOut, twinStreams } from '../streaming/aa-pattern.ts';
import type { Parity, Streaming } from '../streaming/aa-pattern.ts';
import { ghostClasses, meanOverSources } from '../walls/ghosts.ts';
import type { Wall } from '../walls/wall.ts';
import type { Model, Pass, Routine } from './model.ts';

export interface Scheme {
  lattice: Lattice;
  collision: Collision;
  forcing: Forcing;
  interaction: Interaction;
  wall: Wall;
}

/** What a scheme is to simulate. */
export interface Substance {
  components: string[];
  /** Each component's populations are offsets from rest at this density. */
  restDensity: number;
  /** Every component takes the viscosity of the place, or what is dissolved would carry its own along. */
  viscosity(densities: Real[]): Scalar;
  /** On a unit volume. The components share it by mass. */
  bodyForce(densities: Real[]): Vector;
  /** The mass that each component gains in a step, at rest. */
  gains?(cell: Cell): Real[];
}

/** A cell before its collision. Lists have one entry a component. */
export interface Cell {
  f: Real[][];
  densities: Real[];
  density: Real;
  momenta: Vector[];
  potentials: Real[];
  /** The potentials that the site along link i shows, once the `survey` has run. */
  shownAlong(i: number): Real[];
  /** Away from interfaces. */
  pressure: Real;
  /** These two need the `survey` to have run. */
  forces: Vector[];
  velocity: Vector;
}

/** The parts from which a model is put together. */
export interface Pseudopotential {
  around: Neighbourhood;
  streams: Streaming[];
  tables: Model['tables'];
  /** The densities that `start` takes, and where the `show` actions leave their values (the first). */
  probes: Field<'f32'>[];
  cellAt(parity: Parity): Cell;
  start: Routine;
  /** Gives every site the potentials that it shows. */
  survey(parity: Parity): Routine;
  /** The survey and the collision. `correct` may change a component's states before it collides. */
  step(parity: Parity, correct?: (states: Forced, cell: Cell) => Forced): Routine;
  /** Adds mass at rest to each component of some cells. */
  addMass(parity: Parity, name: string, region: Pass['region'], masses: Real[]): Routine;
  show(parity: Parity, name: string, value: (cell: Cell) => Real): Routine;
}

export function pseudopotential(scheme: Scheme, substance: Substance): Pseudopotential {
  const { lattice, collision, forcing, interaction, wall } = scheme;
  const { components, restDensity } = substance;
  const around = neighbourhood(interaction.links);
  const ghosts = ghostClasses(interaction.links);
  // Two passes stream on an odd step, so a table of addresses pays for its memory.
  const streams = twinStreams(lattice, components[1]).slice(0, components.length);
  const [first] = streams;
  const populations = streams.map((stream) => stream.populations);
  const probes = components.map((name): Field<'f32'> => ({
    name: `${name}Probe`,
    type: 'f32',
    components: 1,
    extent: 'cells',
  }));
  const slots = interaction.potentials(probes.map((probe) => own(probe))).map((_, k) => k);
  const shown: Field<'f32'> = {
    name: 'potentials',
    type: 'f32',
    components: slots.length,
    extent: 'sites',
    packed: true,
  };
  const publish = (densities: Real[]): Store[] =>
    interaction.potentials(densities).map((value, k) => store(shown, value, k));

  const shownAlong = (i: number): Real[] =>
    slots.map((k) => named(`shown_${k}_${i}`, gather(shown, around.site(i), k)));

  const pull: Pull = (stencil, of) => gradientOf(stencil, 'shown', (i) => of(shownAlong(i)), 1 / 3);

  function velocityOf({ momenta, forces, density }: Omit<Cell, 'velocity'>, forceShare: number): Vector {
    const volume = named('volume', div(1, density));
    return namedVector('u', (axis) =>
      mul(
        volume,
        sum(momenta.map((j, k) => named('driven', add(j[axis], mul(forceShare, forces[k][axis]))))),
      ),
    );
  }

  function cellAt(parity: Parity): Cell {
    const f = streams.map((stream) => incoming(stream, parity));
    const moments = f.map((one) => momentsOf(lattice, one));
    const densities = moments.map((one, k) =>
      named(`${components[k]}Density`, add(restDensity, one.density)),
    );
    const density = named('density', sum(densities));
    const potentials = interaction.potentials(densities);
    const body = substance.bodyForce(densities);
    const forces = interaction.forces(potentials, pull).map((force, k) => {
      const share =
        components.length === 1 ? 1 : named('share', mul(densities[k], named('volume', div(1, density))));
      return namedVector('force', (axis) => add(mul(share, body[axis]), force[axis]));
    });
    const pressure = add(mul(lattice.soundSpeedSquared, density), interaction.pressure(potentials));
    const cell = {
      f,
      densities,
      density,
      momenta: moments.map((one) => one.momentum),
      potentials,
      shownAlong,
      pressure,
      forces,
    };
    const velocity = velocityOf(cell, 0.5);
    return { ...cell, velocity: namedVector('flow', (axis) => mul(wall.flowShare ?? 1, velocity[axis])) };
  }

  const wetting = ghosts.map((one): Pass => {
    const means = components.map((_, k) => meanOverSources(one, shown, k));
    const values = wall.ghost(one, means).map((value) => named('shown', value));
    const potentials = wall.takesPotentials
      ? values
      : (interaction.inWall?.(values, means) ?? interaction.potentials(values));
    const stores = potentials.map((value, k) => store(shown, value, k));
    return {
      kernel: updateKernel(`wetting_${one.extent}`, 'gives solid voxels their potentials', stores),
      region: one.extent,
    };
  });

  const survey = remembered((parity: Parity): Routine => {
    const { densities } = cellAt(parity);
    const stores = publish(wall.shown?.(densities) ?? densities);
    return [
      [{ kernel: updateKernel(`survey_${parity}`, 'finds the densities', stores), region: 'cells' }],
      wetting,
    ];
  });

  function step(
    parity: Parity,
    correct: (states: Forced, cell: Cell) => Forced = (states) => states,
  ): Routine {
    const cell = cellAt(parity);
    const u = velocityOf(cell, forcing.forceShare);
    const tau = named(
      'tau',
      add(mul(1 / lattice.soundSpeedSquared, substance.viscosity(cell.densities)), 0.5),
    );
    const omega = named('omega', div(1, tau));
    const volume = named('volume', div(1, cell.density));
    const acceleration = namedVector('acceleration', (axis) =>
      mul(volume, sum(cell.forces.map((force) => force[axis]))),
    );
    const stores = streams.flatMap((stream, k) => {
      const states = correct(forcing.states(cell.densities[k], u, cell.forces[k], tau, acceleration), cell);
      const gain = substance.gains?.(cell)[k];
      const collided = collision(lattice, cell.f[k], states, omega).map((value, i) =>
        gain ? add(value, mul(lattice.weights[i], gain)) : value,
      );
      return sendOut(stream, parity, wall.blend?.(lattice, cell.f[k], collided, states, tau) ?? collided);
    });
    const kernel = updateKernel(`collide_${parity}`, 'streams, finds the forces, and collides', stores);
    return [...survey(parity), [{ kernel, region: 'cells', streams: populations }]];
  }

  const atRest = streams.flatMap((stream, k) =>
    lattice.weights.map((w, i) => store(stream.populations, mul(w, sub(own(probes[k]), restDensity)), i)),
  );

  return {
    around,
    streams,
    tables: { links: around.links, slots: { table: first.slots, populations: first.populations }, ghosts },
    probes,
    cellAt,
    start: [[{ kernel: updateKernel('start', 'puts the fluids at rest', atRest), region: 'cells' }]],
    survey,
    step,
    addMass(parity, name, region, masses) {
      const stores = streams.flatMap((stream, k) =>
        putBack(
          stream,
          parity,
          incoming(stream, parity).map((value, i) => add(value, mul(lattice.weights[i], masses[k]))),
        ),
      );
      return [
        [
          {
            kernel: updateKernel(`${name}_${parity}`, 'adds mass at rest', stores),
            region,
            streams: populations,
          },
        ],
      ];
    },
    show(parity, name, value) {
      const kernel = updateKernel(`${name}_${parity}`, `leaves the ${name} in a probe`, [
        store(probes[0], value(cellAt(parity))),
      ]);
      return [...survey(parity), [{ kernel, region: 'cells' }]];
    },
  };
}
