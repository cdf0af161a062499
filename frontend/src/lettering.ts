/** How many letters a plate must hold on one line, since a name is never cut or broken. */
export const longestWord = (name: string): number =>
  Math.max(...name.split(/[ -]/).map(({ length }) => length));
