// The choices that this browser remembers. One that is set to keep nothing throws at any touch of its storage.

export function stored(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function store(choices) {
  try {
    Object.assign(localStorage, choices);
  } catch {
    // The choices then last as long as the page.
  }
}
