import { CalculationError } from "../core/errors.ts";
import { KERNEL_BASE64 } from "./binary.generated.ts";
import type { Address, KernelExports } from "./exports.ts";

let compiled: WebAssembly.Module | undefined;

function decodeBinary(): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === "function") return Buffer.from(KERNEL_BASE64, "base64");
  return Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
}

/** One instance of the WebAssembly module, with its own memory. */
export class Kernel {
  readonly exports: KernelExports;
  private heap = new Float64Array(0);
  private readonly buffers = new Map<string, { address: Address; capacity: number }>();
  private readonly samplerPoints = new Map<string, Float64Array>();

  constructor() {
    compiled ??= new WebAssembly.Module(decodeBinary());
    this.exports = new WebAssembly.Instance(compiled).exports as unknown as KernelExports;
    this.exports.releaseFrom(0);
  }

  /** All of the memory; the double at an address has the index `address / 8`. Any call may outdate it. */
  get doubles(): Float64Array {
    if (this.heap.length === 0) this.heap = new Float64Array(this.exports.memory.buffer);
    return this.heap;
  }

  /** Valid until the next call into the kernel. */
  view(address: Address, length: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + length);
  }

  copy(address: Address, length: number): Float64Array {
    return this.doubles.slice(address / 8, address / 8 + length);
  }

  /** Room for so many doubles. A name keeps its room, and its content unless it has to grow. */
  buffer(name: string, length: number): Address {
    const known = this.buffers.get(name);
    if (known && known.capacity >= length) return known.address;
    const capacity = Math.ceil(1.25 * length) + 2;
    const address = this.allocate(capacity);
    this.buffers.set(name, { address, capacity });
    return address;
  }

  /** Room that lasts until `reset`. */
  allocate(length: number): Address {
    if (8 * (this.doubles.length + length) >= 2 ** 31) {
      throw new CalculationError("the calculation needs more than 2 GB of working memory. Ask for fewer levels.");
    }
    return this.exports.allocateDoubles(length);
  }

  /** A buffer that holds a copy of the values. */
  store(name: string, values: ArrayLike<number>): Address {
    const address = this.buffer(name, values.length);
    this.doubles.set(values, address / 8);
    return address;
  }

  /** A sampler for these points, which keeps its tables for as long as it is asked for with the same array. */
  sampler(points: Float64Array, isDerivative = false): Address {
    const name = isDerivative ? "slope sampler" : "sampler";
    const room = this.buffer(name, this.exports.samplerDoubles(points.length));
    if (this.samplerPoints.get(name) !== points) {
      this.exports.openSampler(room, this.store(`${name} points`, points), points.length, isDerivative);
      this.samplerPoints.set(name, points);
    }
    return room;
  }

  /** Frees all of the memory, or all from an address that `allocate` gave. Named buffers are forgotten. */
  reset(from: Address = 0): void {
    this.samplerPoints.clear();
    this.buffers.clear();
    this.exports.releaseFrom(from);
  }
}
