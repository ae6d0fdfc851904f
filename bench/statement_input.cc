#include <utility>

#include "inputs.h"
#include "random.h"

namespace coppice::bench {
namespace {

class StatementWriter {
 public:
  std::string Program() && {
    while (text_.size() < kInputSize) Statement(0);
    return std::move(text_);
  }

 private:
  static constexpr size_t kDeepest = 3;

  void Statement(size_t depth) {
    text_.append(2 * depth, ' ');
    const size_t choice = random_.Below(depth < kDeepest ? 12 : 10);
    if (random_.OneIn(1000)) {
      text_ += "return (" + random_.Name() + ");";
    } else if (choice < 7) {
      text_ += random_.Name() + " = ";
      Expression(0);
      text_ += ';';
    } else if (choice < 9) {
      Call(0);
      text_ += ';';
    } else if (choice < 10) {
      text_ += "return ";
      Expression(0);
      text_ += ';';
    } else {
      Compound(depth);
    }
    if (random_.OneIn(15)) text_ += "  // " + random_.Name();
    text_ += '\n';
  }

  void Compound(size_t depth) {
    const bool is_loop = random_.OneIn(3);
    text_ += is_loop ? "while (" : "if (";
    Expression(0);
    text_ += ") ";
    Block(depth);
    if (is_loop || !random_.OneIn(3)) return;
    text_ += " else ";
    Block(depth);
  }

  void Block(size_t depth) {
    text_ += "{\n";
    for (size_t count = random_.Below(6); count > 0; --count) Statement(depth + 1);
    text_.append(2 * depth, ' ') += '}';
  }

  void Expression(size_t depth) {
    Operand(depth);
    while (random_.OneIn(2)) Operation(depth);
  }

  void Operation(size_t depth) {
    text_ += random_.OneIn(2) ? random_.Pick({" + ", " - ", " * ", " / ", " == ", " < "})
                              : random_.Pick({" || ", " && ", " | ", " ^ ", " & ", " != ", " > ",
                                              " <= ", " >= ", " << ", " >> ", " % "});
    Operand(depth);
  }

  void Operand(size_t depth) {
    if (random_.OneIn(12)) text_ += random_.Pick({"-", "!", "~"});
    const size_t choice = random_.Below(depth < kDeepest ? 16 : 13);
    if (choice < 8) {
      text_ += random_.Name();
    } else if (choice < 12) {
      text_ += random_.Number();
    } else if (choice < 13) {
      text_ += '"' + random_.Name() + '"';
    } else if (choice < 14) {
      Call(depth + 1);
    } else if (choice < 15) {
      text_ += random_.Name() + '[';
      Expression(depth + 1);
      text_ += ']';
    } else {
      // Never a name alone, which could start a cast.
      text_ += '(';
      Expression(depth + 1);
      Operation(depth + 1);
      text_ += ')';
    }
  }

  void Call(size_t depth) {
    text_ += random_.Name() + '(';
    for (size_t count = random_.Below(4); count > 0; --count) {
      Expression(depth);
      if (count > 1) text_ += ", ";
    }
    text_ += ')';
  }

  Random random_;
  std::string text_;
};

}  // namespace

std::string RandomStatements() { return StatementWriter().Program(); }

std::string AmbiguousStatements() {
  Random random;
  std::string text;
  while (text.size() < kInputSize) {
    const bool in_brackets = random.OneIn(2);
    text += random.Name() + (in_brackets ? "(" : " * ");
    if (random.OneIn(4)) text += '*';
    text += random.Name() + (in_brackets ? ")" : "");
    for (bool first = true; !random.OneIn(first ? 3 : 2); first = false) {
      text += first ? " = " : random.Pick({" + ", " * "});
      text += random.OneIn(3) ? random.Number() : random.Name();
    }
    text += ";\n";
  }
  return text;
}

}  // namespace coppice::bench
