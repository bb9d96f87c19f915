// Each point of a sampler has the row of the transfer matrix from the nearer edge of its sector, as a polynomial in z.
import { atEnds, expandSector, expansion, powersOf, STRIDE } from "./expansion";
import { addNode, interpolate, intervalStart, NODES, nodeAt } from "./lattice";
import { Doubles, lane0, lane1, multiplyAdd } from "./memory";
import { largestZFor, mesh, Sector, sectorIndexOf, wholeSectorAt } from "./mesh";
import { equation } from "./pieces";

const FEWEST_TERMS = 4;
const MOST_TERMS = 12;
/** The |z|d² up to which 4, 6 and 8 terms do, d half-widths from an edge: (zd²)ⁿ/(2n)! is then below 10⁻¹⁴. */
const reachOfTerms = changetype<Doubles>(memory.data<f64>([0.0044, 0.13, 0.82, Infinity]));
/** The room of one point. The tables of a sector's points are packed from the start of their room. */
const TABLE = 2 * MOST_TERMS;

/** All that sampling reads of a point, on the current mesh. */
@unmanaged
export class Point {
  /** Those of its sector. */
  halfSquared: f64;
  value: f64;
  /** The part of the sector's `pairState` that is for the nearer edge. */
  state: Doubles;
  /** Each term is a pair: the factors of y and of dy/dr at that edge. */
  table: Doubles;
  terms: i32;
  /** The first point of the sector that last used this one's room. */
  owner: i32;
}

/** Kept with the first point of a sector: what its tables at the nodes of X are for. */
@unmanaged
class Label {
  left: f64;
  half: f64;
  interval: f64;
  terms: i32;
  /** The first point beyond the sector. */
  end: i32;
}

const POINT = i32(offsetof<Point>() >> 3);
const LABEL = i32(offsetof<Label>() >> 3);

@unmanaged
export class Sampler {
  radii: Doubles;
  points: Doubles;
  labels: Doubles;
  tables: Doubles;
  nodeTables: Doubles;
  count: i32;
  /** The points from `readyFrom` up to `readyTo` have their tables for the mesh with this number. */
  serial: i32;
  readyFrom: i32;
  readyTo: i32;
  /** It gives dy/dr and not y. */
  isDerivative: bool;

  @inline
  pointAt(i: i32): Point {
    return changetype<Point>(this.points.from(i * POINT));
  }
  @inline
  labelAt(i: i32): Label {
    return changetype<Label>(this.labels.from(i * LABEL));
  }
}

const HEADER = 6;

export function samplerDoubles(count: i32): i32 {
  return HEADER + count * (TABLE + POINT + LABEL + (equation.interpolateInX ? NODES * TABLE : 0));
}

/** Sets up a sampler in `room`, for increasing radii that must stay where they are. */
export function openSampler(room: Doubles, radii: Doubles, count: i32, isDerivative: bool): void {
  const sampler = changetype<Sampler>(room);
  sampler.radii = radii;
  sampler.count = count;
  sampler.isDerivative = isDerivative;
  sampler.serial = -1;
  sampler.tables = room.from(HEADER);
  sampler.points = sampler.tables.from(count * TABLE);
  sampler.labels = sampler.points.from(count * POINT);
  sampler.nodeTables = sampler.labels.from(count * LABEL);
  // Every integer is then −1, and every double NaN.
  memory.fill(changetype<usize>(sampler.points), 0xff, 8 * count * (POINT + LABEL));
}

/** The fundamental solutions (u, v) at one point, for each power of z. */
const atPoint = changetype<Doubles>(memory.data(TABLE * 8, 16));
/** What u and v are multiplied by, (v′, −v) and (−u′, u): for each power of z at the left edge, then at the right. */
const fromEdges = changetype<Doubles>(memory.data(2 * 2 * TABLE * 8, 16));

/** From the current expansion. */
function invertAtEdges(sector: Sector): void {
  const half = sector.half;
  for (let k = 0; k < powersOf(sector); k++) {
    const ends = atEnds.from(8 * k);
    const left = fromEdges.from(4 * k);
    const right = left.from(2 * TABLE);
    left.setPair(0, f64x2(ends[7], -ends[5] * half));
    left.setPair(2, f64x2(-ends[6], ends[4] * half));
    right.setPair(0, f64x2(ends[3], -ends[2] * half));
    right.setPair(2, f64x2(-ends[1], ends[0] * half));
  }
}

/** s ∈ [−1, 1] */
// @inline
function coordinateOf(sampler: Sampler, sector: Sector, i: i32): f64 {
  return (sampler.radii[i] - sector.left) / sector.half - 1;
}

