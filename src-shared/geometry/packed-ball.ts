/**
 * A ball in one word. The low bits say along which of x, y and z its centre lies half a voxel past its voxel's.
 * Then come its squared diameter, which is whole, and three flags. It holds the voxel centres strictly inside it.
 */
export const SHIFT_BITS = 3;

/** It holds no voxel that a ball at least as easy to reach does not. */
export const REDUNDANT = 1 << 28;
/** It is at an entrance, or beside a voxel that a sphere has reached. */
export const WAITING = 1 << 29;
export const REACHED = 1 << 30;

export const withoutFlags = (ball: number): number => ball & (REDUNDANT - 1);

export const squaredDiameterOf = (ball: number): number => withoutFlags(ball) >> SHIFT_BITS;
