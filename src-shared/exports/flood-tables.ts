import type { PoreEvent } from '../results/pores.ts';
import type { FloodResult, FloodSample } from '../results/result.ts';
import { AXES } from '../volume/volume.ts';
import { type Column, type Table, tabulate } from './table.ts';

export function historyTable(history: FloodSample[]): Table {
  return tabulate('history', 'History', history, [
    ['stage', 'Stage', (row) => row.stage],
    ['step', 'Step', (row) => row.step],
    ['time_s', 'Time (s)', (row) => row.timeS],
    ['pore_volumes_injected', 'Injected (pore volumes)', (row) => row.poreVolumesInjected],
    ['water_saturation', 'Water saturation (fraction)', (row) => row.waterSaturation],
    ['pressure_drop_pa', 'Pressure drop (Pa)', (row) => row.pressureDropPa],
    ['water_flow_rate_m3_per_s', 'Water flow rate (m³/s)', (row) => row.waterFlowRateM3PerS],
    ['oil_flow_rate_m3_per_s', 'Oil flow rate (m³/s)', (row) => row.oilFlowRateM3PerS],
    ['front_position_um', 'Front position (µm)', (row) => row.frontPositionUm],
    ['broken_through', 'Broken through', (row) => row.brokenThrough],
    ['connected_oil_saturation', 'Connected oil (fraction)', (row) => row.topology?.connectedOilSaturation],
    ['trapped_oil_saturation', 'Trapped oil (fraction)', (row) => row.topology?.trappedOilSaturation],
    ['ganglion_count', 'Ganglia', (row) => row.topology?.ganglionCount],
    ['mean_ganglion_um3', 'Mean ganglion (µm³)', (row) => row.topology?.meanGanglionUm3],
    ['largest_ganglion_um3', 'Largest ganglion (µm³)', (row) => row.topology?.largestGanglionUm3],
    ['interfacial_area_um2', 'Interfacial area (µm²)', (row) => row.topology?.interfacialAreaUm2],
    ['oil_euler_number', 'Euler number of the oil', (row) => row.topology?.oilEulerNumber],
  ]);
}

/** All but the history, which is written while the flood runs. */
export function floodTables({ study, stages, events = [] }: FloodResult): Table[] {
  const ganglia = stages.flatMap(({ name, ganglionVolumesUm3 = [] }, index) =>
    ganglionVolumesUm3.map((volume) => ({ name, index, volume })),
  );
  return [
    tabulate('stages', 'Stages', stages, [
      ['stage', 'Stage', (stage) => stage.name],
      ['stage_number', 'Stage number', (_, index) => index + 1],
      [
        'initial_water_saturation',
        'Initial water saturation (fraction)',
        (stage) => stage.initialWaterSaturation,
      ],
      ['final_water_saturation', 'Final water saturation (fraction)', (stage) => stage.finalWaterSaturation],
      ['trapped_oil_saturation', 'Trapped oil (fraction)', (stage) => stage.trappedOilSaturation],
      ['pore_volumes_injected', 'Injected (pore volumes)', (stage) => stage.poreVolumesInjected],
      [
        'breakthrough_pore_volumes',
        'Breakthrough (pore volumes)',
        (stage) => stage.breakthrough?.poreVolumesInjected,
      ],
      ['darcy_velocity_m_per_s', 'Darcy velocity (m/s)', (stage) => stage.darcyVelocityMPerS],
      ['final_pressure_drop_pa', 'Final pressure drop (Pa)', (stage) => stage.finalPressureDropPa],
      ['end_point_kr', 'End-point kr (fraction)', (stage) => stage.endPoint?.relativePermeability],
      ['end_point_permeability_md', 'End-point permeability (mD)', (stage) => stage.endPoint?.permeabilityMd],
      ['end_point_converged', 'End point converged', (stage) => stage.endPoint?.converged],
      ['ended_by', 'Ended by', (stage) => stage.endedBy],
      ['steps', 'Steps', (stage) => stage.steps],
    ]),
    tabulate('events', 'Events', events, [
      ['event', 'Event', (event) => event.kind],
      ['stage', 'Stage', (event) => study.stages[event.stageIndex]],
      ['stage_number', 'Stage number', (event) => event.stageIndex + 1],
      ['from_step', 'From step', (event) => event.fromStep],
      ['step', 'Step', (event) => event.step],
      ['time_s', 'Time (s)', (event) => event.timeS],
      ['pore_volumes_injected', 'Injected (pore volumes)', (event) => event.poreVolumesInjected],
      ['volume_um3', 'Volume (µm³)', (event) => event.volumeUm3],
      ['pressure_change_pa', 'Pressure change (Pa)', (event) => event.pressureChangePa],
      ...AXES.map((axis, i): Column<PoreEvent> => [
        `${axis}_voxels`,
        `${axis} (voxels)`,
        (event) => event.positionVoxels[i],
      ]),
    ]),
    tabulate('ganglia', 'Ganglia', ganglia, [
      ['stage', 'Stage', ({ name }) => name],
      ['stage_number', 'Stage number', ({ index }) => index + 1],
      ['volume_um3', 'Volume (µm³)', ({ volume }) => volume],
    ]),
  ];
}
