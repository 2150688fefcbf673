import type { Colors } from "../terminal/colors.ts";

export interface View {
  notes: boolean;
  colors: Colors;
}
