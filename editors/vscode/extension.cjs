const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {import("vscode").ExtensionContext} context */
exports.activate = async (context) => {
  const command = workspace.getConfiguration("descent").get("path", "descent");
  const documentSelector = [{ language: "descent" }, { language: "descent-graphs" }, { pattern: "**/*.smt2" }];
  const client = new LanguageClient("descent", { command, args: ["lsp"] }, { documentSelector });
  context.subscriptions.push(client);
  await client.start();
};
