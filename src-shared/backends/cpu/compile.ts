import { emitWasm } from '../../../shaders/emitters/wasm.ts';
import type { WasmLayout } from '../../../shaders/emitters/wasm-layout.ts';
import type { Kernel } from '../../../shaders/language/kernel.ts';

type Assembler = (text: string) => Uint8Array<ArrayBuffer>;

const RELAXED_SIMD_PROBE =
  '(module (func (param v128) (result v128) (i32x4.relaxed_trunc_f32x4_s (local.get 0))))';

let assembler: Promise<Assembler> | undefined;

async function loadAssembler(): Promise<Assembler> {
  const wabt = await (await import('wabt')).default();
  return (text) => {
    const parsed = wabt.parseWat('kernels.wat', text, { simd: true, threads: true, relaxed_simd: true });
    try {
      return new Uint8Array(parsed.toBinary({}).buffer);
    } finally {
      parsed.destroy();
    }
  };
}

/** Compiles for one slab, so that every field's position is a constant in the code. */
export async function compileKernels(kernels: Kernel[], layout: WasmLayout): Promise<WebAssembly.Module> {
  const assemble = await (assembler ??= loadAssembler());
  const relaxedSimd = WebAssembly.validate(assemble(RELAXED_SIMD_PROBE));
  return WebAssembly.compile(assemble(emitWasm(kernels, layout, { relaxedSimd })));
}
