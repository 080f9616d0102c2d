/** From and to, in seconds. */
export type Span = [number, number];

/** In order, and with what overlaps or touches joined, so that time which is on record twice counts once. */
export function joined(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const [from, to] of [...spans].sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}
