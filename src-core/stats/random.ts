/** The MurmurHash3 finaliser: a bijection that spreads every bit. */
function mix(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

const LAYERS = 256;

/** Edges and heights of the equal-area layers under a falling density (Marsaglia and Tsang's ziggurat, 2000). */
function ziggurat(tailStart: number, area: number, density: (x: number) => number, inverse: (y: number) => number) {
  const edge = new Float64Array(LAYERS + 1);
  edge[0] = area / density(tailStart);
  edge[1] = tailStart;
  for (let i = 2; i < LAYERS; i++) edge[i] = inverse(area / edge[i - 1] + density(edge[i - 1]));
  return [edge, edge.map(density)];
}

const NORMAL_TAIL = 3.654152885361009;
const EXPONENTIAL_TAIL = 7.69711747013105;
const [NORMAL_EDGE, NORMAL_HEIGHT] = ziggurat(
  NORMAL_TAIL,
  0.004928673233974655,
  (x) => Math.exp(-0.5 * x * x),
  (y) => Math.sqrt(-2 * Math.log(y)),
);
const [EXPONENTIAL_EDGE, EXPONENTIAL_HEIGHT] = ziggurat(
  EXPONENTIAL_TAIL,
  0.003949659822581557,
  (x) => Math.exp(-x),
  (y) => -Math.log(y),
);

/** As the kernel takes them: the edges, and then the heights. */
export const ZIGGURATS = {
  normal: [...NORMAL_EDGE, ...NORMAL_HEIGHT],
  exponential: [...EXPONENTIAL_EDGE, ...EXPONENTIAL_HEIGHT],
};

/** xoshiro128** (Blackman and Vigna), seeded from (seed, purpose, block) so that every block has its own stream. */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  constructor(seed: number, purpose: string, block: number) {
    const state = [seed | 0, hashText(purpose), block | 0, (block / 2 ** 32) | 0];
    for (let step = 0; step < 12; step++) state[step & 3] = mix(state[step & 3] + state[(step + 3) & 3] + 0x9e3779b9);
    this.a = state[0] | 0;
    this.b = state[1] | 0;
    this.c = state[2] | 0;
    this.d = state[3] | 0;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    const product = Math.imul(b, 5);
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  /** In (0, 1), with 32 bits: enough to choose among alternatives. */
  coarse(): number {
    return ((this.bits() >>> 0) + 0.5) / 0x100000000;
  }

  /** In (0, 1), with 53 bits, for draws that feed a far tail. */
  uniform(): number {
    return ((this.bits() >>> 11) * 2 ** 32 + (this.bits() >>> 0) || 0.5) / 0x20000000000000;
  }

  /** A standard normal. The body has 32 bits; beyond 3.65 the tail is drawn with 53. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = (((bits >> 8) + 0.5) / 0x800000) * NORMAL_EDGE[layer];
    return Math.abs(x) < NORMAL_EDGE[layer + 1] ? x : this.normalOutsideCore(layer, x);
  }

  /** An exponential with mean 1, with the same accuracy as `normal`. */
  exponential(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = (((bits >>> 8) + 0.5) / 0x1000000) * EXPONENTIAL_EDGE[layer];
    return x < EXPONENTIAL_EDGE[layer + 1] ? x : this.exponentialOutsideCore(layer, x);
  }

  /** A gamma variable with scale 1 (Marsaglia and Tsang, 2000). */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.coarse();
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** Completes a draw that fell at `x`, outside its layer's core. */
  private normalOutsideCore(layer: number, x: number): number {
    while (layer === 0) {
      const excess = -Math.log(this.uniform()) / NORMAL_TAIL;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (NORMAL_TAIL + excess);
    }
    const height = NORMAL_HEIGHT[layer] + this.coarse() * (NORMAL_HEIGHT[layer + 1] - NORMAL_HEIGHT[layer]);
    return height < Math.exp(-0.5 * x * x) ? x : this.normal();
  }

  private exponentialOutsideCore(layer: number, x: number): number {
    if (layer === 0) return EXPONENTIAL_TAIL - Math.log(this.uniform());
    const rise = EXPONENTIAL_HEIGHT[layer + 1] - EXPONENTIAL_HEIGHT[layer];
    return EXPONENTIAL_HEIGHT[layer] + this.coarse() * rise < Math.exp(-x) ? x : this.exponential();
  }
}
