// Many solutions at the same points, where a value costs one Horner sum over the point's table.
import { Doubles, lane0, lane1, multiplyAdd } from "./memory";
import { mesh, wholeSectorAt } from "./mesh";
import { Sampler, tabulatePoints } from "./point-tables";
import { shot } from "./shoot";

/** The first point at or beyond r. */
export function pointIndexOf(sampler: Sampler, r: f64): i32 {
  let low = 0;
  let high = sampler.count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sampler.points[middle] < r) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The two solutions in the `pairState` of the sectors that `shot` crossed, at the points `first` … `end − 1`.
 * They are multiplied by `outwardFactors` before the matching sector, and by `inwardFactors` from there on.
 */
export function samplePair(
  sampler: Sampler,
  first: i32,
  end: i32,
  energies: v128,
  outwardFactors: v128,
  inwardFactors: v128,
  lowerRow: Doubles,
  higherRow: Doubles,
): void {
  for (let index = shot.firstSector, i = first; i < end; index++) {
    const sector = wholeSectorAt(index);
    if (sampler.points[i] >= sector.right) continue;
    const label = sampler.labelAt(i);
    if (label.serial !== mesh.serial) tabulatePoints(sampler, sector, i);
    const isOutward = index < shot.matchSector;
    const factors = isOutward ? outwardFactors : inwardFactors;
    const slopeFactors = isOutward ? factors : f64x2.neg(factors);
    const z = f64x2.mul(f64x2.splat(sector.half * sector.half), f64x2.sub(f64x2.splat(sector.value), energies));
    const lowerZ = f64x2.splat(lane0(z));
    const higherZ = f64x2.splat(lane1(z));
    let table = changetype<usize>(sampler.tablesAt(i));
    for (let edge = 0; edge < 8; edge += 4) {
      const y = f64x2.mul(sector.pairState.pair(edge), factors);
      const slope = f64x2.mul(sector.pairState.pair(edge + 2), slopeFactors);
      for (const last = edge ? label.end : label.middle; i < last; i++) {
        const terms = sampler.labelAt(i).terms;
        let term = table + 16 * usize(terms) - 32;
        let lower = multiplyAdd(v128.load(term, 16), lowerZ, v128.load(term));
        let higher = multiplyAdd(v128.load(term, 16), higherZ, v128.load(term));
        do {
          term -= 32;
          const even = v128.load(term);
          const odd = v128.load(term, 16);
          lower = multiplyAdd(multiplyAdd(lower, lowerZ, odd), lowerZ, even);
          higher = multiplyAdd(multiplyAdd(higher, higherZ, odd), higherZ, even);
        } while (term > table);
        const byValue = f64x2.mul(y, v128.shuffle<f64>(lower, higher, 0, 2));
        const values = multiplyAdd(slope, v128.shuffle<f64>(lower, higher, 1, 3), byValue);
        lowerRow[i] = lane0(values);
        higherRow[i] = lane1(values);
        table += 16 * usize(terms);
      }
    }
  }
}
