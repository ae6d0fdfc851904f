// A draft knows where its symbols stand, but not its directives, bars and code. So the text is
// scanned again, and each place is found among the lexemes.

#include "notation/edit_grammar.h"

#include <algorithm>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "notation/bnf/scanner.h"
#include "notation/yacc/pragma.h"
#include "notation/yacc/scanner.h"
#include "support/text.h"

namespace coppice::internal {
namespace {

using Kind = Lexeme::Kind;

constexpr size_t kNowhere = std::string_view::npos;

bool HasText(const Draft& draft) { return !draft.sources.empty() && !draft.is_rewritten; }

std::vector<Lexeme> LexemesOf(const Draft& draft) {
  Diagnostics ignored;  // The text has been read before.
  return draft.notation == Notation::kYacc
             ? ScanYacc(*draft.sources[0], draft.takes_bytes, ignored)
             : ScanBnf(*draft.sources[0], draft.notation, ignored).lexemes;
}

bool IsWhiteSpace(std::string_view text) { return text.find_first_not_of(" \t\r\n") == kNowhere; }

std::string MentionsText(const std::vector<Atom>& atoms) {
  return absl::StrJoin(atoms, " ", [](std::string* out, const Atom& atom) {
    out->append(atom.span.text().empty() ? std::string_view(atom.text) : atom.span.text());
  });
}

class Editor {
 public:
  explicit Editor(const Draft& draft)
      : draft_(draft),
        source_(*draft.sources[0]),
        text_(source_.text()),
        lexemes_(LexemesOf(draft)),
        is_yacc_(draft.notation == Notation::kYacc) {
    const size_t first = text_.find_first_of("\r\n");
    if (first != kNowhere) newline_ = text_.substr(first, AfterLineEnd(first) - first);
  }

  std::vector<Edit> Run(const Amendment& amendment, const Aftermath& aftermath) && {
    EditLevels(amendment.levels);
    for (const auto& [origin, change] : amendment.alternatives) {
      EditAlternative(draft_.rules[origin], change);
    }
    bool in_yacc_rules = false;  // There `%expect` is a rule's own.
    for (size_t i = 0; i < lexemes_.size(); ++i) {
      const Lexeme& lexeme = lexemes_[i];
      in_yacc_rules = in_yacc_rules || lexeme.Is(Kind::kDirective, "%");
      if (lexeme.kind == Kind::kHead && std::ranges::count(aftermath.unused, lexeme.text) > 0) {
        RemoveRules(i);
      } else if (lexeme.kind == Kind::kDirective && !in_yacc_rules) {
        if (lexeme.text == "expect") Lower(i + 1, aftermath.open.shift_reduce);
        if (lexeme.text == "expect-rr") Lower(i + 1, aftermath.open.reduce_reduce);
        if (IsOneOf(lexeme.text, {"type", "nterm"})) RemoveNames(i, aftermath.unused);
      }
    }
    std::ranges::stable_sort(edits_, {}, [](const Edit& edit) {
      return std::pair(edit.position.offset, edit.length > 0);
    });
    return std::move(edits_);
  }

 private:
  size_t Start(size_t lexeme) const { return lexemes_[lexeme].span.start; }
  size_t End(size_t lexeme) const { return lexemes_[lexeme].span.end; }
  std::string_view Between(size_t start, size_t end) const {
    return text_.substr(start, end - start);
  }

  size_t FirstLexemeFrom(size_t offset) const {
    const auto start = [](const Lexeme& lexeme) { return lexeme.span.start; };
    return std::ranges::lower_bound(lexemes_, offset, {}, start) - lexemes_.begin();
  }

  size_t LineStart(size_t offset) const {
    constexpr std::string_view kByteOrderMark = "\uFEFF";
    const size_t start = text_.substr(0, offset).find_last_of("\r\n") + 1;
    return start == 0 && text_.starts_with(kByteOrderMark) ? kByteOrderMark.size() : start;
  }
  size_t LineEnd(size_t offset) const {
    return std::min(text_.find_first_of("\r\n", offset), text_.size());
  }
  size_t AfterLineEnd(size_t end) const {
    return std::min(end + (text_.substr(end, 2) == "\r\n" ? 2 : 1), text_.size());
  }
  std::string_view BeforeOnLine(size_t offset) const { return Between(LineStart(offset), offset); }

  void Replace(size_t start, size_t end, std::string text) {
    edits_.push_back({source_.PositionOf(start), end - start, std::move(text)});
  }
  void Insert(size_t at, std::string text) { Replace(at, at, std::move(text)); }

  // Takes the lines too, if nothing else is on them.
  void Remove(size_t start, size_t end) {
    if (IsWhiteSpace(BeforeOnLine(start)) && IsWhiteSpace(Between(end, LineEnd(end)))) {
      return Replace(LineStart(start), AfterLineEnd(LineEnd(end)), "");
    }
    Replace(start, end, "");
  }

