// What the types of a syntax tree are made from. Each is a small view, valid while its SyntaxTree
// lives.

#ifndef COPPICE_CODEGEN_SKELETON_SYNTAX_TYPES_H_
#define COPPICE_CODEGEN_SKELETON_SYNTAX_TYPES_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#include "codegen/skeleton/result.h"
#include "codegen/skeleton/syntax_builder.h"

namespace coppice::internal {

// It fits two registers.
struct SyntaxRef {
  const SyntaxData* data;
  uint32_t index;
  uint32_t record;  // The nearest with text around it, within which a value with none must stand.

  const SyntaxValue& value() const { return data->values[index]; }
  uint32_t start() const { return Inside(value().start); }
  uint32_t end() const { return Inside(value().end); }

  // A record has no room for the absent fields at its end.
  SyntaxRef Field(uint32_t slot) const {
    const SyntaxValue& own = value();
    return {data, slot < own.count ? own.first + slot : SyntaxData::kAbsent,
            own.start < own.end ? index : record};
  }
  SyntaxRef Element(size_t place) const {
    return {data, value().first + static_cast<uint32_t>(place), record};
  }

 private:
  uint32_t Inside(uint32_t offset) const {
    if (!Rarely(value().start == value().end)) return offset;
    return std::clamp(offset, data->values[record].start, data->values[record].end);
  }
};

template <typename View>
struct ViewMaker {
  static View Of(SyntaxRef ref) { return View(ref); }
};

template <typename View>
struct ViewMaker<std::optional<View>> {
  static std::optional<View> Of(SyntaxRef ref) {
    if (ref.value().type == SyntaxValue::kAbsent) return std::nullopt;
    return View(ref);
  }
};

// What all the types but List have.
class TypedNode {
 public:
  explicit TypedNode(SyntaxRef ref) : ref_(ref) {}

  // A token's terminal, or else the left side of the rule.
  SymbolId symbol() const { return ref_.value().symbol; }

  size_t start() const { return ref_.start(); }
  size_t end() const { return ref_.end(); }
  std::string_view text() const { return {ref_.data->text.data() + start(), end() - start()}; }
  Position position() const { return PositionIn(ref_.data->text, start()); }

 protected:
  SyntaxRef ref_;
};

class Token : public TypedNode {
 public:
  using TypedNode::TypedNode;
};

template <SymbolId kTerminal>
class TokenOf : public Token {
 public:
  using Token::Token;

  static constexpr uint32_t kType = Raw(kTerminal);
  static constexpr bool Holds(uint32_t type) { return type == kType; }
};

// An alternative of a rule, or a group in one.
template <uint32_t kNumber>
class TypedRecord : public TypedNode {
 public:
  using TypedNode::TypedNode;

  static constexpr uint32_t kType = kNumber;
  static constexpr bool Holds(uint32_t type) { return type == kType; }

 protected:
  template <typename View>
  View FieldAs(uint32_t slot) const {
    return ViewMaker<View>::Of(ref_.Field(slot));
  }
};

template <typename View>
class List {
  // Views are made on demand, so an iterator has none to point to.
  struct Arrow {
    View view;
    const View* operator->() const { return &view; }
  };

 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = View;
    using difference_type = std::ptrdiff_t;
    using pointer = Arrow;
    using reference = View;

    Iterator() = default;
    Iterator(SyntaxRef list, size_t index) : list_(list), index_(index) {}

    View operator*() const { return ViewMaker<View>::Of(list_.Element(index_)); }
    Arrow operator->() const { return {**this}; }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return {list_, index_++}; }
    bool operator==(const Iterator& other) const { return index_ == other.index_; }
    bool operator!=(const Iterator& other) const { return index_ != other.index_; }

   private:
    SyntaxRef list_{};
    size_t index_ = 0;
  };

  explicit List(SyntaxRef ref) : ref_(ref) {}

  size_t size() const { return ref_.value().count; }
  bool empty() const { return size() == 0; }
  View operator[](size_t index) const { return *Iterator(ref_, index); }
  Iterator begin() const { return {ref_, 0}; }
  Iterator end() const { return {ref_, size()}; }

 private:
  SyntaxRef ref_;
};

// The place of the first that is true, or else their number. Compilers limit the length of a fold.
constexpr size_t FirstTrue(std::initializer_list<bool> conditions) {
  size_t place = 0;
  while (place < conditions.size() && !conditions.begin()[place]) ++place;
  return place;
}

template <typename... Cases>
struct CaseSet {
  template <typename Case>
  static constexpr bool kHas = FirstTrue({std::is_same_v<Case, Cases>...}) < sizeof...(Cases);

