// What a parse by either method starts with and ends in: the lexer, the tree and the errors.

#ifndef COPPICE_CODEGEN_SKELETON_SESSION_H_
#define COPPICE_CODEGEN_SKELETON_SESSION_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codegen/skeleton/result.h"
#include "runtime/error_messages.h"
#include "runtime/lookahead.h"
#include "runtime/tokenizer.h"

namespace coppice::internal {

class Session {
 public:
  // `parse(session, options)` fills the session's entries, or gives an error.
  template <typename Method>
  static Result Run(const Language& language, std::string_view text, const Options& options,
                    Method parse) {
    const Slice<SymbolId> starts = language.entry_points;
    const SymbolId* start =
        std::find(starts.begin(), starts.end(), options.start.value_or(starts[0]));
    if (start == starts.end()) {
      return Result(
          Error{Error::Kind::kMisuse, "Options::start is not an entry point; %start adds more"});
    }
    if (text.size() >= UINT32_MAX) {
      return Result(Error{Error::Kind::kTooLarge, "an input must be smaller than 4 GiB"});
    }
    std::unique_ptr<TreeData> tree;
    if (options.reuse != nullptr) tree = std::move(ResultAccess::TreeOf(*options.reuse));
    if (tree == nullptr) tree = std::make_unique<TreeData>();
    tree->language = &language;
    tree->flat = {language.names.data(), language.left_sides.data(), language.chains.data(),
                  nullptr, text};
    tree->entries.SetSize(0);
    // A guess that spares most parses their regrowth. Room that is not used costs no memory.
    tree->entries.Reserve(text.size() / 3 + 32);

    Session session(*tree, static_cast<size_t>(start - starts.begin()));
    std::optional<Error> error = parse(session, options);
    if (options.reuse == nullptr) tree->entries.Shrink();
    tree->Refreshed();
    return error ? Result(*std::move(error)) : Result(std::move(tree));
  }

  const Language& language() const { return *tree_.language; }
  size_t entry_point() const { return entry_point_; }  // Its place among the language's.
  const FlatTree& tree() { return tree_.Refreshed(); }
  Arena<Entry>& entries() { return tree_.entries; }
  Tokenizer::Cursor& tokens() { return cursor_; }

  // Gives the parser the latest token, in the first reading that can stand. False if none can.
  template <typename Parser>
  bool Feed(Parser& parser, const ScannedToken& token) {
    const SymbolId taken =
        TakeLookahead(parser, {token, matcher_.TiedWith(token), &matcher_.dfa(), tree_.flat.text});
    if (taken != token.symbol && taken != kNoMatch) cursor_.Retake(token, taken);
    return taken != kNoMatch;
  }

  Error ErrorAt(const ScannedToken& token, Error::Kind kind, std::string message) const {
    return {kind, std::move(message), PositionIn(tree_.flat.text, token.start),
            std::string(token.In(tree_.flat.text))};
  }

  Error TooLarge(const ScannedToken& token) const {
    return ErrorAt(token, Error::Kind::kTooLarge, "the tree needs more than 2^31 nodes");
  }

  // At the latest token. `could_stand(terminal)` says what was expected.
  template <typename CouldStand>
  Error SyntaxError(const ScannedToken& token, CouldStand could_stand,
                    bool does_not_chain = false) const {
    const std::string_view text = tree_.flat.text;
    const std::optional<ScannedToken> fault =
        FaultInside(token, matcher_.dfa(), text, language().lexer.takes_bytes);
    Error error = ErrorAt(fault.value_or(token), Error::Kind::kSyntax, ErrorMessage(token));
    if (does_not_chain) error.message += kDoesNotChain;
    const Slice<Terminal> terminals = language().terminals;
    std::vector<std::string> shown;
    for (size_t i = 1; i <= terminals.size(); ++i) {
      const size_t terminal = i % terminals.size();  // The end of input comes last.
      if (!terminals[terminal].is_ever_expected || !could_stand(ToId<SymbolId>(terminal))) continue;
      error.expected.push_back(ToId<SymbolId>(terminal));
      shown.emplace_back(terminals[terminal].shown);
    }
    if (!fault) error.message += Expectation(std::move(shown));
    if (token.symbol == kNoMatch) return error;
    const auto is_expected = [&error](SymbolId closer) {
      return std::count(error.expected.begin(), error.expected.end(), closer) > 0;
    };
    const Slice<Entry> taken(tree_.entries.data(), tree_.entries.size());
    if (const auto open = FindOpenBracket(language().brackets, taken, is_expected)) {
      error.message +=
          StillOpen(open->opener.In(text), LineAndColumn(PositionIn(text, open->opener.start)),
                    terminals[Raw(open->closer)].shown);
    }
    return error;
  }

 private:
  Session(TreeData& tree, size_t entry_point)
      : tree_(tree),
        entry_point_(entry_point),
        matcher_(tree.language->lexer, tree.flat.text),
        tokenizer_(matcher_, tree.language->lanes),
        cursor_(tokenizer_) {}

  std::string ErrorMessage(const ScannedToken& token) const {
    if (token.symbol == kNoMatch) {
      return WhyNoMatch(matcher_, token,
                        [this](size_t at) { return PositionIn(tree_.flat.text, at); });
    }
    const Terminal& terminal = language().terminals[Raw(token.symbol)];
    return UnexpectedToken(terminal.shown, terminal.shown_says_more, token.In(tree_.flat.text));
  }

  TreeData& tree_;
  size_t entry_point_;
  Matcher matcher_;
  Tokenizer tokenizer_;
  Tokenizer::Cursor cursor_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_SESSION_H_
