/** The shapes of a drawn graph, and the routes that dagre does not give. */

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** A text in a rectangle, placed by its centre. */
export interface Box extends Place {
  readonly text: string;
  readonly width: number;
  readonly height: number;
}

export interface Route {
  /** The control points of a curve from the border of one node to the border of the other. */
  readonly points: readonly Place[];
  readonly label: Box;
}

/** The height that each loop adds above its node, with its label. */
export const LOOP_HEIGHT = 44;

/** `inner` holds the labels of the node's earlier loops, which this one goes around. */
export function loopAbove(node: Box, label: Box, inner: readonly Box[]): Route {
  const top = node.y - node.height / 2;
  const peak = top - (inner.length + 1) * LOOP_HEIGHT + 14;
  const foot = Math.min(node.width / 2 - 6, 8 + 10 * inner.length);
  const bulge = 17 + 18 * inner.length;
  const waist = peak + 0.45 * (top - peak);
  const offsets = [
    [-foot, top],
    [-bulge, waist],
    [-bulge / 2, peak],
    [bulge / 2, peak],
    [bulge, waist],
    [foot, top],
  ];
  return { points: offsets.map(([dx, y]) => ({ x: node.x + dx, y })), label: { ...label, x: node.x, y: peak - 10 } };
}

/** The width that a loop adds beside its node, with its label. */
export function sideStep(label: Box): number {
  return 28 + label.width;
}

export function loopBeside(node: Box, label: Box, inner: readonly Box[]): Route {
  const side = node.x + node.width / 2;
  const peak = side + 26 + inner.reduce((sum, other) => sum + sideStep(other), 0);
  const foot = Math.min(12, 6 + 6 * inner.length);
  const bulge = 16 + 14 * inner.length;
  const offsets = [
    [side, -foot],
    [peak, -bulge],
    [peak, 0],
    [peak, bulge],
    [side, foot],
  ];
  return {
    points: offsets.map(([x, dy]) => ({ x, y: node.y + dy })),
    label: { ...label, x: peak + 2 + label.width / 2, y: node.y },
  };
}

/** Where the line from a box's centre to `target` leaves the box. */
export function border(box: Box, target: Place): Place {
  const [dx, dy] = [target.x - box.x, target.y - box.y];
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
  return { x: box.x + dx * share, y: box.y + dy * share };
}
