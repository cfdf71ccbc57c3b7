import { lineError, SeqlocError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { Collector, type Entries, NESTED } from "../collector.ts";
import { type NamedColumns, weightNames, writableColumns } from "../describe.ts";
import { EVERYTHING, type Format } from "../format.ts";
import { type Element, visitXml } from "../xml.ts";
import { noteUnwritable, typedValue, xmlText, xmlType } from "../xml_values.ts";

interface Key {
  id: string;
  domain: string;
  /** Absent from the keys under which yEd keeps its drawing. */
  name?: string;
  type: string;
  fallback?: unknown;
}

function valueOf({ type, name }: Key, { text = "", line }: Element): unknown {
  return typedValue(type, name, text, line);
}

/** Keys of one name share a column, as networkx intends. An element that fills both gets a second column. */
function entriesOf(domain: string, data: Map<Key, unknown>, defaults: Key[]): Entries {
  const values = new Map<string, unknown>();
  for (const [{ name, id }, value] of data) values.set(values.has(name!) ? `${name}_${id}` : name!, value);
  for (const { name, domain: own, fallback } of defaults) {
    if ((own === domain || own === "all") && !values.has(name!)) values.set(name!, fallback);
  }
  return [...values];
}

const DRAWN_LABEL: Key = { id: "drawn", domain: "node", name: "label", type: "string" };

export const GRAPHML: Format = {
  extensions: ["graphml", "xml"],
  recognizes: ({ head }) => /^\s*</.test(head) && /<(\w+:)?graphml[\s>]/.test(head),

  async read(file) {
    const { text, notices } = file;
    const collector = new Collector(file), keys = new Map<string, Key>(), defaults: Key[] = [];
    const open = new Map<Element, { vertex?: number; data: Map<Key, unknown> }>();
    let directed: boolean | undefined, graphs = 0;
    await visitXml(text, {
      open(element) {
        const { name, attributes, line, parent } = element, id = attributes.id ?? "";
        if (name === "key") {
          const type = attributes["attr.type"] ?? "string", drawing = "yfiles.type" in attributes;
          keys.set(id, {
            id,
            domain: attributes.for ?? "all",
            name: drawing ? undefined : attributes["attr.name"] ?? id,
            type,
          });
        }
        if (name === "graph" && parent?.name === "graphml") {
          if (++graphs > 1) throw lineError(line, "a second graph starts here. Keep one graph in a file.");
          directed = attributes.edgedefault === "directed";
        }
        if (name === "graph" && parent?.name === "node") notices.push(NESTED);
        if (name === "hyperedge") throw lineError(line, "hyperedges are not supported.");
        if (parent?.name === "graph" && (name === "node" || name === "edge")) {
          open.set(element, {
            vertex: name === "node" ? collector.vertex(line, attributes.id) : undefined,
            data: new Map(),
          });
        }
        if (name === "data" || name === "default" || name === "NodeLabel") element.text = "";
      },
      close(element) {
        const { name, attributes, line, parent } = element, own = open.get(element);
        const key = keys.get((name === "default" ? parent?.attributes.id : attributes.key) ?? "");
        if (name === "default" && key?.name) defaults.push({ ...key, fallback: valueOf(key, element) });
        if (name === "data" && !key) throw lineError(line, `the key ${quote(attributes.key)} is not declared.`);
        if (name === "data" && key?.name) open.get(parent!)?.data.set(key, valueOf(key, element));
        if (name === "NodeLabel" && element.text!.trim()) {
          const data = [...open.values()].at(-1)?.data;
          if (!data?.has(DRAWN_LABEL)) data?.set(DRAWN_LABEL, element.text!.trim());
        }
        if (!own) return;
        open.delete(element);
        const entries = entriesOf(name, own.data, defaults), { source, target, directed: arrow } = attributes;
        if (own.vertex !== undefined) collector.describe(own.vertex, entries);
        else {
          const inherited = parent!.attributes.edgedefault && parent!.attributes.edgedefault === "directed";
          const own = arrow === undefined ? inherited : typedValue("boolean", "directed", arrow, line);
          collector.edge(line, source, target, entries, typeof own === "boolean" ? own : undefined);
        }
      },
    });
    if (graphs === 0) throw new SeqlocError("There is no <graph> within <graphml> in it, so it is not GraphML.");
    return collector.finish(directed, notices);
  },

  holds: EVERYTHING,
  *write(graph, { notices, mark }) {
    const { labels, sources, targets, weights } = graph;
    const domains: Record<string, NamedColumns> = {
      node: writableColumns(graph.attributes, labels ? ["label"] : ["label", "name"], notices),
      edge: writableColumns(graph.edgeAttributes, weightNames(graph), notices),
    };
    if (labels) domains.node.unshift(["label", labels]);
    if (weights) domains.edge.unshift(["weight", Array.from(weights)]);
    noteUnwritable(Object.values(domains).flat(), "GraphML", notices);
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
    if (mark) yield `  <!-- ${mark} -->\n`;
    for (const [domain, columns] of Object.entries(domains)) {
      for (const [i, [name, column]] of columns.entries()) {
        const type = name === "weight" && domain === "edge" ? "double" : xmlType(column);
        yield `  <key id="${domain[0]}k${i}" for="${domain}" attr.name="${xmlText(name)}" attr.type="${type}"/>\n`;
      }
    }
    const element = (domain: string, attributes: string, row: number): string => {
      const data = domains[domain].map(([, column], i) =>
        column[row] === null ? "" : `<data key="${domain[0]}k${i}">${xmlText(column[row])}</data>`
      ).join("");
      return `    <${domain} ${attributes}${data ? `>${data}</${domain}>` : "/>"}\n`;
    };
    yield `  <graph edgedefault="${graph.directed ? "directed" : "undirected"}">\n`;
    for (let v = 0; v < graph.vertexCount; v++) yield element("node", `id="n${v}"`, v);
    for (let e = 0; e < graph.edgeCount; e++) {
      yield element("edge", `source="n${sources[e]}" target="n${targets[e]}"`, e);
    }
    yield "  </graph>\n</graphml>\n";
  },
};
