/** The large parts of the page come as scripts that each set a global, since a page that was opened
 * as a file cannot fetch. */
export function load<Content>(name: string): Promise<Content> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `${name}.js`;
    script.onload = () => resolve(Reflect.get(globalThis, `boucle_${name}`) as Content);
    script.onerror = () => reject(new Error(`${name}.js could not be loaded; reload the page`));
    document.head.append(script);
  });
}
