/** Rewrites the cached calibrations of the two-component presets: all of them, or those named. */
import { readFile, writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { openCpuBackend } from '../../src-main/backends/cpu.ts';
import { calibrate } from '../../src-shared/mixtures/calibrate.ts';
import { MIXTURE_PRESETS } from '../../src-shared/mixtures/presets.ts';

const file = new URL('../../resources/calibrations/mixtures.json', import.meta.url);
const names = process.argv.slice(2);
const backend = openCpuBackend(1);
for (const preset of MIXTURE_PRESETS.filter(({ name }) => names.length === 0 || names.includes(name))) {
  const calibration = await calibrate({ backend }, preset);
  const all = { ...JSON.parse(await readFile(file, 'utf8')), [preset.name]: calibration };
  await writeFile(
    file,
    await format(JSON.stringify(all), { ...(await resolveConfig(file)), parser: 'json' }),
  );
  console.log(preset.name, JSON.stringify(calibration));
}
await backend.close();
