/** Finds one of these presets by its name. */
export const namedIn =
  <Preset extends { name: string }>(presets: Preset[]) =>
  (name: string): Preset => {
    const preset = presets.find((one) => one.name === name);
    if (!preset) throw new Error(`There is no preset ${name}.`);
    return preset;
  };
