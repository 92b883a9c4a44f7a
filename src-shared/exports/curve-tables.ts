import type { RelpermPoint, VolumePoint } from '../results/curves.ts';
import type {
  CapillaryPressureResult,
  RelpermResult,
  RepresentativeVolumeResult,
} from '../results/result.ts';
import { formatCrop } from '../volume/crop.ts';
import { fitRows } from './fit-rows.ts';
import { type Column, type Table, tabulate, type Value } from './table.ts';

/** A failed point's zeros are not measurements. */
function measured(read: (point: RelpermPoint) => Value): (point: RelpermPoint) => Value {
  return (point) => (point.failure === null ? read(point) : null);
}

export function relpermTables({ study, points, fits }: RelpermResult): Table[] {
  return [
    tabulate('relperm', 'Relative permeability', points, [
      ['stage', 'Stage', (point) => point.stage],
      ['water_saturation', 'Water saturation (fraction)', measured((point) => point.waterSaturation)],
      ['kr_water', 'kr water (fraction)', measured((point) => point.krWater)],
      ['kr_oil', 'kr oil (fraction)', measured((point) => point.krOil)],
      ['kr_water_error', 'kr water error (fraction)', measured((point) => point.krWaterError)],
      ['kr_oil_error', 'kr oil error (fraction)', measured((point) => point.krOilError)],
      ['converged', 'Converged', (point) => point.converged],
      ['water_below_resolution', 'Water below resolution', measured((point) => point.belowResolution.water)],
      ['oil_below_resolution', 'Oil below resolution', measured((point) => point.belowResolution.oil)],
      ['target_saturation', 'Target saturation (fraction)', (point) => point.targetSaturation],
      ['steps', 'Steps', (point) => point.steps],
      ['method', 'Method', () => study.method],
      ['failure', 'Failure', (point) => point.failure],
    ]),
    tabulate('relperm-fits', 'Fits', fitRows(fits), [
      ['stage', 'Stage', (fit) => fit.stage],
      ['form', 'Form', (fit) => fit.form],
      ['fluid', 'Fluid', (fit) => fit.fluid],
      ['residual_saturation', 'Swr or Sor (fraction)', (fit) => fit.residual],
      ['end_point_kr', 'End-point kr (fraction)', (fit) => fit.endPoint],
      ['corey_exponent', 'Corey exponent', (fit) => fit.exponent],
      ['l', 'L', (fit) => fit.l],
      ['e', 'E', (fit) => fit.e],
      ['t', 'T', (fit) => fit.t],
      ['rms_error', 'RMS error in kr', (fit) => fit.rmsError],
      ['method', 'Method', () => study.method],
    ]),
  ];
}

export function capillaryTable({ study, points }: CapillaryPressureResult): Table {
  return tabulate('capillary-pressure', 'Capillary pressure', points, [
    ['stage', 'Stage', (point) => point.stage],
    ['branch', 'Branch', (point) => point.branch],
    ['water_saturation', 'Water saturation (fraction)', (point) => point.waterSaturation],
    ['capillary_pressure_pa', 'Capillary pressure (Pa)', (point) => point.capillaryPressurePa],
    ['throat_radius_um', 'Throat radius (µm)', (point) => point.throatRadiusUm],
    ['leverett_j', 'Leverett J', (point) => point.leverettJ],
    ['converged', 'Converged', (point) => point.converged],
    ['below_resolution', 'Below resolution', (point) => point.belowResolution],
    ['steps', 'Steps', (point) => point.steps],
    ['method', 'Method', () => study.method],
  ]);
}

export function volumeTable({ points, voxelSizeUm, microporous }: RepresentativeVolumeResult): Table {
  const total: Column<VolumePoint> = [
    'total_porosity',
    'Total porosity (fraction)',
    (point) => point.totalPorosity,
  ];
  return tabulate<VolumePoint>('representative-volume', 'Representative volume', points, [
    ['size_voxels', 'Edge (voxels)', (point) => point.sizeVoxels],
    ['size_um', 'Edge (µm)', (point) => point.sizeVoxels * voxelSizeUm],
    ['porosity', 'Porosity (fraction)', (point) => point.porosity],
    ['permeability_md', 'Permeability (mD)', (point) => point.permeabilityMd],
    ['converged', 'Converged', (point) => point.converged],
    ['crop_voxels', 'Crop of the sample (voxels)', (point) => formatCrop(point.crop)],
    ...(microporous ? [total] : []),
  ]);
}
