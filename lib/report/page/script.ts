/**
 * The program of the report page: the source of the viewer's functions, and a call of the first. So those files may hold
 * nothing but exported functions and types, and may import only from each other. Users' text reaches the page only as text.
 */
import * as controls from "./viewer/controls.ts";
import * as drawing from "./viewer/drawing.ts";
import * as saving from "./viewer/saving.ts";
import * as state from "./viewer/state.ts";
import * as tables from "./viewer/tables.ts";

export const SCRIPT: string = `${
  [state, drawing, saving, tables, controls].flatMap(Object.values).join("\n")
}\n${controls.startViewer.name}();`;
