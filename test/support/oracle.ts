import { evaluate } from '../../shaders/emitters/evaluate.ts';

/**
 * A back end that evaluates kernels site by site in FP64. It throws on any access outside a field, and on any
 * word that one site of a stage writes and another touches.
 */
export function oracleBackend() {
  return {
    kind: 'cpu',
    device: 'oracle',
    maxFieldBytes: Infinity,
    maxSlabBytes: Infinity,
    close: async () => undefined,
    createMachine: async (_, slabs) => createMachine(slabs),
  };
}

function createMachine(slabs) {
  const parameters = {};
  const stores = slabs.map(() => new Map());
  const addressOf = (slab, field, site, component) =>
    (site - slabs[slab][field.extent].first) * field.components + component;

  function wordsOf(slab, field) {
    if (!stores[slab].has(field)) {
      const length = slabs[slab][field.extent].count * field.components;
      stores[slab].set(field, field.type === 'i32' ? new Int32Array(length) : new Float64Array(length));
    }
    return stores[slab].get(field);
  }

  function accessFor(touched, who, slab) {
    function claim(field, address, writes) {
      const words = wordsOf(slab, field);
      const word = `${field.name}[${address}] of slab ${slab}`;
      if (!(address >= 0 && address < words.length)) throw new Error(`${who} reaches outside: ${word}`);
      const before = touched.get(word);
      if (before && before.who !== who && (writes || before.writes))
        throw new Error(`${who} races ${before.who} for ${word}`);
      touched.set(word, {
        who: before && before.who !== who ? 'several' : who,
        writes: writes || before?.writes,
      });
      return words;
    }
    return {
      extents: slabs[slab],
      parameters,
      address: (field, site, component) => addressOf(slab, field, site, component),
      read: (field, address) => claim(field, address, false)[address],
      write: (field, address, value) => (claim(field, address, true)[address] = value),
    };
  }

  function sweep({ kernel, slab, first, end }, touched) {
    const sums = Object.keys(kernel.sums).map(() => 0);
    for (let site = first; site < end; site++) {
      evaluate(kernel, site, accessFor(touched, `site ${site}`, slab)).forEach(
        (share, k) => (sums[k] += share),
      );
    }
    return sums;
  }

  function transfer({ field, from, to, negate }, touched, who) {
    const [source, target] = [from, to].map(({ slab }) => accessFor(touched, who, slab));
    const base = (slab) => slabs[slab][field.extent].first * field.components;
    from.words.forEach((word, k) => {
      target.write(
        field,
        to.words[k] - base(to.slab),
        (negate ? -1 : 1) * source.read(field, word - base(from.slab)),
      );
    });
  }

  return {
    slabs: slabs.map((_, slab) => ({
      addressing: (field) => (site, component) => addressOf(slab, field, site, component),
      write: (field, first, values) => wordsOf(slab, field).set(values, addressOf(slab, field, first, 0)),
      async read(field, first, end, component) {
        const words = wordsOf(slab, field)
          .slice(addressOf(slab, field, first, 0), addressOf(slab, field, end, 0))
          .filter((_, k) => (component ?? k % field.components) === k % field.components);
        return field.type === 'i32' ? words : new Int32Array(Float32Array.from(words).buffer);
      },
    })),
    setParameter: (name, value) => (parameters[name] = value),
    prepare: (stages) => async (times) => {
      for (let round = 0; round < times; round++) {
        for (const stage of stages) {
          const touched = new Map();
          stage.forEach((one, k) =>
            'kernel' in one ? sweep(one, touched) : transfer(one, touched, `transfer ${k}`),
          );
        }
      }
    },
    prepareSums: (sweeps) => async () => sweeps.map((one) => sweep(one, new Map())),
    finished: async () => undefined,
    destroy: () => undefined,
  };
}
