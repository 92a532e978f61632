// Making elements. Text only ever enters the page as a text node, never as markup.

const byId = (id) => document.getElementById(id);
const grouped = (count) => count.toLocaleString("en-US");
const amount = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

function shortened(text, length) {
  const letters = [...text];
  return letters.length <= length ? text : letters.slice(0, length - 1).join("") + "…";
}

function assign(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function html(tag, attributes, ...children) {
  return assign(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return assign(document.createElementNS(byId("graph").namespaceURI, tag), attributes, children);
}
