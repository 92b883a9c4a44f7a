/** Rewrites the cached calibrations of the liquid-vapour presets. */
import { writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { openCpuBackend } from '../../src-main/backends/cpu.ts';
import { calibrate } from '../../src-shared/liquid-vapour/calibrate.ts';
import { PRESET_NAMES } from '../../src-shared/liquid-vapour/presets.ts';

const file = new URL('../../resources/calibrations/liquid-vapour.json', import.meta.url);
const backend = openCpuBackend(1);
const all = {};
for (const name of PRESET_NAMES) {
  all[name] = await calibrate({ backend }, name);
  console.log(name, JSON.stringify(all[name]));
}
await writeFile(file, await format(JSON.stringify(all), { ...(await resolveConfig(file)), parser: 'json' }));
await backend.close();
