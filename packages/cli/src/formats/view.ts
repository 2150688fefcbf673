import type { Colors } from "../terminal/colors.ts";

export interface View {
  notes: boolean;
  colors: Colors;
  /** The width that text is wrapped to. */
  columns: number;
  /** This run accepts its problems or compares them with others, so it needs no advice to. */
  isAdopted?: boolean;
}
