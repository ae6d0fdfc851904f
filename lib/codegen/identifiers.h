// From any text at all to a C++ identifier, and from those to ones that do not collide.

#ifndef COPPICE_CODEGEN_IDENTIFIERS_H_
#define COPPICE_CODEGEN_IDENTIFIERS_H_

#include <initializer_list>
#include <set>
#include <string>
#include <string_view>

namespace coppice::internal {

// ASCII letters and digits, never empty: `expr_list'` is ExprListPrime, `<=` is LessEqual and `EOF`
// is Eof. It may start with a digit.
std::string CamelCase(std::string_view text);

// These start with a letter. No keyword or standard macro looks like a TypeName.
std::string TypeName(std::string_view text);
std::string SnakeCase(std::string_view text);

// Whether it is a keyword, or a lower-case name that compilers or C libraries define as a macro.
bool IsReserved(std::string_view identifier);

// The identifiers of one scope.
class Scope {
 public:
  Scope() = default;
  Scope(std::initializer_list<std::string> taken) : taken_(taken) {}

  bool IsFree(const std::string& name) const { return !IsReserved(name) && !taken_.contains(name); }

  // The first of these that is free, or else the first with a number after it.
  std::string Claim(std::initializer_list<std::string> wishes);

 private:
  std::set<std::string> taken_;
};

}  // namespace coppice::internal

#endif  // COPPICE_CODEGEN_IDENTIFIERS_H_
