import type { FloodSample } from '../results/result.ts';

// Every cell is a number or a stage's name, so none needs quoting.
const COLUMNS: Record<string, (sample: FloodSample) => number | FloodSample['stage']> = {
  stage: (sample) => sample.stage,
  step: (sample) => sample.step,
  time_s: (sample) => sample.timeS,
  pore_volumes_injected: (sample) => sample.poreVolumesInjected,
  water_saturation: (sample) => sample.waterSaturation,
  pressure_drop_pa: (sample) => sample.pressureDropPa,
  water_flow_rate_m3_per_s: (sample) => sample.waterFlowRateM3PerS,
  oil_flow_rate_m3_per_s: (sample) => sample.oilFlowRateM3PerS,
  front_position_um: (sample) => sample.frontPositionUm,
  broken_through: (sample) => (sample.brokenThrough ? 1 : 0),
};

export function historyCsvHeader(): string {
  return `${Object.keys(COLUMNS).join(',')}\n`;
}

export function historyCsvRow(sample: FloodSample): string {
  const cells = Object.values(COLUMNS).map((read) => read(sample));
  return `${cells.join(',')}\n`;
}
