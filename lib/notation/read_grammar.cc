#include "notation/read_grammar.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/ascii.h"
#include "coppice/grammar.h"
#include "grammar/compile.h"
#include "notation/bnf/reader.h"
#include "notation/bnf/scanner.h"
#include "notation/lexicon.h"
#include "notation/yacc/reader.h"
#include "support/budget.h"
#include "support/encoding.h"
#include "support/file.h"
#include "support/unicode.h"

namespace coppice {
namespace {

using namespace internal;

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
absl::StatusOr<std::optional<Span>> AddSource(std::string_view name, std::string_view bytes,
                                              Draft& draft) {
  absl::Status fits = SizeLimit::OfGrammar(draft.limits).Check(name, bytes.size());
  if (!fits.ok()) return fits;
  absl::StatusOr<DecodedText> decoded = DecodeText(bytes, name);
  if (!decoded.ok()) return decoded.status();
  const Source& source =
      *draft.sources.emplace_back(std::make_shared<Source>(name, std::move(decoded->text)));
  if (!decoded->first_guess) return std::nullopt;
  const size_t at = *decoded->first_guess;
  return Span{&source, at, at + CharacterAt(source.text(), at).size};
}

void WarnOfGuess(const std::optional<Span>& guess, Diagnostics& diagnostics) {
  if (!guess) return;
  diagnostics.Warn(*guess,
                   "this text is not UTF-8, so it is read as Windows-1252; save it as UTF-8 "
                   "if this character looks wrong");
}

// A yacc file's odd bytes are mostly in its comments and code, where they do not matter.
std::optional<Span> FirstBeyondAscii(const Draft& draft) {
  for (const TokenDraft& token : draft.tokens) {
    if (token.pattern && !IsAscii(token.pattern->text)) return token.pattern->span;
    if (!std::ranges::all_of(token.spellings,
                             [](const std::string& one) { return IsAscii(one); })) {
      return token.name.span;
    }
  }
  for (const RuleDraft& rule : draft.rules) {
    for (const Expression& part : rule.rhs.parts) {
      if (!IsAscii(part.atom.text)) return part.span;
    }
  }
  return std::nullopt;
}

absl::StatusOr<Grammar> ReadGrammar(std::string_view text, const Options& options) {
  Draft draft;
  draft.limits = options.limits;
  Diagnostics diagnostics;
  const absl::StatusOr<std::optional<Span>> guess = AddSource(options.file_name, text, draft);
  if (!guess.ok()) return guess.status();
  const Source& source = *draft.sources.back();
  Draft lexicon;
  if (options.lexicon) {
    const auto its_guess = AddSource(options.lexicon->file_name, options.lexicon->text, draft);
    if (!its_guess.ok()) return its_guess.status();
    WarnOfGuess(*its_guess, diagnostics);
    lexicon = ReadLexicon(*draft.sources.back(), draft.limits, diagnostics);
    draft.takes_bytes = lexicon.takes_bytes;
  }
  const std::optional<Notation> stated =
      options.notation ? options.notation : NotationByName(options.file_name);
  draft.notation = stated ? *stated : NotationByLook(source);
  if (draft.notation == Notation::kYacc) {
    ReadYacc(source, draft, diagnostics);
    if (*guess) WarnOfGuess(FirstBeyondAscii(draft), diagnostics);
  } else {
    WarnOfGuess(*guess, diagnostics);
    ReadBnf(source, draft, diagnostics);
  }
  if (options.lexicon) ApplyLexicon(std::move(lexicon), draft, diagnostics);
  if (IsCancelled(options.cancel)) return Cancellation();
  return Compile(std::move(draft), std::move(diagnostics));
}

}  // namespace

std::optional<Notation> internal::NotationByName(const std::string& file_name) {
  const std::string name = absl::AsciiStrToLower(file_name);
  if (name.ends_with(".bnf")) return Notation::kBnf;
  if (name.ends_with(".ebnf")) return Notation::kEbnf;
  if (name.ends_with(".y") || name.ends_with(".yy")) return Notation::kYacc;
  return std::nullopt;
}

absl::StatusOr<Grammar> Grammar::FromText(std::string_view text, const Options& options) {
  return Guarded(options.cancel, [&] { return ReadGrammar(text, options); });
}

absl::StatusOr<Grammar> Grammar::FromFile(const std::string& path, const Options& options) {
  const absl::StatusOr<Bytes> text = ReadFile(path, SizeLimit::OfGrammar(options.limits));
  if (!text.ok()) return text.status();
  Options named = options;
  named.file_name = path;
  return FromText(text->view(), named);
}

}  // namespace coppice
