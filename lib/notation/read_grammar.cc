// From a grammar's bytes to a Grammar: decodes them, chooses the notation, reads and compiles.

#include <memory>
#include <utility>

#include "absl/strings/ascii.h"
#include "coppice/grammar.h"
#include "grammar/compile.h"
#include "notation/bnf_reader.h"
#include "notation/bnf_scanner.h"
#include "notation/lexicon.h"
#include "notation/yacc_reader.h"
#include "support/file.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

std::optional<Notation> NotationByName(const std::string& file_name) {
  const std::string name = absl::AsciiStrToLower(file_name);
  if (name.ends_with(".bnf")) return Notation::kBnf;
  if (name.ends_with(".ebnf")) return Notation::kEbnf;
  if (name.ends_with(".y") || name.ends_with(".yy")) return Notation::kYacc;
  return std::nullopt;
}

// Scanning keeps primes, comments and patterns from being mistaken for the telling signs.
Notation NotationByLook(const Source& source) {
  Diagnostics ignored;
  Notation notation = Notation::kBnf;
  for (const Lexeme& lexeme : ScanBnf(source, Notation::kBnf, ignored).lexemes) {
    if (lexeme.kind == Lexeme::Kind::kPunctuation && lexeme.text.starts_with("%%")) {
      return Notation::kYacc;
    }
    if (lexeme.is_quoted() || lexeme.Is(Lexeme::Kind::kDirective, "token")) {
      notation = Notation::kEbnf;
    }
  }
  return notation;
}

// Returns where the first byte that had to be guessed at went, if any did.
std::optional<Span> AddSource(std::string_view name, std::string_view bytes, Draft& draft) {
  DecodedText decoded = DecodeText(bytes);
  const Source& source =
      *draft.sources.emplace_back(std::make_shared<Source>(name, std::move(decoded.text)));
  if (!decoded.first_guess) return std::nullopt;
  const size_t at = *decoded.first_guess;
  return Span{&source, at, at + CharacterAt(source.text(), at).size};
}

void WarnOfGuess(const std::optional<Span>& guess, Diagnostics& diagnostics) {
  if (!guess) return;
  diagnostics.Warn(*guess,
                   "this text is not UTF-8, so it is read as Windows-1252; save it as UTF-8 "
                   "if this character looks wrong");
}

}  // namespace

absl::StatusOr<Grammar> Grammar::FromText(std::string_view text, const Options& options) {
  Draft draft;
  Diagnostics diagnostics;
  const std::optional<Span> guess = AddSource(options.file_name, text, draft);
  const Source& source = *draft.sources.back();
  const std::optional<Notation> stated =
      options.notation ? options.notation : NotationByName(options.file_name);
  draft.notation = stated ? *stated : NotationByLook(source);
  if (draft.notation == Notation::kYacc) {
    ReadYacc(source, draft, diagnostics);  // Its odd bytes are in comments and code.
  } else {
    WarnOfGuess(guess, diagnostics);
    ReadBnf(source, draft, diagnostics);
  }
  if (options.lexicon) {
    WarnOfGuess(AddSource(options.lexicon->file_name, options.lexicon->text, draft), diagnostics);
    ApplyLexicon(*draft.sources.back(), draft, diagnostics);
  }
  return Compile(std::move(draft), std::move(diagnostics));
}

absl::StatusOr<Grammar> Grammar::FromFile(const std::string& path, const Options& options) {
  const absl::StatusOr<Bytes> text = ReadFile(path);
  if (!text.ok()) return text.status();
  Options named = options;
  named.file_name = path;
  return FromText(text->view(), named);
}

}  // namespace coppice
