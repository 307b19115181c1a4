// What the server sends and takes; Messages.cs and Draft.cs are the other side.

export type Cell = [row: number, column: number];
export type Point = [x: number, y: number];

export interface Overrides {
  kind: string | null;
  volts: number | null;
  frameHz: number | null;
  deadTime: number | null;
  ratedVolts: number | null;
}

export interface Draft {
  name: string;
  file: string | null;
  rows: string[][] | null;
  drive: Overrides;
}

export interface Edit { cell: Cell; text: string }

export interface Finding {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  cells: Cell[];
  mend: Edit[];
}

export interface Drive {
  kind: string;
  kinds: { kind: string; pins: number }[];
  volts: number;
  mostVolts: number;
  frameHz: number;
  setsOwnRate: boolean;
  deadTime: number | null;
  onRms: number;
  offRms: number;
  isRated: boolean;
  clear: number;
  dark: number;
  curve: Point[];
}

export interface Description {
  findings: Finding[];
  assumptions: { text: string; key: string }[];
  summary: string;
  svg: string | null;
  segments: { label: string; cell: Cell | null }[];
  fields: { name: string; length: number }[];
  drive: Drive | null;
  panelFile: string | null;
}

export interface Electrical {
  onRmsVolts: number | null;
  offRmsVolts: number | null;
  dcMillivolts: number;
  frameHz: number;
}

export interface Picture {
  text: string;
  opacities: string[];
  lit: number[];
  electrical: Electrical | null;
  findings: Finding[];
}

export interface Trace { name: string; seconds: number; points: Point[] }

export interface SegmentTrace {
  common: Trace;
  pin: Trace;
  across: Trace;
  rmsVolts: number;
  dcMillivolts: number;
  frames: { start: number; text: string }[];
  lastFrame: Trace[];
}

export interface Shown { picture: Picture; trace: SegmentTrace | null; code: string }

export interface Decoded {
  readings: { time: number; text: string; lit: number[] }[];
  opacities: [clear: string, dark: string];
  electrical: Electrical | null;
  findings: Finding[];
}

export interface Demo { name: string; controls: { key: string; name: string }[] }

export interface Start { draft: Draft | null; catalogue: string[]; targets: string[]; demos: Demo[] }

/** What survives a reload. */
export interface Work { draft: Draft; texts: string[]; flipped: number[] }
