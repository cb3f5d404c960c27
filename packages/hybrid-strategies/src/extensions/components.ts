/** The strongly connected components of a graph, each after those that it uses (Tarjan, without recursion). */
export function componentsOf(uses: readonly (readonly number[])[]): number[][] {
  const components: number[][] = [];
  const [found, lowest, next] = [0, 1, 2].map(() => new Int32Array(uses.length));
  const open: number[] = [];
  let count = 0;
  for (let root = 0; root < uses.length; root++) {
    for (const path = found[root] ? [] : [root]; path.length > 0;) {
      const node = path[path.length - 1];
      if (!found[node]) {
        found[node] = lowest[node] = ++count;
        open.push(node);
      }
      if (next[node] < uses[node].length) {
        const used = uses[node][next[node]];
        if (!found[used]) path.push(used);
        else lowest[node] = Math.min(lowest[node], lowest[uses[node][next[node]++]]);
        continue;
      }
      path.pop();
      if (lowest[node] < found[node]) continue;
      const component = open.splice(open.lastIndexOf(node));
      for (const member of component) lowest[member] = uses.length + 1;
      components.push(component);
    }
  }
  return components;
}
