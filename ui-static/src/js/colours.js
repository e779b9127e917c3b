// A canvas cannot use CSS, so the page's colours are read from it.

/**
 * @param {CSSStyleDeclaration} page
 * @returns {(name: string) => string} the colour of a custom property, named without its dashes
 */
export function coloursOf(page) {
  return (name) => page.getPropertyValue(`--${name}`).trim();
}
