/** Capillary pressure for a SWOF table, from a file or from another run. */
import { readFile, stat } from 'node:fs/promises';
import { adhesion } from '../../src-shared/capillary/spheres.ts';
import type { Wetting } from '../../src-shared/capillary/spheres.ts';
import { InputError } from '../../src-shared/errors.ts';
import { METHOD_TITLES } from '../../src-shared/reports/names.ts';
import type { LaboratoryCurve } from '../../src-shared/studies/schema.ts';
import { readLaboratoryFile } from '../studies/read-study.ts';
import { readResult } from './run-files.ts';

const suction = (fluids: Wetting): number => fluids.tensionMnPerM * adhesion(fluids);

async function curvesOfRun(folder: string, fluids: Wetting): Promise<LaboratoryCurve[]> {
  const run = await readResult(folder);
  if (run?.kind !== 'capillary-pressure') return [];
  const { method, mercury } = run.study;
  const scale = method === 'mercury' ? suction(fluids) / suction(mercury) : 1;
  const remark = method === 'mercury' ? ', scaled to these fluids' : '';
  const firsts = run.points.filter(({ branch }, i) => branch < 2 && branch !== run.points[i - 1]?.branch);
  return firsts.map(({ stage, branch }) => ({
    name: `computed ${METHOD_TITLES[method]}${method === 'porous-plate' ? `, ${stage}` : remark}`,
    quantity: 'capillaryPressurePa',
    // Imbibition starts where drainage turned.
    points: run.points
      .filter((point, i) => point.branch === branch || run.points[i + 1]?.branch === branch)
      .map((point) => [point.waterSaturation, scale * point.capillaryPressurePa]),
  }));
}

async function curvesOfFile(path: string): Promise<LaboratoryCurve[]> {
  const curves = await readLaboratoryFile(path);
  if ((await readFile(path, 'latin1')).includes(',mercury,')) {
    throw new InputError(
      `${path} holds mercury's pressures. Give its run's folder, so that they can be scaled to oil and water.`,
    );
  }
  return curves.filter(({ quantity }) => quantity === 'capillaryPressurePa');
}

/** At least one curve, from a CSV file or a run's folder. A mercury run is scaled to `fluids` by σ cos θ. */
export async function readPressureCurves(path: string, fluids: Wetting): Promise<LaboratoryCurve[]> {
  const isFolder = (await stat(path).catch(() => null))?.isDirectory();
  const curves = isFolder ? await curvesOfRun(path, fluids) : await curvesOfFile(path);
  if (curves.length > 0) return curves;
  throw new InputError(
    `${path} holds no capillary pressure curve. Give the folder of a capillary-pressure run, or a CSV file with Sw and Pc.`,
  );
}