function tabulatePoint(sector: Sector, order: i32, s: f64, isDerivative: bool, point: Point): void {
  const terms = point.terms;
  const square = f64x2.splat(s * s);
  const both = f64x2.splat(s);
  // zᵏ first appears with s²ᵏ. Two powers at a time.
  for (let k = 0, power: f64 = 1; k < terms; k += 2, power *= s * s * s * s) {
    let first = f64x2.splat(0);
    let second = first;
    if (isDerivative) {
      for (let n = order - 1; n > 0; n--) {
        const factor = f64x2.splat(f64(n) / sector.half);
        first = multiplyAdd(first, both, f64x2.mul(factor, expansion.pair(n * STRIDE + 2 * k)));
        second = multiplyAdd(second, both, f64x2.mul(factor, expansion.pair(n * STRIDE + 2 * k + 2)));
      }
    } else {
      let firstOdd = first;
      let secondOdd = first;
      for (let n = order - 2; n >= 2 * k; n -= 2) {
        const row = expansion.from(n * STRIDE + 2 * k);
        first = multiplyAdd(first, square, row.pair(0));
        second = multiplyAdd(second, square, row.pair(2));
        firstOdd = multiplyAdd(firstOdd, square, row.pair(STRIDE));
        secondOdd = multiplyAdd(secondOdd, square, row.pair(STRIDE + 2));
      }
      first = f64x2.mul(multiplyAdd(firstOdd, both, first), f64x2.splat(power));
      second = f64x2.mul(multiplyAdd(secondOdd, both, second), f64x2.splat(power));
    }
    atPoint.setPair(2 * k, first);
    atPoint.setPair(2 * k + 2, second);
  }
  const edge = fromEdges.from(s < 0 ? 0 : 2 * TABLE);
  for (let k = 0; k < terms; k++) {
    let sum = f64x2.splat(0);
    for (let i = 0; i <= k; i++) {
      const here = atPoint.pair(2 * i);
      const byU = f64x2.mul(f64x2.splat(lane0(here)), edge.pair(4 * (k - i)));
      sum = f64x2.add(sum, multiplyAdd(f64x2.splat(lane1(here)), edge.pair(4 * (k - i) + 2), byU));
    }
    point.table.setPair(2 * k, sum);
  }
}

/** The tables of a sector's points at any X. */
function tabulateAt(centrifugal: f64, sampler: Sampler, sector: Sector, from: i32): void {
  const order = expandSector(sector, centrifugal);
  invertAtEdges(sector);
  for (let i = from, end = sampler.labelAt(from).end; i < end; i++) {
    tabulatePoint(sector, order, coordinateOf(sampler, sector, i), sampler.isDerivative, sampler.pointAt(i));
  }
}

/** Whether the sector's points have been no other's since it last had them. */
function hasKeptPoints(sampler: Sampler, sector: Sector, from: i32): bool {
  const label = sampler.labelAt(from);
  if (label.left !== sector.left || label.half !== sector.half || label.terms !== sector.terms) return false;
  for (let i = from, end = label.end; i < end; i++) if (sampler.pointAt(i).owner !== from) return false;
  return true;
}

/** Gives the sector its points, and each the room for its table. */
function claimPoints(sampler: Sampler, sector: Sector, from: i32): void {
  const label = sampler.labelAt(from);
  label.left = sector.left;
  label.half = sector.half;
  label.terms = sector.terms;
  label.interval = NaN;
  let table = sampler.tables.from(from * TABLE);
  let i = from;
  for (; i < sampler.count && sampler.radii[i] < sector.right; i++) {
    const distance = 1 - abs(coordinateOf(sampler, sector, i));
    let terms = FEWEST_TERMS;
    while (largestZFor(sector.terms) * distance * distance > reachOfTerms[(terms - FEWEST_TERMS) >> 1]) terms += 2;
    const point = sampler.pointAt(i);
    // A derivative is two orders behind.
    point.terms = min(powersOf(sector), sampler.isDerivative ? terms + 2 : terms);
    point.table = table;
    point.owner = from;
    table = table.from(2 * point.terms);
  }
  label.end = i;
}

/** Readies the points of a sector, the first of which is `from`. Returns the first one beyond it. */
function prepareSector(sampler: Sampler, sector: Sector, from: i32): i32 {
  if (!hasKeptPoints(sampler, sector, from)) claimPoints(sampler, sector, from);
  const label = sampler.labelAt(from);
  let length = 0;
  for (let i = from, end = label.end; i < end; i++) {
    const point = sampler.pointAt(i);
    point.halfSquared = sector.half * sector.half;
    point.value = sector.value;
    point.state = sector.pairState.from(4 * i32(coordinateOf(sampler, sector, i) >= 0));
    length += 2 * point.terms;
  }
  const width = sector.piece.interval;
  if (width === 0) {
    tabulateAt(equation.centrifugal, sampler, sector, from);
    return label.end;
  }
  const tables = sampler.pointAt(from).table;
  const differences = sampler.nodeTables.from(from * NODES * TABLE);
  if (label.interval !== intervalStart(width)) {
    label.interval = intervalStart(width);
    for (let node = 0; node < NODES; node++) {
      tabulateAt(nodeAt(node, width), sampler, sector, from);
      addNode(node, tables, length, differences);
    }
  }
  interpolate(differences, length, width, tables);
  return label.end;
}

/** Goes on to the end of the last sector, and returns the first point beyond that. */
function prepareSectors(sampler: Sampler, from: i32, to: i32): i32 {
  let i = from;
  for (let index = sectorIndexOf(sampler.radii[from]); i < to; index++) {
    if (sampler.radii[i] < wholeSectorAt(index).right) i = prepareSector(sampler, wholeSectorAt(index), i);
  }
  return i;
}

/** Readies the points `from` … `to − 1` for the current mesh, where `from` is the first of a sector. */
export function preparePoints(sampler: Sampler, from: i32, to: i32): void {
  if (sampler.serial !== mesh.serial) {
    sampler.serial = mesh.serial;
    sampler.readyFrom = from;
    sampler.readyTo = from;
  }
  if (from < sampler.readyFrom) prepareSectors(sampler, from, sampler.readyFrom);
  if (to > sampler.readyTo) sampler.readyTo = prepareSectors(sampler, sampler.readyTo, to);
  sampler.readyFrom = min(from, sampler.readyFrom);
}
