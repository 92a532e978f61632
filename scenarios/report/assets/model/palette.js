// How values look. Beyond a dozen, no eye tells paints apart, so each value also has a short mark
// that is written on its nodes.

const [INK, MUTED, FAINT, ACCENT, ALARM] = ["#1c2433", "#5a6478", "#8791a7", "#2f58d6", "#c81e3a"];
const [SOLUTION, STRIP, TURN, CHOOSING] = ["#0b7a52", "#0f8a6c", "#ffd970", "#ff7b1c"];
const STRUCK = "#d9a6f2";
const PALE = "#cfd5e2";
const QUIET_ROLES = ["unmatched", "follower", "member"]; // they get no mark
const PALE_VALUES = ["false", "null", "white", ...QUIET_ROLES];
const MARK_STROKES = ["#232a3b", "#9b2fae", "#c96a08", "#0e7f9b", "#6b7a10", "#8a5a3c"];
const SCALE = [[253, 231, 96], [122, 209, 81], [34, 168, 132], [42, 120, 142], [65, 68, 135], [68, 1, 84]];
const MOST_CATEGORIES = 24; // more numbers than these get a scale

const FIRST_PAINTS = [
  "#3b6be8", "#f59a23", "#1fa67a", "#e5566d", "#8b5fd9", "#f4d53f", "#4cc3e6", "#9c6644",
  "#f6a5cf", "#9ccc4a", "#233f7d", "#b32d91", "#0c6b6b", "#bfb3f5", "#8c1d33", "#a9e5cf",
];

/** Return the paint as #rrggbb. A color that is named like one, such as "red", looks like it. */
function paintFor(index, name) {
  const context = (paintFor.context ??= document.createElement("canvas").getContext("2d"));
  const lightness = [42, 76, 58][index % 3];
  context.fillStyle = FIRST_PAINTS[index] ?? `hsl(${(index * 137.5) % 360} 58% ${lightness}%)`;
  if (/^([a-z]+|#[0-9a-f]{6})$/i.test(name) && !/^(transparent|currentcolor|white)$/i.test(name)) {
    context.fillStyle = name; // ignored unless the browser knows the name
  }
  return context.fillStyle;
}

function inkOn(paint) {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(paint.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue > 145 ? "#141a26" : "#fff";
}

/** A, B, ..., Z, AA, AB, ... */
function lettersFor(index) {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : lettersFor(Math.floor(index / 26) - 1) + last;
}

function paintOnScale(share) {
  const at = Math.min(Math.floor(share * (SCALE.length - 1)), SCALE.length - 2);
  const rest = share * (SCALE.length - 1) - at;
  const mixed = SCALE[at].map((it, channel) => Math.round(it + (SCALE[at + 1][channel] - it) * rest));
  return `#${mixed.map((it) => it.toString(16).padStart(2, "0")).join("")}`;
}

const isNumber = (text) => /^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text) && Number.isFinite(Number(text));

/** The looks of all values that one name has during a run, so that none changes on the way. */
class Palette {
  /** `first` are the values that get the best paints. `scaled` is "always", "never" or "if many". */
  constructor(values, { first = [], scaled = "if many" } = {}) {
    const all = Palette.sorted(new Set([...first, ...values]));
    const numbers = all.filter(isNumber);
    const least = { always: 1, never: Infinity, "if many": MOST_CATEGORIES }[scaled];
    this.scale = numbers.length > least ? [numbers[0], numbers.at(-1)] : null;
    this.looks = new Map();
    if (this.scale) {
      const [low, high] = this.scale.map(Number);
      for (const name of numbers) this.add(name, name.length <= 4 ? name : "", paintOnScale((name - low) / (high - low) || 0));
    }
    const others = [...new Set([...Palette.sorted(first), ...all])].filter((it) => !this.looks.has(it));
    const marks = Palette.marksFor(others);
    const pale = others.find((it) => PALE_VALUES.includes(it));
    let index = 0;
    others.forEach((name, at) => this.add(name, marks[at], name === pale ? PALE : paintFor(index++, name)));
  }

  add(name, mark, paint) {
    this.looks.set(name, { name, mark, paint, ink: inkOn(paint) });
  }

  /** Numbers by value, and names after them. */
  static sorted(values) {
    const [numbers, names] = [[], []];
    for (const it of values) (isNumber(it) ? numbers : names).push(it);
    return [...numbers.sort((a, b) => a - b), ...names.sort()];
  }

  /** Short values stand for themselves, and words by their initials if those tell them apart. */
  static marksFor(names) {
    const isShort = (name) => [...name].length <= (isNumber(name) ? 4 : 3);
    const own = names.map((name) => {
      if (isShort(name)) return name;
      if (name === "null") return "–";
      if (QUIET_ROLES.includes(name)) return "";
      return /^\p{L}/u.test(name) ? [...name][0].toUpperCase() : null;
    });
    const clear = !own.includes(null) && new Set(own).size === own.length;
    return clear ? own : names.map((name, index) => (isShort(name) && isNumber(name) ? name : lettersFor(index)));
  }
}
