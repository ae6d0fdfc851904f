// The types of a grammar's syntax trees. Under
//
//   E -> E@left "+" E@right %as Add | "(" E ")" | NUM          with "(" and ")" dropped
//
// Add is a record with two fields, and E has two cases, Add and NUM. Its last two alternatives have
// no records: each passes on the one symbol that it keeps.

#ifndef COPPICE_CODEGEN_SYNTAX_MODEL_H_
#define COPPICE_CODEGEN_SYNTAX_MODEL_H_

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "forest/fold_tables.h"
#include "grammar/grammar_data.h"

namespace coppice::internal {

enum class RecordId : uint32_t {};

struct SyntaxType {
  // What it may be, unless it is a list.
  std::set<SymbolId> symbols{};
  std::set<RecordId> records{};

  std::vector<SyntaxType> element{};  // One, for a list.
  bool is_optional = false;

  bool is_list() const { return !element.empty(); }
  bool operator==(const SyntaxType&) const = default;
};

struct SyntaxField {
  std::string name;  // As the grammar has it, or else after what it holds.
  bool is_named;
  SyntaxType type;

  bool operator==(const SyntaxField&) const = default;
};

// For all the alternatives with one label, for one without, or for a group.
struct SyntaxRecord {
  std::string type_name;
  std::vector<RuleId> rules{};  // None for a group.
  std::vector<SyntaxField> fields{};
};

struct SyntaxModel {
  struct Nonterminal {
    std::string type_name;
    SyntaxType cases;                 // Terminals and records.
    RecordId only = kNone<RecordId>;  // If all of its rules make this, it is that type.
  };

  // How a rule's children become a value.
  struct RecordLayout {
    RecordId record = kNone<RecordId>;  // None if it passes its one field on.
    std::vector<size_t> slots;          // Where in the record each field goes.
  };

  IdVector<RecordId, SyntaxRecord> records;
  IdVector<SymbolId, Nonterminal> nonterminals;  // These two are blank but for what is written.
  IdVector<RuleId, RecordLayout> layouts;
  Shapes shapes;  // The names in them are the type names of records.

  // Only terminals and records: each nonterminal gives way to its cases.
  SyntaxType Cases(const GrammarData& grammar, const SyntaxType& type) const;
};

SyntaxModel ModelSyntax(const GrammarData& grammar);

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SYNTAX_MODEL_H_
