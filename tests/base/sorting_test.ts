import { sortByValue } from "../../lib/base/sorting.ts";
import { assert, fc, property } from "../helpers.ts";

Deno.test("short and long lists sort by value as the built-in sort does, ties and signed zeros included", () => {
  const value = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, -1, Infinity, -Infinity));
  property(
    [fc.array(value, { minLength: 1, maxLength: 60, size: "max" }), fc.constantFrom(40, 900, 21_000)],
    (some, n) => {
      const values = Array.from({ length: n }, (_, i) => some[i * i % 1009 % some.length]);
      const expected = [...values.keys()].sort((a, b) => values[a] < values[b] ? -1 : +(values[a] > values[b]));
      assert.deepEqual([...sortByValue(values)], expected);
    },
    30,
  );
});
