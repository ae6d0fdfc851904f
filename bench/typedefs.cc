#include "typedefs.h"

#include <chrono>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../docs/examples/c_typedefs.h"
#include "contenders.h"
#include "files.h"
#include "random.h"

namespace coppice::bench {
namespace {

// Writes C in which only the typedefs tell a call or a product from a declaration or a cast.
class CWriter {
 public:
  CWriter() {
    while (text_.size() < kSize) {
      if (types_.size() < kMostTypes && (types_.empty() || random_.OneIn(3))) Typedef();
      Function();
    }
  }

  const std::string& text() const { return text_; }
  const std::vector<size_t>& type_offsets() const { return type_offsets_; }  // Of typedef names.

 private:
  static constexpr size_t kSize = 2'000'000;
  static constexpr size_t kMostTypes = 300;
  static constexpr size_t kDeepest = 3;

  void Typedef() {
    text_ += "typedef struct {\n";
    for (size_t count = random_.Between(1, 6); count > 0; --count) {
      Variable();
      text_ += ";\n";
    }
    text_ += "} " + types_.emplace_back("T" + random_.Name()) + ";\n";
  }

  void Type() {
    if (types_.empty() || random_.OneIn(2)) {
      text_ += random_.Pick({"int", "const char", "unsigned long", "double"});
    } else {
      type_offsets_.push_back(text_.size());
      text_ += types_[random_.Below(types_.size())];
    }
  }

  void Variable() {
    Type();
    text_ += random_.OneIn(2) ? " *" : " ";
    Name();
  }

  // Neither a type nor a keyword.
  void Name() { text_ += 'x' + random_.Name(); }

  void Function() {
    text_ += "static ";
    Variable();
    text_ += '(';
    for (size_t count = random_.Between(1, 4); count > 0; --count) {
      Variable();
      text_ += count > 1 ? ", " : ") ";
    }
    Block(0);
  }

  void Block(size_t depth) {
    text_ += "{\n";
    for (size_t count = random_.Between(1, 6); count > 0; --count) Statement(depth + 1);
    text_.append(2 * depth, ' ') += "}\n";
  }

  void Statement(size_t depth) {
    text_.append(2 * depth, ' ');
    const size_t choice = random_.Below(depth < kDeepest ? 10 : 8);
    if (choice < 2) {
      Variable();
      text_ += " = ";
      Expression(0);
    } else if (choice < 5) {
      Name();
      text_ += " = ";
      Expression(0);
    } else if (choice < 7) {
      Call(0);
    } else if (choice < 8) {
      text_ += "return ";
      Expression(0);
    } else {
      text_ += random_.Pick({"if (", "while ("});
      Expression(0);
      text_ += ") ";
      return Block(depth);
    }
    text_ += ";\n";
  }

  void Expression(size_t depth) {
    for (Operand(depth); random_.OneIn(3); Operand(depth)) {
      text_ += random_.Pick({" + ", " - ", " * ", " & ", " == ", " < ", " && "});
    }
  }

  void Operand(size_t depth) {
    const size_t choice = random_.Below(depth < kDeepest ? 16 : 12);
    if (choice < 7) {
      Name();
    } else if (choice < 10) {
      text_ += random_.Number();
    } else if (choice < 12) {
      Name();
      text_ += "->" + random_.Name() + '_';
    } else if (choice < 14) {
      Call(depth + 1);
    } else {
      if (choice < 15) {
        text_ += '(';
        Type();
        text_ += ')';
      }
      text_ += '(';
      Expression(depth + 1);
      text_ += ')';
    }
  }

  void Call(size_t depth) {
    Name();
    text_ += '(';
    for (size_t count = random_.Below(4); count > 0; --count) {
      Expression(depth);
      if (count > 1) text_ += ", ";
    }
    text_ += ')';
  }

  Random random_;
  std::string text_;
  std::vector<std::string> types_;
  std::vector<size_t> type_offsets_;
};

template <typename T>
T ValueOf(absl::StatusOr<T> result) {
  if (!result.ok()) throw std::runtime_error(result.status().ToString());
  return *std::move(result);
}

class FilterRace {
 public:
  explicit FilterRace(std::string text) : text_(std::move(text)) {}

  // Where the one tree has typedef names.
  std::vector<size_t> TypeOffsets() const {
    const Forest forest = Filter(Parse(nullptr));
    if (forest.ambiguous()) throw std::runtime_error("the filter leaves several trees");
    std::vector<size_t> offsets;
    for (Cursor cursor(forest.root()); cursor.Next();) {
      if (cursor.leaving() && cursor.node().name() == "TypedefName") {
        offsets.push_back(cursor.node().start());
      }
    }
    return offsets;
  }

  Sample Run(bool filters, bool is_warm) {
    const auto start = std::chrono::steady_clock::now();
    ParseResult result = Parse(is_warm ? &kept_ : nullptr);
    const Tree tree = filters ? ValueOf(Filter(result).TreeAt(0)) : Tree();
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (is_warm) kept_ = std::move(result);
    return {elapsed.count()};
  }

  size_t input_size() const { return text_.size(); }

 private:
  ParseResult Parse(ParseResult* reuse) const {
    ParseResult result = parser_.Parse(std::string_view(text_), {.reuse = reuse});
    if (!result.ok()) throw std::runtime_error(result.status().ToString());
    return result;
  }

  Forest Filter(const ParseResult& result) const {
    return ValueOf(c_typedefs::ResolveTypedefs(parser_.grammar(), result.forest()));
  }

  std::string text_;
  Parser parser_ = ParserOf(ReadFile(SOURCE_DIR "/grammars/c11.ebnf"));
  ParseResult kept_ = Parse(nullptr);
};

Race CheckedRace(std::string text, const std::vector<size_t>* type_offsets) {
  const auto race = std::make_shared<FilterRace>(std::move(text));
  const std::vector<size_t> found = race->TypeOffsets();
  if (type_offsets != nullptr && found != *type_offsets) {
    throw std::runtime_error("the filter takes other names for types than were written");
  }
  const auto contender = [&](const char* name, bool filters) {
    return Contender{.name = name,
                     .cold = [=] { return race->Run(filters, /*is_warm=*/false); },
                     .warm = [=] { return race->Run(filters, /*is_warm=*/true); }};
  };
  return {
      {contender("Coppice", true), contender("Coppice, no filter", false)}, race->input_size(), ""};
}

}  // namespace

Race FilterGeneratedC() {
  const CWriter writer;
  return CheckedRace(writer.text(), &writer.type_offsets());
}

Race FilterC(std::string text) { return CheckedRace(std::move(text), nullptr); }

}  // namespace coppice::bench
