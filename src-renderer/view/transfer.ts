/** How levels become colours and opacities. */
import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import { PHASE_COLOURS, RAMP, rgb } from './colours.ts';

export type Stops<T> = [level: number, value: T][];

export function colourScale(stops: Stops<string>): vtkColorTransferFunction {
  const scale = vtkColorTransferFunction.newInstance();
  for (const [level, colour] of stops) scale.addRGBPoint(level, ...rgb(colour));
  return scale;
}

export function opacityScale(stops: Stops<number>): vtkPiecewiseFunction {
  const scale = vtkPiecewiseFunction.newInstance();
  for (const [level, opacity] of stops) scale.addPoint(level, opacity);
  return scale;
}

export const rampStops = (): Stops<string> =>
  RAMP.map((colour, k) => [1 + (254 * k) / (RAMP.length - 1), colour]);

/** Level 0 is rock in every field. */
export const withRock = (stops: Stops<string>): Stops<string> => [
  [0, PHASE_COLOURS.rock],
  [0.6, PHASE_COLOURS.rock],
  ...stops,
];