  // Between the lexeme and the one before it: on the first line there that no comment reaches
  // into, or above the lexeme's own line if it is the first.
  void InsertLinesBefore(size_t lexeme, const std::string& lines) {
    if (lines.empty()) return;
    const size_t from = lexeme == 0 ? LineStart(Start(0)) : End(lexeme - 1);
    const std::string_view rest = Between(from, std::min(LineEnd(from), Start(lexeme)));
    if (lexeme == 0 && rest.find("*/") == kNowhere) return Insert(from, lines);
    const bool opens_comment =
        rest.rfind("/*") != kNowhere && rest.find("*/", rest.rfind("/*")) == kNowhere;
    if (LineEnd(from) < Start(lexeme) && !opens_comment && rest.find("%{") == kNowhere) {
      return Insert(AfterLineEnd(LineEnd(from)), lines);
    }
    Insert(Start(lexeme), Cat(IsWhiteSpace(BeforeOnLine(Start(lexeme))) ? "" : newline_, lines));
  }

  bool DeclaresLevel(const Lexeme& lexeme) const {
    return lexeme.kind == Kind::kDirective &&
           (lexeme.text == "binary" || std::ranges::count(kAssociativityKeys, lexeme.text) > 0);
  }

  // Returns the lexeme after the declaration.
  size_t EditDeclaredLevel(size_t directive, const Amendment::Level& level) {
    const PrecedenceLevel& declared = draft_.levels[*level.declared];
    if (level.associativity != declared.associativity) {
      Replace(Start(directive), End(directive), DirectiveOf(level.associativity));
    }
    size_t next =
        declared.tokens.empty() ? directive + 1 : FirstLexemeFrom(declared.tokens.back().span.end);
    if (lexemes_[next].kind == Kind::kNumber) ++next;
    if (!level.added.empty()) Insert(End(next - 1), " " + MentionsText(level.added));
    return lexemes_[next].IsPunctuation(";") ? next + 1 : next;
  }

  void EditLevels(const std::vector<Amendment::Level>& levels) {
    const auto index_of = [&](size_t from, auto is_wanted) -> size_t {
      return std::find_if(lexemes_.begin() + from, lexemes_.end() - 1, is_wanted) -
             lexemes_.begin();
    };
    const auto next_level = [&](size_t from) {
      return index_of(from, [&](const Lexeme& lexeme) { return DeclaresLevel(lexeme); });
    };
    size_t place = !draft_.levels.empty() ? next_level(0) : index_of(0, [](const Lexeme& lexeme) {
      return lexeme.kind == Kind::kHead || lexeme.Is(Kind::kDirective, "%");
    });
    std::string lines;
    for (const Amendment::Level& level : levels) {
      if (level.declared) {
        InsertLinesBefore(place, std::exchange(lines, ""));
        place = EditDeclaredLevel(next_level(place), level);
      } else {
        lines += Cat(DirectiveOf(level.associativity), " ", MentionsText(level.added), newline_);
      }
    }
    InsertLinesBefore(place, lines);
  }

  // Whether it is no part of the alternative before it. A group's bars are not asked about.
  bool EndsAlternative(const Lexeme& lexeme) const {
    if (lexeme.kind == Kind::kDirective) {
      return !lexeme.ends_alternative() &&
             !(is_yacc_ && IsOneOf(lexeme.text, {"merge", "expect", "expect-rr", "?"}));
    }
    return lexeme.kind == Kind::kBar || lexeme.kind == Kind::kHead ||
           lexeme.kind == Kind::kEndOfText ||
           (draft_.notation != Notation::kBnf && lexeme.IsPunctuation(";"));
  }

  // A head's lexeme stops short of its arrow, and a symbol's of its named reference.
  size_t FullEnd(size_t lexeme) const {
    const std::string_view gap = Between(End(lexeme), Start(lexeme + 1));
    const size_t first = std::min(gap.find_first_not_of(" \t"), gap.size());
    if (lexemes_[lexeme].kind != Kind::kHead) {
      return End(lexeme) + (gap.substr(first).starts_with('[') ? gap.find(']') + 1 : 0);
    }
    for (size_t at = 0; at < gap.size(); ++at) {
      const std::string_view rest = gap.substr(at);
      for (const std::string_view arrow : kArrows) {
        if (rest.starts_with(arrow)) return End(lexeme) + at + arrow.size();
      }
      if (rest[0] == ':' || rest[0] == '=') return End(lexeme) + at + 1;
    }
    return End(lexeme);
  }

  void EditAlternative(const RuleDraft& rule, const Amendment::Alternative& change) {
    const size_t first_edit = edits_.size();
    size_t next = FirstLexemeFrom(rule.rhs.span.end);
    if (lexemes_[next].kind == Kind::kEmpty) ++next;
    if (change.prec) Insert(FullEnd(next - 1), " %prec " + MentionsText({*change.prec}));
    bool has_priority = false;
    for (; !EndsAlternative(lexemes_[next]); ++next) {
      if (!change.priority || !lexemes_[next].Is(Kind::kDirective, "priority")) continue;
      has_priority = true;
      const size_t digits = next + (lexemes_[next + 1].IsPunctuation("-") ? 2 : 1);
      Replace(Start(next + 1), End(digits), Cat(*change.priority));
    }
    const size_t end = FullEnd(next - 1);
    if (change.priority && !has_priority) Insert(end, PriorityText(*change.priority, end));
    if (change.inlined) Inline(rule, change, first_edit, next);
  }

