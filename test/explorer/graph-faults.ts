// What can be wrong with the drawing of a graph.

import type { GraphBlock, GraphOutput, Point } from "../../web/protocol.ts";

function pointsAlong(points: readonly Point[]): Point[] {
  const along: Point[] = [];
  for (let i = 0; i + 3 < points.length; i += 3) {
    const curve = points.slice(i, i + 4);
    const steps = Math.ceil(Math.hypot(curve[3].x - curve[0].x, curve[3].y - curve[0].y) / 8) + 4;
    for (let step = 0; step <= steps; step++) {
      const t = step / steps;
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const at = (axis: "x" | "y") => curve.reduce((sum, point, j) => sum + weights[j] * point[axis], 0);
      along.push({ x: at("x"), y: at("y") });
    }
  }
  return along;
}

const isIn = ({ x, y }: Point, box: GraphBlock) =>
  x > box.x - 2 && x < box.x + box.width + 2 && y > box.y + 0.01 && y < box.y + box.height - 0.01;
const isOn = ({ x, y }: Point, box: GraphBlock, side: number) =>
  x > box.x && x < box.x + box.width && Math.abs(y - side) < 0.01;

export function faultsOf({ blocks, edges, width, height }: GraphOutput): string[] {
  const faults: string[] = [];
  const isInside = ({ x, y }: Point) => x >= 0 && x <= width && y >= 0 && y <= height;
  for (const [index, a] of blocks.entries()) {
    const overlaps = (b: GraphBlock) =>
      a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    if (blocks.some(overlaps)) faults.push(`block ${index} overlaps another`);
    if (!isInside(a) || !isInside({ x: a.x + a.width, y: a.y + a.height })) faults.push(`block ${index} is outside`);
  }
  for (const { from, to, points } of edges) {
    const along = pointsAlong(points);
    const name = `the edge from ${from} to ${to}`;
    if (!isOn(points[0], blocks[from], blocks[from].y + blocks[from].height)) faults.push(`${name} starts elsewhere`);
    if (!isOn(points[points.length - 1], blocks[to], blocks[to].y)) faults.push(`${name} ends elsewhere`);
    if (along.some((point) => blocks.some((block) => isIn(point, block)))) faults.push(`${name} crosses a block`);
    if (!along.every(isInside)) faults.push(`${name} leaves the drawing`);
  }
  return faults;
}
