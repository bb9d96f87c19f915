// What assembly/index.ts exports; each function is described where it is defined.

/** A byte offset into the kernel's memory. */
export type Address = number;

/** What lies beyond an end of the pieces: ψ = 0, ψ′ = 0, a singular point, or more of the range. */
export const END = { wall: 0, flat: 1, singular: 2, open: 3 } as const;
export type EndKind = (typeof END)[keyof typeof END];

/** What `finishLevels` may find, as bits. */
export const DOUBT = { toleranceMissed: 1, unresolved: 2, overflowed: 4 } as const;

/** Of the polynomial in a piece. */
export const COEFFICIENTS = 12;
export const LONGEST_SERIES = 48;
export const GAUSS_POINTS = 14;

export interface KernelExports {
  memory: WebAssembly.Memory;
  DISTORTION_DOUBLES: WebAssembly.Global;
  releaseFrom(address: Address): void;
  allocateDoubles(count: number): Address;
  gaussRuleAddress(): Address;
  refineGaussRule(rule: Address, n: number): void;
  orthogonalizeColumns(columns: Address, count: number, length: number, stride: number): void;
  phaseIntegral(r: Address, w: Address, count: number, rotation: number, epsilon: number): number;

  fitPolynomial(samples: Address, noise: number): number;
  reservePieces(count: number, inputDoubles: number): Address;
  loadEquation(
    input: Address,
    leftKind: EndKind,
    leftEnd: number,
    rightKind: EndKind,
    rightEnd: number,
    threshold: number,
    interpolateInX: boolean,
  ): void;
  setCentrifugal(centrifugal: number): number;
  exportExtrema(out: Address): void;
  exportWavenumbers(out: Address): number;

  cutForLevels(lowest: number, highest: number): number;
  meshFloor(): number;
  enclose(barrier: number): void;
  countBelow(energy: number): number;
  findLevels(
    first: number,
    count: number,
    lowest: number,
    highest: number,
    tolerance: number,
    energies: Address,
    errors: Address,
    widths: Address,
  ): void;
  predictLevels(history: Address, sets: number, centrifugal: number, v: number, count: number, out: Address): void;
  finishLevels(
    columns: Address,
    count: number,
    zero: number,
    origin: number,
    kinetic: number,
    tolerance: number,
  ): number;

  solveWave(energy: number, gap: number): Address;
  exportWave(out: Address): void;
  sampleWave(points: Address, count: number, values: Address, slopes: Address): void;
  distortionConstants(room: Address, constants: Address, stopsAtThird: boolean): void;

  samplerDoubles(count: number): number;
  openSampler(room: Address, points: Address, count: number, isDerivative: boolean): void;
  openRows(
    energies: Address,
    count: number,
    sampler: Address,
    values: Address,
    slopeSampler: Address,
    slopes: Address,
    notes: Address,
  ): void;
  sampleRows(from: number, to: number, precision: number): void;

  cutToRadius(lowest: number, highest: number, radius: number): number;
  solveRegular(energy: number, reach: number, out: Address): void;

  weightRows(
    rows: Address,
    spans: Address,
    count: number,
    stride: number,
    weights: Address,
    operator: Address,
    out: Address,
    norms: Address,
  ): number;
  interpolateToPart(room: Address, n: number, share: number): void;
  projectOntoWhole(room: Address, n: number, share: number): void;
  multiplyRows(
    bras: Address,
    braSpans: Address,
    braCount: number,
    kets: Address,
    ketSpans: Address,
    ketCount: number,
    stride: number,
    out: Address,
  ): void;

  openLines(
    columns: Address,
    capacity: number,
    operators: number,
    secondVs: Address,
    secondCount: number,
    isHalfIntegral: boolean,
    isDownOnly: boolean,
  ): void;
  putLines(vs: Address, sources: Address, count: number, bands: Address): number;
  orientLines(columns: Address, count: number, others: number, isAllowedOnly: boolean): number;

  findMatchingRadii(
    energies: Address,
    count: number,
    from: number,
    tolerance: number,
    radii: Address,
    errors: Address,
  ): void;
  continuumOverlaps(
    energies: Address,
    radii: Address,
    count: number,
    precision: number,
    density: number,
    points: Address,
    stride: number,
    rows: Address,
    rowSpans: Address,
    rowCount: number,
    waves: Address,
    out: Address,
  ): number;
  chebyshevTransform(values: Address, n: number, width: number, basis: Address, coefficients: Address): void;
  chebyshevValues(
    coefficients: Address,
    n: number,
    width: number,
    columns: Address,
    x: Address,
    count: number,
    out: Address,
  ): void;

  putFields(
    fields: Address,
    fieldCount: number,
    rows: Address,
    count: number,
    stride: number,
    unusual: Address,
  ): number;
  measureCells(values: Address, errors: Address, count: number, style: number, decimals: number): number;
  putCells(
    values: Address,
    errors: Address,
    count: number,
    style: number,
    decimals: number,
    anchor: Address,
    stride: number,
  ): void;
  closeRows(rows: Address, count: number, stride: number): number;
}
