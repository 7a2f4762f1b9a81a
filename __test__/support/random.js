/** A small seeded generator (Lehmer), so that a failure can be run again. */
function seeded(seed) {
  let state = ((seed * 2654435761) % 2147483646) + 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
  const sample = (items, count) => {
    const left = [...items];
    return Array.from({ length: Math.min(count, left.length) }, () => left.splice(below(left.length), 1)[0]);
  };
  return { below, sample, pick: (items) => items[below(items.length)], chance: (percent) => below(100) < percent };
}

module.exports = { seeded };
