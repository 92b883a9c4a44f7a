import type { StudyOutcome } from '../results/result.ts';
import { html } from './html.ts';
import { sampleName } from './names.ts';
import { banners, warnings } from './sections/alerts.ts';
import { floodSection } from './sections/flood.ts';
import { headline } from './sections/headline.ts';
import { inputsSection } from './sections/inputs.ts';
import { methodSection } from './sections/method.ts';
import { permeabilitySection } from './sections/permeability.ts';
import { slicesSection } from './sections/slices.ts';
import { STYLESHEET } from './stylesheet.ts';

const KINDS = { permeability: 'permeability report', flood: 'flood report' };

/** One HTML page that runs no script and fetches nothing, so that it can be mailed and archived. */
export function renderReport(outcome: StudyOutcome): string {
  const { result } = outcome;
  const name = sampleName(result.study);
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${name}: ${KINDS[result.kind]}</title>
        <style>
          ${STYLESHEET}
        </style>
      </head>
      <body>
        <header>
          <p class="kind">Meniscus ${KINDS[result.kind]}</p>
          <h1>${name}</h1>
        </header>
        <main>
          ${[
            banners(result),
            headline(result),
            warnings(result),
            inputsSection(result),
            permeabilitySection(result),
            result.kind === 'flood' && floodSection(result),
            slicesSection(outcome),
            methodSection(result),
          ]}
        </main>
      </body>
    </html>`;
  return `${page.markup}\n`;
}
