// Generated inputs. They are the same on every run, and irregular, so that a branch predictor
// cannot learn them.

#ifndef COPPICE_BENCH_INPUTS_H_
#define COPPICE_BENCH_INPUTS_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace coppice::bench {

inline constexpr size_t kInputSize = 20'000'000;

std::string RandomJson(size_t size = kInputSize);

// A large document as it is, or an array of enough copies of a small one.
std::string RepeatedJson(std::string_view document);

// For grammars/statements.ebnf. One statement in a thousand meets the conflict of casts.ebnf.
std::string RandomStatements();

// For grammars/ambiguous.ebnf. Every line has two readings.
std::string AmbiguousStatements();

// For grammars/arithmetic.ebnf: 8 MB, in lines of about 50 bytes.
std::vector<std::string> RandomExpressions();

// A yacc grammar with the size and the habits of SQL's.
std::string LargeGrammar();

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_INPUTS_H_
