/** A pseudopotential step, arranged for a CPU. It moves more memory than a GPU's, and needs fewer instructions. */
import { handOver } from '../language/hand-over.ts';
import { updateKernel } from '../language/kernel.ts';
import { swapLinks } from '../streaming/aa-pattern.ts';
import type { Parity, Streaming } from '../streaming/aa-pattern.ts';
import type { Pass, Routine } from './model.ts';

/**
 * The survey of an even step leaves the collision its moments. An odd step is the even one between two swaps of each
 * link's populations, so no collision waits for a scattered load, and the survey needs none.
 */
export function stepsOnCpu(streams: Streaming[], given: Routine): Record<Parity, Routine> {
  const populations = streams.map((stream) => stream.populations);
  const [[survey], wetting, [collision]] = given;
  const kernels = handOver(survey.kernel, collision.kernel, populations);
  const even = kernels
    ? [[{ ...survey, kernel: kernels[0] }], wetting, [{ ...collision, kernel: kernels[1] }]]
    : given;
  const kernel = updateKernel('swap', 'changes the layout of the populations', streams.flatMap(swapLinks));
  const swap: Pass[] = [
    { kernel: { ...kernel, isExchange: true }, region: 'cells', streams: populations, pattern: 'swap' },
  ];
  return {
    even,
    odd: [swap, ...even.map((passes) => passes.map((pass): Pass => ({ ...pass, pattern: 'even' }))), swap],
  };
}
