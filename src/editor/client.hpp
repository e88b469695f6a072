#pragma once

#include "descent/src/editor/parsed.hpp"

namespace descent {

/// What an editor has said that it understands. What it has not mentioned, it does not.
struct Client {
  Client() = default;
  explicit Client(const Parsed& capabilities) {
    const Parsed documents = capabilities["textDocument"];
    takes_related_places = documents["publishDiagnostics"]["relatedInformation"].is_true();
    takes_symbol_trees = documents["documentSymbol"]["hierarchicalDocumentSymbolSupport"].is_true();
    takes_actions = documents["codeAction"]["codeActionLiteralSupport"]["codeActionKind"].exists();
    takes_preferences = documents["codeAction"]["isPreferredSupport"].is_true();
    applies_edits = capabilities["workspace"]["applyEdit"].is_true();
  }

  bool takes_related_places = false;
  bool takes_symbol_trees = false;
  /// Otherwise a fix is a command, for which the server asks the editor to apply an edit.
  bool takes_actions = false;
  bool takes_preferences = false;
  bool applies_edits = false;
};

}  // namespace descent