  // Bison refuses `%priority`, so there it goes in a pragma comment, which must end its line.
  std::string PriorityText(int priority, size_t at) const {
    if (!is_yacc_) return Cat(" %priority ", priority);
    const std::string_view rest = Between(at, LineEnd(at));
    const bool ends_line = IsWhiteSpace(rest.substr(0, rest.find("//")));
    return Cat(" ", kPragmaMark, " %priority ", priority, ends_line ? "" : newline_);
  }

  // EBNF has groups. Elsewhere the alternative, with the edits made in it, is repeated for each
  // expansion.
  void Inline(const RuleDraft& rule, const Amendment::Alternative& change, size_t first_edit,
              size_t next) {
    const Span& mention = change.inlined->span;
    std::vector<std::string> expansions;
    for (const std::vector<Atom>& atoms : change.expansions) {
      expansions.push_back(MentionsText(atoms));
    }
    if (draft_.notation == Notation::kEbnf) {
      return Replace(mention.start, mention.end, Cat("(", absl::StrJoin(expansions, " | "), ")"));
    }
    const size_t end = FullEnd(next - 1);
    std::string after;
    size_t at = mention.end;
    for (const Edit& edit : std::span(edits_).subspan(first_edit)) {
      after += Cat(Between(at, edit.position.offset), edit.text);
      at = edit.position.offset + edit.length;
    }
    after += Between(at, end);
    edits_.resize(first_edit);
    const std::string between =
        Cat(after, BarText(FirstLexemeFrom(rule.rhs.span.start) - 1, next, after),
            Between(rule.rhs.span.start, mention.start));
    Replace(mention.start, end, absl::StrJoin(expansions, between) + after);
  }

  // A bar that is laid out as one of those around the alternative.
  std::string BarText(size_t before, size_t next, std::string_view alternative) const {
    for (const size_t lexeme : {before, next}) {
      const std::string_view indent = BeforeOnLine(Start(lexeme));
      if (lexemes_[lexeme].kind == Kind::kBar && IsWhiteSpace(indent)) {
        return Cat(newline_, indent, "| ");
      }
    }
    return alternative.find("//") == kNowhere ? " | " : Cat(newline_, "  | ");
  }

  // The comments among them stay.
  void RemoveRules(size_t head) {
    size_t start = Start(head);
    for (size_t i = head;; ++i) {
      const Lexeme& next = lexemes_[i + 1];
      const bool is_last =
          EndsAlternative(next) && next.kind != Kind::kBar && !next.IsPunctuation(";");
      if (!is_last && IsWhiteSpace(Between(FullEnd(i), Start(i + 1)))) continue;
      Remove(std::exchange(start, Start(i + 1)), FullEnd(i));
      if (is_last) return;
    }
  }

  // From a `%type` or `%nterm`, which goes too if it names nothing else.
  void RemoveNames(size_t directive, const std::vector<std::string>& names) {
    const size_t first_edit = edits_.size();
    bool keeps_one = false;
    size_t i = directive + 1;
    for (; lexemes_[i].is_symbol() || lexemes_[i].kind == Kind::kTag; ++i) {
      if (lexemes_[i].is_name() && std::ranges::count(names, lexemes_[i].text) > 0) {
        Remove(Start(i) - (text_[Start(i) - 1] == ' ' ? 1 : 0), End(i));
      } else {
        keeps_one = keeps_one || lexemes_[i].is_symbol();
      }
    }
    if (keeps_one || edits_.size() == first_edit) return;
    edits_.resize(first_edit);
    Remove(Start(directive), End(i - 1));
  }

  void Lower(size_t number, size_t most) {
    size_t stated = 0;
    if (absl::SimpleAtoi(lexemes_[number].text, &stated) && stated > most) {
      Replace(Start(number), End(number), Cat(most));
    }
  }

  const Draft& draft_;
  const Source& source_;
  std::string_view text_;
  std::vector<Lexeme> lexemes_;
  bool is_yacc_;
  std::string_view newline_ = "\n";
  std::vector<Edit> edits_;
};

}  // namespace

std::vector<Edit> EditsOf(const Draft& draft, const Amendment& amendment,
                          const Aftermath& aftermath) {
  if (!HasText(draft)) return {};
  return Editor(draft).Run(amendment, aftermath);
}

bool IsEditable(const RuleDraft& rule) {
  return rule.lhs.span.source == nullptr || !rule.lhs.span.text().empty();
}

std::vector<std::string> NonterminalsWithActions(const Draft& draft) {
  std::vector<std::string> names;
  if (!HasText(draft) || draft.notation != Notation::kYacc) return names;
  const Lexeme* head = nullptr;
  for (const Lexeme& lexeme : LexemesOf(draft)) {
    if (lexeme.kind == Kind::kHead) head = &lexeme;
    if (lexeme.kind == Kind::kCode && head != nullptr) {
      names.push_back(std::exchange(head, nullptr)->text);
    }
  }
  return names;
}

}  // namespace coppice::internal
