// The parsers that `coppice generate` writes for the benchmark's grammars.

#ifndef COPPICE_BENCH_GENERATED_H_
#define COPPICE_BENCH_GENERATED_H_

#include <memory>
#include <string_view>

#include "digest.h"

namespace coppice::bench {

// Each parse takes over the memory of the one before.
class GeneratedParser {
 public:
  virtual ~GeneratedParser() = default;

  virtual bool Parse(std::string_view text) = 0;
  virtual Digest digest() const = 0;
};

using MakeGenerated = std::unique_ptr<GeneratedParser>();

MakeGenerated GeneratedJson;
MakeGenerated GeneratedLua;
MakeGenerated GeneratedStatements;

}  // namespace coppice::bench

#endif  // COPPICE_BENCH_GENERATED_H_
