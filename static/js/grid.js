// The grid of a version. The server judges and words everything; these modules only point, lay out and ask.
import "./grid/board.js";
import "./grid/dragging.js";
import "./grid/keyboard.js";
import "./grid/marks.js";
import "./review.js";
