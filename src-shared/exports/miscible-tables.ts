import type { MiscibleResult } from '../results/miscible.ts';
import { type Table, tabulate } from './table.ts';

export function miscibleTables(result: MiscibleResult): Table[] {
  const { dispersion, breakthrough, halfConcentration } = result;
  return [
    tabulate('breakthrough', 'Breakthrough curve', result.effluent, [
      ['time_s', 'Time (s)', (row) => row.timeS],
      ['pore_volumes_injected', 'Injected (PV)', (row) => row.poreVolumesInjected],
      ['effluent_concentration', 'Effluent (c/c0)', (row) => row.effluentConcentration],
      ['fitted_concentration', 'Fitted effluent (c/c0)', (row) => row.fittedConcentration],
      ['midway_concentration', 'Midway (c/c0)', (row) => row.midwayConcentration],
      ['mean_concentration', 'Mean in the pores (c/c0)', (row) => row.meanConcentration],
      ['pressure_drop_pa', 'Pressure drop (Pa)', (row) => row.pressureDropPa],
      ['step', 'Step', (row) => row.step],
    ]),
    tabulate(
      'dispersion',
      'Dispersion',
      [result],
      [
        ['peclet_number', 'Péclet number', () => result.pecletNumber],
        ['peclet_length_um', 'Péclet length (µm)', () => result.pecletLengthUm],
        ['darcy_velocity_m_per_s', 'Darcy velocity (m/s)', () => result.darcyVelocityMPerS],
        ['pore_velocity_m_per_s', 'Mean speed in the pores (m/s)', () => result.poreVelocityMPerS],
        ['diffusivity_m2_per_s', 'Molecular diffusivity (m²/s)', () => result.study.diffusivityM2PerS],
        ['viscosity_ratio', 'Viscosity ratio (resident/injected)', () => result.study.viscosityRatio],
        ['dispersion_m2_per_s', 'Dispersion coefficient (m²/s)', () => dispersion?.coefficientM2PerS],
        ['dispersion_over_diffusivity', 'Over molecular diffusivity', () => dispersion?.overDiffusivity],
        ['dispersivity_um', 'Dispersivity (µm)', () => dispersion?.dispersivityUm],
        [
          'midway_dispersion_m2_per_s',
          'Coefficient midway (m²/s)',
          () => dispersion?.midwayCoefficientM2PerS,
        ],
        ['rms_error', 'Misfit (c/c0)', () => dispersion?.rmsError],
        ['fickian', 'Fickian', () => dispersion?.isFickian],
        ['breakthrough_pore_volumes', 'Breakthrough (PV)', () => breakthrough?.poreVolumesInjected],
        ['breakthrough_time_s', 'Breakthrough (s)', () => breakthrough?.timeS],
        ['half_pore_volumes', 'Half concentration (PV)', () => halfConcentration?.poreVolumesInjected],
        ['half_time_s', 'Half concentration (s)', () => halfConcentration?.timeS],
      ],
    ),
  ];
}
