#include "codegen/language_tables.h"

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "grammar/brackets.h"
#include "grammar/wording.h"

namespace coppice::internal {
namespace {

class LanguageWriter {
 public:
  LanguageWriter(const Enums& enums, Constants& constants) : enums_(enums), constants_(constants) {}

  std::string Symbols(std::string_view name, Slice<SymbolId> symbols) {
    return constants_.Array("Symbol", name, symbols,
                            [&](SymbolId symbol) { return enums_[symbol]; });
  }

  std::string LexerText(const LexerTables& lexer) {
    const auto dfa = [&](const DfaTable& table) { return DfaText(table); };
    const std::string modes = constants_.Array("DfaTable", "kModes", lexer.modes, dfa);
    const std::string at_start = constants_.Array("DfaTable", "kAtStart", lexer.at_start, dfa);
    const std::string effects =
        constants_.Array("Effect", "kEffects", lexer.effects, [&](const Effect& effect) {
          return Braced(enums_[effect.matched], BoolLiteral(effect.pops), effect.pushes,
                        CloserText(effect.closer));
        });
    return Braced(modes, at_start, effects, BoolLiteral(lexer.takes_bytes),
                  BoolLiteral(lexer.declares_skips));
  }

  std::string LanesText(const LaneTable& lanes) {
    const std::string next =
        constants_.Array("LaneTable::Row", "kLaneRows", lanes.next, std::identity());
    const std::string bodies =
        constants_.Array("LaneTable::Row", "kLaneBodies", lanes.bodies, std::identity());
    const std::string by_index = Symbols("kLaneSymbols", lanes.by_index);
    return Braced(next, lanes.start, bodies, by_index, Symbols("kLaneKinds", lanes.by_kind));
  }

 private:
  // Each array has a statement of its own, since arguments may be evaluated in any order.
  std::string DfaText(const DfaTable& dfa) {
    std::vector<std::vector<std::string>> targets;
    for (const DfaTable::Row& row : dfa.rows) {
      targets.emplace_back();
      for (const DfaTable::State target : row) targets.back().push_back(Cat(target));
    }
    const std::string rows = constants_.Rows("DfaTable::Row", "kRows", std::move(targets));
    const std::string verdicts = constants_.Array(
        "DfaTable::Verdict", "kVerdicts", dfa.verdicts, [&](const DfaTable::Verdict& verdict) {
          return Braced(enums_[verdict.plain], BoolLiteral(verdict.is_final));
        });
    const std::string labels = LabelsText("kLabels", dfa.labels);
    const std::string ties = LabelsText("kTies", dfa.ties);
    const std::string terminals = Symbols("kMatches", dfa.terminals);
    const std::string splittable =
        constants_.Array("DfaTable::Spelling", "kSplittable", dfa.splittable,
                         [&](const DfaTable::Spelling& spelling) {
                           return Braced(enums_[spelling.terminal], StringLiteral(spelling.text));
                         });
    return Braced(rows, verdicts, labels, terminals, ties, splittable,
                  Symbols("kPieces", dfa.pieces));
  }

  std::string LabelsText(std::string_view name, Slice<DfaTable::Label> labels) {
    return constants_.Array("DfaTable::Label", name, labels, [](const DfaTable::Label& label) {
      return Braced(label.first, label.count);
    });
  }

  std::string CloserText(const Closer& closer) {
    const std::string texts =
        constants_.Array("std::string_view", "kCloser", closer.texts, StringLiteral);
    return Braced(texts, OpenerText(closer.opener), closer.group);
  }

  std::string OpenerText(Slice<OpenerPart> parts) {
    return constants_.Array("OpenerPart", "kOpener", parts, [&](const OpenerPart& part) {
      const std::string set =
          constants_.Array("CodeRange", "kSet", part.set, [](const CodeRange& range) {
            return Braced(uint32_t{range.first}, uint32_t{range.last});
          });
      return Braced(part.kind, set, OpenerText(part.parts), part.min, part.max);
    });
  }

  const Enums& enums_;
  Constants& constants_;
};

}  // namespace

void WriteLanguage(const GrammarData& grammar, const Enums& enums, const LexerTables& lexer,
                   const LaneTable& lanes, const Chains& chains, Constants& constants) {
  LanguageWriter writer(enums, constants);
  const auto name = [](const Symbol& symbol) { return StringLiteral(symbol.name); };
  const auto wording = [&](SymbolId id) {
    const Symbol& terminal = grammar.symbols[id];
    return Braced(StringLiteral(TerminalText(grammar, id)),
                  BoolLiteral(terminal.pattern || terminal.spellings.empty()),
                  BoolLiteral(!terminal.is_error_token));
  };
  const auto left_side = [&](const Rule& rule) { return enums[rule.lhs]; };
  const auto link = [&](const ChainLink& chain) {
    return Braced(enums[chain.rule], Cat("ChainId{", Raw(chain.inner), "}"));
  };
  const auto bracket = [&](const BracketPair& pair) {
    return Braced(enums[pair.opener], enums[pair.closer]);
  };
  constants.Struct("Language", "kLanguage",
                   {constants.Array("std::string_view", "kNames", grammar.symbols, name),
                    constants.Array("Terminal", "kTerminals", grammar.terminals(), wording),
                    constants.Array("Symbol", "kLeftSides", grammar.rules, left_side),
                    writer.Symbols("kEntryPoints", grammar.entry_points),
                    constants.Array("ChainLink", "kChains", chains, link),
                    constants.Array("BracketPair", "kBrackets", BracketPairsOf(grammar), bracket),
                    writer.LexerText(lexer), writer.LanesText(lanes)});
}

}  // namespace coppice::internal
