/** How the fluids lie in the pores, and the sudden changes in that. */

/** Of the sample at one moment. Oil voxels join through their faces. */
export interface FluidTopology {
  /** Shares of the pore volume, which add up to the oil saturation. Trapped oil is as in `StageResult`. */
  connectedOilSaturation: number;
  trappedOilSaturation: number;
  /** Ganglia are the trapped clusters. */
  ganglionCount: number;
  meanGanglionUm3: number;
  largestGanglionUm3: number;
  /** Between oil and water. */
  interfacialAreaUm2: number;
  /** Of the oil: clusters, less loops, plus cavities. */
  oilEulerNumber: number;
}

export interface PoreEvent {
  kind: 'haines-jump' | 'snap-off';
  stageIndex: number;
  /** The samples before and after it. In a project, the frame at `step` holds the fluids at both. */
  fromStep: number;
  step: number;
  /** At `step`. */
  timeS: number;
  poreVolumesInjected: number;
  /** What the jump filled, or what the snap-off cut loose (0 if it only opened a loop). */
  volumeUm3: number;
  /** Its centre, in voxels of the sample along the image's x, y and z. */
  positionVoxels: [x: number, y: number, z: number];
  /** The change in the pressure drop across it. */
  pressureChangePa: number;
}
