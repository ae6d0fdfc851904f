#include "grammar/expression_text.h"

#include <string_view>

#include "support/unicode.h"

namespace coppice::internal {
namespace {

using Kind = Expression::Kind;

struct ExpressionWriter {
  AtomWriter write_atom;
  std::string text{};

  void Write(const Expression& expression) {
    const bool optional = expression.kind == Kind::kOptional;
    if (expression.kind == Kind::kAtom) {
      text += write_atom(expression.atom, text.size());
    } else if (expression.kind == Kind::kCall) {
      text += AtomText(expression.atom);
      WriteBetween('(', expression, ')');
    } else if (expression.kind == Kind::kSequence || expression.kind == Kind::kChoice) {
      WriteBetween('(', expression, ')');
    } else if (expression.in_brackets) {
      WriteBetween(optional ? '[' : '{', expression.parts[0], optional ? ']' : '}');
    } else {
      WriteRepetition(expression);
    }
    if (!expression.name.empty()) text += '@' + Printable(expression.name);
  }

  void WriteRepetition(const Expression& repetition) {
    const char op = repetition.kind == Kind::kOptional    ? '?'
                    : repetition.kind == Kind::kOneOrMore ? '+'
                                                          : '*';
    Write(repetition.parts[0]);
    if (repetition.parts.size() == 1) {
      text += op;
    } else {
      text += {' ', op, op, ' '};
      Write(repetition.parts[1]);
    }
  }

  void WriteBetween(char open, const Expression& group, char close) {
    text += open;
    WriteParts(group);
    text += close;
  }

  void WriteParts(const Expression& group) {
    const std::string_view separator = group.kind == Kind::kChoice ? " | "
                                       : group.kind == Kind::kCall ? ", "
                                                                   : " ";
    if (group.parts.empty()) text += "ε";
    for (const Expression& part : group.parts) {
      if (&part != group.parts.data()) text += separator;
      if (group.kind != Kind::kSequence && part.kind == Kind::kSequence && part.name.empty()) {
        WriteParts(part);
      } else {
        Write(part);
      }
    }
  }
};

}  // namespace

std::string ExpressionText(const Expression& expression, AtomWriter write_atom) {
  ExpressionWriter writer = {write_atom};
  writer.Write(expression);
  return writer.text;
}

std::string SequenceText(const Expression& sequence, AtomWriter write_atom) {
  ExpressionWriter writer = {write_atom};
  writer.WriteParts(sequence);
  return writer.text;
}

std::string AtomText(const Atom& atom) {
  if (!atom.span.text().empty()) return Printable(atom.span.text());
  return atom.is_name() ? Printable(atom.text) : Quoted(atom.text);
}

}  // namespace coppice::internal
