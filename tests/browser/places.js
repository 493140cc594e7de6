// Where things are in the usual layout, at 1366 × 768, in English.

export const FILE_MENU = [20, 12];
export const OPEN_FILE = [80, 80];
export const DOWNLOAD_ZIP = [80, 300];
export const SHARE = [80, 322];
export const COPY_LINK = [506, 462];
export const RUN = [40, 37];
export const RESET = [250, 37];
export const BACK = [324, 37];
export const EDITOR = [300, 420];
export const OBJECTS_TAB = [1103, 72];
export const ADD_CUBE = [1180, 124];

export const PENDANT_TAB = [1050, 72];
export const XYZ_JOINTS = [1055, 154];
export const BASE_PLUS = [1055, 193];
export const Y_PLUS = [1122, 193];
export const Z_PLUS = [1189, 193];
export const Z_MINUS = [1189, 232];
export const RECORD = [1122, 349];
export const STEP_MM = [1076, 383];
export const X_READOUT = [1295, 464];
export const Z_READOUT = [1295, 508];
export const POINT_DOWN = [1210, 577];

/** In the bar that says that storage has failed. */
export const RESCUE = [70, 72];

export const LAB_TAB = [110, 72];
export const EXPORT = [68, 137];
export const SEND = [75, 172];
export const PULL = [188, 172];
export const OPEN_PULLED = [60, 225];

/** In the list of projects, when there is one. */
export const RENAME_PROJECT = [816, 437];

/** For an exercise without a brief. */
export const CHECK = [1060, 130];

/** With one goal. */
export const PLANNER_TAB = [200, 72];
export const FREE_PLACE = [670, 520];
export const PLAN = [45, 174];
export const WRITE_PLAN = [60, 244];
