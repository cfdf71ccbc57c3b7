/**
 * A message between threads. Deno's `worker_threads` walks through every entry of a typed array that arrives in a plain
 * object, which takes a quarter of a second for a million. It does not look into a Map.
 */
export type Parcel<Content> = Map<0, Content>;

export function pack<Content>(content: Content): Parcel<Content> {
  return new Map([[0, content]]);
}

export function unpack<Content>(parcel: Parcel<Content>): Content {
  return parcel.get(0)!;
}
