import type { FloodResult, StudyResult } from '../../results/result.ts';
import { FROM_S, quantity } from '../display-units.ts';
import { exact, significant, whole } from '../format.ts';
import { type Html, html } from '../html.ts';
import { flowAxes } from '../names.ts';
import { type Fact, facts, section } from './blocks.ts';

const PERMEABILITY_METHOD =
  'Permeability comes from Stokes flow in the spanning pores, solved by the lattice Boltzmann method (D3Q19, ' +
  'two relaxation times, Λ = 3/16). It is k = μ q L / Δp, with q the flow rate per unit area of the whole ' +
  'cross-section, rock included.';

const FLOOD_METHOD =
  'The flood uses a free-energy lattice Boltzmann model with a diffuse interface (Alpak 2019), injecting at a ' +
  'constant rate. The capillary number is Ca = μ q / σ, with the injected fluid’s viscosity and the Darcy ' +
  'velocity. Final saturations hold for this capillary number and injected volume; they are not irreducible or ' +
  'residual values. The critical throat radius is that of the largest sphere that can pass from inlet to outlet.';

export function methodSection(result: StudyResult): Html {
  const flood = result.kind === 'flood' && result;
  return section(
    'Method and provenance',
    html`<p>${PERMEABILITY_METHOD}</p>`,
    flood && html`<p>${FLOOD_METHOD}</p>`,
    facts([...runFacts(result), ...(flood ? latticeFacts(flood) : [])]),
    html`<p class="note">SHA-256 of the image’s stored values: <code>${result.imageSha256}</code></p>`,
  );
}

function runFacts({ study, axes, version, backend, device, steps, elapsedS }: StudyResult): Fact[] {
  const taus = flowAxes(study).flatMap((axis) => {
    const tau = axes[axis]?.tau ?? null;
    return tau === null ? [] : `${significant(tau)} (${axis})`;
  });
  return [
    ['Program', `Meniscus ${version}`],
    ['Back end', `${backend.toUpperCase()}: ${device}`],
    ['Steps', whole(steps)],
    ['Run time', quantity(elapsedS, FROM_S)],
    ['Permeability tolerance', `${exact(100 * study.singlePhase.tolerance)}%`],
    ['Permeability step limit', whole(study.singlePhase.maxSteps)],
    taus.length > 0 && ['Single-phase τ', taus.join(', ')],
  ];
}

function latticeFacts({ study, lattice }: FloodResult): Fact[] {
  return [
    ['Two-phase model', study.model],
    ['Lattice cells', whole(lattice.cells)],
    ['Inlet and outlet buffers', `${lattice.bufferVoxels} voxels`],
    ['Lattice interface width', significant(lattice.interfaceWidth)],
    ['Lattice tension', significant(lattice.tension)],
    ['Lattice mobility', significant(lattice.mobility)],
    ['Lattice water viscosity', significant(lattice.waterViscosity)],
    ['Lattice oil viscosity', significant(lattice.oilViscosity)],
  ];
}
