// Builds elements. A string only ever becomes a text node, so no name from a sensor can become markup.

export const byId = id => document.getElementById(id);

/** Children may be nested in arrays. Those that are false, null or undefined are left out. */
const present = children => children.flat(Infinity).filter(child => child || child === 0);

export function html(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...present(children));
  return element;
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

export function button(className, value, ...children) {
  return Object.assign(html('button', className, children), { value });
}

/** Tells of a press on any button within an element, by its value. */
export function onPress(id, listener) {
  byId(id).onclick = event => {
    const pressed = event.target.closest('button');
    if (pressed) {
      listener(Number(pressed.value));
    }
  };
}

/** Replaces only what differs, so that a press, the focus and a selection outlive the next update. */
export function fill(parent, ...children) {
  const wanted = present(children).map(child => child instanceof Node ? child : new Text(child));
  wanted.forEach((child, i) => {
    const old = parent.childNodes[i];
    if (!old) {
      parent.append(child);
    } else if (!old.cloneNode().isEqualNode(child.cloneNode())) {
      old.replaceWith(child);
    } else if (!old.isEqualNode(child)) {
      fill(old, [...child.childNodes]);
    }
  });
  while (parent.childNodes.length > wanted.length) {
    parent.lastChild.remove();
  }
}
