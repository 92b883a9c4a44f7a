import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper';
import { ColorMixPreset } from '@kitware/vtk.js/Rendering/Core/VolumeProperty/Constants';
import { PHASE_COLOURS } from './colours.ts';
import type { Display } from './display-worker.ts';
import { imageOf } from './image-data.ts';
import { isScalar, layersIn } from './settings.ts';
import type { FieldName, ViewSettings } from './settings.ts';
import { colourScale, opacityScale, rampStops } from './transfer.ts';

/** An opacity is that of a layer this share of the sample thick, so that samples of any size look alike. */
const UNIT_THICKNESS = 0.05;

/** Fluid with no solute is this faint, so that the front shows through it. */
const RESIDENT_OPACITY = 0.12;

/**
 * vtk.js adds the components' colours whatever their opacities, which turns oil and water white. This shows the
 * most opaque alone, and skips the normal in clear space and inside a phase, where most samples lie.
 */
const STRONGEST_COMPONENT = `
  int strongest = 0;
  float alpha = 0.0;
  for (int k = 0; k < vtkNumberOfComponents; ++k) {
    float opacity = getOpacityFromTexture(tValue[k], k, volume.transferFunctionsSampleHeight[k]);
    if (opacity > alpha) { alpha = opacity; strongest = k; }
  }
  if (alpha <= 0.0) return vec4(0.0);
  vec3 colour = getColorFromTexture(tValue[strongest], strongest, volume.transferFunctionsSampleHeight[strongest]);
  #if vtkNumberOfLights > 0
    if (tValue[strongest] < 0.97) {
      vec4 normal = computeMat4Normal(posIS, tValue)[strongest];
      colour = applyAllLightning(colour, alpha, posVC, normal);
    } else colour *= 0.85;
  #endif
  return vec4(colour, alpha);
`;

/** Ray-casts the phases, each as a component of its own, or else one field. */
export class VolumeLayer {
  readonly actor = vtkVolume.newInstance();
  readonly mapper = vtkVolumeMapper.newInstance({ maximumSamplesPerRay: 2000 });
  private shown: Uint8Array | undefined;

  constructor() {
    this.actor.setMapper(this.mapper);
    const property = this.actor.getProperty();
    property.setIndependentComponents(true);
    property.setColorMixPreset(ColorMixPreset.CUSTOM);
    const mix = {
      shaderType: 'Fragment',
      originalValue: '//VTK::CustomColorMix',
      replacementValue: STRONGEST_COMPONENT,
    };
    this.mapper.set({ viewSpecificProperties: { OpenGL: { ShaderReplacements: [mix] } } });
    property.setAmbient(0.35);
    property.setDiffuse(0.75);
    property.setSpecular(0.12);
    property.setSpecularPower(20);
  }

  update({ frame, shares, change }: Display, field: FieldName, settings: ViewSettings): void {
    const names = layersIn(frame, field);
    const values = field === 'fluids' ? shares : field === 'change' ? change?.shares : frame.layers[field];
    if (values && values !== this.shown) this.mapper.setInputData(imageOf(frame, values, names.length));
    this.shown = values;
    // Where a cell is only a few pixels wide, finer steps along a ray show nothing more.
    this.mapper.setSampleDistance(frame.factor * (Math.max(...frame.dimensions) > 100 ? 1.2 : 0.7));
    this.actor.setVisibility(names.some((name) => settings.layers[name].isShown));

    const property = this.actor.getProperty();
    // Between rock's 0 and a pressure or a concentration there lie only false ones.
    if (field === 'pressure' || field === 'concentration') property.setInterpolationTypeToNearest();
    else property.setInterpolationTypeToLinear();
    property.setShade(field !== 'speed');
    names.forEach((name, component) => {
      const { isShown, opacity: asked } = settings.layers[name];
      const opacity = isShown ? asked ** 1.5 : 0;
      property.setScalarOpacityUnitDistance(component, UNIT_THICKNESS * Math.max(...frame.sampleDimensions));
      property.setRGBTransferFunction(
        component,
        colourScale(
          isScalar(name)
            ? rampStops()
            : [
                [0, PHASE_COLOURS[name]],
                [255, PHASE_COLOURS[name]],
              ],
        ),
      );
      // Slow fluid is let fade, so that the paths of the flow show through it.
      const [clear, full] = name === 'speed' ? [12, 200] : isScalar(name) ? [0.4, 0.6] : [100, 140];
      property.setScalarOpacity(
        component,
        opacityScale([
          [0, 0],
          [clear, 0],
          [full, name === 'concentration' ? RESIDENT_OPACITY * opacity : opacity],
          [255, opacity],
        ]),
      );
    });
  }
}
