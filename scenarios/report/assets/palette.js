// How each color of the run looks. Beyond a dozen, no eye tells paints apart, so each color also
// has a short mark that is written on its nodes.

const FIRST_PAINTS = [
  "#3b6be8", "#f59a23", "#1fa67a", "#e5566d", "#8b5fd9", "#f4d53f", "#4cc3e6", "#9c6644",
  "#f6a5cf", "#9ccc4a", "#233f7d", "#b32d91", "#0c6b6b", "#bfb3f5", "#8c1d33", "#a9e5cf",
];

/** Return the paint as #rrggbb. A color that is named like one, such as "red", looks like it. */
function paintFor(index, name, context) {
  const lightness = [42, 76, 58][index % 3];
  context.fillStyle = FIRST_PAINTS[index] ?? `hsl(${(index * 137.5) % 360} 58% ${lightness}%)`;
  if (/^([a-z]+|#[0-9a-f]{6})$/i.test(name) && !/^(transparent|white)$/i.test(name)) {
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

/** Return the name, mark, paint and ink of each color, by the index of its text. */
function makePalette(data) {
  const context = document.createElement("canvas").getContext("2d");
  const results = data.legend.map(([color]) => color);
  const colors = [...results, ...data.otherColors];
  const isShort = (color) => [...data.texts[color]].length <= 3;
  const isTruth = (color) => ["true", "false"].includes(data.texts[color]);
  const lettered = !results.every((color) => isShort(color) || isTruth(color));
  return new Map(
    colors.map((color, index) => {
      const name = data.texts[color];
      let paint = paintFor(index, name, context);
      let mark = lettered || !isShort(color) ? lettersFor(index) : name;
      if (isTruth(color) && !lettered) mark = name[0].toUpperCase();
      if (name === "false") paint = "#cfd5e2";
      return [color, { name, mark, paint, ink: inkOn(paint) }];
    }),
  );
}
