import { type Cloud, momentsOf, resampled, scattered, type Shape, shapeOf, standardised } from "../numerics/cloud.ts";
import type { Vector } from "../numerics/matrix.ts";
import type { Random } from "../numerics/random.ts";

/** The law that a generation is drawn from: a normal kernel around each of some points of the last. */
export interface Proposal {
  readonly centres: readonly Vector[];
  readonly shape: Shape;
  readonly bandwidth: number;
}

const CENTRES = 200;
/** Some draws go much farther, which bounds the weights in the tails. */
const WIDE = { share: 0.1, bandwidth: 2.5 };

export function proposalAround(cloud: Cloud, bandwidth: number): Proposal {
  return { centres: resampled(cloud, CENTRES), shape: shapeOf(momentsOf(cloud).covariance), bandwidth };
}

export function propose({ centres, shape, bandwidth }: Proposal, random: Random): Vector {
  const scale = random.uniform() < WIDE.share ? WIDE.bandwidth : bandwidth;
  return scattered(centres[random.below(centres.length)], shape, scale, random);
}

/** The proposal's density, but for a factor that depends on the dimension alone. */
export function densityOf({ centres, shape, bandwidth }: Proposal): (x: Vector) => number {
  const standard = centres.map((centre) => standardised(centre, shape));
  const size = centres[0].length;
  const [narrow, wide] = [(1 - WIDE.share) / bandwidth ** size, WIDE.share / WIDE.bandwidth ** size];
  return (x) => {
    const z = standardised(x, shape);
    let sum = 0;
    for (const centre of standard) {
      let square = 0;
      for (let i = 0; i < size; i++) square += (z[i] - centre[i]) ** 2;
      sum += narrow * Math.exp(-square / 2 / bandwidth ** 2) + wide * Math.exp(-square / 2 / WIDE.bandwidth ** 2);
    }
    return (sum / centres.length) * Math.exp(-shape.logVolume);
  };
}
