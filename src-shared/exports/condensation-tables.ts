import { departureOf } from '../liquid-vapour/coexistence.ts';
import type { CondensationResult } from '../results/condensation.ts';
import { type Table, tabulate } from './table.ts';

export function condensationTables({ points, coexistence }: CondensationResult): Table[] {
  return [
    tabulate('isotherm', 'Isotherm', points, [
      ['stage', 'Stage', (point) => point.stage],
      ['relative_pressure', 'Relative pressure (p/p0)', (point) => point.relativePressure],
      ['liquid_saturation', 'Liquid saturation (fraction)', (point) => point.liquidSaturation],
      [
        'chemical_potential_j_per_mol',
        'Chemical potential (J/mol)',
        (point) => point.chemicalPotentialJPerMol,
      ],
      ['capillary_pressure_pa', 'Capillary pressure (Pa)', (point) => point.capillaryPressurePa],
      ['kelvin_radius_um', 'Kelvin radius (µm)', (point) => point.kelvinRadiusUm],
      ['converged', 'Converged', (point) => point.converged],
      ['steps', 'Steps', (point) => point.steps],
    ]),
    tabulate('coexistence', 'Coexistence', coexistence?.points ?? [], [
      ['reduced_temperature', 'Temperature (T/Tc)', (point) => point.reducedTemperature],
      ['reduced_liquid_density', 'Liquid density (ρ/ρc)', (point) => point.simulated?.liquidDensity],
      ['reduced_vapour_density', 'Vapour density (ρ/ρc)', (point) => point.simulated?.vapourDensity],
      ['reduced_pressure', 'Pressure (p/pc)', (point) => point.simulated?.pressure],
      [
        'maxwell_reduced_liquid_density',
        'Maxwell’s liquid density (ρ/ρc)',
        (point) => point.maxwell.liquidDensity,
      ],
      [
        'maxwell_reduced_vapour_density',
        'Maxwell’s vapour density (ρ/ρc)',
        (point) => point.maxwell.vapourDensity,
      ],
      ['maxwell_reduced_pressure', 'Maxwell’s pressure (p/pc)', (point) => point.maxwell.pressure],
      ['liquid_error', 'Liquid error (fraction)', (point) => departureOf(point, 'liquidDensity')],
      ['vapour_error', 'Vapour error (fraction)', (point) => departureOf(point, 'vapourDensity')],
      ['thickness_voxels', 'Interface thickness (voxels)', (point) => point.simulated?.thicknessVoxels],
      ['converged', 'Converged', (point) => point.converged],
      ['steps', 'Steps', (point) => point.steps],
      ['equation_of_state', 'Equation of state', () => coexistence?.equationOfState],
      ['failure', 'Failure', (point) => point.failure],
    ]),
  ].filter(({ rows }) => rows.length > 0);
}
