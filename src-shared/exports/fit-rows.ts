import type { RelpermFit } from '../results/curves.ts';
import type { StageName } from '../studies/schema.ts';

/** One fluid of one fit. A parameter that the form lacks is null. */
export interface FitRow {
  stage: StageName;
  form: 'Corey' | 'LET';
  fluid: 'water' | 'oil';
  residual: number;
  endPoint: number;
  exponent: number | null;
  l: number | null;
  e: number | null;
  t: number | null;
  rmsError: number;
}

export function fitRows(fits: RelpermFit[]): FitRow[] {
  return fits.flatMap(({ stage, ...forms }) =>
    [forms.corey, forms.let].flatMap((fit) =>
      (['water', 'oil'] as const).flatMap((fluid): FitRow[] => {
        if (!fit) return [];
        const shape =
          'waterExponent' in fit
            ? { form: 'Corey' as const, exponent: fit[`${fluid}Exponent`], l: null, e: null, t: null }
            : { form: 'LET' as const, exponent: null, ...fit[fluid] };
        const residual = fluid === 'water' ? fit.irreducibleWaterSaturation : fit.residualOilSaturation;
        const endPoint = fluid === 'water' ? fit.krWaterEndPoint : fit.krOilEndPoint;
        return [{ stage, fluid, residual, endPoint, rmsError: fit.rmsError, ...shape }];
      }),
    ),
  );
}
