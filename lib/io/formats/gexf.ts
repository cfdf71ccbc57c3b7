/** Gephi's GEXF. Of a dynamic graph, all that ever exists is read. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { Collector, NESTED } from "../collector.ts";
import { weightNames, writableColumns } from "../describe.ts";
import { EVERYTHING, type Format } from "../format.ts";
import { type Element, visitXml } from "../xml.ts";
import { noteUnwritable, typedValue, xmlText, xmlType } from "../xml_values.ts";

export const GEXF: Format = {
  extensions: ["gexf"],
  recognizes: ({ head }) => /^\s*</.test(head) && /<(\w+:)?gexf[\s>]/.test(head),

  async read(file) {
    const { text, notices } = file;
    const collector = new Collector(file);
    const declared = new Map<string, { name: string; type: string; domain: string; fallback?: unknown }>();
    const open = new Map<Element, { vertex?: number; values: Map<string, unknown> }>();
    const keyOf = (attribute: Element): string => `${attribute.parent?.attributes.class} ${attribute.attributes.id}`;
    let direction: string | undefined;
    await visitXml(text, {
      open(element) {
        const { name, attributes, line, parent } = element;
        if (name === "graph") {
          if (direction !== undefined) throw lineError(line, "a second graph starts here. Keep one graph in a file.");
          direction = attributes.defaultedgetype ?? "undirected";
          if (attributes.mode === "dynamic") {
            notices.push(
              "The graph is dynamic. Its times are set aside, and of an attribute's values the last counts.",
            );
          }
        }
        if (name === "attribute") {
          declared.set(keyOf(element), {
            name: attributes.title ?? attributes.id ?? "",
            type: attributes.type ?? "string",
            domain: parent?.attributes.class ?? "",
          });
        }
        if (name === "default") element.text = "";
        if (name === "node" || name === "edge") {
          if (name === "node" && open.size > 0) notices.push(NESTED);
          const values = new Map<string, unknown>();
          for (const each of declared.values()) {
            if (each.domain === name && each.fallback !== undefined) values.set(each.name, each.fallback);
          }
          if (name === "edge" && !/^((un)?directed|mutual|)$/.test(attributes.type ?? "")) {
            values.set("type", attributes.type);
          }
          for (const key of ["label", "weight", "kind"]) {
            if (attributes[key] !== undefined) values.set(key, attributes[key]);
          }
          open.set(element, { vertex: name === "node" ? collector.vertex(line, attributes.id) : undefined, values });
        }
        if (name === "position") {
          for (const axis of ["x", "y"]) {
            // A declared attribute of that name is data, and the layout is not.
            if ([...declared.values()].some((each) => each.name === axis && each.domain === "node")) continue;
            open.get(parent!)?.values.set(axis, typedValue("double", axis, attributes[axis] ?? "", line));
          }
        }
        if (name !== "attvalue") return;
        const owner = parent?.parent;
        const key = attributes.for ?? attributes.id ?? "";
        const attribute = declared.get(`${owner?.name} ${key}`) ?? { name: key, type: "string" };
        open.get(owner!)?.values.set(
          attribute.name,
          typedValue(attribute.type, attribute.name, attributes.value ?? "", line),
        );
      },
      close(element) {
        const { name, attributes: { source, target, type }, line, parent } = element;
        const attribute = name === "default" && parent && declared.get(keyOf(parent));
        if (attribute) attribute.fallback = typedValue(attribute.type, attribute.name, element.text!, line);
        const own = open.get(element);
        if (!own) return;
        open.delete(element);
        if (own.vertex !== undefined) collector.describe(own.vertex, [...own.values]);
        else {collector.edge(
            line,
            source,
            target,
            [...own.values],
            // networkx writes an attribute called type here, whatever it holds.
            /^((un)?directed|mutual)$/.test(type ?? "") ? type === "directed" : undefined,
          );}
      },
    });
    if (direction === undefined) throw new SeqlocError("There is no <graph> within <gexf> in it, so it is not GEXF.");
    return collector.finish(direction === "directed", notices);
  },

  holds: EVERYTHING,
  *write(graph, { notices, mark }) {
    const { labels, sources, targets, weights } = graph;
    const domains = {
      node: writableColumns(graph.attributes, ["label", ...labels ? [] : ["name"]], notices),
      edge: writableColumns(graph.edgeAttributes, weightNames(graph), notices),
    };
    noteUnwritable([["label", labels ?? []], ...domains.node, ...domains.edge], "GEXF", notices);
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n';
    if (mark) yield `  <!-- ${mark} -->\n`;
    yield `  <graph mode="static" defaultedgetype="${graph.directed ? "directed" : "undirected"}">\n`;
    for (const [domain, columns] of Object.entries(domains).filter(([, columns]) => columns.length > 0)) {
      yield `    <attributes class="${domain}" mode="static">\n`;
      yield* columns.map(([name, values], i) =>
        `      <attribute id="${i}" title="${xmlText(name)}" type="${xmlType(values)}"/>\n`
      );
      yield "    </attributes>\n";
    }
    const element = (domain: "node" | "edge", attributes: string, row: number): string => {
      const values = domains[domain].map(([, column], i) =>
        column[row] === null ? "" : `<attvalue for="${i}" value="${xmlText(column[row])}"/>`
      ).join("");
      return `      <${domain} id="${row}" ${attributes}${
        values ? `><attvalues>${values}</attvalues></${domain}>` : "/>"
      }\n`;
    };
    yield "    <nodes>\n";
    for (let v = 0; v < graph.vertexCount; v++) yield element("node", `label="${xmlText(labels?.[v] ?? v)}"`, v);
    yield "    </nodes>\n    <edges>\n";
    for (let e = 0; e < graph.edgeCount; e++) {
      yield element(
        "edge",
        `source="${sources[e]}" target="${targets[e]}"${weights ? ` weight="${weights[e]}"` : ""}`,
        e,
      );
    }
    yield "    </edges>\n  </graph>\n</gexf>\n";
  },
};
