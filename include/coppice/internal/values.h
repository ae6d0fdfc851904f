// What actions.h needs in order to hide a caller's types from the library. Nothing here is for use
// by programs, but for Matched and Ignored.

#ifndef COPPICE_INTERNAL_VALUES_H_
#define COPPICE_INTERNAL_VALUES_H_

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "coppice/internal/runtime/fields.h"
#include "coppice/internal/value.h"
#include "coppice/parser.h"

namespace coppice {

// All that a rule matched.
struct Matched {
  std::string_view text;
  size_t start = 0;  // Byte offsets.
  size_t end = 0;
};

// Stands for a child that an action has no use for, or a result that is not wanted.
struct Ignored {};

namespace internal {

struct EvaluatorData;

// How a type can be made from a child that no action made.
struct TypeSpec {
  enum class Kind { kOpaque, kIgnored, kToken, kOptional, kList, kGroup };

  const std::type_info* type;
  Kind kind = Kind::kOpaque;
  std::vector<TypeSpec> parts{};
};

// Runs a callable on the fields of the rule that covers the bytes from `start` to `end`.
using ActionFunction = Value(void* callable, Evaluation& evaluation, const Value* children,
                             const FieldPlace* places, uint32_t start, uint32_t end);

struct Action {
  std::string name;
  std::vector<TypeSpec> parameters;
  const std::type_info* result;
  std::shared_ptr<void> callable;
  ActionFunction* run;
  bool takes_matched;
};

// Gets the entry point's value, which lasts only for the call, and the text.
using ValueTaker = absl::FunctionRef<void(const Value&, const char*)>;

absl::StatusOr<std::shared_ptr<const EvaluatorData>> Bind(const Parser& parser,
                                                          std::string_view start,
                                                          const std::vector<Action>& actions,
                                                          const TypeSpec& result);
absl::Status Evaluate(const EvaluatorData& evaluator, std::string_view text,
                      const ParseOptions& options, ValueTaker take);
absl::Status Evaluate(const EvaluatorData& evaluator, const Tree& tree, ValueTaker take);

template <typename T, template <typename...> typename Template>
inline constexpr bool kIs = false;
template <template <typename...> typename Template, typename... Arguments>
inline constexpr bool kIs<Template<Arguments...>, Template> = true;

template <typename T>
concept TokenText = std::same_as<T, std::string_view> || std::same_as<T, std::string>;
template <typename T>
concept TupleLike = kIs<T, std::tuple> || kIs<T, std::pair>;

// Calls `use` with a std::integral_constant for each of 0 to N - 1.
template <size_t N, typename Use>
decltype(auto) WithIndices(Use use) {
  return [&]<size_t... I>(std::index_sequence<I...>) -> decltype(auto) {
    return use(std::integral_constant<size_t, I>()...);
  }(std::make_index_sequence<N>());
}

template <typename T>
TypeSpec Describe() {
  using Kind = TypeSpec::Kind;
  if constexpr (std::same_as<T, Ignored>) {
    return {&typeid(T), Kind::kIgnored};
  } else if constexpr (TokenText<T> || std::same_as<T, Token>) {
    return {&typeid(T), Kind::kToken};
  } else if constexpr (kIs<T, std::optional> || kIs<T, std::vector>) {
    return {&typeid(T),
            kIs<T, std::vector> ? Kind::kList : Kind::kOptional,
            {Describe<typename T::value_type>()}};
  } else if constexpr (TupleLike<T>) {
    return WithIndices<std::tuple_size_v<T>>([](auto... i) {
      return TypeSpec{&typeid(T), Kind::kGroup, {Describe<std::tuple_element_t<i, T>>()...}};
    });
  } else {
    return {&typeid(T)};
  }
}

// Bind has made sure that what an action made is the wanted type, or that less some optionals. So
// their number tells which.
template <typename T>
inline constexpr uint32_t kOptionalDepth = 0;
template <typename T>
inline constexpr uint32_t kOptionalDepth<std::optional<T>> = 1 + kOptionalDepth<T>;

template <typename T>
T Unpack(const Value& value, [[maybe_unused]] const char* text) {
  [[maybe_unused]] const bool is_made = value.Is(Value::Kind::kMade, kOptionalDepth<T>);
  if constexpr (std::same_as<T, Ignored>) {
    return {};
  } else if constexpr (kIs<T, std::optional>) {
    if (is_made) return value.Take<T>();
    if (value.Is(Value::Kind::kAbsent, 0)) return std::nullopt;
    return T(std::in_place, Unpack<typename T::value_type>(value, text));
  } else if constexpr (TokenText<T>) {
    return is_made ? value.Take<T>() : T(text + value.start(), value.end() - value.start());
  } else if constexpr (std::same_as<T, Token>) {
    return is_made ? value.Take<T>() : Token{value.symbol(), value.start(), value.end()};
  } else if constexpr (kIs<T, std::vector>) {
    if (is_made) return value.Take<T>();
    T list;
    list.reserve(value.items().size());
    for (const Value& item : value.items()) {
      list.push_back(Unpack<typename T::value_type>(item, text));
    }
    return list;
  } else if constexpr (TupleLike<T>) {
    if (is_made) return value.Take<T>();
    return WithIndices<std::tuple_size_v<T>>([&](auto... i) {
      return T{Unpack<std::tuple_element_t<i, T>>(value.items()[i], text)...};
    });
  } else {
    return value.Take<T>();
  }
}

// The type of the value that a callable gives by returning this.
template <typename Returned>
struct ValueTypeOf : std::type_identity<Returned> {};
template <>
struct ValueTypeOf<void> : std::type_identity<Ignored> {};
template <>
struct ValueTypeOf<absl::Status> : std::type_identity<Ignored> {};
template <typename T>
struct ValueTypeOf<absl::StatusOr<T>> : std::type_identity<T> {};

template <typename Call>
Value CallForValue(Evaluation& evaluation, Call call) {
  using Returned = std::remove_cvref_t<decltype(call())>;
  constexpr uint32_t kDepth = kOptionalDepth<typename ValueTypeOf<Returned>::type>;
  if constexpr (std::is_void_v<Returned>) {
    call();
    return evaluation.Keep(Ignored(), kDepth);
  } else if constexpr (std::same_as<Returned, absl::Status>) {
    const absl::Status status = call();
    return status.ok() ? evaluation.Keep(Ignored(), kDepth) : evaluation.Fail(status);
  } else if constexpr (kIs<Returned, absl::StatusOr>) {
    Returned made = call();
    return made.ok() ? evaluation.Keep(*std::move(made), kDepth) : evaluation.Fail(made.status());
  } else {
    Returned made = call();
    return evaluation.Keep(std::move(made), kDepth);
  }
}

template <bool TakesMatched, typename Callable, typename... Children>
Value RunAction(void* erased, Evaluation& evaluation, const Value* children,
                const FieldPlace* places, uint32_t start, uint32_t end) {
  Callable& callable = *static_cast<Callable*>(erased);
  const Fields<Value> fields = {children, places, sizeof...(Children)};
  const char* const text = evaluation.text();
  return CallForValue(evaluation, [&] {
    return WithIndices<sizeof...(Children)>([&](auto... i) {
      if constexpr (TakesMatched) {
        const Matched matched = {{text + start, end - start}, start, end};
        return callable(matched, Unpack<Children>(fields[i], text)...);
      } else {
        return callable(Unpack<Children>(fields[i], text)...);
      }
    });
  });
}

template <bool TakesMatched, typename Result, typename... Children, typename Callable>
Action MakeActionOn(std::string name, Callable callable) {
  return {std::move(name),
          {Describe<Children>()...},
          &typeid(typename ValueTypeOf<std::remove_cvref_t<Result>>::type),
          std::make_shared<Callable>(std::move(callable)),
          &RunAction<TakesMatched, Callable, Children...>,
          TakesMatched};
}

template <typename Callable, typename Result>
Action MakeAction(std::string name, Callable callable,
                  const std::function<Result()>* /*signature*/) {
  return MakeActionOn<false, Result>(std::move(name), std::move(callable));
}

template <typename Callable, typename Result, typename First, typename... Rest>
Action MakeAction(std::string name, Callable callable,
                  const std::function<Result(First, Rest...)>* /*signature*/) {
  if constexpr (std::same_as<std::remove_cvref_t<First>, Matched>) {
    return MakeActionOn<true, Result, std::remove_cvref_t<Rest>...>(std::move(name),
                                                                    std::move(callable));
  } else {
    return MakeActionOn<false, Result, std::remove_cvref_t<First>, std::remove_cvref_t<Rest>...>(
        std::move(name), std::move(callable));
  }
}

template <typename Callable>
Action MakeAction(std::string name, Callable callable) {
  using Signature = decltype(std::function(std::declval<Callable>()));
  return MakeAction(std::move(name), std::move(callable), static_cast<const Signature*>(nullptr));
}

}  // namespace internal
}  // namespace coppice

#endif  // COPPICE_INTERNAL_VALUES_H_
