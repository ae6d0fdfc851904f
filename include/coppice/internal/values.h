// What actions.h needs in order to hide a caller's types from the library. Nothing here is for use
// by programs, but for Matched and Ignored.

#ifndef COPPICE_INTERNAL_VALUES_H_
#define COPPICE_INTERNAL_VALUES_H_

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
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

struct Value {
  struct Scanned {
    Token token;
    const char* text;
  };
  using Made = std::unique_ptr<void, void (*)(void*)>;

  // Absent, a token, a list or a group, or what an action returned.
  std::variant<std::monostate, Scanned, std::vector<Value>, Made> held;
};

// How a type can be made from a child that no action made.
struct TypeSpec {
  enum class Kind { kOpaque, kIgnored, kToken, kOptional, kList, kGroup };

  const std::type_info* type;
  Kind kind = Kind::kOpaque;
  std::vector<TypeSpec> parts{};
};

struct Action {
  std::string name;
  std::vector<TypeSpec> parameters;
  const std::type_info* result;
  std::function<absl::StatusOr<Value>(const Matched&, std::span<Value>)> run;
};

absl::StatusOr<std::shared_ptr<const EvaluatorData>> Bind(const Parser& parser,
                                                          std::string_view start,
                                                          const std::vector<Action>& actions,
                                                          const TypeSpec& result);
absl::StatusOr<Value> Evaluate(const EvaluatorData& evaluator, std::string_view text,
                               const ParseOptions& options);
absl::StatusOr<Value> Evaluate(const EvaluatorData& evaluator, const Tree& tree);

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

// What an action made, with its type.
struct MadeBase {
  const std::type_info* type;
};
template <typename T>
struct MadeAs : MadeBase {
  T value;
};

template <typename T>
T* MadeValue(Value& value) {
  auto* made = std::get_if<Value::Made>(&value.held);
  auto* base = made == nullptr ? nullptr : static_cast<MadeBase*>(made->get());
  return base != nullptr && *base->type == typeid(T) ? &static_cast<MadeAs<T>*>(base)->value
                                                     : nullptr;
}

// Bind has made sure that the value fits the type.
template <typename T>
T Unpack(Value& value) {
  if constexpr (std::same_as<T, Ignored>) {
    return {};
  } else if constexpr (kIs<T, std::optional>) {
    if (T* made = MadeValue<T>(value)) return std::move(*made);
    if (std::holds_alternative<std::monostate>(value.held)) return std::nullopt;
    return Unpack<typename T::value_type>(value);
  } else if constexpr (TokenText<T> || std::same_as<T, Token>) {
    if (T* made = MadeValue<T>(value)) return std::move(*made);
    const auto& [token, text] = std::get<Value::Scanned>(value.held);
    if constexpr (TokenText<T>) {
      return T(text, token.end - token.start);
    } else {
      return token;
    }
  } else if constexpr (kIs<T, std::vector>) {
    if (T* made = MadeValue<T>(value)) return std::move(*made);
    T list;
    for (Value& item : std::get<std::vector<Value>>(value.held)) {
      list.push_back(Unpack<typename T::value_type>(item));
    }
    return list;
  } else if constexpr (TupleLike<T>) {
    if (T* made = MadeValue<T>(value)) return std::move(*made);
    return WithIndices<std::tuple_size_v<T>>([&](auto... i) {
      return T{Unpack<std::tuple_element_t<i, T>>(std::get<std::vector<Value>>(value.held)[i])...};
    });
  } else {
    return std::move(*MadeValue<T>(value));
  }
}

template <typename T>
Value MakeValue(T value) {
  MadeBase* made = new MadeAs<T>{{&typeid(T)}, std::move(value)};
  return {Value::Made(
      made, [](void* base) { delete static_cast<MadeAs<T>*>(static_cast<MadeBase*>(base)); })};
}

// Runs `call`, and returns what it gave as a StatusOr.
template <typename Call>
auto CallForResult(Call call) {
  using Result = std::remove_cvref_t<decltype(call())>;
  if constexpr (std::is_void_v<Result>) {
    call();
    return absl::StatusOr<Ignored>(Ignored());
  } else if constexpr (std::same_as<Result, absl::Status>) {
    const absl::Status status = call();
    return status.ok() ? absl::StatusOr<Ignored>(Ignored()) : absl::StatusOr<Ignored>(status);
  } else if constexpr (kIs<Result, absl::StatusOr>) {
    return call();
  } else {
    return absl::StatusOr<Result>(absl::in_place, call());
  }
}

template <bool TakesMatched, typename... Children, typename Callable, size_t... I>
auto CallOnFields(Callable& callable, [[maybe_unused]] const Matched& matched,
                  [[maybe_unused]] std::span<Value> fields, std::index_sequence<I...> /*places*/) {
  return CallForResult([&] {
    if constexpr (TakesMatched) {
      return callable(matched, Unpack<Children>(fields[I])...);
    } else {
      return callable(Unpack<Children>(fields[I])...);
    }
  });
}

template <bool TakesMatched, typename... Children, typename Callable>
Action MakeActionOn(std::string name, Callable callable) {
  using Places = std::index_sequence_for<Children...>;
  using Result = decltype(CallOnFields<TakesMatched, Children...>(callable, {}, {}, Places()));
  // Shared, since std::function cannot hold a callable that only moves.
  const auto shared = std::make_shared<Callable>(std::move(callable));
  return {std::move(name),
          {Describe<Children>()...},
          &typeid(typename Result::value_type),
          [shared](const Matched& matched, std::span<Value> fields) -> absl::StatusOr<Value> {
            Result made =
                CallOnFields<TakesMatched, Children...>(*shared, matched, fields, Places());
            if (!made.ok()) return made.status();
            return MakeValue(*std::move(made));
          }};
}

template <typename Callable, typename Result>
Action MakeAction(std::string name, Callable callable,
                  const std::function<Result()>* /*signature*/) {
  return MakeActionOn<false>(std::move(name), std::move(callable));
}

template <typename Callable, typename Result, typename First, typename... Rest>
Action MakeAction(std::string name, Callable callable,
                  const std::function<Result(First, Rest...)>* /*signature*/) {
  if constexpr (std::same_as<std::remove_cvref_t<First>, Matched>) {
    return MakeActionOn<true, std::remove_cvref_t<Rest>...>(std::move(name), std::move(callable));
  } else {
    return MakeActionOn<false, std::remove_cvref_t<First>, std::remove_cvref_t<Rest>...>(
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
