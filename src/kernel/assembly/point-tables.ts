// Each point of a sampler has the row of the transfer matrix from the nearer edge of its sector, as a polynomial in z.
import { atEnds, expandSector, expansion, powersOf, STRIDE } from "./expansion";
import { addNode, interpolate, intervalStart, NODES, nodeAt } from "./lattice";
import { Doubles, lane0, lane1, multiplyAdd } from "./memory";
import { largestZFor, mesh, Sector } from "./mesh";
import { equation } from "./pieces";

const FEWEST_TERMS = 4;
const MOST_TERMS = 12;
/** The |z|d² up to which 4, 6 and 8 terms do, d half-widths from an edge: (zd²)ⁿ/(2n)! is then below 10⁻¹⁴. */
const reachOfTerms = changetype<Doubles>(memory.data<f64>([0.0044, 0.13, 0.82, Infinity]));
/** The room of one point. The tables of a sector's points are packed from the start of their room. */
const TABLE = 2 * MOST_TERMS;

/** What is known of a point. All but the first two fields hold only for the first point of a sector. */
@unmanaged
export class Label {
  terms: i32;
  /** The first point of the sector that last used this one's room. */
  owner: i32;
  /** The first point that is nearer to the right edge, and the first beyond it. */
  middle: i32;
  end: i32;
  /** The mesh that the tables are for. */
  serial: i32;
  // The sector and the interval of X that the tables at the nodes are for:
  sectorTerms: i32;
  left: f64;
  half: f64;
  interval: f64;
}

const LABEL = i32(offsetof<Label>() >> 3);

@unmanaged
export class Sampler {
  points: Doubles;
  labels: Doubles;
  tables: Doubles;
  nodeTables: Doubles;
  count: i32;
  /** It gives dy/dr and not y. */
  isDerivative: bool;

  @inline
  labelAt(i: i32): Label {
    return changetype<Label>(this.labels.from(i * LABEL));
  }
  /** For the first point of a sector. Each term is a pair: the factors of y and of dy/dr at the edge. */
  @inline
  tablesAt(i: i32): Doubles {
    return this.tables.from(i * TABLE);
  }
}

const HEADER = 4;

export function samplerDoubles(count: i32): i32 {
  return HEADER + count * (TABLE + LABEL + (equation.interpolateInX ? NODES * TABLE : 0));
}

/** Sets up a sampler in `room`, for increasing points that must stay where they are. */
export function openSampler(room: Doubles, points: Doubles, count: i32, isDerivative: bool): void {
  const sampler = changetype<Sampler>(room);
  sampler.points = points;
  sampler.count = count;
  sampler.isDerivative = isDerivative;
  sampler.tables = room.from(HEADER);
  sampler.nodeTables = sampler.tables.from(count * TABLE);
  sampler.labels = sampler.nodeTables.from(equation.interpolateInX ? count * NODES * TABLE : 0);
  // Every integer is then −1, and every double NaN.
  memory.fill(changetype<usize>(sampler.labels), 0xff, count * offsetof<Label>());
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

function tabulatePoint(
  sector: Sector,
  order: i32,
  r: f64,
  isDerivative: bool,
  terms: i32,
  edge: Doubles,
  out: Doubles,
): void {
  const s = (r - sector.left) / sector.half - 1;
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
      for (let n = order - 1; n >= 2 * k; n--) {
        first = multiplyAdd(first, both, expansion.pair(n * STRIDE + 2 * k));
        second = multiplyAdd(second, both, expansion.pair(n * STRIDE + 2 * k + 2));
      }
      first = f64x2.mul(first, f64x2.splat(power));
      second = f64x2.mul(second, f64x2.splat(power));
    }
    atPoint.setPair(2 * k, first);
    atPoint.setPair(2 * k + 2, second);
  }
  for (let k = 0; k < terms; k++) {
    let sum = f64x2.splat(0);
    for (let i = 0; i <= k; i++) {
      const here = atPoint.pair(2 * i);
      const byU = f64x2.mul(f64x2.splat(lane0(here)), edge.pair(4 * (k - i)));
      sum = f64x2.add(sum, multiplyAdd(f64x2.splat(lane1(here)), edge.pair(4 * (k - i) + 2), byU));
    }
    out.setPair(2 * k, sum);
  }
}

/** The tables of a sector's points at any X. */
function tabulateAt(centrifugal: f64, sampler: Sampler, sector: Sector, from: i32, out: Doubles): void {
  const order = expandSector(sector, centrifugal);
  invertAtEdges(sector);
  const label = sampler.labelAt(from);
  for (let i = from, table = out; i < label.end; i++) {
    const terms = sampler.labelAt(i).terms;
    const edge = fromEdges.from(i < label.middle ? 0 : 2 * TABLE);
    tabulatePoint(sector, order, sampler.points[i], sampler.isDerivative, terms, edge, table);
    table = table.from(2 * terms);
  }
}

/** The length of the sector's tables, or 0 if its points have been another's since it last had them. */
function lengthIfKept(sampler: Sampler, sector: Sector, from: i32): i32 {
  const label = sampler.labelAt(from);
  if (label.left !== sector.left || label.half !== sector.half || label.sectorTerms !== sector.terms) return 0;
  let length = 0;
  for (let i = from; i < label.end; i++) {
    if (sampler.labelAt(i).owner !== from) return 0;
    length += 2 * sampler.labelAt(i).terms;
  }
  return length;
}

/** Gives the sector its points, and each its number of terms. Returns the length of their tables. */
function claimPoints(sampler: Sampler, sector: Sector, from: i32): i32 {
  const label = sampler.labelAt(from);
  label.left = sector.left;
  label.half = sector.half;
  label.sectorTerms = sector.terms;
  label.interval = NaN;
  label.middle = from;
  let length = 0;
  let i = from;
  for (; i < sampler.count && sampler.points[i] < sector.right; i++) {
    const s = (sampler.points[i] - sector.left) / sector.half - 1;
    if (s < 0) label.middle = i + 1;
    const largest = largestZFor(sector.terms) * (1 - abs(s)) * (1 - abs(s));
    let terms = FEWEST_TERMS;
    while (largest > reachOfTerms[(terms - FEWEST_TERMS) >> 1]) terms += 2;
    // A derivative is two orders behind.
    terms = min(powersOf(sector), sampler.isDerivative ? terms + 2 : terms);
    sampler.labelAt(i).terms = terms;
    sampler.labelAt(i).owner = from;
    length += 2 * terms;
  }
  label.end = i;
  return length;
}

/** For the current mesh, the tables and the label of a sector whose first point is `from`. */
export function tabulatePoints(sampler: Sampler, sector: Sector, from: i32): void {
  const label = sampler.labelAt(from);
  const length = lengthIfKept(sampler, sector, from) || claimPoints(sampler, sector, from);
  const width = sector.piece.interval;
  label.serial = mesh.serial;
  if (width === 0) {
    tabulateAt(equation.centrifugal, sampler, sector, from, sampler.tablesAt(from));
    return;
  }
  const tables = sampler.nodeTables.from(from * NODES * TABLE);
  if (label.interval !== intervalStart(width)) {
    label.interval = intervalStart(width);
    for (let node = 0; node < NODES; node++) {
      tabulateAt(nodeAt(node, width), sampler, sector, from, sampler.tablesAt(from));
      addNode(node, sampler.tablesAt(from), length, tables);
    }
  }
  interpolate(tables, length, width, sampler.tablesAt(from));
}
