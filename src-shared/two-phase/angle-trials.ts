import { degrees, radians, rounded } from '../numbers.ts';
import type { Fixture } from '../validation/fixtures.ts';
import type { AngleTable } from './angle-table.ts';
import type { FluidPair } from './model.ts';

/** Each run aims at one of these, from what the runs before it gave. */
const AIMS_DEG = [70, 52, 39, 29, 19];

/** Measures a slug at one setting after another, up to `most`. The pair must have `rawAngles(most)`. */
export function angleTrials(slug: Fixture<number>, most: number): Fixture<AngleTable> {
  const cosine = (angleDeg: number): number => Math.cos(radians(angleDeg));
  async function run(pair: FluidPair): Promise<AngleTable> {
    const angles: AngleTable = [[0, 90]];
    let slope = 1;
    for (const aim of AIMS_DEG) {
      const [last, lastAngle] = angles[angles.length - 1];
      if (lastAngle <= aim || last >= most) continue;
      const setting = rounded(Math.min(most, last + slope * (cosine(aim) - cosine(lastAngle))));
      pair.wet([degrees(Math.acos(setting / most))], () => 0);
      const angle = await slug.run(pair);
      if (!(angle > 0 && angle < lastAngle)) break;
      angles.push([setting, rounded(angle)]);
      slope = (setting - last) / (cosine(angle) - cosine(lastAngle));
    }
    return angles;
  }
  return { ...slug, run };
}
