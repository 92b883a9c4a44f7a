export type Attributes = Map<string, string>;

const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Of one XML start tag. */
export function attributesOf(tag: string): Attributes {
  const pairs = [...tag.matchAll(/\s([\w:]+)\s*=\s*(["'])(.*?)\2/gs)];
  return new Map(pairs.map(([, key, , value]) => [key, decodeCharacters(value)]));
}

function decodeCharacters(value: string): string {
  return value.replace(/&(?:#(x[0-9a-f]+|\d+)|(\w+));/gi, (whole, code: string | undefined, name: string) =>
    code ? String.fromCharCode(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}
