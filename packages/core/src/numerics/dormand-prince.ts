/**
 * The explicit Runge-Kutta pair of orders 5 and 4 by Dormand and Prince (1980), with Shampine's dense output of order 4.
 * The first stage is the slope at the start, and has no node and no row here.
 * @internal
 */
export const DORMAND_PRINCE = {
  nodes: [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1],
  /** The last row gives the solution, so the last stage is the next step's first. */
  stages: [
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
  ],
  /** The weights of order 5 less those of order 4. */
  error: [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40],
  /** The weights of the dense output's quartic term. */
  // prettier-ignore
  dense: [
    -12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072, 701980252875 / 199316789632,
    -1453857185 / 822651844, 69997945 / 29380423,
  ],
};
