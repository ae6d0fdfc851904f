#include "coppice/generate.h"

namespace coppice {

absl::StatusOr<std::string> GenerateHeader(const Table& /*table*/,
                                           const GenerateOptions& /*options*/) {
  return absl::UnimplementedError("this build of Coppice has no code generator");
}

}  // namespace coppice
