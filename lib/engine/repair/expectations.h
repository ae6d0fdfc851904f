// Lists the terminals that could stand at each error of one parse.
//
// To learn whether `]` can follow the 100,000th element of a list, the parser reduces all of them.
// At the next error most of the stack is the same, so the way down is marked with its answer, and
// a later walk stops at the first mark that it meets.

#ifndef COPPICE_ENGINE_REPAIR_EXPECTATIONS_H_
#define COPPICE_ENGINE_REPAIR_EXPECTATIONS_H_

#include <cstddef>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "engine/driver.h"

namespace coppice::internal {

class Expectations {
 public:
  explicit Expectations(Driver& driver) : driver_(driver), table_(driver.table()) {}

  // What Driver::Expected gives. Adds to `work` the steps that this takes, and that the driver
  // took to reject `found`.
  std::vector<SymbolId> List(SymbolId found, size_t& work);

 private:
  // A slot of the plain stack, the one state above it, and the terminal that comes next.
  using Mark = std::tuple<size_t, StateId, SymbolId>;

  struct Answer {
    bool is_taken;
    size_t lowest_slot;  // That the reductions reach.
  };

  void ForgetChangedSlots();

  // Gives nothing where there is more than one way to go on.
  std::optional<Answer> Walk(SymbolId terminal, std::vector<Mark>& passed, size_t& work) const;
  Answer Try(SymbolId terminal, size_t& work);

  Driver& driver_;
  const TableData& table_;
  std::vector<StateId> stack_;  // The one that the marks are on.
  std::map<Mark, Answer> marks_;
};

}  // namespace coppice::internal

#endif  // COPPICE_ENGINE_REPAIR_EXPECTATIONS_H_
