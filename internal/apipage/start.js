// @ts-check
/* global SwaggerUIBundle, content */
"use strict";

/**
 * @typedef {{operationId?: string, description?: string, "x-profiles"?: string[], "x-permission"?: string}} Operation
 */

/**
 * Adds what the contract keeps in extensions, and the site's own notes, to an operation's description.
 * @param {Operation} operation
 * @param {string[]} inherited the profiles of its path
 */
function annotate(operation, inherited) {
  const facts = ["**Profiles:** " + (operation["x-profiles"] ?? inherited).join(", ")];
  if (operation["x-permission"]) facts.push("**Permission:** " + operation["x-permission"]);
  const note = content.notes?.[operation.operationId ?? ""];
  operation.description = [operation.description, facts.join(" · "), note].filter(Boolean).join("\n\n");
}

for (const path of Object.values(content.contract.paths)) {
  for (const operation of Object.values(path)) {
    if (operation.operationId) annotate(operation, path["x-profiles"] ?? content.contract["x-profiles"]);
  }
}

for (const [title, address] of [...(content.links ?? []), ["openapi.yaml", "openapi.yaml"]]) {
  const link = document.createElement("a");
  link.textContent = title;
  link.href = address;
  document.querySelector("nav")?.append(link);
}

// Requests cannot be tried from here: the renderer would take ?action= for a part of the path.
SwaggerUIBundle({
  spec: content.contract, dom_id: "#reference", deepLinking: true, validatorUrl: null,
  supportedSubmitMethods: [], defaultModelsExpandDepth: 0,
});
