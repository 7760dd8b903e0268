/** The value with the share `p` of the others below it; NaN if there are none. */
export function quantile(values: number[], p: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(p * (values.length - 1) + 0.5)] ?? Number.NaN;
}

export const isMostly = <Item>(items: Item[], test: (item: Item) => boolean) =>
  2 * items.filter(test).length > items.length;
