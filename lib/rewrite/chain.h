// A rewrite so far. Each step is from a grammar to a grammar, so a copy of a chain is a way to try
// steps and go back.

#ifndef COPPICE_REWRITE_CHAIN_H_
#define COPPICE_REWRITE_CHAIN_H_

#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "coppice/rewrite.h"
#include "coppice/table.h"
#include "rewrite/mapping.h"
#include "rewrite/outline.h"

namespace coppice::internal {

struct RewriteData {
  Grammar original;
  Options options;
  Notation notation;
  std::vector<Rewrite::Stage> stages{};
  std::vector<std::shared_ptr<const Mapping>> mappings{};  // For the stages that changed something.
  std::vector<Diagnostic> warnings{};
  std::vector<Diagnostic> obstacles{};

  const Grammar& grammar() const { return stages.empty() ? original : stages.back().grammar; }

  // The table that says what the declarations of grammar() do.
  absl::StatusOr<Table> DeclaredTable() const;

  // Adds a stage, by passes over the grouped rules.
  absl::Status Take(RewriteStep step, absl::FunctionRef<RevisionPtr(RevisionPtr)> passes);

  // Adds the stage of kPrecedence. For `exempt`, see FindVariants.
  absl::Status TakePrecedence(const Table& table, const IdVector<RuleId, bool>& exempt);

 private:
  absl::Status AddStage(RewriteStep step, const std::shared_ptr<const Outline>& outline,
                        const RevisionPtr& last);
  void WarnOfLostDeclarations(RewriteStep step, const IdVector<RuleId, bool>& kept);
};

// The stages of kLl.
absl::Status ApproachLl(RewriteData& chain);

}  // namespace coppice::internal

#endif  // COPPICE_REWRITE_CHAIN_H_