  template <typename Other>
  static constexpr bool kIsWithin =
      FirstTrue({!Other::template kHas<Cases>...}) == sizeof...(Cases);
};

template <typename... Handlers>
struct Overloaded : Handlers... {
  using Handlers::operator()...;
};

// Gives a plain function the call operator that Overloaded needs.
template <typename Returned, typename Parameter>
auto AsHandler(Returned (*function)(Parameter)) {
  return [function](Parameter view) -> Returned { return function(view); };
}
template <typename Handler, typename = std::enable_if_t<std::is_class_v<Handler>>>
Handler AsHandler(Handler handler) {
  return handler;
}

template <typename Visitor, typename Case>
struct Handling {
  static_assert(std::is_invocable_v<Visitor&, Case>, "Visit needs a handler for every case");
  using Returned = std::decay_t<std::invoke_result_t<Visitor&, Case>>;
};

// std::common_type recurses once for each type, which is too deep for the cases of a large grammar.
template <typename First, typename... More>
struct CommonType
    : std::conditional_t<FirstTrue({!std::is_same_v<First, More>...}) == sizeof...(More),
                         std::common_type<First>, std::common_type<First, More...>> {};

// By type, its place among these.
template <uint32_t... kTypes>
constexpr auto PlacesOfTypes() {
  std::array<uint32_t, std::max({kTypes...}) + 1> places{};
  uint32_t place = 0;
  for (const uint32_t type : {kTypes...}) places[type] = place++;
  return places;
}

// A nonterminal, or a choice in a rule. A case converts to it, and so does a OneOf of fewer cases.
template <typename... Cases>
class OneOf : public TypedNode {
 public:
  using CaseTypes = CaseSet<Cases...>;

  explicit OneOf(SyntaxRef ref) : TypedNode(ref) {}

  template <typename Case, std::enable_if_t<CaseTypes::template kHas<Case>, int> = 0>
  OneOf(const Case& one) : TypedNode(one) {}  // NOLINT(google-explicit-constructor)

  template <typename Fewer,
            std::enable_if_t<Fewer::CaseTypes::template kIsWithin<CaseTypes>, int> = 0>
  OneOf(const Fewer& one) : TypedNode(one) {}  // NOLINT(google-explicit-constructor)

  static constexpr bool Holds(uint32_t type) {
    return FirstTrue({Cases::Holds(type)...}) < sizeof...(Cases);
  }

  template <typename View>
  bool Is() const {
    if constexpr (std::is_same_v<View, Token>) {
      return ref_.value().type < ref_.data->terminal_count;
    } else {
      return View::Holds(ref_.value().type);
    }
  }

  template <typename View>
  std::optional<View> As() const {
    return Is<View>() ? std::optional<View>(View(ref_)) : std::nullopt;
  }

  // Calls the handler that takes the case that this is. There may be one object with a call
  // operator for each, or several callables, which are copied.
  template <typename Visitor>
  auto Visit(Visitor&& visitor) const {
    using Returned = typename CommonType<typename Handling<Visitor, Cases>::Returned...>::type;
    using Call = Returned (*)(Visitor&, SyntaxRef);
    static constexpr Call kCalls[] = {&CallWith<Cases, Returned, Visitor>...};
    static constexpr auto kPlaces = PlacesOfTypes<Cases::kType...>();
    const uint32_t type = ref_.value().type;
    return kCalls[type < kPlaces.size() ? kPlaces[type] : 0](visitor, ref_);
  }
  template <typename First, typename Second, typename... More>
  auto Visit(First first, Second second, More... more) const {
    return Visit(
        Overloaded<decltype(AsHandler(std::move(first))), decltype(AsHandler(std::move(second))),
                   decltype(AsHandler(std::move(more)))...>{AsHandler(std::move(first)),
                                                            AsHandler(std::move(second)),
                                                            AsHandler(std::move(more))...});
  }

 private:
  template <typename Case, typename Returned, typename Visitor>
  static Returned CallWith(Visitor& visitor, SyntaxRef ref) {
    return visitor(Case(ref));
  }
};

template <typename Root>
class SyntaxTreeOf {
 public:
  SyntaxTreeOf(const Result& result, const SyntaxTables& tables)
      : data_(std::make_unique<SyntaxData>()) {
    if (result.ok()) SyntaxBuilder::Build(*ResultAccess::TreeOf(result), tables, *data_);
  }

  bool empty() const { return data_->root == SyntaxData::kAbsent; }

  // The tree must not be empty.
  Root root() const& { return Root(SyntaxRef{data_.get(), data_->root, data_->root}); }
  Root root() const&& = delete;  // It would outlive the tree.

 private:
  std::unique_ptr<SyntaxData> data_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_SKELETON_SYNTAX_TYPES_H_
