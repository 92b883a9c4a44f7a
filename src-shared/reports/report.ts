import type { StudyResult } from '../results/result.ts';
import { present, type Report, type Section } from './blocks.ts';
import { inFluidWords } from './gas-words.ts';
import { KIND_TITLES, sampleName } from './names.ts';
import { banners, warnings } from './sections/alerts.ts';
import { bubbleSection } from './sections/bubble.ts';
import { capillarySection } from './sections/capillary.ts';
import { comparisonSection } from './sections/comparison.ts';
import { condensationSections } from './sections/condensation.ts';
import { floodSection } from './sections/flood.ts';
import { headline } from './sections/headline.ts';
import { inputsSection } from './sections/inputs.ts';
import { methodSection } from './sections/method.ts';
import { miscibleSection } from './sections/miscible.ts';
import { morphologySections } from './sections/morphology.ts';
import { permeabilitySection } from './sections/permeability.ts';
import { poresSection } from './sections/pores.ts';
import { relpermSection } from './sections/relperm.ts';
import { type ReportSource, slicesSection } from './sections/slices.ts';
import { sweepSection } from './sections/sweep.ts';
import { volumeSection } from './sections/volume.ts';

export type { ReportSource };

function findings(result: StudyResult): Section[] {
  switch (result.kind) {
    case 'permeability':
      return [];
    case 'flood':
      return present([floodSection(result), poresSection(result)]);
    case 'relperm':
      return [relpermSection(result)];
    case 'capillary-pressure':
      return [capillarySection(result)];
    case 'representative-volume':
      return [volumeSection(result)];
    case 'condensation':
      return condensationSections(result);
    case 'bubble':
      return [bubbleSection(result)];
    case 'miscible':
      return [miscibleSection(result)];
    case 'morphology':
      return morphologySections(result);
    case 'comparison':
      return [comparisonSection(result)];
    default:
      return [sweepSection(result)];
  }
}

/** The one description from which both the HTML and the PDF are drawn. */
export function describeReport(source: ReportSource): Report {
  const { result } = source;
  return {
    kind: `${KIND_TITLES[result.kind]} report`,
    name: sampleName(result.study),
    opening: present([...banners(result), headline(result), warnings(result)]),
    sections: present([
      inputsSection(result),
      ...inFluidWords(result.study, findings(result)),
      permeabilitySection(result),
      slicesSection(source),
      inFluidWords(result.study, methodSection(result)),
    ]),
  };
}
