// Solves a sudoku, and uses JSON, regular expressions, dates and Java's classes on the way.
const grid = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79".split("");

function clashes(a, b) {
  const box = (at) => Math.floor(at / 27) * 3 + Math.floor((at % 9) / 3);
  return a % 9 === b % 9 || Math.floor(a / 9) === Math.floor(b / 9) || box(a) === box(b);
}

function solve() {
  const at = grid.indexOf(".");
  if (at < 0) return true;
  const used = grid.filter((_, other) => clashes(at, other));
  return "123456789".split("").some((digit) => {
    if (used.indexOf(digit) >= 0) return false;
    grid[at] = digit;
    if (solve()) return true;
    grid[at] = ".";
    return false;
  });
}

const isSolved = solve();
const rows = new java.util.TreeSet();
grid
  .join("")
  .match(/\d{9}/g)
  .forEach((row) => {
    rows.add(row);
  });
print(JSON.stringify({ isSolved: isSolved, rows: String(rows), at: new Date(1e12), root: Math.sqrt(3).toFixed(9) }));
