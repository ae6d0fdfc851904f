#include <memory>
#include <string>
#include <utility>

#include "coppice/parser.h"
#include "engine/session.h"

namespace coppice {

using namespace internal;

struct internal::PushState {
  PushState(const Parser& owner, StateId start, std::string_view name)
      : parser(owner), session(DataOf(parser), start, nullptr), file_name(name) {}

  absl::Status CheckSize(size_t size) const {
    return SizeLimit::OfInput(DataOf(parser).limits).Check(file_name, size);
  }

  Parser parser;
  Session session;  // Its forest gets a source only at the end, when the text is whole.
  std::string file_name;
  std::string text;
  absl::Status limit;
};

absl::StatusOr<PushParser> Parser::Begin(const ParseOptions& options) const {
  const absl::StatusOr<StateId> start = StartState(DataOf(grammar()), options.start);
  if (!start.ok()) return start.status();
  return PushParser(std::make_unique<PushState>(*this, *start, options.file_name));
}

PushParser::PushParser(std::unique_ptr<PushState> state) : state_(std::move(state)) {}
PushParser::PushParser(PushParser&& other) noexcept = default;
PushParser& PushParser::operator=(PushParser&& other) noexcept = default;
PushParser::~PushParser() = default;

bool PushParser::Push(SymbolId terminal, std::string_view text) {
  PushState& state = *state_;
  state.limit.Update(state.CheckSize(state.text.size() + text.size()));
  if (!state.limit.ok() || terminal == kEnd ||
      !DataOf(state.parser.grammar()).IsTerminal(terminal)) {
    return false;
  }
  const auto start = static_cast<uint32_t>(state.text.size());
  const Outcome outcome =
      state.session.driver().Take({terminal, start, static_cast<uint32_t>(start + text.size())});
  if (outcome == Outcome::kTooLarge) state.limit = state.session.driver().TooLarge();
  if (outcome == Outcome::kShifted) state.text += text;
  return outcome == Outcome::kShifted;
}

void PushParser::Skip(std::string_view text) { state_->text += text; }

std::vector<SymbolId> PushParser::Expected() {
  return state_->limit.ok() ? state_->session.driver().Expected() : std::vector<SymbolId>();
}

ParseResult PushParser::Finish() && {
  const std::unique_ptr<PushState> state = std::move(state_);
  state->limit.Update(state->CheckSize(state->text.size()));
  if (!state->limit.ok()) return Access::Results::Make(state->limit);
  const auto size = static_cast<uint32_t>(state->text.size());
  state->session.forest().source =
      std::make_shared<const Source>(state->file_name, std::move(state->text));
  const Lookahead end = {{kEnd, size, size}};
  Outcome outcome = Outcome::kShifted;
  while (outcome == Outcome::kShifted) outcome = state->session.driver().Take(end.token);
  state->session.forest().entries.Shrink();
  return state->session.Conclude(outcome, end);
}

}  // namespace coppice
