/** Times the pore-size distribution of an image, and weighs it: node test/bench/pore-sizes.ts IMAGE PORE_LABEL */
import { openImage } from '../../src-main/images/open-image.ts';
import { poreSizes } from '../../src-shared/morphology/pore-sizes.ts';
import { createPoreMask } from '../../src-shared/volume/sample.ts';

const [path, label] = process.argv.slice(2);
const mask = createPoreMask(await openImage({ path }), { poreLabels: [Number(label)] });
const [begun, used] = [performance.now(), process.cpuUsage()];
const sizes = poreSizes(mask, 1);
const { user, system } = process.cpuUsage(used);
console.log(`${mask.dimensions.join(' × ')} voxels, median pore diameter ${sizes?.d50Um.toFixed(2)} voxels`);
console.log(
  `${((performance.now() - begun) / 1000).toFixed(1)} s, of which ${((user + system) / 1e6).toFixed(1)} s of CPU`,
);
const peak = (1024 * process.resourceUsage().maxRSS) / mask.pore.length;
console.log(`${peak.toFixed(1)} bytes a voxel at the peak, for the whole process with its image`);
